#include "sparse/panel.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <cstring>

namespace circlet {
namespace {

using Pair = double __attribute__((vector_size(16)));

/// Four rows of one column.
struct Quad {
  Pair low{};
  Pair high{};

  static Quad load(const double* from) noexcept {
    Quad quad;
    std::memcpy(&quad.low, from, sizeof(Pair));
    std::memcpy(&quad.high, from + 2, sizeof(Pair));
    return quad;
  }
  void store(double* to) const noexcept {
    std::memcpy(to, &low, sizeof(Pair));
    std::memcpy(to + 2, &high, sizeof(Pair));
  }
  void subtract(const Quad& other, double factor) noexcept {
    low -= other.low * factor;
    high -= other.high * factor;
  }
  Quad operator+(const Quad& other) const noexcept { return {low + other.low, high + other.high}; }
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

template <int Width>
void factorDiagonalTile(double* strip, int first) noexcept {
  double* const tile = strip + 4 * first;
  const Tile product = negatedProduct(strip, strip, first);
  for (int c = 0; c < Width; ++c) {
    const double original = tile[5 * c];
    Quad column = Quad::load(tile + 4 * c) + product[c];
    for (int p = 0; p < c; ++p) column.subtract(Quad::load(tile + 4 * p), tile[4 * p + c]);
    const double pivot = c < 2 ? column.low[c % 2] : column.high[c % 2];
    const double inverse = pivot > 1e-15 * original ? 1 / std::sqrt(pivot) : 0;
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

}  // namespace

void factorPanel(const Panel& panel) noexcept {
  int first = 0;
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
      const Tile tile =
          negatedProduct(below + row * panel.columns, below + column * panel.columns, panel.columns);
      for (int c = 0; c < 4; ++c) tile[c].store(update + (column + c) * size + row);
    }
  }
}

void substituteForward(const Panel& panel, double* x) noexcept {
  for (int row = 0; row < panel.height(); row += 4) {
    const double* const strip = panel.data + panel.rowOffset(row);
    Quad sum = Quad::load(x + row);
    for (int c = 0; c < std::min(row, panel.columns); ++c) sum.subtract(Quad::load(strip + 4 * c), x[c]);
    sum.store(x + row);
    for (int c = row; c < std::min(row + 4, panel.columns); ++c) {
      for (int p = row; p < c; ++p) x[c] -= strip[4 * p + c - row] * x[p];
      x[c] *= strip[4 * c + c - row];
    }
  }
}

void substituteBackward(const Panel& panel, double* x) noexcept {
  for (int row = panel.height() - 4; row >= 0; row -= 4) {
    const double* const strip = panel.data + panel.rowOffset(row);
    for (int c = std::min(row + 4, panel.columns) - 1; c >= row; --c) {
      x[c] *= strip[4 * c + c - row];
      for (int p = row; p < c; ++p) x[p] -= strip[4 * p + c - row] * x[c];
    }
    const Quad known = Quad::load(x + row);
    for (int c = 0; c < std::min(row, panel.columns); ++c) {
      const Quad column = Quad::load(strip + 4 * c);
      const Pair sum = column.low * known.low + column.high * known.high;
      x[c] -= sum[0] + sum[1];
    }
  }
}

}  // namespace circlet
