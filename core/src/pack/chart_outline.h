#pragma once

#include <span>

#include "pack/pack_outlines.h"
#include "surface/surface.h"

namespace circlet {

/// Tilted a little, so that on a level chart the far side is up.
inline constexpr Vec3 kUp{0, 1, -0.05};

/// The outline of a chart's layout. It stands upright when the surface's y-axis runs up its front, or on a
/// level chart its far side; if its outline has straight sides at right angles, those are then made level.
ChartOutline chartOutline(const Surface& surface, std::span<const Complex> points);

}  // namespace circlet
