// The paper's optional correction, as guarded local solves: seams are smoothed out and folds opened.
#pragma once

#include <functional>

#include "correct/unknowns.h"

namespace circlet {

/// Called between steps, so that a long correction can be cancelled.
using Heartbeat = std::function<void()>;

/// When to stop: after `steps`, or once a step lowers the whole map's error by less than `gain` of it.
struct Effort {
  int steps;
  double gain;
};

/// Lowers the mean error over the unknowns, and folds nothing. `meanError` is that of the whole map before.
void improve(const Problem& problem, const Unknowns& unknowns, Effort effort, double meanError,
             Layout& layout, const Heartbeat& heartbeat);

/// The whole surface, less a few vertices that keep the map from drifting through equally good ones.
Region wholeSurface(const Problem& problem, const Layout& layout);

struct Survey {
  double meanError = 0;     ///< Of |ν|, counting a fold as 1.
  std::vector<int> folded;  ///< The corners of folded triangles.
  std::vector<int> poor;    ///< The corners of triangles that are folded, or far from their shape.
};

Survey survey(const Problem& problem, const Layout& layout);

/// Opens folded triangles by moving the vertices near them, and more where that is not enough. Returns
/// whether none is left.
bool untangle(const Problem& problem, Layout& layout, const Heartbeat& heartbeat);

}  // namespace circlet
