#include "seams/creases.h"

#include <algorithm>
#include <unordered_map>

#include "base/disjoint_sets.h"
#include "base/size.h"
#include "surface/curvature.h"

namespace circlet {

std::vector<int> findCreases(const Surface& surface, const Prices& prices,
                             const std::function<bool(int)>& eligible) {
  constexpr double kSharp = 0.7;  // In radians: a chamfer of 45° counts.
  // A region with less of the whole surface than this is not worth a seam all round it.
  constexpr double kLeastShare = 2e-4;
  DisjointSets regions(sizeOf(surface.triangles));
  const double sharpCosine = std::cos(kSharp);
  const auto isSharp = [&](int edge) {
    const Vec3 a = scaledNormal(surface, triangleOf(edge));
    const Vec3 b = scaledNormal(surface, triangleOf(surface.twin[edge]));
    return dot(a, b) < sharpCosine * std::sqrt(dot(a, a) * dot(b, b));
  };
  std::vector<int> creases;
  for (int edge = 0; edge < sizeOf(surface.twin); ++edge) {
    if (surface.twin[edge] < edge) continue;
    if (prices.costs[edge] < prices.barred && isSharp(edge) && eligible(edge)) {
      creases.push_back(edge);
    } else {
      regions.join(triangleOf(edge), triangleOf(surface.twin[edge]));
    }
  }
  if (creases.empty()) return {};
  std::vector<double> areas(surface.triangles.size(), 0);
  for (int t = 0; t < sizeOf(areas); ++t) areas[regions.find(t)] += length(scaledNormal(surface, t)) / 2;
  // A small region goes with its neighbour across its longest crease.
  std::stable_sort(creases.begin(), creases.end(),
                   [&](int a, int b) { return edgeLength(surface, a) > edgeLength(surface, b); });
  for (const int edge : creases) {
    const int a = regions.find(triangleOf(edge));
    const int b = regions.find(triangleOf(surface.twin[edge]));
    if (a == b || std::min(areas[a], areas[b]) >= kLeastShare * prices.area) continue;
    regions.join(a, b);
    areas[regions.find(a)] = areas[a] + areas[b];
  }
  std::erase_if(creases, [&](int edge) {
    return regions.find(triangleOf(edge)) == regions.find(triangleOf(surface.twin[edge]));
  });
  return creases;
}

int bendsIn(const Surface& surface, std::span<const int> creases) {
  constexpr double kBend = 0.1;  // In radians.
  // The directions in which a straight crease leaves a vertex cancel.
  std::unordered_map<int, Vec3> sums;
  for (const int edge : creases) {
    const Vec3 along = (1 / (edgeLength(surface, edge) + 1e-100)) * edgeVector(surface, edge);
    sums[surface.from(edge)] = sums[surface.from(edge)] + along;
    sums[surface.to(edge)] = sums[surface.to(edge)] - along;
  }
  return static_cast<int>(
      std::count_if(sums.begin(), sums.end(), [&](const auto& at) { return length(at.second) > kBend; }));
}

}  // namespace circlet
