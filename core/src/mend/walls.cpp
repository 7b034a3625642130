#include "mend/walls.h"

#include <algorithm>
#include <numbers>
#include <utility>

#include "base/disjoint_sets.h"

namespace circlet::repair {
namespace {

/// Faces on one edge lie on one another if they are this close, in radians.
constexpr double kBackToBack = 2e-3;

double angleAround(const Draft& draft, int axisEdge, int edge) {
  const Vec3 axis = edgeVector(draft, axisEdge);
  const auto wing = [&](int side) { return cross(axis, edgeVector(draft, nextEdge(side))); };
  return std::atan2(dot(cross(wing(axisEdge), wing(edge)), axis),
                    dot(wing(axisEdge), wing(edge)) * length(axis));
}

}  // namespace

std::vector<bool> findWalls(const Draft& draft, const EdgeGroups& groups, const std::vector<int>& reverseOf,
                            const std::vector<bool>& dropped) {
  DisjointSets patches(sizeOf(draft.triangles));
  std::vector<int> onRim;
  std::vector<int> onFreeEdge;
  groups.forEach([&](std::span<const int> group) {
    int first = -1;
    int doubled = 0;
    std::array<int, 2> single{};
    for (const int edge : group) {
      const int t = triangleOf(edge);
      if (dropped[t]) continue;
      if (reverseOf[t] < 0) {
        ++single[draft.from(edge) < draft.to(edge) ? 0 : 1];
        continue;
      }
      if (doubled++ == 0) first = t;
      patches.join(first, t);
    }
    if (doubled == 0) return;
    const bool closed = single[0] == single[1] && (single[0] > 0 || doubled > 2);
    if (!closed) onFreeEdge.push_back(first);
    if (closed && single[0] > 0) onRim.push_back(first);
  });
  std::vector<bool> walls(draft.triangles.size(), false);
  for (const int t : onRim) walls[patches.find(t)] = true;
  for (const int t : onFreeEdge) walls[patches.find(t)] = false;
  for (int t = 0; t < sizeOf(walls); ++t) walls[t] = walls[patches.find(t)];
  return walls;
}

// Going round the edge, one enters a solid through a face and leaves it through the next, which runs along
// the edge the other way. Of two faces back to back, the one that is left comes first. `sense` is whether
// normals point out.
std::vector<std::array<int, 2>> pairBySolids(const Draft& draft, std::span<const int> group) {
  const int count = sizeOf(group);
  for (const bool sense : {true, false}) {
    const auto enters = [&](int edge) { return (draft.from(edge) != draft.from(group[0])) == sense; };
    std::vector<std::pair<double, int>> around;
    for (const int edge : group) {
      const double angle =
          angleAround(draft, group[0], edge) + (enters(edge) ? kBackToBack : -kBackToBack) / 2;
      around.emplace_back(std::remainder(angle, 2 * std::numbers::pi), edge);
    }
    std::sort(around.begin(), around.end());
    std::vector<std::array<int, 2>> pairs;
    bool touch = false;
    for (int i = 0; i < count; ++i) {
      const auto& [angle, edge] = around[i];
      const auto& [nextAngle, next] = around[(i + 1) % count];
      if (enters(edge) && !enters(next)) pairs.push_back({edge, next});
      const double gap = nextAngle - angle + (i + 1 == count ? 2 * std::numbers::pi : 0);
      touch = touch || (!enters(edge) && enters(next) && gap < 2 * kBackToBack);
    }
    if (touch && 2 * sizeOf(pairs) == count) return pairs;
  }
  return {};
}

}  // namespace circlet::repair
