// The core's options from JavaScript objects. wasm/src/native/module.ts gives their shapes.
#pragma once

#include "circlet/mapper.h"
#include "convert.h"

namespace circlet::binding {

RepairOptions repairOptionsOf(const val& options);
DomainOptions domainOptionsOf(const val& options);

/// A monitor that calls progress(stage, fraction), which must outlive it.
Monitor monitorOf(const val& progress);

}  // namespace circlet::binding
