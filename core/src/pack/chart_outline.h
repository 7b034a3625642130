#pragma once

#include <span>

#include "pack/pack_outlines.h"
#include "surface/surface.h"

namespace circlet {

/// Sums over a layout, in which the surface's front counts for more than its back.
struct Bearing {
  Complex upward;    ///< Of the gradient of the surface's height, by area.
  double shown = 0;  ///< Of the area.
};

Bearing bearingOf(const Surface& surface, std::span<const Complex> points) noexcept;

/// The outline of a chart's layout. It stands upright when the surface's y-axis runs up its front, or on a
/// level chart its far side; if its outline has straight sides at right angles, those are then made level.
ChartOutline chartOutline(const Surface& surface, std::span<const Complex> points);

}  // namespace circlet
