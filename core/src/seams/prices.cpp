#include "seams/prices.h"

#include <algorithm>
#include <cmath>

#include "base/size.h"
#include "surface/curvature.h"

namespace circlet {
namespace {

/// Where a model is seen from, by the convention of glTF: the front, and a little above.
constexpr Vec3 kToViewer{0, 0.45, 0.89};
/// How much more a seam costs where it faces the viewer, and how much less where it faces away.
constexpr double kExposure = 0.5;

/// From 1 on the flat down to `least`, as an angle in radians grows from `from` to `to`.
struct Discount {
  double from;
  double to;
  double least;

  [[nodiscard]] constexpr double at(double angle) const noexcept {
    return 1 - (1 - least) * std::clamp((angle - from) / (to - from), 0.0, 1.0);
  }
};

constexpr Discount kOnCrease{0.45, 1.2, 0.25};
constexpr Discount kInHollow{0.08, 0.5, 0.65};

/// The terms at the middle of the control, for a surface of area 1.
constexpr double kEnergyPerCost = 0.04;
constexpr double kRoomPerCost = 0.3;
constexpr double kUprightPerCost = 0.15;
constexpr double kThinnestHalved = 0.065;
constexpr double kUnevenShare = 0.008;
constexpr double kUncutShare = 0.04;
constexpr double kMostStrain = 0.47;

double visibility(const Surface& surface, int edge) noexcept {
  const Vec3 normal =
      scaledNormal(surface, triangleOf(edge)) + scaledNormal(surface, triangleOf(surface.twin[edge]));
  return kOnCrease.at(std::fabs(dihedralAngle(surface, edge))) *
         (1 + kExposure * dot(normal, kToViewer) / (length(normal) + 1e-100));
}

}  // namespace

std::vector<double> Prices::costsOf(const Island& island) const {
  std::vector<double> own(island.surface.twin.size());
  for (int edge = 0; edge < sizeOf(own); ++edge) own[edge] = costOf(island, edge);
  return own;
}

Prices setPrices(const Surface& whole, const SeamWishes& wishes, std::span<const char> barred,
                 ThreadPool& pool) {
  const double area = surfaceArea(whole);
  const double size = std::sqrt(area);
  // At either end of the control, each term is multiplied or divided by the base of its power.
  const double leniency = 2 * wishes.stretch - 1;
  const double thrift = wishes.sparing ? 1e6 : 1;
  Prices prices{.area = area,
                .costs = std::vector<float>(whole.twin.size(), 0),
                .barred = 1e4 * size,
                .energyPerCost = thrift * kEnergyPerCost * size * std::pow(12, leniency),
                .roomPerCost = thrift * kRoomPerCost * size * std::pow(2, leniency),
                .uprightPerCost = thrift * kUprightPerCost * size * std::pow(2, leniency),
                .thinnestHalved = thrift * kThinnestHalved * size * std::pow(2, leniency),
                .unevenShare = kUnevenShare * std::pow(4, leniency),
                .stretchLimit = 1 + kMostStrain * std::pow(2.2, leniency),
                .uncutShare = kUncutShare * std::pow(4, leniency)};
  pool.forRanges(sizeOf(whole.twin), 1 << 14, [&](int begin, int end) noexcept {
    for (int edge = begin; edge < end; ++edge) {
      const int other = whole.twin[edge];
      if (other < edge) continue;
      const bool isBarred = barred[edge] != 0 || barred[other] != 0;
      const double cost =
          isBarred ? 2 * prices.barred : visibility(whole, edge) * edgeLength(whole, edge) + 1e-7 * size;
      prices.costs[edge] = prices.costs[other] = static_cast<float>(cost);
    }
  });
  return prices;
}

void favourHollows(const Surface& whole, Prices& prices) noexcept {
  for (int edge = 0; edge < sizeOf(whole.twin); ++edge) {
    if (whole.twin[edge] < edge || prices.costs[edge] >= prices.barred) continue;
    prices.costs[edge] *= static_cast<float>(kInHollow.at(-dihedralAngle(whole, edge)));
    prices.costs[whole.twin[edge]] = prices.costs[edge];
  }
}

}  // namespace circlet
