#include "sparse/graph.h"

#include <numeric>

namespace circlet {

Graph::Graph(int nodes, std::span<const Link> links) : start_(nodes + 1, 0), neighbours_(2 * links.size()) {
  std::vector<int> end(nodes + 1, 0);
  for (const auto& [a, b] : links) {
    ++end[a + 1];
    ++end[b + 1];
  }
  std::partial_sum(end.begin(), end.end(), end.begin());
  for (const auto& [a, b] : links) {
    neighbours_[end[a]++] = b;
    neighbours_[end[b]++] = a;
  }
  std::vector<int> seenFrom(nodes, -1);
  int kept = 0;
  for (int node = 0, entry = 0; node < nodes; ++node) {
    for (; entry < end[node]; ++entry) {
      const int other = neighbours_[entry];
      neighbours_[kept] = other;
      kept += static_cast<int>(seenFrom[other] != node);
      seenFrom[other] = node;
    }
    start_[node + 1] = kept;
  }
  neighbours_.resize(kept);
}

}  // namespace circlet
