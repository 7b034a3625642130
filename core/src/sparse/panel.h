// The dense kernels of the factorization, on two-lane vectors as WebAssembly has them.
#pragma once

#include <cstddef>

namespace circlet {

/// What links two nodes of a system. Each node's unknown is a point of the plane.
enum class Coupling {
  Real,       ///< A real number, as in a Laplacian.
  Hermitian,  ///< A complex number, stored as one column of two rows.
  General,    ///< A real 2 × 2 block.
};

/// The numbers that are stored for one coupling.
template <Coupling Kind>
inline constexpr int kRowsPerNode = Kind == Coupling::Real ? 1 : 2;
template <Coupling Kind>
inline constexpr int kColumnsPerNode = Kind == Coupling::General ? 2 : 1;

constexpr int roundUpToTile(int count) noexcept { return (count + 3) & ~3; }

/// The columns of one front: its pivots, padded to whole tiles, above the rows that they touch. Rows are
/// stored in strips of four, column after column, so that every kernel reads consecutive memory.
struct Panel {
  double* data = nullptr;
  int columns = 0;
  int pivots = 0;  ///< As many rows as columns, or twice as many if they hold complex numbers.
  int rows = 0;    ///< Below the pivots.

  [[nodiscard]] bool isComplex() const noexcept { return pivots != columns; }
  [[nodiscard]] int pivotRows() const noexcept { return roundUpToTile(pivots); }
  [[nodiscard]] int height() const noexcept { return pivotRows() + roundUpToTile(rows); }
  [[nodiscard]] std::size_t size() const noexcept { return static_cast<std::size_t>(height()) * columns; }
  /// Where a row begins. Its entries lie four apart.
  [[nodiscard]] int rowOffset(int row) const noexcept { return (row & ~3) * columns + (row & 3); }
};

/// Replaces the panel by its Cholesky factor, with the diagonal inverted. An unknown whose pivot is lost to
/// rounding is held at zero, so a semidefinite matrix gives one of its solutions.
void factorPanel(const Panel& panel) noexcept;

/// Writes the lower triangle of −B·B*, where B is the part below the pivots, in the columns that belong to
/// its rows [begin, end). `update` is stored by columns, and padded to whole tiles, as `begin` and `end` are.
void formUpdate(const Panel& panel, int begin, int end, double* update) noexcept;

}  // namespace circlet
