// The geodesic algorithm of Marshall and Rohde, which opens a curve onto the real axis and closes it again.
//
// The paper works in the right half-plane; this works in the upper one. A point that has reached the axis
// keeps an imaginary part of exactly zero, and a root takes the sign of its argument, so no branch is ever
// guessed.
#pragma once

#include <cmath>
#include <span>

#include "circlet/complex.h"
#include "circlet/thread_pool.h"

namespace circlet {

/// Stands for the point at infinity. Its fourth power is still a double.
inline constexpr Complex kInfinity{1e40, 0};

/// The side of a path on which the surface lies. It is also the half of the axis on which the path lands.
enum class Side { Left = -1, Right = 1 };

/// The map w → √(m² + offset) with m = scale·w/(1 − bend·w), into the upper half-plane.
struct ZipperStep {
  double scale = 1;
  double bend = 0;
  double offset = 0;

  /// Opens the circular arc that rises from 0 to `tip`. The tip goes to 0, and the old 0 to −1 and 1.
  static ZipperStep opening(Complex tip) noexcept { return {tip.im / norm(tip), tip.re / norm(tip), 1}; }

  /// Glues the interval from `left` to 0 onto the one from `right` to 0. Both ends go to 0.
  static ZipperStep closing(double left, double right) noexcept {
    return {(1 / right - 1 / left) / 2, (1 / right + 1 / left) / 2, -1};
  }

  /// Free of branches, so that loops over it become SIMD.
  Complex operator()(Complex w) const noexcept {
    constexpr double kNotZero = 1e-60;
    const double u = 1 - bend * w.re + kNotZero;
    const double v = bend * w.im;
    const double factor = scale / (u * u + v * v);
    const double x = factor * (w.re * u - w.im * v);
    const double y = factor * w.im;
    const double re = x * x - y * y + offset;
    const double halfIm = std::fabs(x * y);
    const double larger = std::sqrt(0.5 * (std::sqrt(re * re + 4 * halfIm * halfIm) + std::fabs(re)));
    const double smaller = halfIm / (larger + kNotZero);
    return {std::copysign(re > 0 ? larger : smaller, x), re > 0 ? smaller : larger};
  }
};

/// The first map: opens the plane along the segment from z0 to z1, which go to infinity and 0.
Complex openSegment(Complex z, Complex z0, Complex z1) noexcept;

/// Algorithm 2, the intermediate form. The first `path` points are a simple path, which is opened onto one
/// half of the axis, from infinity to 0. The other points are carried along.
void unzip(std::span<Complex* const> points, int path, Side side, ThreadPool& pool);

/// The loop of Algorithm 3. The first 2·`pairs` points are pairs on the left and right of the axis, from 0
/// outward, which are joined one after the other. The other points are carried along.
void zip(std::span<Complex* const> points, int pairs, ThreadPool& pool);

/// The last map, w → (w/(1 − w/end))², which joins 0 to the axis point `end` and so closes the half-plane to
/// a sphere. It is followed by a Möbius map at once, which keeps infinity out of the arithmetic.
class Closing {
 public:
  explicit Closing(double end) noexcept : end_(end) {}

  [[nodiscard]] Complex square(Complex w) const noexcept { return w * w / denominator(w); }

  /// (Z − zero)/(Z − pole), where Z is square(w).
  [[nodiscard]] Complex ratio(Complex w, Complex zero, Complex pole) const noexcept {
    const Complex d = denominator(w);
    return (w * w - zero * d) / (w * w - pole * d);
  }

 private:
  [[nodiscard]] Complex denominator(Complex w) const noexcept {
    const Complex root{(end_ - w.re) / end_, -w.im / end_};
    return root * root;
  }

  double end_;
};

}  // namespace circlet
