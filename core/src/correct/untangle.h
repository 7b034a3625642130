// Opening folded triangles.
#pragma once

#include <functional>

#include "correct/unknowns.h"

namespace circlet {

/// Descends with smaller and smaller allowances for folds, until the region has none. Returns whether it got
/// there.
bool openFolds(const Problem& problem, const Unknowns& unknowns, Layout& layout,
               const std::function<void()>& heartbeat);

}  // namespace circlet
