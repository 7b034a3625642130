#include "descent/descent.h"

#include "descent/line_search.h"

namespace circlet {

Progress descend(const Problem& problem, const Unknowns& unknowns, const Energy& energy, Layout& layout,
                 ThreadPool& pool, std::span<const double> softenings, Stride stride) {
  constexpr int kMostHalvings = 6;
  LineSearch search(problem, unknowns, energy, layout, softenings, pool);
  const Direction direction = NewtonSystem(problem, unknowns, energy, layout, search.softenings(), pool)
                                  .direction(stride.followsCurves);
  for (int halvings = 0; halvings <= kMostHalvings; ++halvings) {
    const std::optional<Totals> end = search.tryShare(direction, stride.firstShare / (1 << halvings));
    if (end && end->cost < search.start().cost) return {search.start(), *end};
  }
  search.restore();
  return {search.start(), search.start()};
}

}  // namespace circlet
