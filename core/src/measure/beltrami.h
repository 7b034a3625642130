// The linear map on one triangle, and its Beltrami coefficient.
#pragma once

#include <algorithm>
#include <cmath>

#include "circlet/complex.h"
#include "circlet/mesh.h"

namespace circlet {

/// A triangle in its face frame: its corners are 0, `base` and `apex`, with `apex` in the upper half-plane.
struct FlatTriangle {
  double base = 0;
  Complex apex;

  [[nodiscard]] double area() const noexcept { return base * apex.im / 2; }
  /// Whether the triangle is thick enough for a Beltrami coefficient to mean anything.
  [[nodiscard]] bool hasArea() const noexcept { return apex.im > 1e-12 * base; }
};

inline FlatTriangle layFlat(const Mesh& mesh, int triangle) noexcept {
  const auto& [i, j, k] = mesh.triangles[triangle];
  const Vec3 a = mesh.positions[j] - mesh.positions[i];
  const Vec3 b = mesh.positions[k] - mesh.positions[i];
  const double base = length(a);
  if (base == 0) return {0, {length(b), 0}};
  return {base, Complex{dot(a, b), length(cross(a, b))} / base};
}

/// The linear map z → dz·z + dzBar·conj(z).
struct Differential {
  Complex dz;
  Complex dzBar;

  [[nodiscard]] Complex mu() const noexcept { return norm(dz) > 0 ? dzBar / dz : Complex{1, 0}; }
};

/// The map that takes a triangle with area to the corners w0, w1, w2.
inline Differential differential(const FlatTriangle& flat, Complex w0, Complex w1, Complex w2) noexcept {
  const Complex dx = (w1 - w0) / flat.base;
  const Complex dy = (w2 - w0 - flat.apex.re * dx) / flat.apex.im;
  return {0.5 * (dx - timesI(dy)), 0.5 * (dx + timesI(dy))};
}

}  // namespace circlet
