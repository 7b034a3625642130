#include "mend/junctions.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "base/blocks.h"
#include "mend/end_tree.h"
#include "mend/places.h"
#include "mend/steps.h"

namespace circlet::repair {
namespace {

/// How far a vertex may lie from an edge, as a part of the faces' size. Rounding moves it off the edge, where
/// it moves the two copies of a welded vertex alike.
constexpr double kJunctionOfEdge = 0.1;

double distanceFromLine(const Draft& draft, int edge, int vertex) noexcept {
  const Vec3 along = edgeVector(draft, edge);
  return length(cross(along, draft.positions[vertex] - draft.positions[draft.from(edge)])) / length(along);
}

/// The shorter edge is held against the line of the longer, whose direction is the surer.
bool runBeside(const Draft& draft, int edge, int other, double reach) noexcept {
  if (edgeLength(draft, other) > edgeLength(draft, edge)) std::swap(edge, other);
  const double narrow = std::min(reach, kJunctionOfEdge * edgeLength(draft, other));
  return distanceFromLine(draft, edge, draft.from(other)) <= narrow &&
         distanceFromLine(draft, edge, draft.to(other)) <= narrow;
}

/// How far from an edge a junction may lie. A vertex further in could turn a piece of the face over.
double reachOf(const Draft& draft, int edge, double tolerance) noexcept {
  return std::min(tolerance, kJunctionOfEdge * std::min(heightOver(draft, edge), edgeLength(draft, edge)));
}

/// Visits the ends that lie inside an edge, each with how far along it is.
template <typename Visit>
void forEndsInside(const Draft& draft, EndTree& tree, int edge, double reach, Visit visit) {
  if (!(reach > 0)) return;
  const Vec3& start = draft.positions[draft.from(edge)];
  const Vec3 along = edgeVector(draft, edge);
  for (const EdgeEnd end : tree.near(start, draft.positions[draft.to(edge)], reach)) {
    const double part = dot(draft.positions[end.vertex] - start, along) / dot(along, along);
    if (part > 0 && part < 1) visit(end, part);
  }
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
  std::vector<EdgeEnd> ends;
  std::vector<bool> marked(draft.positions.size(), false);
  for (int edge = 0; edge < 3 * sizeOf(draft.triangles); ++edge) {
    if (!marked[draft.from(edge)]) ends.push_back({draft.from(edge), edge});
    marked[draft.from(edge)] = true;
  }
  EndTree tree(draft.positions, ends);
  marked.assign(marked.size(), false);
  for (const int edge : edges) {
    for (const EdgeEnd end :
         tree.near(draft.positions[draft.from(edge)], draft.positions[draft.to(edge)], tolerance))
      marked[end.vertex] = true;
  }
  return marked;
}

double heightOver(const Draft& draft, int edge) noexcept {
  const double height = distanceFromLine(draft, edge, draft.from(previousEdge(edge)));
  return height > 0 ? height : 0;
}

std::vector<Junction> findJunctions(const Draft& draft, std::span<const int> edges, double tolerance) {
  std::vector<Junction> junctions;
  std::vector<EdgeEnd> ends;
  for (const int edge : edges) ends.insert(ends.end(), {{draft.from(edge), edge}, {draft.to(edge), edge}});
  EndTree tree(draft.positions, ends);
  for (const int edge : edges) {
    const double reach = reachOf(draft, edge, tolerance);
    forEndsInside(draft, tree, edge, reach, [&](EdgeEnd end, double part) {
      if (triangleOf(end.edge) != triangleOf(edge) && runBeside(draft, edge, end.edge, reach))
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

bool mayHaveJunction(const Draft& draft, double size) {
  std::vector<int> open;
  forEachInBlocks(sizeOf(draft.twin), [&open, twin = draft.twin.data()](int edge) {
    if (twin[edge] == kNoTwin) open.push_back(edge);
  });
  // Each vertex of the boundary starts one of its edges.
  std::vector<EdgeEnd> ends(open.size());
  for (int i = 0; i < sizeOf(open); ++i) ends[i] = {draft.from(open[i]), open[i]};
  EndTree tree(draft.positions, ends);
  const double tolerance = junctionTolerance(draft, open, size);
  bool found = false;
  forEachInBlocks(sizeOf(open), [&](int i) noexcept {
    if (found) return;
    forEndsInside(draft, tree, open[i], reachOf(draft, open[i], tolerance),
                  [&](EdgeEnd, double) { found = true; });
  });
  return found;
}

}  // namespace circlet::repair
