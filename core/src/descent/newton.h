// The Gauss–Newton system of an energy at one layout, and the direction that it gives.
#pragma once

#include <span>
#include <utility>
#include <vector>

#include "descent/tie.h"
#include "descent/unknowns.h"
#include "problem/problem.h"
#include "sparse/cholesky.h"

namespace circlet {

/// A share s of a step moves each node by s·first + s²·second.
struct Direction {
  std::vector<Complex> first;
  /// What keeps the inner vertices abreast of those that slide round a curve. Empty if none slides far.
  std::vector<Complex> second;
};

/// What is left of a NewtonSystem once its layout has moved on. It needs only its unknowns to live.
class TiedFactor {
 public:
  /// The least harmful move that takes the first ties, with these new values, to 0 again.
  [[nodiscard]] Direction directionTo(std::span<const Tie> ties) const;

  /// To first order, in a whole step.
  [[nodiscard]] double changeOfTie(int tie, const Direction& direction) const noexcept;

 private:
  friend class NewtonSystem;
  /// The nodes of a tie, each with the slope by it.
  using TieSlopes = std::vector<std::pair<int, Complex>>;

  explicit TiedFactor(const Unknowns& unknowns) : matrix_(unknowns.plan()), nodes_(unknowns.nodes()) {}

  Cholesky<Coupling::General> matrix_;
  int nodes_;
  std::vector<TieSlopes> ties_;
};

class NewtonSystem {
 public:
  /// Assembles and factors. `softenings` is empty, or has one entry for each triangle of the region. All
  /// arguments must outlive the system, and the layout must stay as it is while the system is used.
  NewtonSystem(const Problem& problem, const Unknowns& unknowns, const Energy& energy, const Layout& layout,
               std::span<const double> softenings, ThreadPool& pool, std::span<const Tie> ties = {});

  /// Gauss–Newton's direction.
  [[nodiscard]] Direction direction(bool followsCurves = true) const;

  [[nodiscard]] TiedFactor takeFactor() && { return std::move(factor_); }

 private:
  void addTie(const Tie& tie);
  [[nodiscard]] TriangleModel modelOf(int place) const noexcept;
  [[nodiscard]] Complex curvatureAt(int vertex, std::span<const Complex> moves) const noexcept;
  void assemble(int first, int last) noexcept;
  /// Adds the second-order term to a move.
  [[nodiscard]] Direction directionOf(std::vector<Complex> moves) const;

  const Problem& problem_;
  const Unknowns& unknowns_;
  const Energy& energy_;
  const Layout& layout_;
  std::span<const double> softenings_;
  TiedFactor factor_;
  std::vector<Complex> forces_;  ///< Half the energy's downhill gradient, for each node.
};

}  // namespace circlet
