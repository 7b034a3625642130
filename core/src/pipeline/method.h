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

/// Starts from an embedding that cannot fold, and lowers its distortion over the whole surface. With a free
/// boundary the result has no fold, unless doubles cannot hold even that embedding.
Attempt mapByDescent(const Problem& problem, Target target, const DomainOptions& options, Journal& journal);

}  // namespace circlet
