// Going round an edge, one enters a solid through a face and leaves it through the next. Only the order of
// two faces that lie on one another is in doubt. Winding alone cannot settle it, since a solid may be inside
// out, or inside another. But the solid lies on the same side of a face at each of its edges.
#include "mend/walls.h"

#include <algorithm>
#include <numbers>
#include <optional>
#include <utility>

#include "base/disjoint_sets.h"

namespace circlet::repair {
namespace {

/// Faces on one edge lie on one another if they are this close, in radians.
constexpr double kBackToBack = 0.05;

double angleAround(const Draft& draft, int axisEdge, int edge) {
  const Vec3 axis = edgeVector(draft, axisEdge);
  const auto wing = [&](int side) { return cross(axis, edgeVector(draft, nextEdge(side))); };
  return std::atan2(dot(cross(wing(axisEdge), wing(edge)), axis),
                    dot(wing(axisEdge), wing(edge)) * length(axis));
}

/// One face on an edge, named twice, or the two sides of a wall.
struct Spoke {
  std::array<int, 2> edges;
  bool entersSolid = true;  ///< Whether a solid lies between it and the next.

  [[nodiscard]] bool isWall() const noexcept { return edges[0] != edges[1]; }
};

struct Wheel {
  int axis = 0;               ///< The half-edge about which the spokes go round.
  std::vector<Spoke> spokes;  ///< The first is a wall.
};

/// Empty if three faces lie on one another.
std::vector<Spoke> spokesOf(const Draft& draft, std::span<const int> group) {
  std::vector<std::pair<double, int>> around;
  for (const int edge : group) {
    // The first face lies at 0, so any that lie on it come right before or after.
    const double angle = angleAround(draft, group[0], edge);
    around.emplace_back(angle < -kBackToBack ? angle + 2 * std::numbers::pi : angle, edge);
  }
  std::sort(around.begin(), around.end());
  std::vector<Spoke> spokes;
  for (std::size_t i = 0; i < around.size(); ++i) {
    const auto [angle, edge] = around[i];
    if (i == 0 || angle - around[i - 1].first > kBackToBack) {
      spokes.push_back({{edge, edge}});
      continue;
    }
    if (spokes.back().isWall()) return {};
    spokes.back().edges[1] = edge;
  }
  return spokes;
}

/// Nothing unless there is a wall, and each wall has a solid on both sides.
std::optional<Wheel> wheelOf(const Draft& draft, std::span<const int> group) {
  std::vector<Spoke> spokes = spokesOf(draft, group);
  const auto wall = std::find_if(spokes.begin(), spokes.end(), [](const Spoke& s) { return s.isWall(); });
  if (wall == spokes.end() || spokes.size() < 2) return {};
  std::rotate(spokes.begin(), wall, spokes.end());
  bool inside = true;
  for (Spoke& spoke : spokes) {
    if (spoke.isWall() && !inside) return {};
    spoke.entersSolid = inside = spoke.isWall() || !inside;
  }
  if (!inside) return {};
  return Wheel{group[0], std::move(spokes)};
}

/// Whether each face has its solid behind it, as it has if its normal points out. Claim 2t is that face t
/// has, and claim 2t + 1 that it has not. The claims of a set stand or fall together.
class Sides {
 public:
  Sides(const Draft& draft, std::span<const Wheel> wheels)
      : draft_(draft), claims_(2 * sizeOf(draft.triangles)), proven_(2 * draft.triangles.size(), false) {
    for (int edge = 0; edge < sizeOf(draft.twin); ++edge) {
      if (draft.twin[edge] > edge) relate(edge, draft.twin[edge]);
    }
    for (const Wheel& wheel : wheels) learn(wheel);
    for (const Wheel& wheel : wheels) guess(wheel);
  }

  /// Nothing if the claims contradict each other, as they do where solids both touch and overlap.
  std::optional<bool> isBehind(int edge) noexcept {
    const int yes = claimOf(edge, true);
    const int no = claimOf(edge, false);
    if (yes == no || (proven_[yes] && proven_[no])) return {};
    return proven_[yes] || (!proven_[no] && yes < no);
  }

