#include "fit/meet_pins.h"

#include <algorithm>
#include <utility>

#include "base/size.h"

namespace circlet {
namespace {

/// The ρ of the weights, over the square root of the surface's area.
constexpr double kPinReach = 0.15;

/// When to stop: after `steps` in all, or with the pins met once `settling` more are taken or one gains
/// little.
struct PinEffort {
  int steps;
  int settling;
};

constexpr PinEffort kLeastMeanEffort{80, 12};
constexpr PinEffort kExtremalEffort{120, 40};
constexpr PinEffort kDraftEffort{16, 0};

/// A triangle counts by its area in the base as well as on the surface, or distortion would gather where the
/// base magnifies.
std::vector<double> logWeightsNearPins(const Sheet& sheet, std::span<const SheetPin> pins) {
  // Keeps the triangles of a very fine mesh from making the system too stiff to solve.
  constexpr double kMostWeight = 1e4;
  const Surface& surface = sheet.problem().surface;
  const double reach2 = kPinReach * kPinReach * sheet.area();
  double baseArea = 0;
  for (const Triangle& triangle : surface.triangles) baseArea += sheet.base().doubleArea(triangle);
  std::vector<double> logWeights(surface.triangles.size());
  for (int t = 0; t < sizeOf(logWeights); ++t) {
    const auto& [a, b, c] = surface.triangles[t];
    const Vec3 centroid = (1.0 / 3) * (surface.positions[a] + surface.positions[b] + surface.positions[c]);
    double weight = 1;
    for (const SheetPin& pin : pins) {
      const Vec3 offset = centroid - surface.positions[pin.vertex];
      weight += reach2 / (dot(offset, offset) + reach2 / kMostWeight);
    }
    const double shareInBase = std::fabs(sheet.base().doubleArea(surface.triangles[t])) / baseArea;
    logWeights[t] = std::log(weight * (1 + shareInBase / sheet.shares()[t]) / 2);
  }
  return logWeights;
}

/// The shapes that μ asks for. A triangle that the base already takes far from its own, such as one with all
/// corners on a circle, cannot be helped, and the whole map would be spoilt in trying. It is counted from the
/// base.
std::vector<Shape> extremalShapes(const Sheet& sheet) {
  constexpr double kBeyondHelp = 0.8;
  std::vector<Shape> shapes(sheet.problem().shapes.begin(), sheet.problem().shapes.end());
  for (int t = 0; t < sizeOf(shapes); ++t) {
    if (shapes[t].distortion({1, 0}, sheet.baseShapes()[t].apex) > kBeyondHelp)
      shapes[t] = sheet.baseShapes()[t];
  }
  return shapes;
}

class PinFit {
 public:
  PinFit(Sheet& sheet, std::span<const SheetPin> pins, bool extremal, const Layout& ideal, PinnedLayout start,
         const FitContext& context)
      : sheet_(sheet),
        pins_(pins),
        extremal_(extremal),
        extremalShapes_(extremal ? extremalShapes(sheet) : std::vector<Shape>()),
        shapes_(extremal ? std::span<const Shape>(extremalShapes_) : sheet.baseShapes()),
        result_(std::move(start)),
        descent_(sheet, pins, ideal, result_.layout, context),
        goals_(shapes_.size()) {
    if (!extremal || result_.logWeights.empty()) result_.logWeights = logWeightsNearPins(sheet, pins);
    const double areaWeight = sheet.areaWeight(extremal);
    for (int t = 0; t < sizeOf(goals_); ++t) {
      goals_[t].area = ideal.doubleArea(sheet.problem().surface.triangles[t]) / 2;
      if (goals_[t].area > 0) goals_[t].weight = areaWeight * sheet.shares()[t];
    }
    applyWeights();
  }

  /// Returns whether the pins are met.
  bool run(PinEffort effort) {
    constexpr double kLeastGain = 0.02;
    // The pins are given up if so many steps do not bring them a tenth nearer.
    constexpr int kPatience = 6;
    double nearest = HUGE_VAL;
    double worst = 0;
    int waited = 0;
    int settled = 0;
    for (int step = 0; step < effort.steps && waited < kPatience; ++step) {
      const std::optional<double> gain = descent_.step(AreaEnergy(shapes_, HUGE_VAL, goals_));
      const bool met = descent_.meetsPins();
      waited = met || descent_.miss() < 0.9 * nearest ? 0 : waited + 1;
      if (waited == 0) nearest = met ? HUGE_VAL : descent_.miss();
      settled += gain ? 1 : 0;
      if (!met) continue;
      const double worstBefore = std::exchange(worst, worstDistortion());
      if (extremal_) {
        keepIfBest(worst);
        reweigh();
      }
      if (settled >= effort.settling) break;
      // A lump that a held-back step has left hardly shows in the sum.
      if (!extremal_ && gain && *gain < kLeastGain && worst >= 0.9 * worstBefore) break;
    }
    if (best_) result_.layout = *best_;
    return descent_.meetsPins();
  }

  /// The same for a draft, which may get there by the response of an earlier one.
  bool follow(const PinResponse& earlier) {
    descent_.coast(earlier, AreaEnergy(shapes_, HUGE_VAL, goals_));
    const bool met = descent_.meetsPins() || run(kDraftEffort);
    result_.response = descent_.response();
    return met;
  }

  /// The pin that pulls hardest. Of several that pull about as hard, the last is the likeliest mistake.
  [[nodiscard]] int culprit() const noexcept {
    constexpr double kAboutAsHard = 0.3;
    const std::span<const double> pulls = descent_.pulls();
    const double hardest = *std::max_element(pulls.begin(), pulls.end());
    int pin = sizeOf(pulls) - 1;
    while (pin > 0 && pulls[pin] < kAboutAsHard * hardest) --pin;
    return pin;
  }

