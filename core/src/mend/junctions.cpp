#include "mend/junctions.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "mend/places.h"
#include "mend/steps.h"

namespace circlet::repair {
namespace {

/// How far a vertex may lie from an edge, as a part of the faces' size. Rounding moves it off the edge, where
/// it moves the two copies of a welded vertex alike.
constexpr double kJunctionOfEdge = 0.1;

double coordinateOf(const Vec3& p, int axis) noexcept { return axis == 0 ? p.x : (axis == 1 ? p.y : p.z); }

/// Ends of edges in a k-d tree, in which each range has its median in the middle.
class EndTree {
 public:
  struct End {
    int vertex;
    int edge;
    int axis = 0;  ///< By which it splits its range.
  };

  EndTree(const Draft& draft, std::vector<End> ends) : at_(draft.positions), ends_(std::move(ends)) {
    std::vector<std::span<End>> waiting = {ends_};
    while (!waiting.empty()) {
      const std::span<End> range = waiting.back();
      waiting.pop_back();
      if (range.size() < 2) continue;
      const int axis = widestAxis(range);
      const std::size_t half = range.size() / 2;
      std::nth_element(range.begin(), range.begin() + sizeOf(range) / 2, range.end(),
                       [&](const End& a, const End& b) {
                         return std::tuple(coordinateOf(at_[a.vertex], axis), a.vertex, a.edge) <
                                std::tuple(coordinateOf(at_[b.vertex], axis), b.vertex, b.edge);
                       });
      range[half].axis = axis;
      waiting.insert(waiting.end(), {range.first(half), range.subspan(half + 1)});
    }
  }

  /// Visits each end within `reach` of a segment, and some that are not.
  template <typename Visit>
  void near(const Vec3& from, const Vec3& to, double reach, Visit visit) {
    /// Bounds the search among points that are heaped up.
    constexpr int kMostVisits = 20'000;
    searches_.assign(1, {ends_, from, to});
    for (int visits = 0; !searches_.empty() && visits < kMostVisits; ++visits) {
      const Search search = searches_.back();
      searches_.pop_back();
      const std::size_t half = search.range.size() / 2;
      const End& end = search.range[half];
      visit(end);
      const double plane = coordinateOf(at_[end.vertex], end.axis);
      clip(search, search.range.first(half), end.axis, plane + reach, 1);
      clip(search, search.range.subspan(half + 1), end.axis, plane - reach, -1);
    }
  }

 private:
  struct Search {
    std::span<const End> range;
    Vec3 from;
    Vec3 to;
  };

  [[nodiscard]] int widestAxis(std::span<const End> range) const {
    Vec3 spread;
    for (const End& end : range) {
      const Vec3 d = at_[end.vertex] - at_[range[0].vertex];
      spread = {std::max(spread.x, std::abs(d.x)), std::max(spread.y, std::abs(d.y)),
                std::max(spread.z, std::abs(d.z))};
    }
    return spread.x >= std::max(spread.y, spread.z) ? 0 : (spread.y >= spread.z ? 1 : 2);
  }

  /// Goes on in `range` with the part of the segment that lies below a plane, or for `side` −1 above it.
  void clip(const Search& search, std::span<const End> range, int axis, double plane, double side) {
    const double a = side * (coordinateOf(search.from, axis) - plane);
    const double b = side * (coordinateOf(search.to, axis) - plane);
    if (range.empty() || (a > 0 && b > 0)) return;
    const auto crossing = [&] { return search.from + (a / (a - b)) * (search.to - search.from); };
    searches_.push_back({range, a > 0 ? crossing() : search.from, b > 0 ? crossing() : search.to});
  }

