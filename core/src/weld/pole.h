// The last step of a weld: which point outside the piece goes to infinity.
//
// The paper takes the midpoint of the two images of infinity, which can lie inside the piece.
#pragma once

#include <span>

#include "geodesic/zipper.h"
#include "weld/piece.h"

namespace circlet {

/// A point on the side of the loop where the piece is not.
Complex pointBeyond(const Loop& loop);

/// Maps the piece from the half-plane onto the plane. Of the candidates, which lie outside it, the pole is
/// the one that best restores the lengths of its sides.
void closeAround(Piece& piece, const Closing& closing, std::span<const Complex> candidates);

}  // namespace circlet
