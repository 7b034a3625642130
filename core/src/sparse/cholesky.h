// A multifrontal Cholesky solver for sparse Hermitian positive semidefinite matrices.
//
// Eigen's simplicial solver works one number at a time and on one thread. This one works on dense blocks with
// SIMD, shares one plan between real and complex systems, and factors independent subtrees in parallel.
#pragma once

#include <array>
#include <memory>
#include <span>
#include <vector>

#include "circlet/complex.h"
#include "circlet/thread_pool.h"
#include "sparse/elimination_plan.h"
#include "sparse/panel.h"

namespace circlet {

template <Coupling Kind>
class Cholesky {
 public:
  static constexpr int kRows = kRowsPerNode<Kind>;
  static constexpr int kColumns = kColumnsPerNode<Kind>;

  /// Row after row.
  using Block = std::array<double, static_cast<std::size_t>(kRows) * kColumns>;

  /// Starts from the zero matrix. The plan must outlive the solver.
  explicit Cholesky(const EliminationPlan& plan);

  void addDiagonal(int node, const Block& block) noexcept {
    Block& entry = entries_[plan_->columnStart[plan_->columnOf[node]]];
    for (std::size_t i = 0; i < block.size(); ++i) entry[i] += block[i];
  }

  /// Adds the block at (a, b) and its adjoint at (b, a). The graph must link the two.
  void add(int a, int b, const Block& block) noexcept {
    // Which of the two comes first is as good as random, so nothing here branches on it.
    const int row = plan_->columnOf[a];
    const int column = plan_->columnOf[b];
    const int isAdjoint = static_cast<int>(row < column);
    const int lower = column + ((row - column) & -isAdjoint);
    Block& entry = entries_[entryAt(row + column - lower, lower)];
    entry[0] += block[0];
    if constexpr (Kind == Coupling::Hermitian) entry[1] += (1 - 2 * isAdjoint) * block[1];
    if constexpr (Kind == Coupling::General) {
      entry[1 + isAdjoint] += block[1];
      entry[2 - isAdjoint] += block[2];
      entry[3] += block[3];
    }
  }

  /// Factors the matrix, which is then forgotten. The result does not depend on the number of threads.
  void factor(ThreadPool& pool);

  /// Solves in place, one point per node.
  void solve(std::span<Complex> values) const;

 private:
  /// Most columns have four entries or fewer below the diagonal.
  [[nodiscard]] int entryAt(int row, int column) const noexcept {
    for (int first = plan_->columnStart[column] + 1;; first += 4) {
      unsigned hits = 0;
      for (int k = 0; k < 4; ++k) hits |= static_cast<unsigned>(plan_->entryRow[first + k] == row) << k;
      if (hits != 0) return first + __builtin_ctz(hits);
    }
  }
  [[nodiscard]] Panel panelOf(int front) const noexcept;
  void loadEntries(const Front& front, const Panel& panel) const noexcept;
  void factorFronts(std::span<const int> fronts, std::vector<double*>& updates,
                    std::unique_ptr<double[]>& stacks, ThreadPool& pool);

  const EliminationPlan* plan_;
  std::vector<Block> entries_;
  std::vector<std::size_t> panelStart_;
  std::unique_ptr<double[]> factor_;
};

extern template class Cholesky<Coupling::Real>;
extern template class Cholesky<Coupling::Hermitian>;
extern template class Cholesky<Coupling::General>;

}  // namespace circlet
