// The two ways to a map: the paper's, and a slower one for when that breaks down.
#pragma once

#include "circlet/domain.h"
#include "pipeline/patchwork.h"

namespace circlet {

struct Attempt {
  Layout layout;
  bool untangled = false;
};

/// Algorithm 5. The layout may still have folds. Throws Breakdown.
Attempt mapByWelding(const Problem& problem, Patchwork& patchwork, const DomainOptions& options,
                     Journal& journal);

/// The exact map of a surface that is one triangle: its shape, inscribed in the unit circle.
Attempt mapLoneTriangle(const Problem& problem, const DomainOptions& options);

/// Opens the folds of a layout for the right kind of target, if it has any, and lowers its distortion over
/// the whole surface by steps that never fold it. Throws Breakdown if the mean |ν| stays above `tolerable`.
Attempt mapByDescent(const Problem& problem, Layout start, double tolerable, const DomainOptions& options,
                     Journal& journal);

}  // namespace circlet
