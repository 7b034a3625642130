#pragma once

#include "weld/piece.h"

namespace circlet {

struct CircleFit {
  Circle circle;
  double circularity = 0;  ///< The worst distance of a point from the circle, over the radius.
};

/// The algebraic least-squares circle through the loop's points.
CircleFit fitCircle(const Loop& loop) noexcept;

inline Complex nearestOn(const Circle& circle, Complex z) noexcept {
  return circle.centre + (circle.radius / abs(z - circle.centre)) * (z - circle.centre);
}

}  // namespace circlet
