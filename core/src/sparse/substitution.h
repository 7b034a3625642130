// Triangular solves with one factored panel.
#pragma once

#include <algorithm>
#include <array>

#include "circlet/complex.h"
#include "sparse/panel.h"

namespace circlet {

/// `x` has one point for each node of the panel, those of its padding included.
template <Coupling Kind>
class Substitution {
 public:
  /// Solves for the pivots, and subtracts their share from the rest.
  static void forward(const Panel& panel, Complex* x) noexcept {
    const int pivots = panel.pivots / kRows;
    for (int first = 0; first < panel.height() / kRows; first += kNodes) {
      const double* const strip = panel.data + panel.rowOffset(kRows * first);
      std::array<Complex, kNodes> sums{};
      for (int c = 0; c < std::min(first, pivots); ++c) {
        for (int n = 0; n < kNodes; ++n) sums[n] += times(entry(strip, n, c), x[c]);
      }
      for (int n = 0; n < kNodes; ++n) x[first + n] -= sums[n];
      for (int c = first; c < std::min(first + kNodes, pivots); ++c) {
        for (int p = first; p < c; ++p) x[c] -= times(entry(strip, c - first, p), x[p]);
        x[c] = overPivot(entry(strip, c - first, c), x[c]);
      }
    }
  }

  /// Solves the adjoint system for the pivots, given the rest.
  static void backward(const Panel& panel, Complex* x) noexcept {
    const int pivots = panel.pivots / kRows;
    for (int first = panel.height() / kRows - kNodes; first >= 0; first -= kNodes) {
      const double* const strip = panel.data + panel.rowOffset(kRows * first);
      for (int c = std::min(first + kNodes, pivots) - 1; c >= first; --c) {
        x[c] = overAdjointPivot(entry(strip, c - first, c), x[c]);
        for (int p = first; p < c; ++p) x[p] -= adjointTimes(entry(strip, c - first, p), x[c]);
      }
      std::array<Complex, kNodes> known;
      std::copy_n(x + first, kNodes, known.begin());
      for (int c = 0; c < std::min(first, pivots); ++c) {
        Complex rest = x[c];
        for (int n = 0; n < kNodes; ++n) rest -= adjointTimes(entry(strip, n, c), known[n]);
        x[c] = rest;
      }
    }
  }

 private:
  static constexpr int kRows = kRowsPerNode<Kind>;
  /// In one strip.
  static constexpr int kNodes = 4 / kRows;

  static const double* entry(const double* strip, int node, int column) noexcept {
    return strip + 4 * kColumnsPerNode<Kind> * column + kRows * node;
  }

  static Complex times(const double* a, Complex z) noexcept {
    if constexpr (Kind == Coupling::Real) return a[0] * z;
    if constexpr (Kind == Coupling::Hermitian) return Complex{a[0], a[1]} * z;
    return z.re * Complex{a[0], a[1]} + z.im * Complex{a[4], a[5]};
  }

  static Complex adjointTimes(const double* a, Complex z) noexcept {
    if constexpr (Kind == Coupling::Real) return a[0] * z;
    if constexpr (Kind == Coupling::Hermitian) return Complex{a[0], -a[1]} * z;
    return {dot({a[0], a[1]}, z), dot({a[4], a[5]}, z)};
  }

  static Complex overPivot(const double* a, Complex z) noexcept {
    if constexpr (Kind != Coupling::General) return a[0] * z;
    return {a[0] * z.re, a[5] * (z.im - a[1] * (a[0] * z.re))};
  }

  static Complex overAdjointPivot(const double* a, Complex z) noexcept {
    if constexpr (Kind != Coupling::General) return a[0] * z;
    return {a[0] * (z.re - a[1] * (a[5] * z.im)), a[5] * z.im};
  }
};

}  // namespace circlet
