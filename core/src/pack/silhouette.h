// A chart as the packer sees it: a simple outline, and the turns that are worth trying.
#pragma once

#include <algorithm>
#include <vector>

#include "pack/pack_outlines.h"

namespace circlet {

struct Silhouette {
  std::vector<Polygon> loops;
  double tolerance = 0;  ///< How far the chart may reach beyond those.
  Polygon hull;          ///< Of the chart itself.
  double area = 0;
  double hullArea = 0;
  double hullPerimeter = 0;
  std::vector<Complex> poses;  ///< Unit numbers, the upright one first.
  /// What it costs to be upside down, and to be askew, as shares of the worst that all charts could do.
  double priceOfTurn = 0;
  double priceOfSkew = 0;

  [[nodiscard]] double slantOf(Complex pose) const noexcept {
    const Complex turn = pose * conj(poses[0]);
    const bool isLevel = std::fabs(turn.re * turn.im) < 1e-2;
    return priceOfTurn * std::sqrt(std::max(0.0, 1 - turn.re) / 2) + (isLevel ? 0 : priceOfSkew);
  }
};

/// The larger a chart's share of the area, the more poses it gets.
std::vector<Silhouette> silhouettesOf(std::span<const ChartOutline> charts, ThreadPool& pool);

}  // namespace circlet
