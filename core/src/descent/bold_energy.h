// The cost of AngleEnergy, with a model that takes longer steps where the errors stay large.
//
// The cost ignores a triangle's size and turn. The model of descent/distortion.h does not: having dropped its
// one concave term, it resists both by q|τ|². That is slight in a map that is nearly right. But under a
// strong μ, q stays large, and the better maps differ by orders of magnitude in size, so the descent creeps.
//
// This model is one of ν itself, which is s/t for s = (w₂ − w₀) − a·(w₁ − w₀) and t the same with conj(a). A
// move changes it by (δs − ν·δt)/t, which is 0 for every similarity. The residual ν/√(1 − |ν|²) has the
// square q, and changes by √(1 + q) times that across ν, and by 1 + q times more along it.
#pragma once

#include "descent/distortion.h"

namespace circlet {

class BoldAngleEnergy final : public AngleEnergy {
 public:
  using AngleEnergy::AngleEnergy;

  [[nodiscard]] TriangleModel modelAt(int triangle, const Corners& w,
                                      double softening) const noexcept override {
    // Where the loss is straight, reweighting is too stiff along ν, until a fold comes near. These shares,
    // and the one of q|τ|² that is kept, were fitted to scans of faces.
    constexpr double kSofterAlong = 0.5;
    constexpr double kStifferNearFold = 2;
    constexpr double kKeptAgainstGrowth = 0.1;
    if (softening > 0) return AngleEnergy::modelAt(triangle, w, softening);
    const Complex apex = shapes_[triangle].apex;
    const TriangleDistortion distortion(shapes_[triangle], w, 0);
    const double q = distortion.q();
    const double straightness = loss_.straightness(q);
    const double along = std::sqrt(1 - kSofterAlong * straightness + kStifferNearFold * q / (1 + q));
    const double across = std::sqrt(1 + straightness);
    const double weight = loss_.weight(q);
    const double residual = weight * std::sqrt(q);

    const Complex t = w[2] - w[0] - conj(apex) * (w[1] - w[0]);
    const Complex nu = (w[2] - w[0] - apex * (w[1] - w[0])) / t;
    const Complex toFrame =
        (weight * std::sqrt(1 + q)) * (norm(nu) > 0 ? conj(nu) / abs(nu) : Complex{1, 0}) / t;
    const double againstGrowth = std::sqrt(kKeptAgainstGrowth) * residual / 2;
    TriangleModel model{{}, {{residual / along, 0}, 0}};
    const Corners g{apex - Complex{1, 0}, -apex, Complex{1, 0}};
    for (int corner = 0; corner < 3; ++corner) {
      const Complex change = toFrame * (g[corner] - nu * conj(g[corner]));
      const Complex growth = againstGrowth * distortion.growth(corner);
      model.slopes[corner] = {Residual{{(1 + q) * along * change.re, across * change.im}, growth.re},
                              Residual{{-(1 + q) * along * change.im, across * change.re}, growth.im}};
    }
    return model;
  }
};

}  // namespace circlet