 private:
  int claimOf(int edge, bool behind) noexcept {
    return claims_.find(2 * triangleOf(edge) + (behind ? 0 : 1));
  }
  bool isKnown(int edge) noexcept { return proven_[claimOf(edge, true)] || proven_[claimOf(edge, false)]; }

  void tie(int edge, int other, bool alike) noexcept {
    for (const bool behind : {true, false}) {
      const int a = claimOf(edge, behind);
      const int b = claimOf(other, behind == alike);
      claims_.join(a, b);
      proven_[std::min(a, b)] = proven_[a] || proven_[b];
    }
  }

  /// For two faces of one solid, and for the two sides of a wall.
  void relate(int edge, int other) noexcept { tie(edge, other, draft_.from(edge) != draft_.from(other)); }

  void learn(const Wheel& wheel) noexcept {
    for (const Spoke& spoke : wheel.spokes) {
      const auto [edge, other] = spoke.edges;
      if (spoke.isWall()) {
        relate(edge, other);
      } else {
        proven_[claimOf(edge, (draft_.from(edge) != draft_.from(wheel.axis)) == spoke.entersSolid)] = true;
      }
    }
  }

  /// Where a wall could go either way, each solid takes the side that is wound as it is.
  void guess(const Wheel& wheel) noexcept {
    const auto hasOneSense = [&](const Spoke& s) {
      return !s.isWall() || draft_.from(s.edges[0]) != draft_.from(s.edges[1]);
    };
    for (std::size_t i = 0; i < wheel.spokes.size(); ++i) {
      const Spoke& spoke = wheel.spokes[i];
      const Spoke& next = wheel.spokes[(i + 1) % wheel.spokes.size()];
      const int a = spoke.edges[0];
      const int b = next.edges[0];
      if (spoke.entersSolid && hasOneSense(spoke) && hasOneSense(next) && !(isKnown(a) && isKnown(b)) &&
          claimOf(a, true) != claimOf(b, false))
        tie(a, b, true);
    }
  }

  const Draft& draft_;
  DisjointSets claims_;
  std::vector<bool> proven_;  ///< For the first claim of each set.
};

/// Nothing unless `isBehind` agrees with the wheel about each face.
template <typename IsBehind>
std::vector<std::array<int, 2>> pairsOf(const Draft& draft, const Wheel& wheel, IsBehind isBehind) {
  const auto faceOf = [&](const Spoke& spoke, bool entering) {
    for (const int edge : spoke.edges) {
      if (isBehind(edge) == ((draft.from(edge) != draft.from(wheel.axis)) == entering)) return edge;
    }
    return kNoTwin;
  };
  std::vector<std::array<int, 2>> pairs;
  for (std::size_t i = 0; i < wheel.spokes.size(); ++i) {
    if (!wheel.spokes[i].entersSolid) continue;
    pairs.push_back(
        {faceOf(wheel.spokes[i], true), faceOf(wheel.spokes[(i + 1) % wheel.spokes.size()], false)});
    if (pairs.back()[0] == kNoTwin || pairs.back()[1] == kNoTwin) return {};
  }
  return pairs;
}

}  // namespace

std::vector<std::array<int, 2>> pairBySolids(const Draft& draft,
                                             std::span<const std::span<const int>> crowded) {
  std::vector<Wheel> wheels;
  for (const std::span<const int> group : crowded) {
    if (std::optional<Wheel> wheel = wheelOf(draft, group)) wheels.push_back(std::move(*wheel));
  }
  std::vector<std::array<int, 2>> all;
  if (wheels.empty()) return all;
  Sides sides(draft, wheels);
  for (const Wheel& wheel : wheels) {
    auto pairs = pairsOf(draft, wheel, [&](int edge) { return sides.isBehind(edge); });
    for (const bool behind : {true, false}) {
      if (pairs.empty()) pairs = pairsOf(draft, wheel, [&](int) { return behind; });
    }
    all.insert(all.end(), pairs.begin(), pairs.end());
  }
  return all;
}

}  // namespace circlet::repair
