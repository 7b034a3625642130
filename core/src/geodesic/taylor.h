// An analytic function on a disk, from its values round the edge, and the halving of points into such disks.
#pragma once

#include <algorithm>
#include <array>
#include <numbers>
#include <span>

#include "base/lanes.h"

namespace circlet {

/// The polynomial through those values. If the function is analytic on a disk k times as wide, it is the
/// Taylor series to within k^−Terms.
template <std::size_t Terms>
struct Taylor {
  using Values = std::array<Complex, Terms>;

  Circle disk{{}, 1};
  /// Of the powers of (z − centre)/radius.
  Values coefficients{};

  static const Values& rootsOfUnity() noexcept {
    static const Values kRoots = [] {
      Values roots;
      for (std::size_t j = 0; j < Terms; ++j)
        roots[j] = polar(1, 2 * std::numbers::pi * static_cast<double>(j) / Terms);
      return roots;
    }();
    return kRoots;
  }

  static Values samplePoints(const Circle& disk) noexcept {
    Values points = rootsOfUnity();
    for (Complex& z : points) z = disk.centre + disk.radius * z;
    return points;
  }

  static Taylor through(const Circle& disk, const Values& values) noexcept {
    const Values& roots = rootsOfUnity();
    Taylor taylor{disk};
    for (std::size_t k = 0; k < Terms; ++k) {
      for (std::size_t j = 0; j < Terms; ++j)
        taylor.coefficients[k] += values[j] * conj(roots[j * k % Terms]);
      taylor.coefficients[k] = taylor.coefficients[k] / Terms;
    }
    return taylor;
  }

  ComplexLanes operator()(const ComplexLanes& z) const noexcept {
    const ComplexLanes u = inBoth(1 / disk.radius) * (z - ComplexLanes::inBoth(disk.centre));
    ComplexLanes sum;
    for (std::size_t k = Terms; k > 0; --k) sum = sum * u + ComplexLanes::inBoth(coefficients[k - 1]);
    return sum;
  }
};

struct Halving {
  Circle disk;  ///< Holds all the points.
  int first;    ///< How many lie in the first half.
};

/// Sorts items into two halves of their bounding box. `placeOf` gives an item's point.
template <typename Item, typename PlaceOf>
Halving halve(std::span<Item> items, PlaceOf placeOf) noexcept {
  // Off the middle, where a symmetric surface may have points so crowded that they must be treated alike.
  constexpr double kCutAt = 0.4871;
  Complex low{HUGE_VAL, HUGE_VAL};
  Complex high = -low;
  for (const Item& item : items) {
    const Complex z = placeOf(item);
    low = {std::min(low.re, z.re), std::min(low.im, z.im)};
    high = {std::max(high.re, z.re), std::max(high.im, z.im)};
  }
  const Complex cut = low + kCutAt * (high - low);
  const bool isWide = high.re - low.re > high.im - low.im;
  const auto second = std::partition(items.begin(), items.end(), [&](const Item& item) {
    return isWide ? placeOf(item).re < cut.re : placeOf(item).im < cut.im;
  });
  return {{0.5 * (low + high), abs(high - low) / 2}, static_cast<int>(second - items.begin())};
}

}  // namespace circlet
