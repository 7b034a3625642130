// Triangular solves with one factored panel.
#pragma once

#include <algorithm>
#include <array>

#include "base/lanes.h"
#include "sparse/panel.h"

namespace circlet {

/// Works on the whole vector `x` in place: the pivots' unknowns start at `first`, and `rows` names those
/// below. The panel's padding is zero, so whichever unknowns follow these do no harm.
template <Coupling Kind>
class Substitution {
 public:
  Substitution(const Panel& panel, Complex* x, int first, const int* rows) noexcept
      : panel_(panel), x_(x), own_(x + first), rows_(rows), pivots_(panel.pivots / kRows) {}

  /// Solves for the pivots, and subtracts their share from the rest.
  [[gnu::noinline]] void forward() const noexcept {
    for (int first = 0; first < pivots_; first += kNodes) {
      const double* const strip = stripAt(kRows * first);
      const Strip sums = product(strip, first);
      for (int n = 0; n < kNodes; ++n) subtract(own_[first + n], sums[n]);
      for (int c = first; c < std::min(first + kNodes, pivots_); ++c) {
        Lanes rest = partsOf(own_[c]);
        for (int p = first; p < c; ++p) rest -= times(entry(strip, c - first, p), partsOf(own_[p]));
        own_[c] = pointOf(overPivot(entry(strip, c - first, c), rest));
      }
    }
    for (int row = 0; row < panel_.rows; row += 4) {
      const Strip sums = product(stripAt(panel_.pivotRows() + row), pivots_);
      for (int n = 0; n < kNodes; ++n) subtract(x_[rows_[row / kRows + n]], sums[n]);
    }
  }

  /// Solves the adjoint system for the pivots, given the rest.
  [[gnu::noinline]] void backward() const noexcept {
    Strip known;
    for (int row = roundUpToTile(panel_.rows) - 4; row >= 0; row -= 4) {
      for (int n = 0; n < kNodes; ++n) known[n] = partsOf(x_[rows_[row / kRows + n]]);
      subtractAdjoint(stripAt(panel_.pivotRows() + row), known, pivots_);
    }
    for (int first = panel_.pivotRows() / kRows - kNodes; first >= 0; first -= kNodes) {
      const double* const strip = stripAt(kRows * first);
      for (int c = std::min(first + kNodes, pivots_) - 1; c >= first; --c) {
        const Lanes solved = overAdjointPivot(entry(strip, c - first, c), partsOf(own_[c]));
        own_[c] = pointOf(solved);
        for (int p = first; p < c; ++p) subtract(own_[p], adjointTimes(entry(strip, c - first, p), solved));
      }
      for (int n = 0; n < kNodes; ++n) known[n] = partsOf(own_[first + n]);
      subtractAdjoint(strip, known, first);
    }
  }

 private:
  static constexpr int kRows = kRowsPerNode<Kind>;
  /// In one strip.
  static constexpr int kNodes = 4 / kRows;
  using Strip = std::array<Lanes, kNodes>;

  [[nodiscard]] const double* stripAt(int row) const noexcept { return panel_.data + row * panel_.columns; }

  /// Of a strip's first columns and the pivots' unknowns.
  [[nodiscard]] Strip product(const double* strip, int columns) const noexcept {
    Strip sums{};
    for (int c = 0; c < columns; ++c) {
      for (int n = 0; n < kNodes; ++n) sums[n] += times(entry(strip, n, c), partsOf(own_[c]));
    }
    return sums;
  }

  void subtractAdjoint(const double* strip, const Strip& known, int columns) const noexcept {
    for (int c = 0; c < columns; ++c) {
      Lanes rest = partsOf(own_[c]);
      for (int n = 0; n < kNodes; ++n) rest -= adjointTimes(entry(strip, n, c), known[n]);
      own_[c] = pointOf(rest);
    }
  }

  static void subtract(Complex& z, Lanes share) noexcept { z = pointOf(partsOf(z) - share); }

  static const double* entry(const double* strip, int node, int column) noexcept {
    return strip + 4 * kColumnsPerNode<Kind> * column + kRows * node;
  }

  static Lanes times(const double* a, Lanes z) noexcept {
    if constexpr (Kind == Coupling::Real) return a[0] * z;
    if constexpr (Kind == Coupling::Hermitian) return a[0] * z + a[1] * Lanes{-z[1], z[0]};
    return z[0] * Lanes{a[0], a[1]} + z[1] * Lanes{a[4], a[5]};
  }

  static Lanes adjointTimes(const double* a, Lanes z) noexcept {
    if constexpr (Kind == Coupling::Real) return a[0] * z;
    if constexpr (Kind == Coupling::Hermitian) return a[0] * z + a[1] * Lanes{z[1], -z[0]};
    return z[0] * Lanes{a[0], a[4]} + z[1] * Lanes{a[1], a[5]};
  }

  static Lanes overPivot(const double* a, Lanes z) noexcept {
    if constexpr (Kind != Coupling::General) return a[0] * z;
    return Lanes{a[0] * z[0], a[5] * (z[1] - a[1] * (a[0] * z[0]))};
  }

  static Lanes overAdjointPivot(const double* a, Lanes z) noexcept {
    if constexpr (Kind != Coupling::General) return a[0] * z;
    return Lanes{a[0] * (z[0] - a[1] * (a[5] * z[1])), a[5] * z[1]};
  }

  Panel panel_;
  Complex* x_;
  Complex* own_;
  const int* rows_;
  int pivots_;
};

}  // namespace circlet
