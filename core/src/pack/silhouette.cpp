#include "pack/silhouette.h"

#include <algorithm>
#include <numbers>
#include <utility>

#include "base/box.h"
#include "base/size.h"
#include "pack/hull.h"

namespace circlet {
namespace {

/// Douglas and Peucker's simplification, of a closed polygon.
Polygon simplified(const Polygon& loop, double tolerance) {
  Polygon kept;
  std::vector<std::pair<int, int>> stretches{{0, sizeOf(loop)}};
  while (!stretches.empty()) {
    const auto [first, last] = stretches.back();
    stretches.pop_back();
    const Complex from = loop[first];
    const Complex to = loop[last % sizeOf(loop)];
    int farthest = -1;
    double most = tolerance * tolerance;
    for (int i = first + 1; i < last; ++i) {
      const double distance = norm(from - loop[i] + nearestShare(from, to, loop[i]) * (to - from));
      if (distance > most) farthest = i;
      most = std::max(most, distance);
    }
    if (farthest < 0) {
      kept.push_back(from);
    } else {
      stretches.insert(stretches.end(), {{farthest, last}, {first, farthest}});
    }
  }
  return kept;
}

Complex turnIntoLeastSquare(const Polygon& hull) {
  constexpr int kSteps = 90;
  Complex best;
  double leastSide = HUGE_VAL;
  for (int step = 0; step < kSteps; ++step) {
    const Complex turn = polar(1, step * std::numbers::pi / (2 * kSteps));
    Box box;
    for (const Complex point : hull) box.include(turn * point);
    if (box.longerSide() < leastSide) best = turn;
    leastSide = std::min(leastSide, box.longerSide());
  }
  return best;
}

std::vector<Complex> posesOf(const Polygon& hull, Complex upright, double share) {
  constexpr double kTiny = 3e-4;
  constexpr double kLarge = 0.02;
  constexpr double kDominant = 0.3;
  std::vector<Complex> poses;
  const auto addQuarters = [&](Complex turn, int quarters) {
    const auto isAlike = [&](Complex pose) { return norm(pose - turn) < 1e-4; };
    for (int k = 0; k < quarters; ++k, turn = timesI(turn)) {
      if (std::none_of(poses.begin(), poses.end(), isAlike)) poses.push_back(turn);
    }
  };
  addQuarters(upright, share < kTiny ? 1 : 4);
  addQuarters(conj(enclosingRectangle(hull).direction), share < kTiny ? 2 : 4);
  if (share > kDominant) addQuarters(turnIntoLeastSquare(hull), 4);
  const int steps = share > kLarge ? 6 : (share > kLarge / 8 ? 2 : 1);
  for (int step = 1; step < steps; ++step)
    addQuarters(upright * polar(1, step * std::numbers::pi / (2 * steps)), 4);
  return poses;
}

Silhouette silhouetteOf(const ChartOutline& chart, double totalArea, double totalShown) {
  Silhouette silhouette;
  Polygon points;
  for (const Polygon& loop : chart.loops) {
    silhouette.area += polygonArea(loop);
    points.insert(points.end(), loop.begin(), loop.end());
  }
  silhouette.hull = convexHull(std::move(points));
  silhouette.hullArea = polygonArea(silhouette.hull);
  for (int i = 0; i < sizeOf(silhouette.hull); ++i)
    silhouette.hullPerimeter += abs(silhouette.hull[(i + 1) % sizeOf(silhouette.hull)] - silhouette.hull[i]);
  silhouette.tolerance = std::min(1e-3 * std::sqrt(totalArea), 2e-3 * silhouette.hullPerimeter);
  for (const Polygon& loop : chart.loops) silhouette.loops.push_back(simplified(loop, silhouette.tolerance));
  silhouette.poses = posesOf(silhouette.hull, chart.upright, silhouette.hullArea / totalArea);
  // A texture that runs askew to a box's edges is worse than one that hangs upside down.
  constexpr double kAskew = 0.1;
  constexpr double kSquaredAskew = 2;
  constexpr double kLevelShare = 0.1;
  silhouette.priceOfTurn = (chart.steep + kLevelShare * chart.shown) / totalShown;
  silhouette.priceOfSkew = (chart.isSquared ? kSquaredAskew : kAskew) * chart.shown / totalShown;
  return silhouette;
}

}  // namespace

std::vector<Silhouette> silhouettesOf(std::span<const ChartOutline> charts, ThreadPool& pool) {
  double area = 0;
  double shown = 1e-300;
  for (const ChartOutline& chart : charts) {
    shown += chart.shown;
    for (const Polygon& loop : chart.loops) area += polygonArea(loop);
  }
  std::vector<Silhouette> silhouettes(charts.size());
  pool.forRanges(sizeOf(charts), 1 + sizeOf(charts) / 64, [&](int begin, int end) {
    for (int i = begin; i < end; ++i) silhouettes[i] = silhouetteOf(charts[i], area, shown);
  });
  return silhouettes;
}

}  // namespace circlet
