// Lay the shapes round a vertex side by side. The last edge comes out as h times the first, so κ = −log h
// says how they fail to close: its imaginary part is the angle defect, and its real part a mismatch of scale,
// which μ brings. On the unit disk, with that vertex at p, a conformal flattening undoes this if its
// derivative is B^(iκ/2π), where B is the Möbius map that takes p to 0. Along the rim, log B grows by 2πi
// times the harmonic measure seen from p. So each vertex's κ is shared out to the rim by harmonic measure,
// which is one Laplace solve for all of them, and adds to the logarithm of the ratio of consecutive edges
// there.
//
// Without μ, these are the boundary's angles in Sawhney and Crane (2017), "Boundary First Flattening".
#include "fill/develop.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "base/size.h"

namespace circlet {
namespace {

/// The most |κ| of a vertex, and the widest gap that the rim may leave, over its length.
constexpr double kMostDefect = 1;
constexpr double kWidestGap = 1e-3;

/// h for each vertex. At the rim it takes the edge that leaves to the one that arrives, reversed.
std::vector<Complex> fanRatios(const Patch& patch, std::span<const Shape> shapes) {
  std::vector<Complex> ratios(patch.vertices.size(), {1, 0});
  for (int t = 0; t < sizeOf(patch.triangles); ++t) {
    const Shape shape = shapes[patch.triangles[t]];
    for (int k = 0; k < 3; ++k) ratios[patch.corners[t][k]] = ratios[patch.corners[t][k]] * shape.apexFrom(k);
  }
  return ratios;
}

/// Spreads the gap along the edges, and sums them to a centred polygon of the given length.
std::optional<std::vector<Complex>> closePolygon(std::span<const Complex> edges, double trueLength) {
  Complex gap;
  double length = 0;
  for (const Complex edge : edges) {
    gap += edge;
    length += abs(edge);
  }
  if (!(abs(gap) < kWidestGap * length && std::isnormal(trueLength / length))) return std::nullopt;
  std::vector<Complex> corners(edges.size());
  Complex centre;
  for (int v = 1; v < sizeOf(corners); ++v) {
    corners[v] = corners[v - 1] + edges[v - 1] - (abs(edges[v - 1]) / length) * gap;
    centre += (abs(edges[v]) / length) * corners[v];
  }
  for (Complex& corner : corners) corner = (trueLength / length) * (corner - centre);
  return corners;
}

}  // namespace

std::optional<std::vector<Complex>> developRim(const Surface& surface, const Patch& patch,
                                               std::span<const Shape> shapes, const PatchFiller& filler) {
  if (patch.loops() != 1) return std::nullopt;
  const std::vector<Complex> ratios = fanRatios(patch, shapes);
  std::vector<Complex> defects(ratios.size());
  for (int v = patch.rim(); v < sizeOf(ratios); ++v) {
    defects[v] = {-std::log(norm(ratios[v])) / 2, -arg(ratios[v])};
    if (!(norm(defects[v]) < kMostDefect * kMostDefect)) return std::nullopt;
  }
  const std::vector<Complex> shares = filler.shareOut(patch, std::move(defects));
  std::vector<Complex> edges(patch.rim());
  Complex edge{1, 0};
  double trueLength = 0;
  for (int v = 0; v < patch.rim(); ++v) {
    edges[v] = edge = -edge * polar(std::exp(shares[v].re), shares[v].im) / ratios[v];
    trueLength +=
        length(surface.positions[surface.to(patch.rimEdges[v])] - surface.positions[patch.vertices[v]]);
  }
  return closePolygon(edges, trueLength);
}

}  // namespace circlet
