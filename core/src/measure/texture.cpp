#include "measure/texture.h"

#include <algorithm>

#include "base/disjoint_sets.h"
#include "base/size.h"
#include "circlet/error.h"
#include "measure/triangle_lanes.h"

namespace circlet {
namespace {

constexpr int kTrianglesPerTask = 8192;

/// Against the mean scale: the most that an even triangle is stretched or shrunk, and the least that a
/// starved one is shrunk.
constexpr double kEvenStretch = 1.5;
constexpr double kStarvedShrink = 4;

/// The sum of the squares of the least and the greatest stretch, times the square of the doubled area.
Lanes squaredStretches(const SurfaceLanes& sides, const ImageLanes& image) noexcept {
  const Vec3Lanes u = image.first.re * sides.b - image.second.re * sides.a;
  const Vec3Lanes v = image.first.im * sides.b - image.second.im * sides.a;
  return dot(u, u) + dot(v, v);
}

/// As glTF stores it, with v running down.
Lanes inSinglePrecision(Lanes uv) noexcept {
  using Singles = float __attribute__((vector_size(8)));
  constexpr Lanes kFlip{1, -1};
  return kFlip * __builtin_convertvector(__builtin_convertvector(Lanes{0, 1} + kFlip * uv, Singles), Lanes);
}

struct AreaSums {
  double onSurface = 0;
  double inTexture = 0;
  int folds = 0;
  int singleFolds = 0;
  int turnedSlivers = 0;
  Complex low{HUGE_VAL, HUGE_VAL};
  Complex high{-HUGE_VAL, -HUGE_VAL};

