// The ways round costs that would grow too fast must give the answers of the direct ones.
#include <doctest/doctest.h>

#include "correct/band.h"
#include "domains/circles.h"
#include "fill/develop.h"
#include "flatten/delaunay.h"
#include "flatten/flatten.h"
#include "geodesic/zipper.h"
#include "koebe/meeting_holes.h"
#include "method/meshes.h"

namespace circlet::testing {
namespace {

bool descended(const Report& report) {
  return std::count(report.recoveries.begin(), report.recoveries.end(), Recovery::Descent) > 0;
}

TEST_CASE("a long path is unzipped as by one step after the other") {
  constexpr int kPath = 900;
  constexpr int kAround = 4000;
  std::vector<Complex> points;
  points.reserve(kPath + kAround);
  for (int i = 0; i < kPath; ++i) points.push_back({0.01 * i, 0.3 * std::sin(0.03 * i) + 0.004 * (i % 2)});
  for (int i = 0; i < kAround; ++i) points.push_back(Complex{4, 4} + polar(0.055 * std::sqrt(i), 2.4 * i));
  std::vector<Complex> direct(points.size());
  for (int i = 2; i < sizeOf(points); ++i) direct[i] = openSegment(points[i], points[0], points[1]);
  direct[0] = kInfinity;
  direct[1] = {-1e-100, 0};
  for (int tip = 2; tip < kPath; ++tip) {
    const ZipperStep step = ZipperStep::opening(direct[tip]);
    for (Complex& w : direct) w = step(w);
    direct[tip] = {-1e-100, 0};
  }
  std::vector<Complex*> addresses;
  addresses.reserve(points.size());
  for (Complex& point : points) addresses.push_back(&point);
  unzip(addresses, kPath, Side::Left, sharedPool());
  double worst = 0;
  for (int i = 1; i < sizeOf(points); ++i) {
    const Complex expected = direct[i] / (Complex{1, 0} - direct[i] / direct[0].re);
    if (i != kPath - 1) worst = std::max(worst, abs(points[i] - expected) / abs(expected));
    if (i < kPath) REQUIRE(points[i].im == 0);
  }
  CHECK(worst < 1e-7);
}

TEST_CASE("the sweep finds the very holes that meet") {
  std::vector<Circle> circles{{{}, 1}};
  for (int i = 0; i < 200; ++i) circles.push_back({polar(0.004 * i, 2.4 * i), 0.01 + 0.005 * (i % 9)});
  std::vector<std::pair<int, int>> expected;
  for (int i = 1; i < sizeOf(circles); ++i) {
    for (int j = i + 1; j < sizeOf(circles); ++j) {
      if (abs(circles[i].centre - circles[j].centre) <= circles[i].radius + circles[j].radius)
        expected.emplace_back(i, j);
    }
  }
  std::vector<std::pair<int, int>> found = meetingHoles(circles, 0);
  for (auto& [i, j] : found) {
    if (i > j) std::swap(i, j);
  }
  std::sort(found.begin(), found.end());
  CHECK(expected.size() > 100);
  CHECK(found == expected);
}

TEST_CASE("a plate of many holes keeps its quarter turn, whatever its patches") {
  constexpr int kSide = 16;
  const auto inHole = [](Complex z) {
    const auto isMiddle = [](double x) { return std::fabs(std::fmod(std::fabs(x), 6) - 3) < 1; };
    return isMiddle(z.re) && isMiddle(z.im);
  };
  const Report report =
      mapMesh(plateMesh(6 * kSide, 6 * kSide, 1, inHole), sharedPool(), {}, withPatches(12)).report;
  REQUIRE(report.holes == kSide * kSide);
  CHECK_FALSE(report.degraded);
  CHECK_FALSE(descended(report));
  const auto hole = [&](int x, int y) { return report.circles[1 + y * kSide + x]; };
  double worst = 0;
  for (int y = 0; y < kSide; ++y) {
    for (int x = 0; x < kSide; ++x) {
      const double turned = inversiveDistance(hole(kSide - 1 - y, x), report.circles[0]);
      worst = std::max(worst, std::fabs(inversiveDistance(hole(x, y), report.circles[0]) / turned - 1));
    }
  }
  MESSAGE("plate ", worst, " ", report.quality.meanError);
  CHECK(worst < 0.05);
}

TEST_CASE("flips make good shapes of slivers, and ask for the same map") {
  const Mesh mesh = plateMesh(12, 12, 1, [](Complex) { return false; });
  const Surface surface = makeSurface(mesh, findTwins(mesh, sharedPool()).value());
  const auto image = [&](int v) {
    return planar(mesh.positions[v]) + polar(0.8, 0.7) * conj(planar(mesh.positions[v]));
  };
  std::vector<Shape> shapes;
  shapes.reserve(mesh.triangles.size());
  for (const auto& [a, b, c] : mesh.triangles)
    shapes.push_back({(image(c) - image(a)) / (image(b) - image(a))});
  const auto countCaps = [&](const Mesh& some) {
    return std::count_if(some.triangles.begin(), some.triangles.end(), [&](const Triangle& t) {
      const std::array sides{abs(image(t[1]) - image(t[0])), abs(image(t[2]) - image(t[1])),
                             abs(image(t[0]) - image(t[2]))};
      return 2 * std::max({sides[0], sides[1], sides[2]}) > 0.97 * (sides[0] + sides[1] + sides[2]);
    });
  };
  const Retriangulation flipped = flipToDelaunay(Fans(surface), 0, shapes);
  CHECK(countCaps(flipped.surface) < countCaps(mesh) / 2);
  for (int t = 0; t < sizeOf(shapes); ++t) {
    const auto& [a, b, c] = flipped.surface.triangles[t];
    REQUIRE(flipped.shapes[t].distortion(image(b) - image(a), image(c) - image(a)) < 1e-9);
  }
}

/// A surface as one patch.
struct WholePatch {
  Surface surface;
  Patch patch = extractPatches(surface, growPatches(surface, 1, 0), std::array{0}, sharedPool())[0];
  EliminationPlan plan = planPatch(patch);

