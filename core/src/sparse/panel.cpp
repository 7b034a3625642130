#include "sparse/panel.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

#include "base/lanes.h"

namespace circlet {
namespace {

/// Four rows of one column.
struct Quad {
  Lanes low{};
  Lanes high{};

  static Quad load(const double* from) noexcept {
    Quad quad;
    std::memcpy(&quad.low, from, sizeof(Lanes));
    std::memcpy(&quad.high, from + 2, sizeof(Lanes));
    return quad;
  }
  void store(double* to) const noexcept {
    std::memcpy(to, &low, sizeof(Lanes));
    std::memcpy(to + 2, &high, sizeof(Lanes));
  }
  void subtract(const Quad& other, double factor) noexcept {
    low -= other.low * factor;
    high -= other.high * factor;
  }
  Quad operator+(const Quad& other) const noexcept { return {low + other.low, high + other.high}; }
  /// Read as two complex numbers, and divided by i.
  [[nodiscard]] Quad overI() const noexcept { return {Lanes{low[1], -low[0]}, Lanes{high[1], -high[0]}}; }
  Quad operator*(double factor) const noexcept { return {low * factor, high * factor}; }
};

using Tile = std::array<Quad, 4>;

/// −A·Bᵀ over the first `depth` columns of two strips.
__attribute__((always_inline)) inline Tile negatedProduct(const double* a, const double* b,
                                                          int depth) noexcept {
  Tile tile;
  for (const double* const end = a + 4 * depth; a != end; a += 4, b += 4) {
    const Quad column = Quad::load(a);
    tile[0].subtract(column, b[0]);
    tile[1].subtract(column, b[1]);
    tile[2].subtract(column, b[2]);
    tile[3].subtract(column, b[3]);
  }
  return tile;
}

/// −A·B* for two strips of complex numbers. The real product holds its parts already.
__attribute__((always_inline)) inline std::array<Quad, 2> negatedComplexProduct(const double* a,
                                                                                const double* b,
                                                                                int depth) noexcept {
  const Tile parts = negatedProduct(a, b, depth);
  return {parts[0] + parts[1].overI(), parts[2] + parts[3].overI()};
}

double inverseRoot(double pivot, double original) noexcept {
  return pivot > 1e-15 * original ? 1 / std::sqrt(pivot) : 0;
}

template <int Width>
void factorDiagonalTile(double* strip, int first) noexcept {
  double* const tile = strip + 4 * first;
  const Tile product = negatedProduct(strip, strip, first);
  for (int c = 0; c < Width; ++c) {
    const double original = tile[5 * c];
    Quad column = Quad::load(tile + 4 * c) + product[c];
    for (int p = 0; p < c; ++p) column.subtract(Quad::load(tile + 4 * p), tile[4 * p + c]);
    const double inverse = inverseRoot(c < 2 ? column.low[c % 2] : column.high[c % 2], original);
    (column * inverse).store(tile + 4 * c);
    tile[5 * c] = inverse;
  }
}

template <int Width>
void factorColumns(const Panel& panel, int first) noexcept {
  double* const pivots = panel.data + panel.rowOffset(first);
  factorDiagonalTile<Width>(pivots, first);
  const double* const diagonal = pivots + 4 * first;
  for (int row = first + 4; row < panel.height(); row += 4) {
    double* const strip = panel.data + panel.rowOffset(row);
    Tile tile = negatedProduct(strip, pivots, first);
    for (int c = 0; c < Width; ++c) {
      tile[c] = tile[c] + Quad::load(strip + 4 * (first + c));
      for (int p = 0; p < c; ++p) tile[c].subtract(tile[p], diagonal[4 * p + c]);
      tile[c] = tile[c] * diagonal[5 * c];
      tile[c].store(strip + 4 * (first + c));
    }
  }
}

template <int Width>
void factorComplexColumns(const Panel& panel, int first) noexcept {
  double* const pivots = panel.data + panel.rowOffset(2 * first);
  double* const diagonal = pivots + 4 * first;
  const std::array<Quad, 2> own = negatedComplexProduct(pivots, pivots, first);
  diagonal[0] = inverseRoot(diagonal[0] + own[0].low[0], diagonal[0]);
  const double re = diagonal[2] = diagonal[0] * (diagonal[2] + own[0].high[0]);
  const double im = diagonal[3] = diagonal[0] * (diagonal[3] + own[0].high[1]);
  if constexpr (Width == 2)
    diagonal[6] = inverseRoot(diagonal[6] + own[1].high[0] - re * re - im * im, diagonal[6]);
  for (int row = 2 * first + 4; row < panel.height(); row += 4) {
    double* const strip = panel.data + panel.rowOffset(row);
    const std::array<Quad, 2> product = negatedComplexProduct(strip, pivots, first);
    const Quad left = (product[0] + Quad::load(strip + 4 * first)) * diagonal[0];
    left.store(strip + 4 * first);
    if constexpr (Width == 2) {
      Quad right = product[1] + Quad::load(strip + 4 * first + 4);
      right.subtract(left, re);
      right.subtract(left.overI(), im);
      (right * diagonal[6]).store(strip + 4 * first + 4);
    }
  }
}

}  // namespace

void factorPanel(const Panel& panel) noexcept {
  int first = 0;
  if (panel.isComplex()) {
    for (; first + 2 <= panel.columns; first += 2) factorComplexColumns<2>(panel, first);
    if (first < panel.columns) factorComplexColumns<1>(panel, first);
    return;
  }
  for (; first + 4 <= panel.columns; first += 4) factorColumns<4>(panel, first);
  if (panel.columns - first == 3) factorColumns<3>(panel, first);
  if (panel.columns - first == 2) factorColumns<2>(panel, first);
  if (panel.columns - first == 1) factorColumns<1>(panel, first);
}

void formUpdate(const Panel& panel, int begin, int end, double* update) noexcept {
  const int size = roundUpToTile(panel.rows);
  const double* const below = panel.data + panel.rowOffset(panel.pivotRows());
  for (int row = begin; row < size; row += 4) {
    for (int column = begin; column < std::min(end, row + 4); column += 4) {
      const double* const a = below + row * panel.columns;
      const double* const b = below + column * panel.columns;
      if (panel.isComplex()) {
        const std::array<Quad, 2> tile = negatedComplexProduct(a, b, panel.columns);
        for (int c = 0; c < 2; ++c) tile[c].store(update + (column / 2 + c) * size + row);
      } else {
        const Tile tile = negatedProduct(a, b, panel.columns);
        for (int c = 0; c < 4; ++c) tile[c].store(update + (column + c) * size + row);
      }
    }
  }
}

}  // namespace circlet
