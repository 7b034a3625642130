#include <algorithm>
#include <limits>

#include "base/size.h"
#include "circlet/mapper.h"
#include "measure/triangle_lanes.h"
#include "sphere/geometry.h"

namespace circlet {
namespace {

/// Stands in for the ratio of areas of a triangle that has none.
constexpr double kNoRatio = -1;

struct TotalAreas {
  double onSurface = 0;
  double inDomain = 0;
};

ImageLanes imageOf(const Map& map, const Triangle& one, const Triangle& other) noexcept {
  if (map.sphere.empty()) return ImageLanes::of(map.uv, one, other);
  const auto [a, b, c] = chordalTriangle(map.sphere, one);
  const auto [d, e, f] = chordalTriangle(map.sphere, other);
  return {ComplexLanes::of(b - a, e - d), ComplexLanes::of(c - a, f - d)};
}

/// Leaves the plain ratio of each triangle's areas in `distortion.area`.
TotalAreas measureTriangles(const Map& map, int begin, int end, Distortion& distortion) noexcept {
  const Mesh& mesh = *map.surface->mesh;
  Lanes onSurface{};
  Lanes inDomain{};
  for (int t = begin; t < end; t += 2) {
    const LanePair pair(t, end);
    const Triangle& one = mesh.triangles[pair.first];
    const Triangle& other = mesh.triangles[pair.second];
    const auto sides = SurfaceLanes::of(mesh.positions, one, other);
    const ImageLanes image = imageOf(map, one, other);
    const Lanes imageArea = magnitudeOf(image.doubleArea());
    onSurface += onlyWhere(pair.counts(), sides.doubleArea);
    inDomain += onlyWhere(pair.counts(), imageArea);
    const LaneMask hasArea = sides.hasArea();
    const ComplexLanes mu = sides.muOnto(image);
    const ComplexLanes shown = onlyWhere(hasArea, mu);
    const Lanes error = onlyWhere(hasArea, errorOf(mu, map.mu, pair));
    const Lanes ratio = hasArea ? imageArea / sides.doubleArea : inBoth(kNoRatio);
    const auto store = [&](int triangle, int lane) {
      distortion.mu[triangle] = pointOf(shown.parts(lane));
      distortion.error[triangle] = error[lane];
      distortion.area[triangle] = ratio[lane];
    };
    store(pair.first, 0);
    store(pair.second, 1);
  }
  return {totalOf(onSurface), totalOf(inDomain)};
}

}  // namespace

Distortion measureDistortion(const Map& map, ThreadPool& pool) {
  constexpr int kGrain = 4096;
  const std::size_t count = map.surface->mesh->triangles.size();
  Distortion distortion{std::vector<Complex>(count), std::vector<double>(count), std::vector<double>(count)};
  std::vector<TotalAreas> parts(count / kGrain + 1);
  pool.forRanges(sizeOf(distortion.mu), kGrain, [&](int begin, int end) noexcept {
    parts[begin / kGrain] = measureTriangles(map, begin, end, distortion);
  });
  TotalAreas total;
  for (const TotalAreas& part : parts)
    total = {total.onSurface + part.onSurface, total.inDomain + part.inDomain};
  const double scale = total.onSurface / total.inDomain;
  pool.forRanges(sizeOf(distortion.mu), kGrain, [&](int begin, int end) noexcept {
    for (double& ratio : std::span(distortion.area).subspan(begin, end - begin))
      ratio = ratio == kNoRatio ? 0 : std::log(std::max(std::numeric_limits<double>::min(), scale * ratio));
  });
  return distortion;
}

}  // namespace circlet
