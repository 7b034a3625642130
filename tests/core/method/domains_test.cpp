// The rectangle, the polygon, the outline and the annulus, against exact maps and on random cases.
#include <doctest/doctest.h>

#include <algorithm>

#include "method/domain_cases.h"
#include "method/random_case.h"

namespace circlet::testing {
namespace {

/// `at` takes the unit square. Every other diagonal is flipped.
Mesh gridMesh(int columns, int rows, const std::function<Complex(double, double)>& at) {
  Mesh mesh;
  for (int y = 0; y <= rows; ++y) {
    for (int x = 0; x <= columns; ++x) {
      const Complex z = at(static_cast<double>(x) / columns, static_cast<double>(y) / rows);
      mesh.positions.push_back({z.re, z.im, 0});
      if (x == columns || y == rows) continue;
      const int a = y * (columns + 1) + x;
      const int d = a + columns + 1;
      if ((x + y) % 2 == 0) mesh.triangles.insert(mesh.triangles.end(), {{a, a + 1, d + 1}, {a, d + 1, d}});
      if ((x + y) % 2 != 0) mesh.triangles.insert(mesh.triangles.end(), {{a, a + 1, d}, {a + 1, d + 1, d}});
    }
  }
  return mesh;
}

DomainOptions withCorners(Target target, std::vector<int> corners, std::vector<double> angles = {}) {
  DomainOptions options = onto(target);
  options.corners = std::move(corners);
  options.angles = std::move(angles);
  return options;
}

DomainOptions gridRectangle(int columns, int rows) {
  return withCorners(Target::Rectangle, {0, columns, (rows + 1) * (columns + 1) - 1, rows * (columns + 1)});
}

DomainOptions withOutline(std::vector<Complex> outline) {
  DomainOptions options = onto(Target::Outline);
  options.outline = std::move(outline);
  return options;
}

/// `count` vertices, evenly round the outer loop.
std::vector<int> spreadCorners(const Mapper& mapper, int count) {
  const std::vector<int>& loop = mapper.surface().loops[mapper.surface().outerLoop[0]];
  std::vector<int> corners(count);
  for (int k = 0; k < count; ++k) corners[k] = loop[k * loop.size() / count];
  return corners;
}

double modulusOf(const Map& map) { return map.report.figure.modulus.value_or(0); }

/// Of the outer loop's vertices from the polygon of the report's corners.
double missOfSides(const Map& map) {
  const std::vector<Complex>& corners = map.report.figure.corners;
  double worst = 0;
  for (const int vertex : map.surface->loops[map.surface->outerLoop[0]]) {
    double least = HUGE_VAL;
    for (int k = 0; k < sizeOf(corners); ++k) {
      const Complex side = corners[(k + 1) % corners.size()] - corners[k];
      const Complex offset = map.uv[vertex] - corners[k];
      least = std::min(least, abs(offset - std::clamp(dot(offset, side) / norm(side), 0.0, 1.0) * side));
    }
    worst = std::max(worst, least);
  }
  return worst;
}

/// Of the step in UV across the seam from exactly one period.
double missOfPeriod(const Map& map) {
  double worst = 0;
  int copies = 0;
  for (int vertex = 0; vertex < sizeOf(map.uv); ++vertex) {
    const int source = map.surface->sourceVertex[vertex];
    if (source < 0 || source == vertex) continue;
    const Complex step = map.uv[vertex] - map.uv[source];
    worst = std::max({worst, std::fabs(std::fabs(step.re) - 1), std::fabs(step.im)});
    ++copies;
  }
  return copies > 0 ? worst : HUGE_VAL;
}

Mesh discMesh(int side) {
  return gridMesh(side, side, [](double s, double t) {
    const Complex z{2 * s - 1, 2 * t - 1};
    return z == Complex{} ? z : (std::max(std::fabs(z.re), std::fabs(z.im)) / abs(z)) * z;
  });
}

TEST_CASE("the image of a rectangle under exp gets its modulus back, more nearly on a finer mesh") {
  const auto error = [](int columns, int rows) {
    const Mesh mesh = gridMesh(columns, rows, [](double s, double t) { return polar(std::exp(s), 2 * t); });
    const Map map = mapMesh(mesh, sharedPool(), {}, gridRectangle(columns, rows));
    CHECK_FALSE(map.report.degraded);
    const Mesh exact = gridMesh(columns, rows, [](double s, double t) { return Complex{s / 2, t}; });
    for (int v = 0; v < sizeOf(exact.positions); v += 7)
      CHECK(abs(map.uv[v] - planar(exact.positions[v])) < 0.06 / columns);
    return std::fabs(modulusOf(map) / 0.5 - 1);
  };
  const double fine = error(30, 60);
  MESSAGE("rectangle under exp: ", fine);
  CHECK(fine < 1e-3);
  CHECK(fine < error(10, 20) / 4);
}

TEST_CASE("a constant μ stretches a rectangle by K, and a strip of 200 to 1 stays as it is") {
  const Mesh square = gridMesh(8, 8, [](double s, double t) { return Complex{s, t}; });
  const Map stretched = mapMesh(square, sharedPool(), MuField([](Complex) {
                                  return Complex{0.5, 0};
                                }),
                                gridRectangle(8, 8));
  CHECK(modulusOf(stretched) == doctest::Approx(3).epsilon(1e-9));
  CHECK(stretched.report.quality.maxError < 1e-8);
  const Mesh strip = gridMesh(400, 2, [](double s, double t) { return Complex{200 * s, t}; });
  CHECK(modulusOf(mapMesh(strip, sharedPool(), {}, gridRectangle(400, 2))) ==
        doctest::Approx(200).epsilon(1e-6));
}

TEST_CASE("a square hole in a square becomes the circle of the same capacity") {
  const auto inHole = [](Complex z) { return std::max(std::fabs(z.re), std::fabs(z.im)) < 0.2; };
  const Map map = mapMesh(plateMesh(60, 60, 1.0 / 30, inHole), sharedPool(), {}, gridRectangle(60, 60));
  CHECK_FALSE(map.report.degraded);
  CHECK(modulusOf(map) == doctest::Approx(1).epsilon(1e-4));
  CHECK(missOfSides(map) < 1e-12);
  REQUIRE(map.report.circles.size() == 2);
  CHECK(abs(map.report.circles[1].centre - Complex{0.5, 0.5}) < 1e-3);
  // A square of side a has the capacity 0.59017·a. The outer square's share is of the order of a⁴.
  CHECK(map.report.circles[1].radius == doctest::Approx(0.59017 * 0.2).epsilon(0.002));
  for (const int vertex : map.surface->loops[1])
    CHECK(abs(map.uv[vertex] - map.report.circles[1].centre) ==
          doctest::Approx(map.report.circles[1].radius).epsilon(1e-12));
}

TEST_CASE("an L maps onto itself, as a polygon of its angles") {
  const Mesh mesh = plateMesh(12, 8, 0.125, [](Complex z) { return z.re > 0.25 && z.im > 0; });
  const Map map = mapMesh(mesh, sharedPool(), {},
                          withCorners(Target::Polygon, {0, 12, 64, 60, 112, 104}, {90, 90, 90, 270, 90, 90}));
  CHECK_FALSE(map.report.degraded);
  for (const int vertex : map.surface->loops[0])
    CHECK(abs(map.uv[vertex] - (planar(mesh.positions[vertex]) + Complex{0.75, 0.5}) / 1.5) < 1e-8);
}

TEST_CASE("a disk takes any corners, reflex ones too") {
  Mapper mapper(discMesh(24), {}, sharedPool());
  for (const std::vector<double>& angles : std::vector<std::vector<double>>{
           {60, 60, 60}, {20, 40, 120}, {90, 90, 90, 270, 90, 90}, {50, 220, 50, 220, 50, 220, 50, 220}}) {
    const Map map =
        mapper.map({}, withCorners(Target::Polygon, spreadCorners(mapper, sizeOf(angles)), angles));
    CHECK_FALSE(map.report.degraded);
    CHECK(countFolds(map) == 0);
    CHECK(missOfSides(map) < 1e-12);
    const std::vector<Complex>& corners = map.report.figure.corners;
    for (int k = 0, before = sizeOf(angles) - 1; k < sizeOf(angles); before = k++) {
      const double turn =
          arg((corners[(k + 1) % corners.size()] - corners[k]) / (corners[k] - corners[before]));
      CHECK(180 - turn * 180 / pi == doctest::Approx(angles[k]));
    }
  }
}

TEST_CASE("a disk goes into the outline of z + z⁴/6 by that polynomial") {
  const auto exact = [](Complex z) { return Complex{0.5, 0.5} + 0.4 * (z + (z * z) * (z * z) / 6); };
  std::vector<Complex> outline(360);
  for (int k = 0; k < sizeOf(outline); ++k) outline[k] = exact(polar(1, -k * pi / 180));
  DomainOptions options = withOutline(outline);
  options.upright = true;
  const Mesh mesh = discMesh(60);
  const Map map = mapMesh(mesh, sharedPool(), {}, options);
  CHECK_FALSE(map.report.degraded);
  CHECK(missOfSides(map) < 1e-12);
  double worst = 0;
  for (int v = 0; v < sizeOf(mesh.positions); ++v)
    worst = std::max(worst, abs(map.uv[v] - exact(planar(mesh.positions[v]))));
  MESSAGE("outline: ", worst);
  CHECK(worst < 5e-3);
}

TEST_CASE("a ring between ellipses unrolls to the logarithm of its Joukowski preimage") {
  const Mesh mesh = ringMesh(180, 30, [](double s, double angle) {
    const double r = 1.2 * std::pow(2.5, s);
    return 0.5 * (polar(r, angle) + polar(1 / r, -angle));
  });
  const Map map = mapMesh(mesh, sharedPool(), {}, onto(Target::Annulus));
  CHECK_FALSE(map.report.degraded);
  CHECK(map.report.holes == 1);
  CHECK(missOfPeriod(map) < 1e-15);
  const double height = std::log(2.5) / (2 * pi);
  MESSAGE("annulus: ", modulusOf(map) * height - 1);
  CHECK(modulusOf(map) * height == doctest::Approx(1).epsilon(1e-3));
  CHECK(map.report.ringModulus.value_or(0) == doctest::Approx(0.4).epsilon(1e-3));
  for (int v = 0; v < sizeOf(mesh.positions); v += 11) {
    const int ring = v / 180;
    CHECK(std::fabs(map.uv[v].im - height * ring / 30) < 1e-3);
    // With v upward, u runs clockwise.
    CHECK(std::fabs(std::remainder(map.uv[v].re - map.uv[0].re + (v % 180) / 180.0, 1)) < 1e-3);
  }
  CHECK(std::all_of(map.uv.begin(), map.uv.end(), [](Complex uv) { return uv.re > -0.02 && uv.re < 1.02; }));
}

TEST_CASE("a tube far too long for a disk unrolls exactly, also with μ") {
  Mesh tube = ringMesh(12, 200, [](double, double angle) { return polar(1, angle); });
  for (int v = 0; v < sizeOf(tube.positions); ++v) tube.positions[v].z = 0.5 * (v - v % 12) / 12;
  const double modulus = 24 * std::sin(pi / 12) / 100;
  CHECK(modulusOf(mapMesh(tube, sharedPool(), {}, onto(Target::Annulus))) ==
        doctest::Approx(modulus).epsilon(1e-8));
  // The first edge of every other triangle runs along the tube, and that of the rest across a diagonal.
  std::vector<Complex> mu(tube.triangles.size(), {0.2, 0});
  for (int t = 1; t < sizeOf(mu); t += 2) mu[t] = polar(0.2, -2 * std::atan2(2 * std::sin(pi / 12), 0.5));
  const Map map = mapMesh(tube, sharedPool(), FaceMu{mu}, onto(Target::Annulus));
  CHECK(modulusOf(map) == doctest::Approx(modulus / 1.5).epsilon(1e-8));
  CHECK(map.report.quality.maxError < 1e-6);
}

TEST_CASE("what makes no sense for a domain is refused, with its cause") {
  Mapper plate(gridMesh(4, 4, [](double s, double t) { return Complex{s, t}; }), {}, sharedPool());
  const auto rectangle = [](std::vector<int> corners) {
    return withCorners(Target::Rectangle, std::move(corners));
  };
  checkRefusal(plate, rectangle({0, 4, 24}), "needs 4 corners");
  checkRefusal(plate, rectangle({0, 20, 24, 4}), "which is 0,4,24,20");
  checkRefusal(plate, rectangle({0, 4, 12, 20}), "Vertex 12 cannot be a corner: it is not on the boundary");
  checkRefusal(plate, rectangle({0, 4, 99, 20}), "the mesh has 25");
  checkRefusal(plate, rectangle({0, 4, 4, 20}), "Vertex 4 is given as two");
  checkRefusal(plate, withCorners(Target::Circles, {0, 4, 24, 20}), "takes no corners");
  checkRefusal(plate, withCorners(Target::Polygon, {0, 4, 24}, {90, 90, 90}), "add up to 180°, not 270");
  checkRefusal(plate, withCorners(Target::Polygon, {0, 4, 24, 20}, {180, 60, 60, 60}), "not 180.0°");
  checkRefusal(plate, withOutline({{0, 0}, {1, 1}, {1, 0}, {0, 1}}), "meets itself");
  checkRefusal(plate, withOutline({{0, 0}, {2, 0}, {0, 1}}), "unit square");
  checkRefusal(plate, withOutline({}), "given 0");
  checkRefusal(plate, onto(Target::Annulus), "has one");
  CHECK_FALSE(plate.map({}, rectangle({0, 4, 24, 20})).report.degraded);
  Mapper apart(plateMesh(5, 2, 1, [](Complex z) { return std::fabs(z.re) < 0.5; }), {}, sharedPool());
  checkRefusal(apart, rectangle({0, 2, 14, 12}), "2 separate parts");
}

TEST_CASE("coarse triangles go round a notch, and not across it") {
  for (const unsigned seed : {17, 35, 55, 60, 152, 202}) {
    const RandomCase drawn = randomCase(seed, 20);
    INFO(drawn.description);
    Mapper mapper(drawn.mesh, {}, sharedPool());
    const Map map =
        mapper.map(drawn.mu.empty() ? Mu{} : FaceMu{drawn.mu},
                   withCorners(Target::Polygon, spreadCorners(mapper, 6), {90, 90, 90, 270, 90, 90}));
    CHECK(countFolds(map) == 0);
    CHECK(missOfSides(map) < 1e-12);
  }
}

TEST_CASE("random cases map into each frame without a silent fold") {
  constexpr unsigned kSeeds = 40;
  for (const Target target : {Target::Rectangle, Target::Polygon, Target::Outline, Target::Annulus}) {
    int maps = 0;
    int degraded = 0;
    for (unsigned seed = 1; seed <= kSeeds; ++seed) {
      const RandomCase drawn = randomCase(seed, 20);
      INFO(targetName(target), " ", drawn.description);
      Mapper mapper(drawn.mesh, {}, sharedPool());
      const int corners = target == Target::Rectangle ? 4 : 3 + static_cast<int>(seed % 4);
      const RepairedMesh& surface = mapper.surface();
      if (sizeOf(surface.loops[surface.outerLoop[0]]) < corners ||
          (target == Target::Annulus && surface.loops.size() < 2))
        continue;
      DomainOptions options = onto(target);
      if (target == Target::Rectangle || target == Target::Polygon)
        options.corners = spreadCorners(mapper, corners);
      for (int k = 0; k < 60 && target == Target::Outline; ++k)
        options.outline.push_back(Complex{0.5, 0.5} +
                                  polar(0.4 + 0.08 * std::sin(seed + corners * k * pi / 30), k * pi / 30));
      const Map map = mapper.map(drawn.mu.empty() ? Mu{} : FaceMu{drawn.mu}, options);
      ++maps;
      degraded += static_cast<int>(map.report.degraded);
      if (map.report.degraded) CHECK_FALSE(map.report.warnings.empty());
      if (map.report.degraded) continue;
      CHECK(countFolds(map) == 0);
      CHECK(map.report.quality.circularity < 1e-6);
      CHECK((target == Target::Annulus ? missOfPeriod(map) : missOfSides(map)) < 1e-12);
    }
    MESSAGE(targetName(target), ": ", degraded, " of ", maps, " degraded");
    CHECK(maps >= 15);
    CHECK(degraded <= maps / 10);
  }
}

}  // namespace
}  // namespace circlet::testing