  /// Puts each pin on its very point, unless that last hair's breadth folds a triangle.
  PinnedLayout finish() && {
    Layout exact = result_.layout;
    for (const SheetPin& pin : pins_) exact.points[pin.vertex] = pin.point;
    const std::vector<Triangle>& triangles = sheet_.problem().surface.triangles;
    const auto folds = [&](const Triangle& t) {
      return !(exact.doubleArea(t) > 0) && result_.layout.doubleArea(t) > 0;
    };
    if (std::none_of(triangles.begin(), triangles.end(), folds)) result_.layout = std::move(exact);
    if (!extremal_) result_.logWeights.clear();
    return std::move(result_);
  }

 private:
  /// The q of descent/distortion.h, or 0 for a triangle that the base has folded.
  [[nodiscard]] double distortionOf(int triangle) const noexcept {
    const auto& [a, b, c] = sheet_.problem().surface.triangles[triangle];
    const std::vector<Complex>& w = result_.layout.points;
    const double q = TriangleDistortion(shapes_[triangle], {w[a], w[b], w[c]}, 0).q();
    return std::isfinite(q) ? q : 0;
  }

  [[nodiscard]] double worstDistortion() const noexcept {
    double worst = 0;
    for (int t = 0; t < sizeOf(goals_); ++t) worst = std::max(worst, distortionOf(t));
    return worst;
  }

  /// Lawson's steps do not always lower the worst distortion. Of layouts that are about as good, the later is
  /// the more even.
  void keepIfBest(double worst) {
    constexpr double kAboutAsGood = 1.05;
    leastWorst_ = std::min(leastWorst_, worst);
    if (worst <= kAboutAsGood * leastWorst_) best_ = result_.layout;
  }

  void applyWeights() noexcept {
    double sum = 0;
    for (int t = 0; t < sizeOf(goals_); ++t) {
      goals_[t].angleWeight = sheet_.shares()[t] * std::exp(result_.logWeights[t]);
      sum += goals_[t].angleWeight;
    }
    for (AreaGoal& goal : goals_) goal.angleWeight /= sum;
  }

  /// Half of Lawson's step: with whole ones, single triangles swing between too little and too much.
  /// Forgetting a little makes the weights' limit a high power of |μ|, which the few triangles that no map
  /// can serve do not rule.
  void reweigh() {
    constexpr double kKept = 0.988;
    constexpr double kMostChange = 0.5;
    constexpr double kLeastLogWeight = -6;
    constexpr double kMostLogWeight = 16;
    constexpr double kLeastDistortion = 1e-12;
    std::vector<double> logDistortions(goals_.size(), 0);
    double mean = 0;
    for (int t = 0; t < sizeOf(goals_); ++t) {
      logDistortions[t] = std::log(distortionOf(t) + kLeastDistortion) / 2;
      mean += sheet_.shares()[t] * logDistortions[t];
    }
    for (int t = 0; t < sizeOf(goals_); ++t) {
      const double change = std::clamp((logDistortions[t] - mean) / 2, -kMostChange, kMostChange);
      result_.logWeights[t] =
          std::clamp(kKept * result_.logWeights[t] + change, kLeastLogWeight, kMostLogWeight);
    }
    applyWeights();
  }

  Sheet& sheet_;
  std::span<const SheetPin> pins_;
  bool extremal_;
  std::vector<Shape> extremalShapes_;
  std::span<const Shape> shapes_;
  PinnedLayout result_;
  TiedDescent descent_;
  std::vector<AreaGoal> goals_;
  std::optional<Layout> best_;
  double leastWorst_ = HUGE_VAL;
};

}  // namespace

PinnedLayout meetPins(Sheet& sheet, std::vector<SheetPin> pins, bool extremal, const FitContext& context) {
  // Each failure costs a descent, so after so many the later half of the pins goes at once.
  constexpr int kMostSingled = 6;
  // Of UVs that were written to a file and read back.
  constexpr double kRounding = 1e-14;
  const auto isInPlace = [&](const SheetPin& pin) {
    return abs(sheet.base().points[pin.vertex] - pin.point) < kRounding;
  };
  std::vector<int> unmet;
  while (!pins.empty() && (extremal || !std::all_of(pins.begin(), pins.end(), isInPlace))) {
    Placing placing = sheet.place(pins);
    PinFit fit(sheet, pins, extremal, placing.ideal, {std::move(placing.start)}, context);
    if (fit.run(extremal ? kExtremalEffort : kLeastMeanEffort)) {
      PinnedLayout result = std::move(fit).finish();
      result.unmet = std::move(unmet);
      return result;
    }
    const bool singles = sizeOf(unmet) < kMostSingled;
    const auto first = pins.begin() + (singles ? fit.culprit() : sizeOf(pins) / 2);
    const auto last = singles ? first + 1 : pins.end();
    for (auto pin = first; pin != last; ++pin) unmet.push_back(pin->index);
    pins.erase(first, last);
  }
  return {sheet.base(), {}, std::move(unmet)};
}

PinnedLayout followPins(Sheet& sheet, std::span<const SheetPin> pins, bool extremal,
                        const PinnedLayout& before, const FitContext& context) {
  const Placing placing = sheet.place(pins);
  PinFit fit(sheet, pins, extremal, placing.ideal, {before.layout, before.logWeights}, context);
  if (fit.follow(before.response)) return std::move(fit).finish();
  return {before.layout, before.logWeights, {pins[fit.culprit()].index}};
}

}  // namespace circlet
