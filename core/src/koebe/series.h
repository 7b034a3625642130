// Koebe's step for loops that are nearly round already, where a short Laurent series does it.
#pragma once

#include <span>

#include "circlet/thread_pool.h"
#include "koebe/circle_fit.h"

namespace circlet {

/// Applies one conformal map that, to first order, moves each of the given loops onto its fitted circle. It
/// costs a few multiplications per point and loop, against the geodesic algorithm's two roots per point and
/// side.
void roundBySeries(Piece& piece, std::span<const int> loops, ThreadPool& pool);

}  // namespace circlet
