// Vertices that lie on one another.
#pragma once

#include <span>

#include "base/disjoint_sets.h"
#include "mend/draft.h"

namespace circlet::repair {

/// The widest crack that is closed, as a part of the mesh's size and of the edges beside it.
inline constexpr double kCrackOfSize = 1e-5;
inline constexpr double kCrackOfEdge = 0.02;

/// Groups the ends of some edges by place.
DisjointSets findPlaces(const Draft& draft, std::span<const int> edges, double tolerance);

}  // namespace circlet::repair
