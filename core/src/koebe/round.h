// One step of Koebe's iteration: the conformal map that makes one loop of a piece a circle.
#pragma once

#include "circlet/thread_pool.h"
#include "weld/piece.h"

namespace circlet {

/// Adds the guide points that a loop needs before it is first rounded.
void guideLoop(Piece& piece, int loop, const SegmentTree& tree);

/// Rounds a hole by the geodesic algorithm. Points far from it hardly move. Throws Breakdown.
void roundHole(Piece& piece, int loop, ThreadPool& pool);

/// Maps the piece into the unit disk, with the loop on its circle. Throws Breakdown.
void roundOuter(Piece& piece, int loop, ThreadPool& pool);

/// Of a hole that has been rounded, leaves only those guide points that fill wide gaps between its vertices.
/// The rest would be carried through every later weld for nothing.
void dropGuides(Loop& loop, double radius) noexcept;

}  // namespace circlet
