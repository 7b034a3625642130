// Holes that stay round while they move in the plane.
#pragma once

#include <vector>

#include "problem/constraints.h"
#include "problem/problem.h"

namespace circlet {

/// Each loop is a track, whose unknowns are its centre and radius. Vertices keep their order on it. The outer
/// loop, unless it is −1, is left to a derived class.
class HoleConstraints : public Constraints {
 public:
  /// The problem's surface and fans must outlive this.
  explicit HoleConstraints(const Problem& problem);

  [[nodiscard]] Tangents tangentsAt(const Layout& layout, int vertex) const noexcept override;
  void moveTrack(const LayoutBefore& before, int track, const TrackMove& move,
                 Layout& layout) const noexcept override;
  [[nodiscard]] Complex movedAlong(const LayoutBefore& before, int vertex, double slide,
                                   const TrackMove& move) const noexcept override;
  [[nodiscard]] Complex curvatureAt(const Layout& layout, int vertex, double slide,
                                    const TrackMove& move) const noexcept override;
  void findOffenders(const LayoutBefore& before, Offenders& offenders) const override;
  /// Only enough to keep the system definite.
  [[nodiscard]] double damping() const noexcept override { return 1e-9; }
  /// A band may be far larger than the unit disk. A limb that shrinks beyond doubles fails the check.
  [[nodiscard]] bool guardsSize() const noexcept override { return false; }

 protected:
  [[nodiscard]] bool isHole(int track) const noexcept { return track >= 0 && tracks_[track].curves; }

  /// Gives some vertices a track of their own, which moves but does not curve.
  void addTrack(std::span<const int> vertices);

  /// Adds the vertices that have changed their order on a loop's circle.
  void findOvertakers(const LayoutBefore& before, int loop, Offenders& offenders) const;

  const Surface& surface_;

 private:
  std::vector<int> trackOfVertex_;
};

}  // namespace circlet
