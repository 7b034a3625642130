// A map's status and warnings say what is true of its UVs.
#include <doctest/doctest.h>

#include "measure/crossing.h"
#include "measure/orientation.h"
#include "method/embedding.h"
#include "method/models.h"
#include "method/random_case.h"

namespace circlet::testing {
namespace {

/// Of radius 1 and length 6, open at both ends. Its flattest layout winds twice round two vertices.
Mesh tube() {
  Mesh mesh = ringMesh(24, 30, [](double /*s*/, double angle) { return polar(1, angle); });
  for (int i = 0; i < sizeOf(mesh.positions); ++i) mesh.positions[i].z = 0.2 * std::floor(i / 24.0);
  return mesh;
}

Surface surfaceOf(Mesh mesh) {
  std::vector<int> twin = findTwins(mesh, sharedPool()).value();
  return makeSurface(std::move(mesh), std::move(twin));
}

std::vector<Complex> pointsOf(const Mesh& mesh, const std::function<Complex(Complex)>& map) {
  std::vector<Complex> points;
  for (const Vec3& p : mesh.positions) points.push_back(map(planar(p)));
  return points;
}

bool never(Complex /*z*/) { return false; }

TEST_CASE("the side of a line is exact where doubles round") {
  const double above = std::nextafter(0.5, 1.0);
  CHECK(orientation({0.5, 0.5}, {12, 12}, {24, 24}) == 0);
  CHECK(orientation({0.5, above}, {12, 12}, {24, 24}) == 1);
  CHECK(orientation({above, 0.5}, {12, 12}, {24, 24}) == -1);
}

TEST_CASE("a layout without folds is not one-to-one if it winds twice, or one part lies on another") {
  const Surface plate = surfaceOf(plateMesh(8, 8, 0.25, never));
  CHECK(isOneToOne(plate, pointsOf(plate, [](Complex z) { return z; })));
  const std::vector<Complex> twice = pointsOf(plate, [](Complex z) { return z * z + 0.01 * z; });
  CHECK_FALSE(isOneToOne(plate, twice));
  CHECK(measureTexture(plate, twice, sharedPool()).overlap > 0.9);

  const Surface pair = surfaceOf({std::vector<Vec3>(6), {{0, 1, 2}, {3, 4, 5}}});
  CHECK(isOneToOne(pair, std::vector<Complex>{{0, 0}, {9, 0}, {0, 9}, {7, 7}, {8, 7}, {7, 8}}));
  CHECK_FALSE(isOneToOne(pair, std::vector<Complex>{{0, 0}, {9, 0}, {0, 9}, {1, 1}, {2, 1}, {1, 2}}));
}

TEST_CASE("a texture's measures are those that can be counted by hand") {
  // Three unit squares in a row. The last is cut off, and has a tenth of the scale.
  const Mesh mesh{{{0, 0, 0}, {2, 0, 0}, {2, 1, 0}, {0, 1, 0}, {2, 0, 0}, {3, 0, 0}, {3, 1, 0}, {2, 1, 0}},
                  {{0, 1, 2}, {0, 2, 3}, {4, 5, 6}, {4, 6, 7}}};
  const std::vector<Complex> uv{{0, 0},   {1, 0},      {1, 0.5},     {0, 0.5},
                                {0, 0.9}, {0.05, 0.9}, {0.05, 0.95}, {0, 0.95}};
  const TextureQuality texture = measureTexture(mesh, uv, sharedPool());
  CHECK(texture.charts == 2);
  CHECK(texture.even == doctest::Approx(2.0 / 3));
  CHECK(texture.starved == doctest::Approx(1.0 / 3));
  CHECK(texture.seams == doctest::Approx(1 / std::sqrt(3.0)));
  CHECK(texture.coverage == doctest::Approx(0.5025));
  CHECK(texture.overlap == 0);
}

TEST_CASE("a tube's free boundary is made one-to-one, and its starved end is warned of") {
  const Map map = mapMesh(tube(), sharedPool(), {}, onto(Target::Free));
  CHECK(isEmbedded(map));
  CHECK_FALSE(map.report.degraded);
  CHECK(map.report.texture.starved > 0.5);
  CHECK(warnsOf(map, "starved"));
  CHECK(warnsOf(map, "(--target atlas)"));
}

TEST_CASE("a ramp that covers itself is degraded, if no other map is found") {
  Mesh ramp = plateMesh(160, 2, 0.05, never);
  for (Vec3& p : ramp.positions) p = {(1 - p.y) * std::cos(p.x), (1 - p.y) * std::sin(p.x), 0.01 * p.x};
  for (const Target target : {Target::Free, Target::Circles}) {
    const Map map = mapMesh(ramp, sharedPool(), {}, onto(target));
    CHECK_FALSE(isEmbedded(map));
    CHECK(map.report.degraded);
    CHECK(map.report.texture.overlap > 0.1);
    CHECK(warnsOf(map, "not one-to-one"));
  }
}

TEST_CASE("a hole of three edges is not called round, and a finer one is") {
  const Map coarse =
      mapMesh(ringMesh(3, 4, [](double s, double angle) { return polar(1 + s, angle); }), sharedPool());
  CHECK(coarse.report.quality.widestArc >= 120);
  CHECK(warnsOf(coarse, "not round"));
  const Map fine =
      mapMesh(ringMesh(60, 8, [](double s, double angle) { return polar(1 + s, angle); }), sharedPool());
  CHECK(fine.report.quality.widestArc == doctest::Approx(6).epsilon(1e-3));
  CHECK(fine.report.warnings.empty());
}

TEST_CASE("many small triangles do not hide the error of a few large ones") {
  Mesh mesh = blockMesh({{"#"}}, 1);
  const Mesh speck = plateMesh(20, 20, 0.001, never);
  const int first = sizeOf(mesh.positions);
  for (const Vec3& p : speck.positions) mesh.positions.push_back(p + Vec3{5, 0, 0});
  for (const auto& [a, b, c] : speck.triangles) mesh.triangles.push_back({first + a, first + b, first + c});
  const Map map = mapMesh(mesh, sharedPool());
  CHECK(errorsOf(map).mean < 0.05);
  CHECK(errorsOf(map).byArea > 0.25);
  CHECK(warnsOf(map, "by area"));
}

TEST_CASE("a map that stays far from its μ says so, and is degraded unless a finer mesh comes nearer") {
  const auto mapOfCase = [](int seed) {
    const RandomCase problem = randomCase(seed);
    Map map = mapMesh(problem.mesh, sharedPool(), FaceMu{problem.mu}, problem.options);
    REQUIRE(errorsOf(map).byArea > 0.25);
    CHECK(warnsOf(map, "misses μ"));
    CHECK(map.report.degraded == warnsOf(map, "not shown to be the cause"));
    return map;
  };
  // A descent that stalls. Rounding decides whether that of the finer mesh does too.
  mapOfCase(331);
  CHECK(mapOfCase(921).report.degraded);
}

TEST_CASE("triangles that single precision cannot hold are counted and warned of") {
  const Map map = mapMesh(plateMesh(72, 6, 1, never), sharedPool());
  Map stored = map;
  for (Complex& uv : stored.uv) uv = {static_cast<float>(uv.re), 1.0 - static_cast<float>(1 - uv.im)};
  CHECK(countFolds(map) == 0);
  CHECK(countFolds(stored) > 0);
  CHECK(map.report.texture.singlePrecisionFolds == countFolds(stored));
  CHECK(warnsOf(map, "single precision"));
}

TEST_CASE("models with limbs, handles, creases and slivers get maps that are as their reports say") {
  const std::vector<std::pair<std::string, Mesh>> models{{"stool", stool(4)},
                                                         {"round stool", rounded(stool(6))},
                                                         {"buckle", buckle(4)},
                                                         {"round buckle", withSlivers(rounded(buckle(5)))},
                                                         {"stairs", withSlivers(stairs(5))}};
  for (const auto& model : models) {
    for (const Target target : {Target::Circles, Target::Free}) {
      const Map map = mapMesh(model.second, sharedPool(), {}, onto(target));
      INFO(model.first, " onto ", std::string(targetName(target)));
      CHECK_FALSE(map.report.degraded);
      CHECK(isEmbedded(map));
      CHECK(errorsOf(map).byArea < 0.11);
      CHECK(map.report.quality.areaError == doctest::Approx(errorsOf(map).byArea));
      CHECK(warnsOf(map, "starved") == (map.report.texture.starved > 0.1));
    }
  }
}

TEST_CASE("a free boundary that is too large for one patch is welded, and keeps its angles") {
  Mesh sheet = plateMesh(448, 448, 2.0 / 448, never);
  for (Vec3& p : sheet.positions) p = {std::sin(p.x), p.y, std::cos(p.x)};
  const Map map = mapMesh(std::move(sheet), sharedPool(), {}, onto(Target::Free));
  CHECK(map.report.patches > 1);
  CHECK(map.report.warnings.empty());
  CHECK(isEmbedded(map));
  CHECK(errorsOf(map).mean < 3e-3);
}

}  // namespace
}  // namespace circlet::testing
