// The cheapest way to part a surface's triangles in two.
#pragma once

#include <vector>

#include "surface/surface.h"

namespace circlet {

/// Each triangle leans to one side or the other, and costs the size of its leaning if it is not put there.
/// Each edge between the sides costs what `costs` has for either of its halves. Returns one half of each such
/// edge, for the least sum.
std::vector<int> leastCut(const Surface& surface, std::vector<double> leanings, std::vector<double> costs);

}  // namespace circlet
