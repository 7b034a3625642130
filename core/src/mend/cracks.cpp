#include "mend/cracks.h"

#include <algorithm>
#include <utility>

#include "mend/edge_groups.h"
#include "mend/places.h"

namespace circlet::repair {
namespace {

/// Cosines of the angle between two faces: above which they lie on one another, and make a crease.
constexpr double kFoldedBack = 0.999;
constexpr double kCrease = -0.5;

/// The half-edges between two places.
struct Strand {
  std::span<const int> edges;
  Fit fit;
};

/// Strands that overlap, one after another.
struct Line {
  bool isUnfolded = false;  ///< Whether some face on it does not lie on the others.
  bool isBroken = false;    ///< Whether two suspect edges lie beside each other on it.
};

/// Some half-edges, sorted into strands and lines.
class Overlaps {
 public:
  Overlaps(const Draft& draft, std::span<const int> edges, double tolerance)
      : draft_(draft),
        places_(findPlaces(draft, edges, tolerance)),
        groups_(draft, edges, sizeOf(draft.positions), [&](int v) { return places_.find(v); }),
        strandOf_(3 * draft.triangles.size()),
        sets_(sizeOf(edges)),
        lines_(edges.size()) {
    junctions_ = findJunctions(draft, makeStrands(), tolerance);
    std::erase_if(junctions_, [&](const Junction& j) {
      return placeOf(j.vertex) == placeOf(draft.from(j.edge)) ||
             placeOf(j.vertex) == placeOf(draft.to(j.edge));
    });
    for (const Junction& j : junctions_) sets_.join(strandOf_[j.edge], strandOf_[j.other]);
    for (const Junction& j : junctions_) judge(j);
  }

  Overlaps(const Overlaps&) = delete;
  Overlaps& operator=(const Overlaps&) = delete;

  /// Whether further edges could show a crack that these alone do not.
  [[nodiscard]] bool isDoubtful() const noexcept {
    return !junctions_.empty() || std::any_of(strands_.begin(), strands_.end(),
                                              [](const Strand& s) { return s.fit == Fit::Awkward; });
  }

  [[nodiscard]] bool hasBrokenLine() const noexcept {
    return std::any_of(lines_.begin(), lines_.end(),
                       [](Line line) { return line.isBroken && line.isUnfolded; });
  }

  /// The broken lines, and those on which solids touch: where a crowded edge or a crease overlaps another.
  std::vector<Crack> cracks() {
    for (const Junction& j : junctions_) {
      const auto isSharp = [&](int edge) {
        const Fit fit = strands_[strandOf_[edge]].fit;
        return fit == Fit::Creased || fit == Fit::Crowded;
      };
      if (isSharp(j.edge) || isSharp(j.other)) lineOf(j.edge).isBroken = true;
    }
    std::vector<Crack> cracks;
    std::vector<int> crackOf(strands_.size(), -1);
    std::vector<int> vertexAt(draft_.positions.size(), -1);
    for (int s = 0; s < sizeOf(strands_); ++s) {
      const int first = sets_.find(s);
      if (!lines_[first].isBroken || !lines_[first].isUnfolded) continue;
      if (s == first) cracks.emplace_back();
      crackOf[s] = s == first ? sizeOf(cracks) - 1 : crackOf[first];
      for (const int edge : strands_[s].edges) addEdge(cracks[crackOf[s]], edge, vertexAt);
    }
    keepOneJunctionPerPlace();
    for (const Junction& j : junctions_) {
      const int s = strandOf_[j.edge];
      if (crackOf[s] < 0) continue;
      for (const int edge : strands_[s].edges) {
        const double along = runAlike(draft_, edge, j.edge) ? j.along : 1 - j.along;
        cracks[crackOf[s]].junctions.push_back({edge, along, vertexAt[placeOf(j.vertex)], j.other});
      }
    }
    return cracks;
  }

 private:
  int placeOf(int vertex) noexcept { return places_.find(vertex); }
  Line& lineOf(int edge) noexcept { return lines_[sets_.find(strandOf_[edge])]; }

  /// Returns the edge of each strand's lowest face, which bounds how far from it a junction may lie.
  std::vector<int> makeStrands() {
    std::vector<int> lowest;
    groups_.forEach([&](std::span<const int> group) {
      if (placeOf(draft_.from(group[0])) == placeOf(draft_.to(group[0]))) return;
      for (const int edge : group) strandOf_[edge] = sizeOf(strands_);
      strands_.push_back({group, fitOf(draft_, group)});
      lowest.push_back(*std::min_element(group.begin(), group.end(), [&](int a, int b) {
        return heightOver(draft_, a) < heightOver(draft_, b);
      }));
    });
    return lowest;
  }

