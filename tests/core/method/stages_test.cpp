// The parts of the method, one at a time.
#include <doctest/doctest.h>

#include <algorithm>
#include <atomic>
#include <stdexcept>

#include "correct/correct.h"
#include "domains/circle_constraints.h"
#include "domains/circles.h"
#include "flatten/flatten.h"
#include "geodesic/zipper.h"
#include "measure/quality.h"
#include "method/meshes.h"
#include "pipeline/stages.h"

namespace circlet::testing {
namespace {

/// A flat ring between radii 0.5 and 1, which is its own circle domain.
struct Annulus {
  Surface surface = [] {
    Mesh mesh = ringMesh(96, 12, [](double s, double angle) { return polar(std::pow(0.5, 1 - s), angle); });
    std::vector<int> twin = *findTwins(mesh, sharedPool());
    return makeSurface(std::move(mesh), std::move(twin));
  }();
  Fans fans{surface};
  std::vector<Shape> shapes = targetShapes(surface, {}, sharedPool());
  DomainOptions options;
  Problem problem{surface, fans, 1, {}, shapes, circleDomain(), options};
  Monitor monitor;
  Journal journal{monitor};
  Cache cache{surface};
  Resources resources{sharedPool(), journal, cache};

  [[nodiscard]] Layout identity() const {
    Layout layout{{}, {{{}, 0.5}, {{}, 1}}};
    for (const Vec3& p : surface.positions) layout.points.push_back(planar(p));
    return layout;
  }

  [[nodiscard]] Partition cutBy(const std::function<bool(Complex)>& side) const {
    std::vector<int> labels;
    for (const auto& [a, b, c] : surface.triangles) {
      labels.push_back(static_cast<int>(
          side(planar(surface.positions[a] + surface.positions[b] + surface.positions[c]) / 3)));
    }
    return adoptPatches(surface, labels);
  }

  [[nodiscard]] Patch whole() const {
    return extractPatches(surface, growPatches(surface, 1, 0), std::array{0}, sharedPool())[0];
  }
};

TEST_CASE("the pool runs nested tasks, and passes on the first failure") {
  ThreadPool pool(3);
  std::atomic<int> sum = 0;
  pool.forEach(8, [&](int i) { pool.forEach(8, [&](int j) { sum += 8 * i + j; }); });
  CHECK(sum == 63 * 64 / 2);
  CHECK_THROWS_WITH(pool.forEach(50, [](int i) { throw std::runtime_error(std::to_string(i)); }), "0");
}

TEST_CASE_FIXTURE(Annulus,
                  "a cut gives as many connected patches as asked, and a tree that welds each once") {
  for (const int count : {2, 7, 64, 500}) {
    const Partition partition = growPatches(surface, count, 0);
    CHECK(adoptPatches(surface, partition.patchOf).patches == count);
    std::vector<int> uses(2 * count - 2, 0);
    for (const auto& [a, b] : makePatchwork(surface, partition, sharedPool()).tree) {
      ++uses.at(a);
      ++uses.at(b);
    }
    CHECK(std::count(uses.begin(), uses.end(), 1) == 2 * count - 2);
  }
}

TEST_CASE_FIXTURE(Annulus, "a flat patch with a hole flattens to z + μ·conj(z) under a constant μ") {
  const Complex constant{0.3, -0.4};
  std::vector<Complex> mu;
  for (const Triangle& t : surface.triangles) {
    const Complex edge = planar(surface.positions[t[1]] - surface.positions[t[0]]);
    mu.push_back(constant * conj(edge) / edge);
  }
  const Patch patch = whole();
  const std::vector<Complex> points =
      flattenPatch(surface, patch, planPatch(patch), targetShapes(surface, mu, sharedPool()), sharedPool());
  std::vector<Complex> exact;
  for (const int vertex : patch.vertices)
    exact.push_back(planar(surface.positions[vertex]) + constant * conj(planar(surface.positions[vertex])));
  const Complex scale = points[0] / exact[0];
  for (Complex& z : exact) z = scale * z;
  CHECK(farthestApart(points, exact) < 1e-3);
}

TEST_CASE("unzipping a straight path is the square root that opens a slit") {
  std::vector<Complex> values{{0, 0}, {0, 1}, {0, 2}, {0, 3}, {0, 4}, {-1, 2}, {2, 5}};
  const std::vector<Complex> before = values;
  std::vector<Complex*> points(values.size());
  for (int i = 0; i < sizeOf(values); ++i) points[i] = &values[i];
  unzip(points, 5, Side::Left, sharedPool());
  const auto exact = [&](int i) { return openSegment(before[i], before[0], before[4]); };
  const double scale = abs(values[5]) / abs(exact(5));
  for (const int i : {5, 6}) CHECK(abs(values[i] - scale * exact(i)) < 1e-12);
  for (const int i : {1, 2, 3}) CHECK(abs(values[i] + Complex{scale * std::sqrt((4.0 - i) / i), 0}) < 1e-12);
}

TEST_CASE_FIXTURE(Annulus, "welds and Koebe's iteration put the ring together again") {
  Partition partition;
  SUBCASE("along one arc") {
    partition = cutBy([](Complex z) { return z.re > 0.75; });
  }
  SUBCASE("around the hole") {
    partition = cutBy([](Complex z) { return z.im > 0; });
  }
  SUBCASE("along a closed interface") {
    partition = cutBy([](Complex z) { return abs(z) > 0.707; });
  }
  SUBCASE("from many patches") { partition = growPatches(surface, 12, 0); }
  PatchworkCache patchwork(makePatchwork(surface, partition, sharedPool()));
  FlatPatches flat = flattenPatches(problem, patchwork, resources);
  const WeldedOutline outline = weldPatches(problem, flat, resources);
  CHECK(isSimple(outline.piece));
  Layout layout = shapeBoundary(problem, flat, outline, resources);
  CHECK(inversiveDistance(layout.circles[0], layout.circles[1]) == doctest::Approx(1.25).epsilon(2e-3));
  fillPatches(problem, flat, layout, resources);
  const Quality quality = measureSolution(surface, layout, {}, Target::Circles, {}, sharedPool()).quality;
  CHECK(quality.folds == 0);
  CHECK(quality.meanError < 0.02);
  CHECK(quality.circularity < 1e-12);
}

TEST_CASE_FIXTURE(Annulus, "filling restores the inside of a linear map") {
  const Patch patch = whole();
  const EliminationPlan plan = planPatch(patch);
  Layout layout = identity();
  for (int v = patch.rim(); v < sizeOf(patch.vertices); ++v) layout.points[patch.vertices[v]] = {};
  PatchFiller(patch, plan, shapes, sharedPool()).fill(patch, layout.points);
  CHECK(farthestApart(layout.points, identity().points) < 1e-12);
}

TEST_CASE_FIXTURE(Annulus, "folds are counted, opened and smoothed away") {
  Layout layout = identity();
  std::swap(layout.points[300], layout.points[495]);
  const auto measure = [&] {
    return measureQuality(surface, layout.points, {}, growPatches(surface, 1, 0), sharedPool());
  };
  CHECK(measure().folds > 0);
  Corrector corrector(problem, problem.domain.constraints(problem), layout, sharedPool(), [] {});
  CHECK(corrector.untangle());
  CHECK(measure().folds == 0);
  corrector.improveAll({30, 1e-3});
  CHECK(measure().meanError < 1e-3);
  CHECK(boundaryIsEmbedded(surface, 1, layout));
  std::swap(layout.points[0], layout.points[1]);
  CHECK_FALSE(boundaryIsEmbedded(surface, 1, layout));
}

}  // namespace
}  // namespace circlet::testing
