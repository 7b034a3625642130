#include "measure/quality.h"

#include <algorithm>
#include <numbers>

#include "base/size.h"
#include "geodesic/segment_tree.h"
#include "measure/beltrami.h"

namespace circlet {
namespace {

struct Tally {
  std::vector<double> errors;
  std::vector<int> counts;
  double maxError = 0;
  int folds = 0;
};

void tallyRange(const Surface& surface, const Layout& layout, std::span<const Complex> mu,
                const Partition& partition, int begin, int end, Tally& tally) noexcept {
  for (int t = begin; t < end; ++t) {
    const FlatTriangle flat = layFlat(surface, t);
    if (!flat.hasArea()) continue;
    const auto& [i, j, k] = surface.triangles[t];
    const Complex achieved = differential(flat, layout.points[i], layout.points[j], layout.points[k]).mu();
    const double error = abs(mu.empty() ? achieved : achieved - mu[t]);
    tally.errors[partition.patchOf[t]] += error;
    ++tally.counts[partition.patchOf[t]];
    tally.maxError = std::max(tally.maxError, error);
    tally.folds += static_cast<int>(!(layout.doubleArea(surface.triangles[t]) > 0));
  }
}

double circularityOf(const Surface& surface, const Layout& layout) noexcept {
  double worst = 0;
  for (int loop = 0; loop < sizeOf(layout.circles); ++loop) {
    const auto& [centre, radius] = layout.circles[loop];
    for (const int edge : surface.loops[loop])
      worst = std::max(worst, std::fabs(abs(layout.points[surface.from(edge)] - centre) / radius - 1));
  }
  return worst;
}

}  // namespace

Quality measureQuality(const Surface& surface, const Layout& layout, std::span<const Complex> mu,
                       const Partition& partition, ThreadPool& pool) {
  constexpr int kParts = 16;
  const int grain = sizeOf(surface.triangles) / kParts + 1;
  std::vector<Tally> tallies(kParts,
                             {std::vector<double>(partition.patches), std::vector<int>(partition.patches)});
  pool.forRanges(sizeOf(surface.triangles), grain, [&](int begin, int end) {
    Tally tally = std::move(tallies[begin / grain]);
    tallyRange(surface, layout, mu, partition, begin, end, tally);
    tallies[begin / grain] = std::move(tally);
  });
  Quality quality{.circularity = circularityOf(surface, layout),
                  .patchErrors = std::vector<double>(partition.patches)};
  for (int patch = 0; patch < partition.patches; ++patch) {
    int count = 0;
    for (const Tally& tally : tallies) {
      quality.patchErrors[patch] += tally.errors[patch];
      count += tally.counts[patch];
    }
    quality.meanError += quality.patchErrors[patch];
    quality.measured += count;
    quality.patchErrors[patch] /= std::max(count, 1);
  }
  quality.meanError /= std::max(quality.measured, 1);
  for (const Tally& tally : tallies) {
    quality.maxError = std::max(quality.maxError, tally.maxError);
    quality.folds += tally.folds;
  }
  return quality;
}

bool boundaryIsEmbedded(const Surface& surface, int outer, const Layout& layout) noexcept {
  constexpr double kTurn = 2 * std::numbers::pi;
  // Vertices that coincide on the surface may swap by a rounding error.
  constexpr double kSlack = 1e-9;
  for (int loop = 0; loop < sizeOf(layout.circles); ++loop) {
    const Complex centre = layout.circles[loop].centre;
    double turned = 0;
    for (const int edge : surface.loops[loop]) {
      const double angle = (loop == outer ? 1 : -1) * arg((layout.points[surface.to(edge)] - centre) *
                                                          conj(layout.points[surface.from(edge)] - centre));
      turned += angle < -kSlack ? angle + kTurn : angle;
    }
    if (!(std::fabs(turned - kTurn) < 1)) return false;
    for (int other = 0; other < sizeOf(layout.circles) && loop != outer; ++other) {
      if (other != loop && !liesClear(layout.circles, outer, loop, other)) return false;
    }
  }
  return true;
}

bool boundaryCrosses(const Surface& surface, const Layout& layout) {
  std::vector<Segment> sides;
  for (const std::vector<int>& loop : surface.loops) {
    for (const int edge : loop)
      sides.push_back({layout.points[surface.from(edge)], layout.points[surface.to(edge)]});
  }
  return SegmentTree(std::move(sides)).findCrossing().has_value();
}

}  // namespace circlet
