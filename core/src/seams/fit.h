#pragma once

#include <vector>

#include "seams/settle.h"

namespace circlet {

/// A few large islands can waste much of the square, however convex each is. While a trial packing shows
/// that, one of the largest is cut in two. The cuts are kept as far as they paid for themselves.
std::vector<Island> cutToFit(std::vector<Island> islands, const Prices& prices, ThreadPool& pool,
                             const Heartbeat& heartbeat);

}  // namespace circlet
