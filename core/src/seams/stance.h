// Which way is up in a layout. A picture that stands on one wall hangs upside down on another that is joined
// to it over a roof, so a seam between the two is worth something.
#pragma once

#include "pack/chart_outline.h"
#include "seams/prices.h"

namespace circlet {

/// Summed round a region, this is the gradient of the surface's height summed over its area, by Green's
/// theorem.
inline Complex upwardAlong(const Island& island, int edge) noexcept {
  const Surface& surface = island.surface;
  const double height =
      dot(kUp, surface.positions[surface.from(edge)] + surface.positions[surface.to(edge)]) / 2;
  return height * timesI(island.startOf(edge) - island.endOf(edge));
}

/// Holes count as filled.
inline Complex upwardWithin(const Island& island, int outerLoop) noexcept {
  Complex sum;
  for (const int edge : island.surface.loops[outerLoop]) sum += upwardAlong(island, edge);
  return sum;
}

/// What it costs, as a seam would, that two regions with these sums must be turned as one.
inline double toppling(Complex first, Complex second, const Prices& prices) noexcept {
  return (abs(first) + abs(second) - abs(first + second)) / prices.uprightPerCost;
}

}  // namespace circlet