  explicit WholePatch(const Mesh& mesh) : surface(makeSurface(mesh, findTwins(mesh, sharedPool()).value())) {}

  [[nodiscard]] std::optional<std::vector<Complex>> develop(std::span<const Shape> shapes) const {
    return developRim(surface, patch, shapes, PatchFiller(patch, plan, shapes, sharedPool()));
  }
};

TEST_CASE("a developed rim is that of a map with the asked shapes") {
  Mesh mesh = plateMesh(30, 30, 1.0 / 30, [](Complex) { return false; });
  for (Vec3& p : mesh.positions) p.z = 0.3 * std::sin(3 * p.x) * std::cos(2 * p.y);
  const WholePatch whole(mesh);
  const auto meanError = [&](std::span<const Shape> shapes, std::span<const Complex> rim) {
    std::vector<Complex> points(mesh.positions.size());
    for (int v = 0; v < whole.patch.rim(); ++v) points[whole.patch.vertices[v]] = rim[v];
    PatchFiller(whole.patch, whole.plan, shapes, sharedPool()).fill(whole.patch, points);
    double sum = 0;
    for (int t = 0; t < sizeOf(shapes); ++t) {
      const auto& [a, b, c] = mesh.triangles[t];
      sum += shapes[t].distortion(points[b] - points[a], points[c] - points[a]);
    }
    return sum / sizeOf(shapes);
  };
  std::vector<Shape> shapes = targetShapes(mesh, {}, sharedPool());
  SUBCASE("on a curved surface") {}
  SUBCASE("under a μ that makes neighbours disagree on their edges") {
    for (int t = 0; t < sizeOf(shapes); ++t) {
      const auto& [a, b, c] = mesh.triangles[t];
      const Complex mu = 0.4 * planar(mesh.positions[a] + mesh.positions[b] + mesh.positions[c]) / 3;
      const auto image = [&](int v) {
        return planar(mesh.positions[v]) + mu * conj(planar(mesh.positions[v]));
      };
      shapes[t] = {(image(c) - image(a)) / (image(b) - image(a))};
    }
  }
  const double least =
      meanError(shapes, flattenPatch(whole.surface, whole.patch, whole.plan, shapes, sharedPool()));
  const double error = meanError(shapes, whole.develop(shapes).value());
  MESSAGE("developed ", error, ", flattened ", least);
  CHECK(error < 1.2 * least);
}

TEST_CASE("a rim is not developed round a spike or a hole") {
  Mesh spiked = plateMesh(4, 4, 1, [](Complex) { return false; });
  CHECK(WholePatch(spiked).develop(targetShapes(spiked, {}, sharedPool())));
  spiked.positions.back().z = 5;
  CHECK_FALSE(WholePatch(spiked).develop(targetShapes(spiked, {}, sharedPool())));
  const Mesh ring = ringMesh(24, 4, [](double s, double angle) { return polar(1 + s, angle); });
  CHECK_FALSE(WholePatch(ring).develop(targetShapes(ring, {}, sharedPool())));
}

TEST_CASE("each inner vertex of an interface moves in one stretch of a parted band, with all its triangles") {
  const Surface surface = WholePatch(plateMesh(150, 150, 1, [](Complex) { return false; })).surface;
  const Fans fans(surface);
  const DomainOptions options;
  const Patchwork patchwork = makePatchwork(surface, growPatches(surface, 200, 0), sharedPool());
  const CorrectionBand band = makeBand({surface, fans, 0, {}, {}, circleDomain(), options}, patchwork);
  REQUIRE(band.stretches.size() > 1);
  std::vector<int> moves(surface.positions.size(), 0);
  std::vector<int> missing(surface.positions.size(), 0);
  for (const Triangle& corners : surface.triangles) {
    for (const int vertex : corners) ++missing[vertex];
  }
  for (const Submesh& stretch : band.submeshes()) {
    for (const int vertex : stretch.vertices.subspan(stretch.held)) ++moves[vertex];
    for (const Triangle& corners : stretch.corners) {
      for (const int v : corners) missing[stretch.vertices[v]] -= static_cast<int>(v >= stretch.held);
    }
  }
  CHECK(*std::max_element(moves.begin(), moves.end()) == 1);
  CHECK(std::all_of(patchwork.rimVertices.begin(), patchwork.rimVertices.end(), [&](int vertex) {
    return fans.loopOf()[vertex] >= 0 ? moves[vertex] == 0 : moves[vertex] == 1 && missing[vertex] == 0;
  }));
}

TEST_CASE("a strong μ is welded, and turns as it is asked to") {
  Mapper mapper(ringMesh(240, 30, [](double s, double angle) { return polar(0.3 + 0.7 * s, angle); }), {},
                sharedPool());
  const MuField strong = [](Complex) { return Complex{0.8, 0}; };
  DomainOptions options;
  options.motion.centre = {0.1, 0};
  const Map map = mapper.map(strong, options);
  MESSAGE("strong ", map.report.quality.meanError);
  CHECK_FALSE(map.report.degraded);
  CHECK_FALSE(descended(map.report));
  CHECK(map.report.patches > 1);
  CHECK(map.report.quality.meanError < 0.07);
  CHECK(countFolds(map) == 0);
  options.motion.angle = pi / 2;
  const Complex middle{0.5, 0.5};
  CHECK(abs(mapper.map(strong, options).uv[0] - middle - timesI(map.uv[0] - middle)) < 1e-9);
}

}  // namespace
}  // namespace circlet::testing
