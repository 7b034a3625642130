// Solids that touch along a wall, which each of them has.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "mend/draft.h"

namespace circlet::repair {

/// `crowded` has the half-edges of each edge with more than two faces, and the draft has the twins of all
/// others. Where two of those faces lie on one another, and all bound solids around the edge, returns the two
/// faces of each solid.
std::vector<std::array<int, 2>> pairBySolids(const Draft& draft,
                                             std::span<const std::span<const int>> crowded);

}  // namespace circlet::repair