  const std::vector<Vec3>& at_;
  std::vector<End> ends_;
  std::vector<Search> searches_;
};

double distanceFromLine(const Draft& draft, int edge, int vertex) {
  const Vec3 along = edgeVector(draft, edge);
  return length(cross(along, draft.positions[vertex] - draft.positions[draft.from(edge)])) / length(along);
}

/// The shorter edge is held against the line of the longer, whose direction is the surer.
bool runBeside(const Draft& draft, int edge, int other, double reach) {
  if (edgeLength(draft, other) > edgeLength(draft, edge)) std::swap(edge, other);
  const double narrow = std::min(reach, kJunctionOfEdge * edgeLength(draft, other));
  return distanceFromLine(draft, edge, draft.from(other)) <= narrow &&
         distanceFromLine(draft, edge, draft.to(other)) <= narrow;
}

/// The junctions that are left on each side of a piece of a triangle.
struct JunctionPiece {
  int triangle;
  std::array<std::span<const Junction>, 3> sides;
};

/// The side and the place in its list at which a piece is split first; −1 for the side if it has no junction.
/// Halving the longest list keeps the pieces few deep. Ties go by the vertex, so that faces on the same
/// corners are split alike, however they are wound.
std::pair<int, std::size_t> firstSplit(const JunctionPiece& piece) noexcept {
  std::pair<int, std::size_t> split{-1, 0};
  std::pair<std::size_t, int> best{0, 0};
  for (int k = 0; k < 3; ++k) {
    const std::span<const Junction> side = piece.sides[k];
    if (side.empty()) continue;
    for (const std::size_t half : {side.size() / 2, (side.size() - 1) / 2}) {
      if (std::pair(side.size(), side[half].vertex) <= best) continue;
      best = {side.size(), side[half].vertex};
      split = {k, half};
    }
  }
  return split;
}

void splitPiece(Draft& draft, const JunctionPiece& whole) {
  std::vector<JunctionPiece> waiting = {whole};
  while (!waiting.empty()) {
    const auto [k, half] = firstSplit(waiting.back());
    const auto [t, sides] = waiting.back();
    waiting.pop_back();
    if (k < 0) continue;
    const auto [first, second] =
        draft.splitTriangle(3 * t + k, sides[k][half].vertex, RepairKind::TJunctions);
    ++draft.count(RepairKind::TJunctions);
    // Both pieces have their corners in the places of the whole's.
    JunctionPiece before{first / 3, sides};
    JunctionPiece after{second / 3, sides};
    before.sides[k] = sides[k].first(half);
    after.sides[k] = sides[k].subspan(half + 1);
    before.sides[(k + 1) % 3] = after.sides[(k + 2) % 3] = {};
    waiting.insert(waiting.end(), {before, after});
  }
}

}  // namespace

double junctionTolerance(const Draft& draft, std::span<const int> open, double size) noexcept {
  // Of single precision, and of the text that stands for it.
  constexpr double kLastDigit = 1e-6;
  // Coarser steps are those of a grid that the model was drawn on.
  constexpr double kWidestOfSize = 1e-3;
  const auto everyCoordinate = [&](auto holds) {
    return std::all_of(open.begin(), open.end(), [&](int edge) {
      const Vec3& p = draft.positions[draft.from(edge)];
      return holds(p.x) && holds(p.y) && holds(p.z);
    });
  };
  double farthest = 0;
  for (const int edge : open) farthest = std::max(farthest, length(draft.positions[draft.from(edge)]));
  const double least = std::clamp(kLastDigit * farthest, kCrackOfSize * size, kWidestOfSize * size);
  // Both the vertex and the edge were rounded.
  for (double step = 1; 2 * step > least; step /= 10) {
    if (everyCoordinate([&](double x) { return std::fabs(std::remainder(x, step)) < step / 100; }))
      return 2 * step <= kWidestOfSize * size ? 2 * step : least;
  }
  return least;
}

std::vector<bool> verticesOnEdges(const Draft& draft, std::span<const int> edges, double tolerance) {
  std::vector<EndTree::End> ends;
  std::vector<bool> marked(draft.positions.size(), false);
  for (int edge = 0; edge < 3 * sizeOf(draft.triangles); ++edge) {
    if (!marked[draft.from(edge)]) ends.push_back({draft.from(edge), edge});
    marked[draft.from(edge)] = true;
  }
  EndTree tree(draft, std::move(ends));
  marked.assign(marked.size(), false);
  for (const int edge : edges) {
    const Vec3& start = draft.positions[draft.from(edge)];
    const Vec3 along = edgeVector(draft, edge);
    tree.near(start, start + along, tolerance, [&](const EndTree::End& end) {
      const Vec3 offset = draft.positions[end.vertex] - start;
      const double part = std::clamp(dot(offset, along) / dot(along, along), 0.0, 1.0);
      if (length(offset - part * along) <= tolerance) marked[end.vertex] = true;
    });
  }
  return marked;
}

double heightOver(const Draft& draft, int edge) noexcept {
  const double height = distanceFromLine(draft, edge, draft.from(previousEdge(edge)));
  return height > 0 ? height : 0;
}

std::vector<Junction> findJunctions(const Draft& draft, std::span<const int> edges, double tolerance) {
  std::vector<Junction> junctions;
  if (edges.empty()) return junctions;
  std::vector<EndTree::End> ends;
  for (const int edge : edges) ends.insert(ends.end(), {{draft.from(edge), edge}, {draft.to(edge), edge}});
  EndTree tree(draft, std::move(ends));
  for (const int edge : edges) {
    const Vec3& start = draft.positions[draft.from(edge)];
    const Vec3 along = edgeVector(draft, edge);
    const double squared = dot(along, along);
    // A vertex further in than this could turn a piece of the face over.
    const double height = heightOver(draft, edge);
    const double reach = std::min(tolerance, kJunctionOfEdge * std::min(height, length(along)));
    if (!(squared > 0 && height > 0)) continue;
    tree.near(start, start + along, reach, [&](const EndTree::End& end) {
      const double part = dot(draft.positions[end.vertex] - start, along) / squared;
      if (part <= 0 || part >= 1 || triangleOf(end.edge) == triangleOf(edge)) return;
      if (distanceFromLine(draft, edge, end.vertex) <= reach && runBeside(draft, edge, end.edge, reach))
        junctions.push_back({edge, part, end.vertex, end.edge});
    });
  }
  return junctions;
}

void splitAtJunctions(Draft& draft, std::vector<Junction> all) {
  std::sort(all.begin(), all.end(), [](const Junction& a, const Junction& b) {
    return std::tie(a.edge, a.along, a.vertex) < std::tie(b.edge, b.along, b.vertex);
  });
  std::span<const Junction> junctions = all;
  draft.keepStoredCorners();
  draft.twin.assign(3 * draft.triangles.size(), kNoTwin);
  while (!junctions.empty()) {
    JunctionPiece whole{triangleOf(junctions[0].edge), {}};
    for (int k = 0; k < 3; ++k) {
      const auto end = std::find_if(junctions.begin(), junctions.end(),
                                    [&](const Junction& j) { return j.edge != 3 * whole.triangle + k; });
      whole.sides[k] = junctions.first(end - junctions.begin());
      junctions = junctions.subspan(whole.sides[k].size());
    }
    splitPiece(draft, whole);
  }
  draft.twin = {};
}

bool hasJunction(const Draft& draft, double size) {
  std::vector<int> open;
  for (int edge = 0; edge < sizeOf(draft.twin); ++edge) {
    if (draft.twin[edge] == kNoTwin) open.push_back(edge);
  }
  return !findJunctions(draft, open, junctionTolerance(draft, open, size)).empty();
}

}  // namespace circlet::repair
