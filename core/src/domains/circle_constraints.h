// Boundary vertices that slide on circles in the unit disk.
#pragma once

#include "problem/hole_constraints.h"

namespace circlet {

/// The outer circle stays, and its vertices slide on it in their order. The holes stay inside it, and apart.
class CircleConstraints : public HoleConstraints {
 public:
  explicit CircleConstraints(const Problem& problem) : HoleConstraints(problem), outer_(problem.outer) {}

  [[nodiscard]] Complex movedFreely(Complex z, Complex move) const noexcept override;
  [[nodiscard]] Complex movedAlong(const LayoutBefore& before, int vertex, double slide,
                                   const TrackMove& move) const noexcept override;
  [[nodiscard]] Complex curvatureAt(const Layout& layout, int vertex, double slide,
                                    const TrackMove& move) const noexcept override;
  void findOffenders(const LayoutBefore& before, Offenders& offenders) const override;
  [[nodiscard]] std::vector<int> anchors(const Layout& layout) const override;

 private:
  int outer_;
};

/// Whether the circles are disjoint and each loop goes round its own once, in order. A map without folds that
/// passes this is one-to-one.
bool boundaryIsEmbedded(const Surface& surface, int outer, const Layout& layout);

}  // namespace circlet
