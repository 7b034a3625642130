// What may move in a correction, and the linear system over it.
#pragma once

#include <vector>

#include "correct/distortion.h"
#include "correct/layout.h"
#include "sparse/elimination_plan.h"

namespace circlet {

/// A share s of a step moves each node by s·move + s²·bend. For a sliding vertex and for a radius, that is
/// the real part.
struct Course {
  std::vector<Complex> moves;  ///< Gauss–Newton's.
  /// What keeps the inner vertices abreast of those that slide round a hole. Empty if none slides far.
  std::vector<Complex> bends;
};

/// z + move, to first order. A tangent move keeps a point on the unit circle, and bends the paths of points
/// near it alike. On straight paths, small triangles there would fold long before the rim had slid far.
inline Complex moveInDisk(Complex z, Complex move) noexcept {
  return z + move / (Complex{1, 0} - 0.5 * conj(z) * move);
}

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

  /// `allowances` has one entry for each triangle of the region, and `damping` is Marquardt's.
  [[nodiscard]] Course solve(const Problem& problem, const Layout& layout, const Objective& objective,
                             std::span<const double> allowances, double damping) const;

 private:
  struct Terms;
  class Assembler;
  void findTerms(const Triangle& triangle, const Layout* layout, const TriangleCost::Model& model,
                 Terms& terms) const noexcept;

  [[nodiscard]] Complex swerveOf(int vertex, const Layout& layout,
                                 std::span<const Complex> moves) const noexcept;

  const Fans* fans_;
  int outer_;
  bool onCircles_;
  Region region_;
  std::vector<int> nodeOf_;
  std::vector<int> circleNode_;
  std::vector<int> besideHoles_;  ///< Among the region's triangles.
  EliminationPlan plan_;
};

}  // namespace circlet
