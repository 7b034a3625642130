// What a seam costs, and what it must buy.
#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <vector>

#include "seams/island.h"
#include "seams/wishes.h"

namespace circlet {

/// The terms on which seams are traded for an even texture. Lengths and areas are in the surface's units.
struct Prices {
  double area = 0;  ///< Of the whole surface.
  /// For each half-edge of the whole, its length, less where a seam would hide and more where it would show.
  std::vector<float> costs;
  /// The cost of an edge that may not be cut. Only a surface that has no layout otherwise is cut there.
  double barred = 0;
  /// For each unit of its cost, a seam must release so much strain energy, or save so much room in the atlas,
  /// or let so much area stand upright.
  double energyPerCost = 0;
  double roomPerCost = 0;
  double uprightPerCost = 0;
  /// The radius of a limb that is just worth a seam along either side, to part its front from its back.
  double thinnestHalved = 0;
  /// Whatever it costs, no more than this share of an island may be stretched by more than this factor.
  double unevenShare = 0;
  double stretchLimit = 0;
  /// The larger share for a part whose outline has no seam: see seams/uncut.h.
  double uncutShare = 0;

  /// A small island is allowed a larger share.
  [[nodiscard]] double unevenAreaFor(double islandArea) const noexcept {
    return unevenShare * std::clamp(area / 50, islandArea, 4 * islandArea);
  }

  /// The energy that may be spent on drawing a boundary back from itself, in place of a cut.
  [[nodiscard]] double easingFor(double islandArea) const noexcept { return unevenAreaFor(islandArea) / 10; }

  /// What one more island costs, however short its seam.
  [[nodiscard]] double islandCost() const noexcept { return std::sqrt(area) / 20; }

  [[nodiscard]] bool bars(const Island& island, int edge) const noexcept {
    return costOf(island, edge) >= barred;
  }

  /// Following the boundary cuts nothing.
  [[nodiscard]] double costOf(const Island& island, int edge) const noexcept {
    return island.surface.twin[edge] == kNoTwin ? 0 : costs[island.edgeInWhole(edge)];
  }

  /// For each half-edge.
  [[nodiscard]] std::vector<double> costsOf(const Island& island) const;
};

/// `barred` is nonzero for each half-edge that may not be cut. Seams are cheap along sharp creases and at the
/// back.
Prices setPrices(const Surface& whole, const SeamWishes& wishes, std::span<const char> barred,
                 ThreadPool& pool);

/// Makes them cheaper in shallow valleys too. On a fine mesh those are mostly noise, and would make seams
/// wander.
void favourHollows(const Surface& whole, Prices& prices) noexcept;

}  // namespace circlet
