// An outer boundary that slides on given paths, around holes that stay round.
#pragma once

#include <array>
#include <memory>
#include <vector>

#include "frame/path.h"
#include "problem/hole_constraints.h"

namespace circlet {

struct Sides {
  /// Vertices that follow each other on the outer loop, and on the path.
  struct Side {
    std::shared_ptr<const Path> path;
    std::vector<int> vertices;
  };

  std::vector<Side> sides{};
  /// These do not move.
  std::vector<int> corners{};
  /// Each pair moves as one. Those that end a side stay on its path, which must then be a line.
  std::vector<std::array<int, 2>> ties{};
  /// As in Constraints.
  std::vector<int> anchors{};
};

class SideConstraints final : public HoleConstraints {
 public:
  /// The layout has the sides' vertices on their paths.
  SideConstraints(const Problem& problem, Sides sides, const Layout& layout);

  /// Puts the vertices between the ends of each side in order, as `spreadPlaces` does, and straightens the
  /// row of ties by the same share.
  void spread(Layout& layout, double evenness) const;

  [[nodiscard]] Tangents tangentsAt(const Layout& layout, int vertex) const noexcept override;
  [[nodiscard]] Complex movedAlong(const LayoutBefore& before, int vertex, double slide,
                                   const TrackMove& move) const noexcept override;
  void findOffenders(const LayoutBefore& before, Offenders& offenders) const override;
  [[nodiscard]] std::vector<int> anchors(const Layout& /*layout*/) const override { return sides_.anchors; }

 private:
  struct Berth {
    const Path* path = nullptr;
    int home = 0;  ///< The side of the path that it began on.
    bool isCorner = false;
  };

  [[nodiscard]] bool isTied(int vertex) const noexcept { return tracks_[trackOf(vertex)].movable; }

  /// The places of a side's vertices, which on a closed path go on rising.
  template <typename Point>
  [[nodiscard]] std::vector<double> placesOf(const Sides::Side& side, Point point) const;

  Sides sides_;
  std::vector<Berth> berths_;  ///< For each vertex.
};

}  // namespace circlet
