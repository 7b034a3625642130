// Bending a sheet so that given vertices land on given points, with the least distortion.
//
// A point has no capacity: under the plain mean of |μ|², the distortion would gather at each pin, as 1/r. So
// a triangle at the distance r counts 1 + ρ²/r² times. Then |μ| goes as r/(r² + ρ²), and the map is smooth at
// the pin. The distortion is counted from the base, which therefore stays as it is if it meets the pins
// already.
//
// The extremal map has the least greatest |μ|. By Teichmüller's theorem it has μ = k·conj(φ)/|φ|, for a
// quadratic differential φ with simple poles at the pins. The least mean under weights w has μ ∝ conj(φ)/w,
// so multiplying w by |μ| again and again leads there. This is Lawson's algorithm for minimax problems.
#pragma once

#include <span>
#include <vector>

#include "fit/tied_descent.h"

namespace circlet {

struct PinnedLayout {
  Layout layout;
  /// The logarithms of the extremal map's weights, or none.
  std::vector<double> logWeights{};
  /// The caller's numbers of the pins that were given up, so that the others could be met.
  std::vector<int> unmet{};
  /// Kept from one draft for the next.
  PinResponse response{};
};

/// Depends on its arguments alone.
PinnedLayout meetPins(Sheet& sheet, std::vector<SheetPin> pins, bool extremal, const FitContext& context);

/// Goes on from the answer for other pins, and stops once these are met. If they soon prove hard to meet,
/// that answer is returned, with the pin that is most to blame.
PinnedLayout followPins(Sheet& sheet, std::span<const SheetPin> pins, bool extremal,
                        const PinnedLayout& before, const FitContext& context);

}  // namespace circlet
