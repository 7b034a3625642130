#include "measure/quality.h"

#include <algorithm>
#include <numbers>

#include "base/size.h"
#include "measure/triangle_lanes.h"

namespace circlet {
namespace {

struct Tally {
  std::vector<double> errors;
  std::vector<int> counts;
  double maxError = 0;
  double area = 0;
  double errorByArea = 0;
  int folds = 0;
};

void tallyRange(const Surface& surface, std::span<const Complex> points, std::span<const Complex> mu,
                const Partition& partition, int begin, int end, Tally& tally) noexcept {
  Lanes area{};
  Lanes errorByArea{};
  Lanes maxError{};
  LaneMask folds{};
  for (int t = begin; t < end; t += 2) {
    const LanePair pair(t, end);
    const Triangle one = surface.triangles[pair.first];
    const Triangle other = surface.triangles[pair.second];
    const auto sides = SurfaceLanes::of(surface.positions, one, other);
    const auto image = ImageLanes::of(points, one, other);
    const LaneMask counts = pair.counts() & sides.hasArea();
    const Lanes error = onlyWhere(counts, errorOf(sides.muOnto(image), mu, pair));
    const auto addToPatch = [&](int triangle, int lane) {
      tally.errors[partition.patchOf[triangle]] += error[lane];
      tally.counts[partition.patchOf[triangle]] -= static_cast<int>(counts[lane]);
    };
    addToPatch(pair.first, 0);
    addToPatch(pair.second, 1);
    area += onlyWhere(counts, sides.doubleArea);
    errorByArea += sides.doubleArea * error;
    maxError = most(maxError, error);
    folds += counts & ~(image.doubleArea() > 0);
  }
  tally.area = totalOf(area) / 2;
  tally.errorByArea = totalOf(errorByArea) / 2;
  tally.maxError = std::max(maxError[0], maxError[1]);
  tally.folds = countOf(folds);
}

}  // namespace

Quality measureQuality(const Surface& surface, std::span<const Complex> points, std::span<const Complex> mu,
                       const Partition& partition, ThreadPool& pool) {
  constexpr int kParts = 16;
  const int grain = sizeOf(surface.triangles) / kParts + 1;
  std::vector<Tally> tallies(kParts,
                             {std::vector<double>(partition.patches), std::vector<int>(partition.patches)});
  pool.forRanges(sizeOf(surface.triangles), grain, [&](int begin, int end) {
    Tally tally = std::move(tallies[begin / grain]);
    tallyRange(surface, points, mu, partition, begin, end, tally);
    tallies[begin / grain] = std::move(tally);
  });
  Quality quality{.patchErrors = std::vector<double>(partition.patches)};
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
  double area = 0;
  for (const Tally& tally : tallies) {
    area += tally.area;
    quality.areaError += tally.errorByArea;
    quality.maxError = std::max(quality.maxError, tally.maxError);
    quality.folds += tally.folds;
  }
  if (area > 0) quality.areaError /= area;
  return quality;
}

double circularityOf(const Surface& surface, std::span<const Complex> points,
                     std::span<const Circle> circles) noexcept {
  double worst = 0;
  for (int loop = 0; loop < sizeOf(circles); ++loop) {
    const auto& [centre, radius] = circles[loop];
    if (radius == 0) continue;
    for (const int edge : surface.loops[loop])
      worst = std::max(worst, std::fabs(abs(points[surface.from(edge)] - centre) / radius - 1));
  }
  return worst;
}

// With d the offset from the mean, the algebraic least-squares centre c solves Σ|d|²·c + Σd²·conj(c) =
// Σ|d|²·d.
double widestArcOf(const Surface& surface, int loop, std::span<const Complex> points) noexcept {
  const std::vector<int>& edges = surface.loops[loop];
  Complex mean;
  for (const int edge : edges) mean += points[surface.from(edge)];
  mean = mean / sizeOf(edges);
  double spread = 0;
  Complex skew;
  Complex pull;
  double chord2 = 0;
  for (const int edge : edges) {
    const Complex d = points[surface.from(edge)] - mean;
    spread += norm(d);
    skew += d * d;
    pull += norm(d) * d;
    chord2 = std::max(chord2, norm(points[surface.to(edge)] - points[surface.from(edge)]));
  }
  const Complex centre = (spread * pull - skew * conj(pull)) / (spread * spread - norm(skew));
  double radius = 0;
  for (const int edge : edges) radius += abs(points[surface.from(edge)] - mean - centre) / sizeOf(edges);
  if (!(radius > 0)) return 0;
  return 360 / std::numbers::pi * std::asin(std::min(1.0, std::sqrt(chord2) / (2 * radius)));
}

}  // namespace circlet
