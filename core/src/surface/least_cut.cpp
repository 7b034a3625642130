// The least cut is where the greatest flow fills its edges. A positive leaning is a source of that much, and
// a negative one a sink. The flow is found by the push-relabel method (Goldberg and Tarjan, 1988), with all
// labels renewed by one search in each round.
#include "surface/least_cut.h"

#include <algorithm>
#include <span>
#include <utility>

#include "base/size.h"

namespace circlet {
namespace {

class Flow {
 public:
  Flow(const Surface& surface, std::vector<double> leanings, std::vector<double> costs)
      : twin_(surface.twin), excess_(std::move(leanings)), spare_(std::move(costs)) {}

  std::vector<int> run() {
    do {
      findWaysToSinks();
    } while (pushDown());
    std::vector<int> edges;
    for (int edge = 0; edge < sizeOf(twin_); ++edge) {
      if (twin_[edge] != kNoTwin && steps_[triangleOf(edge)] < 0 && steps_[triangleOf(twin_[edge])] >= 0)
        edges.push_back(edge);
    }
    return edges;
  }

 private:
  void findWaysToSinks() {
    steps_.assign(excess_.size(), -1);
    order_.clear();
    for (int t = 0; t < sizeOf(excess_); ++t) {
      if (excess_[t] < 0) steps_[order_.emplace_back(t)] = 0;
    }
    for (int head = 0; head < sizeOf(order_); ++head) {
      const int t = order_[head];
      for (const int other : twin_.subspan(3 * t, 3)) {
        if (other != kNoTwin && spare_[other] > 0 && steps_[triangleOf(other)] < 0)
          steps_[order_.emplace_back(triangleOf(other))] = steps_[t] + 1;
      }
    }
  }

  /// Returns whether anything flowed.
  bool pushDown() noexcept {
    bool flowed = false;
    for (int i = sizeOf(order_) - 1; i >= 0; --i) {
      const int t = order_[i];
      for (int edge = 3 * t; edge < 3 * t + 3 && excess_[t] > 0 && steps_[t] > 0; ++edge) {
        const int other = twin_[edge];
        if (other == kNoTwin || steps_[triangleOf(other)] != steps_[t] - 1) continue;
        const double amount = std::min(excess_[t], spare_[edge]);
        excess_[t] -= amount;
        excess_[triangleOf(other)] += amount;
        spare_[edge] -= amount;
        spare_[other] += amount;
        flowed = flowed || amount > 0;
      }
    }
    return flowed;
  }

  std::span<const int> twin_;
  std::vector<double> excess_;
  std::vector<double> spare_;  ///< For each half-edge, how much more may leave its triangle by it.
  std::vector<int> steps_;     ///< For each triangle, to the nearest sink that it can reach, or −1.
  std::vector<int> order_;     ///< Those that can, the nearest first.
};

}  // namespace

std::vector<int> leastCut(const Surface& surface, std::vector<double> leanings, std::vector<double> costs) {
  return Flow(surface, std::move(leanings), std::move(costs)).run();
}

}  // namespace circlet
