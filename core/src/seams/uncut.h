#pragma once

#include "circlet/thread_pool.h"
#include "seams/prices.h"

namespace circlet {

/// A first seam spoils more than any later one, so a part that has none, such as a face, is forgiven more
/// stretch. Returns whether the island can stay as it is. If it is such a part, it is given a layout either
/// way.
bool layFlatUncut(const Surface& whole, Island& island, const Prices& prices, ThreadPool& pool);

/// Round the pockets and knobs, such as nostrils, that alone keep that layout from being even. A seam from
/// each to the outline would cross the face.
std::vector<int> cutRoundPockets(const Island& island, const Prices& prices, ThreadPool& pool);

}  // namespace circlet
