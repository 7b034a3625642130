// The targets' functions. A new target is a file in this folder that defines one, and a line in
// circlet/target_list.h.
#pragma once

#include "parts/job.h"

namespace circlet {

#define CIRCLET_DECLARE(value, name, takes, words) Mapping mapOnto##value(const Job& job);
CIRCLET_TARGETS(CIRCLET_DECLARE)
#undef CIRCLET_DECLARE

/// Calls the function of `job.options.target`. Throws ErrorCode::InvalidOption if there is none, or if it
/// does not take this mesh or these options.
Mapping mapOntoTarget(const Job& job);

}  // namespace circlet
