// One guarded Gauss–Newton step on the distortion of a region.
#pragma once

#include "correct/unknowns.h"

namespace circlet {

struct Progress {
  /// Sums of |ν| over the region's triangles.
  double errorBefore = 0;
  double errorAfter = 0;
  double costBefore = 0;
  double costAfter = 0;
  /// Of the region, after the step.
  int folds = 0;
};

/// Lowers the objective, or leaves the layout as it is. Boundary vertices stay on their circles and in their
/// order, and the circles stay apart. Without allowances, no triangle becomes folded.
Progress descend(const Problem& problem, const Unknowns& unknowns, const Objective& objective,
                 Layout& layout);

}  // namespace circlet
