// One guarded Gauss–Newton step. The energy says what is lowered, and the unknowns' constraints what may
// move.
#pragma once

#include <span>

#include "descent/newton.h"

namespace circlet {

/// Sums over the region's triangles.
struct Totals {
  double cost = 0;
  double error = 0;  ///< Of |ν|.
  int folds = 0;
};

struct Progress {
  Totals before;
  Totals after;
};

struct Stride {
  double firstShare = 1;      ///< Of the direction, from which the search halves.
  bool followsCurves = true;  ///< Whether to solve once more, for Direction::second.
};

/// Lowers the energy, or leaves the layout as it is. `softenings` has the ε of each triangle of the region.
/// If it is empty, those that are folded already get one, and no other triangle folds.
Progress descend(const Problem& problem, const Unknowns& unknowns, const Energy& energy, Layout& layout,
                 ThreadPool& pool, std::span<const double> softenings = {}, Stride stride = {});

}  // namespace circlet
