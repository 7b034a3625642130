// How far one triangle's image is from its shape, as a cost that a descent can lower.
//
// Let ν be the Beltrami coefficient from the shape to the image. The residual ν/√(1 − |ν|²) is the error
// itself while that is small, ignores the image's size, and is infinite at a fold. To open folds, the image's
// area D in it gives way to (D + √(D² + ε²))/2, as in Garanzha et al., "Foldover-free maps in 50 lines of
// code".
#pragma once

#include <array>
#include <cmath>
#include <span>

#include "flatten/shape.h"

namespace circlet {

struct Objective {
  /// Errors below the knee cost their square, and those above it their size.
  double knee = 1;
  /// ε for each triangle of the region. If there are none, triangles that are folded already get one.
  std::span<const double> allowances;
};

/// The change of the residual and of the area, per unit of one unknown.
struct Slope {
  Complex residual;
  double area = 0;

  friend Slope operator+(const Slope& a, const Slope& b) noexcept {
    return {a.residual + b.residual, a.area + b.area};
  }
  friend Slope operator*(double s, const Slope& a) noexcept { return {s * a.residual, s * a.area}; }
};

using Corners = std::array<Complex, 3>;

/// ε for a triangle during one step: none unless it is folded.
inline double foldAllowance(const Shape& shape, const Corners& w) noexcept {
  constexpr double kSoftness = 0.2;
  const Complex e1 = w[1] - w[0];
  const Complex e2 = w[2] - w[0];
  if (cross(e1, e2) > 0) return 0;
  return kSoftness * (norm(e2 - shape.apex * e1) + norm(e2 - conj(shape.apex) * e1)) / (8 * shape.apex.im) +
         1e-60;
}

class TriangleCost {
 public:
  TriangleCost(const Shape& shape, const Corners& w, double allowance) noexcept : shape_(shape), w_(w) {
    const double area = cross(w[1] - w[0], w[2] - w[0]) / 2;
    root_ = allowance > 0 ? std::sqrt(area * area + allowance * allowance) : std::fabs(area);
    softArea_ = area > 0 ? (area + root_) / 2 : allowance * allowance / (2 * (root_ - area));
    stretch_ = w[2] - w[0] - shape.apex * (w[1] - w[0]);
    // Without this term a soft triangle could escape its cost by shrinking to a point.
    pressure_ = allowance > 0 ? kPressure * allowance / softArea_ : 0;
    square_ = softArea_ > 0 ? norm(stretch_) / (8 * shape.apex.im * softArea_) + pressure_ : HUGE_VAL;
  }

  /// The squared residual.
  [[nodiscard]] double square() const noexcept { return square_; }

  static double cost(double square, const Objective& objective) noexcept {
    return 2 * square / (1 + std::sqrt(1 + square / (objective.knee * objective.knee)));
  }

  /// A quadratic model of the cost, as a sum of squares. It is Newton's, less the one term that is concave:
  /// the area's growth under scaling and turning. The knee enters as a weight, as in reweighted least
  /// squares.
  struct Model {
    /// By corner, for a move along the real and the imaginary axis.
    std::array<std::array<Slope, 2>, 3> slopes;
    Slope value;

    [[nodiscard]] static double product(const Slope& a, const Slope& b) noexcept {
      return dot(a.residual, b.residual) + a.area * b.area;
    }
  };

  [[nodiscard]] Model model(const Objective& objective) const noexcept {
    const double weight = 1 / std::sqrt(std::sqrt(1 + square_ / (objective.knee * objective.knee)));
    const double stiffness = std::sqrt(1 + square_);
    const double scale = weight / std::sqrt(8 * shape_.apex.im * softArea_);
    const double relaxed = (square_ - pressure_) / (1 + square_);
    const double push = std::sqrt(relaxed * square_ + pressure_) + 1e-100;
    Model model{{}, {(scale / stiffness) * stretch_, weight * (relaxed - square_ / 2) / push}};
    const Corners g{shape_.apex - Complex{1, 0}, -shape_.apex, Complex{1, 0}};
    for (int k = 0; k < 3; ++k) {
      const Complex growth = (0.5 / root_) * timesI(w_[(k + 2) % 3] - w_[(k + 1) % 3]);
      const Complex direct = (scale * stiffness) * g[k];
      model.slopes[k] = {Slope{direct - growth.re * model.value.residual, weight * push * growth.re},
                         Slope{timesI(direct) - growth.im * model.value.residual, weight * push * growth.im}};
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
  double square_;
};

}  // namespace circlet
