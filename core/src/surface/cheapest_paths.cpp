#include "surface/cheapest_paths.h"

#include "base/size.h"
#include "surface/fans.h"

namespace circlet {

CheapestPaths::CheapestPaths(const Surface& surface)
    : surface_(surface),
      starts_(fanStarts(surface)),
      costs_(surface.positions.size(), HUGE_VAL),
      arrivals_(surface.positions.size(), kNoTwin) {}

void CheapestPaths::offer(int vertex, double cost, int edge) {
  costs_[vertex] = cost;
  arrivals_[vertex] = edge;
  heap_.emplace_back(cost, vertex);
  std::push_heap(heap_.begin(), heap_.end(), std::greater<>());
}

void CheapestPaths::addSource(int vertex) { offer(vertex, 0, kNoTwin); }

void CheapestPaths::addSources(const std::vector<int>& loop) {
  for (const int edge : loop) addSource(surface_.from(edge));
}

void CheapestPaths::clear() noexcept {
  for (const int vertex : order_) costs_[vertex] = HUGE_VAL;
  for (const auto& [cost, vertex] : heap_) costs_[vertex] = HUGE_VAL;
  order_.clear();
  heap_.clear();
}

void CheapestPaths::extend(int edge, double cost) {
  // A right angle costs as much again as this share of the edge after it.
  constexpr double kTurn = 0.8;
  const int from = surface_.from(edge);
  const int to = surface_.to(edge);
  if (!(costs_[from] + cost < costs_[to])) return;
  if (const int before = arrivals_[from]; before != kNoTwin && surface_.twin[before] != kNoTwin) {
    const Vec3 a = edgeVector(surface_, before);
    const Vec3 b = edgeVector(surface_, edge);
    const double bend = 1 - dot(a, b) / (std::sqrt(dot(a, a) * dot(b, b)) + 1e-100);
    cost *= 1 + kTurn * std::max(0.0, bend);
  }
  if (costs_[from] + cost < costs_[to]) offer(to, costs_[from] + cost, edge);
}

void CheapestPaths::appendPath(int vertex, std::vector<int>& edges) const {
  for (; arrivals_[vertex] != kNoTwin; vertex = surface_.from(edges.back()))
    edges.push_back(arrivals_[vertex]);
}

void CheapestPaths::takePath(int vertex, std::vector<int>& edges) {
  const int first = sizeOf(edges);
  appendPath(vertex, edges);
  for (int i = first; i < sizeOf(edges); ++i) addSource(surface_.to(edges[i]));
}

}  // namespace circlet
