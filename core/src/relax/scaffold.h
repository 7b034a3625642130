#pragma once

#include <span>
#include <vector>

#include "relax/newton.h"
#include "surface/surface.h"

namespace circlet {

/// As `relaxLayout`, for a layout that is one-to-one and stays so.
void relaxOneToOne(const Surface& surface, std::vector<RestTriangle> rests, std::span<Complex> points,
                   Patience patience, ThreadPool& pool, double angleWeight = 0);

}  // namespace circlet
