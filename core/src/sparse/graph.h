// The pattern of a symmetric sparse matrix.
#pragma once

#include <span>
#include <utility>
#include <vector>

namespace circlet {

using Link = std::pair<int, int>;

class Graph {
 public:
  /// Links may repeat, in either direction, but none may join a node to itself.
  Graph(int nodes, std::span<const Link> links);

  [[nodiscard]] int nodes() const noexcept { return static_cast<int>(start_.size()) - 1; }
  [[nodiscard]] int degreeSum() const noexcept { return start_.back(); }
  [[nodiscard]] std::span<const int> neighbours(int node) const noexcept {
    return {neighbours_.data() + start_[node], neighbours_.data() + start_[node + 1]};
  }

 private:
  std::vector<int> start_;
  std::vector<int> neighbours_;
};

}  // namespace circlet
