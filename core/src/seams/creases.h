#pragma once

#include <functional>
#include <span>
#include <vector>

#include "seams/prices.h"

namespace circlet {

/// The sharp edges that enclose regions, as round the faces of a machined part: one half-edge of each. Only
/// those count for which `eligible(half-edge)` holds.
std::vector<int> findCreases(const Surface& surface, const Prices& prices,
                             const std::function<bool(int)>& eligible);

/// About how many vertices it takes to draw the creases: one for each end, fork and bend.
int bendsIn(const Surface& surface, std::span<const int> creases);

}  // namespace circlet
