// Charts in the unit square, nested by their outlines.
#pragma once

#include <span>
#include <vector>

#include "circlet/thread_pool.h"
#include "pack/footprint.h"

namespace circlet {

struct ChartOutline {
  /// With the chart on their left.
  std::vector<Polygon> loops{};
  /// The unit number by which the chart is turned to stand upright.
  Complex upright{1, 0};
  /// Whether its sides are then mostly level or plumb, as on a box.
  bool isSquared = false;
  /// The area that is seen, and so much of that as has a plain up and down. They weigh a slant.
  double shown = 1;
  double steep = 1;
};

/// z → factor·z + shift. It never mirrors.
struct Placement {
  Complex factor;
  Complex shift;

  [[nodiscard]] Complex operator()(Complex z) const noexcept { return factor * z + shift; }
};

struct Packing {
  /// All of one scale.
  std::vector<Placement> placements;
  double padding = 0;  ///< See `roomyPadding`.
};

/// Keeps `padding`, a share of the square's side, between any two charts, and half of it along the sides.
/// Charts are placed from the largest on, each as low as it will go; a bounded search then varies their order
/// and their turns, for as long as `effort` says. The result does not depend on the number of threads.
Packing packOutlines(std::span<const ChartOutline> charts, double padding, ThreadPool& pool,
                     double effort = 1);

/// Packs charts that have changed a little since `before`. Each keeps its turn and about its place, so that a
/// texture does not jump. If that would cost much of the square, they are packed anew.
Packing repackOutlines(std::span<const ChartOutline> charts, const Packing& before, ThreadPool& pool);

}  // namespace circlet
