// Koebe's iteration, in the parallel form of section 4.5 of the paper.
#pragma once

#include <functional>
#include <vector>

#include "circlet/thread_pool.h"
#include "weld/piece.h"

namespace circlet {

/// Is told of each step once it is done: the surface's loop that was rounded, or −1 for all of them at once.
using RoundingObserver = std::function<void(const Piece&, int boundary)>;

/// Rounds each hole of the surface that has become whole in this piece. Pieces in different subtrees do this
/// at the same time, and later welds leave the holes nearly round. `rounded` has a flag for each of the
/// surface's loops.
void roundNewHoles(Piece& piece, int outer, std::span<char> rounded, ThreadPool& pool,
                   const RoundingObserver& observer);

/// Sweeps over all loops of the fully welded piece until they are round, and puts their points on exact,
/// disjoint circles. Returns those, by the surface's loop; the one of `outer` is the unit circle. Throws
/// Breakdown.
std::vector<Circle> roundAllLoops(Piece& piece, int outer, std::span<char> rounded, ThreadPool& pool,
                                  const RoundingObserver& observer);

/// The worst circularity among the surface's loops that are whole in the piece, but for `except`.
double worstCircularity(const Piece& piece, int except) noexcept;

}  // namespace circlet
