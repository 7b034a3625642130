// How far one triangle's image is from its shape, as an energy that a descent can lower.
//
// Let ν be the Beltrami coefficient from the shape 0, 1, a to the image w₀, w₁, w₂, whose area is D. The
// stretch s = (w₂ − w₀) − a·(w₁ − w₀) vanishes where the two are similar, and |s|²/(8·Im a) is |f_z̄|² times
// the shape's area. As D is |f_z|² − |f_z̄|² times that area,
//
//     q = |s|²/(8·Im a·D) = |ν|²/(1 − |ν|²).
//
// This is the MIPS energy of Hormann and Greiner (2000), less its minimum. Its root is the error itself while
// that is small, ignores the image's size, and is infinite at a fold. To open folds, D gives way to (D + √(D²
// + ε²))/2, as in Garanzha et al. (2021), "Foldover-free maps in 50 lines of code".
//
// The model. In units of √(8·Im a·D), let r be the stretch and σ its change, so that q = |r|². A move changes
// the area by the factor 1 + δ + |τ|² − |σ|², where δ is linear in it and τ is its part that keeps angles. To
// second order,
//
//     q′ = |r + σ|²/(1 + δ + |τ|² − |σ|²) = (1 + q)|σ|² + 2(1 − δ)·r·σ + q(1 − δ + δ²) − q|τ|².
//
// Only the last term is concave. Without it, and with k = √(1 + q) and p = q/k, completing the squares gives
//
//     q′ = |kσ + (1 − δ)·r/k|² + (pδ + (q/k² − q/2)/p)² + constant,
//
// which are the two residuals of a TriangleModel.
#pragma once

#include <cmath>
#include <span>

#include "descent/energy.h"
#include "flatten/shape.h"

namespace circlet {

/// ε for a triangle during one step: none unless it is folded.
inline double softeningFor(const Shape& shape, const Corners& w) noexcept {
  // Of the area that a triangle of this size would have if it had its shape.
  constexpr double kShare = 0.2;
  constexpr double kNotZero = 1e-60;
  const Complex e1 = w[1] - w[0];
  const Complex e2 = w[2] - w[0];
  if (cross(e1, e2) > 0) return 0;
  return kShare * (norm(e2 - shape.apex * e1) + norm(e2 - conj(shape.apex) * e1)) / (8 * shape.apex.im) +
         kNotZero;
}

class TriangleDistortion {
 public:
  TriangleDistortion(const Shape& shape, const Corners& w, double softening) noexcept : shape_(shape), w_(w) {
    const double area = cross(w[1] - w[0], w[2] - w[0]) / 2;
    root_ = softening > 0 ? std::sqrt(area * area + softening * softening) : std::fabs(area);
    softArea_ = area > 0 ? (area + root_) / 2 : softening * softening / (2 * (root_ - area));
    stretch_ = w[2] - w[0] - shape.apex * (w[1] - w[0]);
    // Without this term a soft triangle could escape its cost by shrinking to a point.
    pressure_ = softening > 0 ? kPressure * softening / softArea_ : 0;
    q_ = softArea_ > 0 ? norm(stretch_) / (8 * shape.apex.im * softArea_) + pressure_ : HUGE_VAL;
  }

  [[nodiscard]] double q() const noexcept { return q_; }
  [[nodiscard]] double area() const noexcept { return softArea_; }

  /// The gradient of log D by one corner.
  [[nodiscard]] Complex growth(int corner) const noexcept {
    return (0.5 / root_) * timesI(w_[(corner + 2) % 3] - w_[(corner + 1) % 3]);
  }

  /// The model of weight²·q + (areaValue + areaSlope·δ)². Two squares that are linear in δ add up to one.
  [[nodiscard]] TriangleModel model(double weight, double areaValue = 0,
                                    double areaSlope = 0) const noexcept {
    constexpr double kNotZero = 1e-100;
    const double k = std::sqrt(1 + q_);
    const double scale = weight / std::sqrt(8 * shape_.apex.im * softArea_);
    const double relaxed = (q_ - pressure_) / (1 + q_);
    const double p = std::sqrt(relaxed * q_ + pressure_) + kNotZero;
    double slope = weight * p;
    double value = weight * (relaxed - q_ / 2) / p;
    if (areaSlope != 0) {
      const double both = std::sqrt(slope * slope + areaSlope * areaSlope);
      value = (slope * value + areaSlope * areaValue) / both;
      slope = both;
    }
    TriangleModel model{{}, {(scale / k) * stretch_, value}};
    const Corners g{shape_.apex - Complex{1, 0}, -shape_.apex, Complex{1, 0}};
    for (int corner = 0; corner < 3; ++corner) {
      const Complex delta = growth(corner);
      const Complex direct = (scale * k) * g[corner];
      model.slopes[corner] = {Residual{direct - delta.re * model.value.angles, slope * delta.re},
                              Residual{timesI(direct) - delta.im * model.value.angles, slope * delta.im}};
    }
    return model;
  }

 private:
  static constexpr double kPressure = 0.1;

  Shape shape_;
  Corners w_;
  double root_;
  double softArea_;
  Complex stretch_;
  double pressure_;
  double q_;
};

/// The pseudo-Huber loss 2c²(√(1 + q/c²) − 1): errors below the threshold c cost their square, and those
/// above it their size. Its slope enters the model as a weight, as in iteratively reweighted least squares.
class HuberLoss {
 public:
  explicit HuberLoss(double threshold) noexcept : threshold2_(threshold * threshold) {}

  [[nodiscard]] double cost(double q) const noexcept { return 2 * q / (1 + std::sqrt(1 + q / threshold2_)); }
  /// From 0, where an error costs its square, to 1.
  [[nodiscard]] double straightness(double q) const noexcept { return q / (q + threshold2_); }
  /// The root of the slope.
  [[nodiscard]] double weight(double q) const noexcept {
    return 1 / std::sqrt(std::sqrt(1 + q / threshold2_));
  }

 private:
  double threshold2_;
};

class AngleEnergy : public Energy {
 public:
  AngleEnergy(std::span<const Shape> shapes, double threshold) noexcept : shapes_(shapes), loss_(threshold) {}

  [[nodiscard]] TriangleValue valueAt(int triangle, const Corners& w,
                                      double softening) const noexcept override {
    const double q = TriangleDistortion(shapes_[triangle], w, softening).q();
    return {loss_.cost(q), q};
  }

  [[nodiscard]] TriangleModel modelAt(int triangle, const Corners& w,
                                      double softening) const noexcept override {
    const TriangleDistortion distortion(shapes_[triangle], w, softening);
    return distortion.model(loss_.weight(distortion.q()));
  }

 protected:
  std::span<const Shape> shapes_;
  HuberLoss loss_;
};

}  // namespace circlet
