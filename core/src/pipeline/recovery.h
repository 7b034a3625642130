// Checking a map, and the one place that decides what to try when it fails.
#pragma once

#include <optional>

#include "pipeline/domain_mapper.h"
#include "pipeline/method.h"

namespace circlet {

/// The patchwork that last gave a map, and what it was cut for.
struct KeptCut {
  std::optional<Patchwork> patchwork;
  std::optional<Recovery> recovery;
  int patches = 0;
  std::vector<int> partition;
};

/// Indexed by Target.
using KeptCuts = std::array<KeptCut, 2>;

/// The cut that the options ask for, unless a kept one serves. It does not depend on μ.
std::optional<KeptCut> cutIfNeeded(const Surface& surface, const DomainOptions& options, const KeptCuts& kept,
                                   ThreadPool& pool);

/// Welds the cut that was asked for. If that fails: other cuts, fewer patches, a descent from a map without
/// folds, and at last the same for a free boundary. Returns the first map that passes its check.
DomainMap mapOrRecover(const Problem& problem, std::span<const Complex> mu, const DomainOptions& options,
                       KeptCuts& kept, Journal& journal);

}  // namespace circlet