  void include(Complex from, Complex to) noexcept {
    low = {std::min(low.re, from.re), std::min(low.im, from.im)};
    high = {std::max(high.re, to.re), std::max(high.im, to.im)};
  }
};

AreaSums sumAreas(const Mesh& mesh, std::span<const Complex> uv, int begin, int end) noexcept {
  Lanes onSurface{};
  Lanes inTexture{};
  LaneMask folds{};
  LaneMask singleFolds{};
  LaneMask turnedSlivers{};
  Lanes low = inBoth(HUGE_VAL);
  Lanes high = -low;
  const auto visit = [&](int vertex) {
    const Lanes point = partsOf(uv[vertex]);
    low = least(low, point);
    high = most(high, point);
    return inSinglePrecision(point);
  };
  for (int t = begin; t < end; t += 2) {
    const LanePair pair(t, end);
    const Triangle& one = mesh.triangles[pair.first];
    const Triangle& other = mesh.triangles[pair.second];
    const auto sides = SurfaceLanes::of(mesh.positions, one, other);
    const Lanes image = ImageLanes::of(uv, one, other).doubleArea();
    const LaneMask counts = pair.counts() & sides.hasArea();
    turnedSlivers += pair.counts() & ~counts & (image < 0);
    onSurface += onlyWhere(counts, sides.doubleArea);
    inTexture += onlyWhere(counts, magnitudeOf(image));
    folds += counts & ~(image > 0);
    const auto single = [&](int k) { return ComplexLanes::ofParts(visit(one[k]), visit(other[k])); };
    const ComplexLanes origin = single(0);
    singleFolds += counts & ~(cross(single(1) - origin, single(2) - origin) > 0);
  }
  return {totalOf(onSurface) / 2, totalOf(inTexture) / 2, countOf(folds), countOf(singleFolds),
          countOf(turnedSlivers), pointOf(low),           pointOf(high)};
}

/// The even and the starved area. The squared stretches are the roots of x² − sum·x + product², and lie
/// between two bounds if their mean does and that polynomial is positive at both.
std::array<double, 2> sumShares(const Mesh& mesh, std::span<const Complex> uv, double scale2, int begin,
                                int end) noexcept {
  constexpr double kMost = kEvenStretch * kEvenStretch;
  constexpr double kLeast = 1 / kMost;
  Lanes even{};
  Lanes starved{};
  for (int t = begin; t < end; t += 2) {
    const LanePair pair(t, end);
    const Triangle& one = mesh.triangles[pair.first];
    const Triangle& other = mesh.triangles[pair.second];
    const auto sides = SurfaceLanes::of(mesh.positions, one, other);
    const auto image = ImageLanes::of(uv, one, other);
    const LaneMask counts = pair.counts() & sides.hasArea();
    const Lanes unit = 1 / (sides.doubleArea * scale2);
    const Lanes product = magnitudeOf(image.doubleArea()) * unit;
    const Lanes sum = squaredStretches(sides, image) * unit * (unit * scale2);
    const auto isOutside = [&](double x) { return x * (x - sum) + product * product >= 0; };
    even +=
        onlyWhere(counts & (sum >= 2 * kLeast) & (sum <= 2 * kMost) & isOutside(kLeast) & isOutside(kMost),
                  sides.doubleArea);
    starved += onlyWhere(counts & (product < 1 / (kStarvedShrink * kStarvedShrink)), sides.doubleArea);
  }
  return {totalOf(even) / 2, totalOf(starved) / 2};
}

int countCharts(const Mesh& mesh) {
  DisjointSets sets(sizeOf(mesh.positions));
  for (const auto& [a, b, c] : mesh.triangles) {
    sets.join(a, b);
    sets.join(a, c);
  }
  std::vector<bool> isChart(mesh.positions.size(), false);
  for (const Triangle& t : mesh.triangles) isChart[sets.find(t[0])] = true;
  return static_cast<int>(std::count(isChart.begin(), isChart.end(), true));
}

}  // namespace

StretchSurvey surveyStretch(const Mesh& mesh, std::span<const Complex> uv, ThreadPool& pool) {
  const int triangles = sizeOf(mesh.triangles);
  std::vector<AreaSums> parts(triangles / kTrianglesPerTask + 1);
  pool.forRanges(triangles, kTrianglesPerTask, [&](int begin, int end) noexcept {
    parts[begin / kTrianglesPerTask] = sumAreas(mesh, uv, begin, end);
  });
  StretchSurvey survey;
  AreaSums total;
  for (const AreaSums& part : parts) {
    total.include(part.low, part.high);
    total.inTexture += part.inTexture;
    survey.area += part.onSurface;
    survey.folds += part.folds;
    survey.turnedSlivers += part.turnedSlivers;
    survey.texture.singlePrecisionFolds += part.singleFolds;
  }
  survey.low = total.low;
  survey.side = std::max(total.high.re - total.low.re, total.high.im - total.low.im);
  if (!(total.inTexture > 0)) return survey;
  survey.texture.coverage = total.inTexture / (survey.side * survey.side);
  std::vector<std::array<double, 2>> shares(parts.size());
  pool.forRanges(triangles, kTrianglesPerTask, [&](int begin, int end) noexcept {
    shares[begin / kTrianglesPerTask] = sumShares(mesh, uv, total.inTexture / survey.area, begin, end);
  });
  for (const auto& [even, starved] : shares) {
    survey.texture.even += even;
    survey.texture.starved += starved;
  }
  survey.texture.even /= survey.area;
  survey.texture.starved /= survey.area;
  return survey;
}

TextureQuality measureTexture(const Mesh& mesh, std::span<const Complex> uv, ThreadPool& pool) {
  const auto isVertex = [&](int vertex) {
    return vertex >= 0 && vertex < sizeOf(uv) && isFinite(uv[vertex]);
  };
  const auto isTriangle = [&](const Triangle& t) { return std::all_of(t.begin(), t.end(), isVertex); };
  if (uv.size() != mesh.positions.size() ||
      !std::all_of(mesh.triangles.begin(), mesh.triangles.end(), isTriangle))
    throw Error(ErrorCode::InvalidMesh,
                "To be measured, each corner of the mesh needs a vertex with a finite UV.");
  const StretchSurvey survey = surveyStretch(mesh, uv, pool);
  TextureQuality texture = survey.texture;
  texture.seams = survey.area > 0 ? seamLength(mesh, uv) / std::sqrt(survey.area) : 0;
  texture.charts = countCharts(mesh);
  texture.overlap = overlapShare(mesh, uv, survey.low, survey.side);
  return texture;
}

}  // namespace circlet
