// Islands that are being sewn together: where each half-edge of the whole lies, and how their seams fit.
#pragma once

#include <vector>

#include "seams/prices.h"

namespace circlet {

/// Seam edges that follow each other on both of their sides, as half-edges of the whole on one side.
struct Stitch {
  std::vector<int> edges;
  double saving = 0;
  double rise = 0;  ///< Its length up and down.

  /// Walls are joined to each other before roofs and floors, so that they stand up together.
  [[nodiscard]] double rank() const noexcept { return saving + rise / 2; }
};

class Quilt {
 public:
  /// A half-edge of an island.
  struct Place {
    int island = 0;
    int edge = 0;
  };

  Quilt(const Surface& whole, std::vector<Island> islands, const Prices& prices);

  [[nodiscard]] const Island& operator[](int index) const noexcept { return islands_[index]; }

  [[nodiscard]] Place placeOf(int edge) const noexcept {
    return {places_[triangleOf(edge)].island, places_[triangleOf(edge)].edge + cornerOf(edge)};
  }

  /// Between different islands, the best first.
  [[nodiscard]] std::vector<Stitch> stitches() const;

  /// Turns and moves the second island's layout to fit the first's along the stitch. Returns the mean square
  /// of the gap that is left.
  double fit(const Stitch& stitch, const Island& first, Island& second) const;

  /// About the energy of bending an island to a stitch, if it is a thin strip along it, as a plate's rim is.
  [[nodiscard]] double bendingOfStrip(const Stitch& stitch, double area) const noexcept;

  /// The stitch, and every other seam edge between the two islands whose sides now lie on one another.
  [[nodiscard]] std::vector<int> withCoinciding(const Stitch& stitch, int firstIndex,
                                                const Island& second) const;

  /// The sewn island takes the first one's index.
  void replace(int first, int second, Island sewn);

  std::vector<Island> take();

 private:
  void noteTriangles(int index) noexcept;
  [[nodiscard]] Complex sideOf(int edge) const noexcept;
  [[nodiscard]] double kinkBetween(int edge, int next) const noexcept;
  [[nodiscard]] bool continues(int edge, int next) const noexcept;
  void extend(Stitch& stitch, int edge) const;
  [[nodiscard]] Stitch bestExactPart(const Stitch& stitch) const;
  void findStitches(int index, std::vector<Stitch>& stitches) const;

  const Surface& whole_;
  const Prices& prices_;
  std::vector<Island> islands_;
  std::vector<Place> places_;  ///< Of the first half-edge of each triangle of the whole.
};

}  // namespace circlet
