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
    accumulate(plan_->columnStart[plan_->columnOf[node]], block);
  }

  /// Adds the block at (a, b) and its adjoint at (b, a). The graph must link the two.
  void add(int a, int b, Block block) noexcept {
    int row = plan_->columnOf[a];
    int column = plan_->columnOf[b];
    if (row < column) {
      std::swap(row, column);
      if constexpr (Kind == Coupling::General) std::swap(block[1], block[2]);
      if constexpr (Kind == Coupling::Hermitian) block[1] = -block[1];
    }
    int entry = plan_->columnStart[column] + 1;
    while (plan_->entryRow[entry] != row) ++entry;
    accumulate(entry, block);
  }

  /// Factors the matrix, which is then forgotten. The result does not depend on the number of threads.
  void factor(ThreadPool& pool);

  /// Solves in place, one point per node.
  void solve(std::span<Complex> values) const;

 private:
  void accumulate(int entry, const Block& block) noexcept {
    for (std::size_t i = 0; i < block.size(); ++i) entries_[entry][i] += block[i];
  }
  [[nodiscard]] Panel panelOf(int front) const noexcept;
  void loadEntries(const Front& front, const Panel& panel) const noexcept;
  void factorFronts(std::span<const int> fronts, std::vector<double*>& updates,
                    std::unique_ptr<double[]>& stacks, ThreadPool& pool);
  void substitute(Complex* x, Complex* local) const noexcept;

  const EliminationPlan* plan_;
  std::vector<Block> entries_;
  std::vector<std::size_t> panelStart_;
  std::unique_ptr<double[]> factor_;
  int tallest_ = 0;  ///< In nodes.
};

extern template class Cholesky<Coupling::Real>;
extern template class Cholesky<Coupling::Hermitian>;
extern template class Cholesky<Coupling::General>;

}  // namespace circlet
