#include "cut/paths.h"

#include <algorithm>
#include <limits>

namespace circlet::repair {
namespace {

constexpr ShortestPaths::Length kUnreached = std::numeric_limits<ShortestPaths::Length>::max();
/// Not a round number, lest the edges of a regular mesh all fall halfway between two units.
constexpr double kUnitsAcross = 314159.26535;

}  // namespace

ShortestPaths::ShortestPaths(const Draft& draft, double area)
    : draft_(draft),
      unitsPerLength_(kUnitsAcross / std::sqrt(area)),
      starts_(fanStarts(draft)),
      blocked_(starts_.size(), false),
      visited_(starts_.size(), false),
      distance_(starts_.size(), kUnreached),
      arrival_(starts_.size(), kNoTwin) {}

ShortestPaths::Length ShortestPaths::lengthOf(int edge) const noexcept {
  return 1 + static_cast<Length>(std::min(1e10, unitsPerLength_ * edgeLength(draft_, edge)));
}

void ShortestPaths::offer(int vertex, Length distance, int edge) {
  if (distance >= distance_[vertex]) return;
  if (distance_[vertex] == kUnreached) reached_.push_back(vertex);
  distance_[vertex] = distance;
  arrival_[vertex] = edge;
  heap_.emplace_back(distance, vertex);
  std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
}

int ShortestPaths::search(int source, const std::function<bool(int)>& visit) {
  for (const int vertex : reached_) {
    distance_[vertex] = kUnreached;
    visited_[vertex] = false;
  }
  reached_.clear();
  heap_.clear();
  offer(source, 0, kNoTwin);
  int last = source;
  // A vertex that was added inside a polygon has only diagonals to leave by.
  bool enclosed = true;
  draft_.forFan(starts_[source], [&](int edge) { enclosed = enclosed && draft_.isDiagonal(edge); });
  while (!heap_.empty()) {
    std::pop_heap(heap_.begin(), heap_.end(), std::greater<>());
    const int vertex = heap_.back().second;
    heap_.pop_back();
    if (visited_[vertex]) continue;
    visited_[vertex] = true;
    last = vertex;
    if (!visit(vertex)) break;
    draft_.forFan(starts_[vertex], [&](int edge) {
      const int next = draft_.to(edge);
      if (visited_[next] || blocked_[next] || (draft_.isDiagonal(edge) && !(enclosed && vertex == source)))
        return;
      offer(next, distance_[vertex] + lengthOf(edge), edge);
    });
  }
  return last;
}

std::vector<int> ShortestPaths::pathTo(int vertex) const {
  std::vector<int> path;
  for (int edge = arrival_[vertex]; edge != kNoTwin; edge = arrival_[draft_.from(edge)]) path.push_back(edge);
  return path;
}

}  // namespace circlet::repair
