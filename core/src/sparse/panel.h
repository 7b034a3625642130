// The dense kernels of the factorization, on two-lane vectors as WebAssembly has them.
#pragma once

#include <cstddef>

namespace circlet {

constexpr int roundUpToTile(int count) noexcept { return (count + 3) & ~3; }

/// The columns of one front: a square of pivots, padded to whole tiles, above the rows that they touch. Rows
/// are stored in strips of four, column after column, so that every kernel reads consecutive memory.
struct Panel {
  double* data = nullptr;
  int columns = 0;
  int rows = 0;  ///< Below the pivots.

  [[nodiscard]] int pivotRows() const noexcept { return roundUpToTile(columns); }
  [[nodiscard]] int height() const noexcept { return pivotRows() + roundUpToTile(rows); }
  [[nodiscard]] std::size_t size() const noexcept { return static_cast<std::size_t>(height()) * columns; }
  /// Where a row begins. Its entries lie four apart.
  [[nodiscard]] int rowOffset(int row) const noexcept { return (row & ~3) * columns + (row & 3); }
};

/// Replaces the panel by its Cholesky factor, with the diagonal inverted. An unknown whose pivot is lost to
/// rounding is held at zero, so a semidefinite matrix gives one of its solutions.
void factorPanel(const Panel& panel) noexcept;

/// Writes columns [begin, end) of the lower triangle of −B·Bᵀ, where B is the part below the pivots. `update`
/// is square, by columns, and padded to whole tiles, as `begin` and `end` are.
void formUpdate(const Panel& panel, int begin, int end, double* update) noexcept;

/// `x` has one number per row of the panel. Solves for the pivots, and subtracts their share from the rest.
void substituteForward(const Panel& panel, double* x) noexcept;

/// Solves the transposed system for the pivots, given the rest.
void substituteBackward(const Panel& panel, double* x) noexcept;

}  // namespace circlet
