// What may move in a correction, and the linear system over it.
#pragma once

#include <vector>

#include "correct/distortion.h"
#include "correct/layout.h"
#include "sparse/elimination_plan.h"

namespace circlet {

/// A region's vertices move; those on a circle slide along it. The circle of a hole moves too, and changes
/// its radius, if all its vertices are in the region. This depends on the connectivity alone, and serves many
/// steps.
///
/// The nodes of the system are the region's vertices in order, then a centre and a radius for each such
/// circle.
class Unknowns {
 public:
  Unknowns(const Fans& fans, int outer, bool onCircles, Region region);

  [[nodiscard]] const Region& region() const noexcept { return region_; }
  [[nodiscard]] int nodes() const noexcept { return static_cast<int>(plan_.columnOf.size()); }
  /// −1 for a vertex that stays.
  [[nodiscard]] int nodeOf(int vertex) const noexcept { return nodeOf_[vertex]; }
  /// The node of a loop's centre, which its radius follows. −1 for a circle that stays.
  [[nodiscard]] int circleNode(int loop) const noexcept { return circleNode_[loop]; }
  /// The loop that a vertex slides on, or −1.
  [[nodiscard]] int railOf(int vertex) const noexcept { return onCircles_ ? fans_->loopOf()[vertex] : -1; }

  /// The Gauss–Newton move of each node. For a sliding vertex and for a radius, it is the real part.
  /// `allowances` has one entry for each triangle of the region, and `damping` is Marquardt's.
  [[nodiscard]] std::vector<Complex> solve(const Problem& problem, const Layout& layout,
                                           const Objective& objective, std::span<const double> allowances,
                                           double damping) const;

 private:
  struct Terms;
  class Assembler;
  void findTerms(const Triangle& triangle, const Layout* layout, const TriangleCost::Model& model,
                 Terms& terms) const noexcept;

  const Fans* fans_;
  bool onCircles_;
  Region region_;
  std::vector<int> nodeOf_;
  std::vector<int> circleNode_;
  EliminationPlan plan_;
};

}  // namespace circlet
