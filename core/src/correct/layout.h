// A map in the making, and the problem that it answers.
#pragma once

#include <span>
#include <vector>

#include "circlet/complex.h"
#include "flatten/shape.h"
#include "surface/fans.h"

namespace circlet {

/// In the unit disk, a triangle this high is safe from rounding.
inline constexpr double kLeastHeight = 1e-10;

struct Layout {
  std::vector<Complex> points;  ///< For each vertex.
  std::vector<Circle> circles;  ///< For each loop, with its vertices on it. Empty for a free boundary.

  /// Roughly the least height, and negative for a fold.
  [[nodiscard]] double height(const Triangle& t) const noexcept {
    return doubleArea(t) /
           (std::sqrt(norm(points[t[1]] - points[t[0]]) + norm(points[t[2]] - points[t[0]])) + 1e-100);
  }
  /// Twice the signed area of a triangle's image.
  [[nodiscard]] double doubleArea(const Triangle& t) const noexcept {
    return cross(points[t[1]] - points[t[0]], points[t[2]] - points[t[0]]);
  }
};

struct Problem {
  const Surface& surface;
  const Fans& fans;
  int outer;
  std::span<const Shape> shapes;
  ThreadPool& pool;
};

/// Whether two of a layout's circles lie as they should: apart, or the hole inside the outer one.
inline bool liesClear(std::span<const Circle> circles, int outer, int hole, int other) noexcept {
  const double distance2 = norm(circles[hole].centre - circles[other].centre);
  const double room = circles[other].radius + (other == outer ? -1 : 1) * circles[hole].radius;
  return circles[hole].radius > 0 && room > 0 &&
         (other == outer ? distance2 < room * room : distance2 > room * room);
}

}  // namespace circlet
