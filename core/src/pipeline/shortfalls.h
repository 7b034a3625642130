// Saying how a map falls short of what was asked.
#pragma once

#include "pipeline/domain_mapper.h"

namespace circlet {

/// Marks a free-boundary map that stands in for the circle map. `crowded` is whether doubles were seen to
/// give out.
void explainFallback(DomainMap& map, bool crowded);

/// Warns of folds, of a large error, and of a partition that was given up.
void explainShortfalls(DomainMap& map, std::span<const Complex> mu, const DomainOptions& options);

}  // namespace circlet
