#include "flatten/flatten.h"

#include <algorithm>

#include "base/size.h"
#include "measure/beltrami.h"
#include "sparse/cholesky.h"
#include "surface/curvature.h"

namespace circlet {
namespace {

/// Makes the energy definite, although constants, and on a flat patch the answer itself, cost nothing.
constexpr double kShift = 1e-10;

using Energy = Cholesky<Coupling::Hermitian>;

void addEnergy(const Patch& patch, std::span<const Shape> shapes, Energy& energy) noexcept {
  for (int t = 0; t < sizeOf(patch.triangles); ++t) {
    const std::array<Complex, 3> g = shapes[patch.triangles[t]].weights();
    for (int k = 0; k < 3; ++k) {
      const int next = (k + 1) % 3;
      energy.addDiagonal(patch.corners[t][k], {norm(g[k]), 0});
      const Complex entry = conj(g[k]) * g[next];
      energy.add(patch.corners[t][k], patch.corners[t][next], {entry.re, entry.im});
    }
  }
}

/// Each rim vertex's share of the rim's length, and that length.
std::pair<std::vector<double>, double> rimShares(const Surface& surface, const Patch& patch) {
  std::vector<double> share(patch.rim());
  double total = 0;
  for (int v = 0; v < patch.rim(); ++v) {
    const int edge = patch.rimEdges[v];
    share[v] = length(surface.positions[surface.to(edge)] - surface.positions[surface.from(edge)]);
    total += share[v];
  }
  for (double& value : share) value = total > 0 ? value / total : 1.0 / patch.rim();
  return {std::move(share), total > 0 ? total : 1};
}

/// Two vertices halfway round the longest loop from each other. The slack keeps a tie from being decided by
/// rounding.
std::pair<int, int> choosePins(const Patch& patch, const std::vector<double>& share) noexcept {
  constexpr double kSlack = 1 + 1e-6;
  int longest = 0;
  double longestShare = 0;
  for (int loop = 0; loop < patch.loops(); ++loop) {
    double sum = 0;
    for (int v = patch.loopStart[loop]; v < patch.loopStart[loop + 1]; ++v) sum += share[v];
    if (sum <= kSlack * longestShare) continue;
    longest = loop;
    longestShare = sum;
  }
  int opposite = patch.loopStart[longest];
  for (double walked = 0;
       kSlack * walked < longestShare / 2 && opposite + 1 < patch.loopStart[longest + 1];) {
    walked += share[opposite++];
  }
  return {patch.loopStart[longest], opposite};
}

void centreAndScale(const Patch& patch, const std::vector<double>& share, double rimLength,
                    std::vector<Complex>& points) noexcept {
  Complex centre;
  double flatLength = 0;
  for (int loop = 0; loop < patch.loops(); ++loop) {
    for (int v = patch.loopStart[loop], before = patch.loopStart[loop + 1] - 1; v < patch.loopStart[loop + 1];
         before = v++) {
      centre += share[v] * points[v];
      flatLength += abs(points[v] - points[before]);
    }
  }
  for (Complex& point : points) point = (rimLength / flatLength) * (point - centre);
}

struct RimEdge {
  int from;
  int to;
  double length;  ///< In a triangle that has the asked shape and its area on the surface.
};

std::vector<RimEdge> rimEdgesOf(const Surface& surface, const Patch& patch, std::span<const Shape> shapes) {
  std::vector<RimEdge> edges;
  for (int loop = 0; loop < patch.loops(); ++loop) {
    for (int to = patch.loopStart[loop], from = patch.loopStart[loop + 1] - 1; to < patch.loopStart[loop + 1];
         from = to++) {
      const int edge = patch.rimEdges[from];
      const Complex apex = shapes[triangleOf(edge)].apex;
      const std::array<Complex, 3> sides{Complex{1, 0}, apex - Complex{1, 0}, apex};
      edges.push_back(
          {from, to,
           abs(sides[cornerOf(edge)]) * std::sqrt(2 * layFlat(surface, triangleOf(edge)).area() / apex.im)});
    }
  }
  return edges;
}

}  // namespace

std::vector<Complex> shadowOf(const Surface& surface, const Patch& patch) {
  const Vec3 origin = surface.positions[patch.vertices[0]];
  Vec3 normal;
  for (const int edge : patch.rimEdges)
    normal = normal + cross(surface.positions[surface.from(edge)] - origin, edgeVector(surface, edge));
  if (!std::isnormal(length(normal))) return {};
  normal = (1 / length(normal)) * normal;
  const Vec3 across = cross(normal, std::fabs(normal.y) < 0.9 ? Vec3{0, 1, 0} : Vec3{1, 0, 0});
  const Vec3 up = cross(normal, across);
  std::vector<Complex> places(patch.vertices.size());
  for (int v = 0; v < sizeOf(places); ++v) {
    const Vec3 offset = surface.positions[patch.vertices[v]] - origin;
    places[v] = {dot(across, offset), dot(up, offset)};
  }
  return places;
}

EliminationPlan planPatch(const Patch& patch, std::span<const Complex> places) {
  // An inner edge is met in both directions, so one of them will do.
  std::vector<Link> links(3 * patch.corners.size());
  int count = 0;
  for (const Triangle& corners : patch.corners) {
    for (int k = 0; k < 3; ++k) {
      links[count] = {corners[k], corners[(k + 1) % 3]};
      count += static_cast<int>(corners[k] < std::max(corners[(k + 1) % 3], patch.rim()));
    }
  }
  return EliminationPlan(Graph(sizeOf(patch.vertices), std::span(links).first(count)), places);
}

std::vector<Complex> flattenPatch(const Surface& surface, const Patch& patch, const EliminationPlan& plan,
                                  std::span<const Shape> shapes, ThreadPool& pool) {
  const auto [share, rimLength] = rimShares(surface, patch);
  Energy energy(plan);
  addEnergy(patch, shapes, energy);
  for (int v = 0; v < patch.rim(); ++v)
    energy.addDiagonal(v, {kShift * share[v] * sizeOf(patch.vertices), 0});
  energy.factor(pool);

  // Pulling two vertices apart gives the same map as pinning them.
  std::vector<Complex> points(patch.vertices.size());
  const auto [first, second] = choosePins(patch, share);
  points[first] = {1, 0};
  points[second] = {-1, 0};
  energy.solve(points);
  centreAndScale(patch, share, rimLength, points);
  return points;
}

void restoreRimLengths(const Surface& surface, const Patch& patch, const EliminationPlan& plan,
                       std::span<const Shape> shapes, std::vector<Complex>& points, ThreadPool& pool) {
  // Each round ties the rim's edges, weakly, to their true lengths in their present directions. That halves
  // what is left of a smooth error in scale.
  constexpr int kRounds = 10;
  constexpr double kTie = 1e-3;
  const double tie = kTie * sizeOf(patch.vertices) / patch.rim();
  const std::vector<RimEdge> edges = rimEdgesOf(surface, patch, shapes);
  Energy energy(plan);
  addEnergy(patch, shapes, energy);
  energy.addDiagonal(0, {1, 0});
  for (const RimEdge& edge : edges) {
    energy.addDiagonal(edge.from, {2 * tie, 0});
    energy.add(edge.from, edge.to, {-tie, 0});
  }
  energy.factor(pool);
  for (int round = 0; round < kRounds; ++round) {
    std::vector<Complex> next(points.size());
    for (const RimEdge& edge : edges) {
      const Complex side = points[edge.to] - points[edge.from];
      const Complex pull = norm(side) > 0 ? (tie * edge.length / abs(side)) * side : Complex{};
      next[edge.to] += pull;
      next[edge.from] -= pull;
    }
    energy.solve(next);
    points = std::move(next);
  }
}

}  // namespace circlet