  void judge(const Junction& junction) {
    const Strand& own = strands_[strandOf_[junction.edge]];
    const Strand& other = strands_[strandOf_[junction.other]];
    const auto standsOff = [&](int edge) { return foldBetween(draft_, junction.edge, edge) < kFoldedBack; };
    Line& line = lineOf(junction.edge);
    line.isUnfolded = line.isUnfolded || std::any_of(own.edges.begin(), own.edges.end(), standsOff) ||
                      std::any_of(other.edges.begin(), other.edges.end(), standsOff);
    line.isBroken = line.isBroken || own.fit == Fit::Awkward || other.fit == Fit::Awkward ||
                    (own.fit == Fit::Odd && other.fit == Fit::Odd);
  }

  void addEdge(Crack& crack, int edge, std::vector<int>& vertexAt) {
    crack.edges.push_back(edge);
    for (const int v : {draft_.from(edge), draft_.to(edge)}) {
      int& chosen = vertexAt[placeOf(v)];
      if (chosen < 0) chosen = v;
      crack.welds.push_back({v, chosen});
    }
  }

  void keepOneJunctionPerPlace() {
    const auto keyOf = [&](const Junction& j) { return std::pair(j.edge, placeOf(j.vertex)); };
    std::stable_sort(junctions_.begin(), junctions_.end(),
                     [&](const Junction& a, const Junction& b) { return keyOf(a) < keyOf(b); });
    junctions_.erase(std::unique(junctions_.begin(), junctions_.end(),
                                 [&](const Junction& a, const Junction& b) { return keyOf(a) == keyOf(b); }),
                     junctions_.end());
  }

  const Draft& draft_;
  DisjointSets places_;
  EdgeGroups groups_;
  std::vector<Strand> strands_;
  std::vector<int> strandOf_;  ///< For each half-edge.
  std::vector<Junction> junctions_;
  DisjointSets sets_;        ///< Of strands.
  std::vector<Line> lines_;  ///< Each at the number of its first strand.
};

}  // namespace

Fit fitOf(const Draft& draft, std::span<const int> group) noexcept {
  if (group.size() != 2) return group.size() % 2 == 0 ? Fit::Crowded : Fit::Odd;
  const double fold = foldBetween(draft, group[0], group[1]);
  const int flaws = (fold > kCrease ? 1 : 0) + (runAlike(draft, group[0], group[1]) ? 1 : 0);
  if (fold > kFoldedBack || flaws == 2) {
    // A face without area, as CAD programs leave them, lies at no angle.
    return heightOver(draft, group[0]) > 0 && heightOver(draft, group[1]) > 0 ? Fit::Awkward : Fit::Smooth;
  }
  return flaws == 1 ? Fit::Creased : Fit::Smooth;
}

// The search widens only as far as it must: to the edges along the suspects, and once there is a crack, to
// wherever else solids may touch.
std::vector<Crack> findCracks(const Draft& draft, std::span<const int> suspects, double tolerance,
                              const std::function<bool(int)>& mayCrack) {
  const Overlaps among(draft, suspects, tolerance);
  if (!among.isDoubtful()) return {};
  const EdgeGroups groups(draft);
  const auto edgesWhere = [&](auto holds) {
    std::vector<int> edges;
    groups.forEach([&](std::span<const int> group) {
      if (holds(group) && mayCrack(group[0])) edges.insert(edges.end(), group.begin(), group.end());
    });
    return edges;
  };
  const auto along = [&](std::span<const int> edges) {
    const std::vector<bool> isOn = verticesOnEdges(draft, edges, tolerance);
    return edgesWhere([&](auto group) { return isOn[draft.from(group[0])] && isOn[draft.to(group[0])]; });
  };
  if (!among.hasBrokenLine() && !Overlaps(draft, along(suspects), tolerance).hasBrokenLine()) return {};
  const std::vector<int> uneven = edgesWhere([&](auto group) { return fitOf(draft, group) != Fit::Smooth; });
  return Overlaps(draft, along(uneven), tolerance).cracks();
}

}  // namespace circlet::repair
