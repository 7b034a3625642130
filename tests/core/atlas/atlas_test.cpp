// The atlas, from a mesh to its UVs.
#include <doctest/doctest.h>

#include "atlas/models.h"
#include "circlet/remesh.h"

namespace circlet::testing {
namespace {

TEST_CASE("a cube unfolds exactly, along its edges, however it is meshed and turned") {
  const auto turned = [](const Vec3& p) { return Vec3{0.6 * p.x - 0.8 * p.z, p.y, 0.8 * p.x + 0.6 * p.z}; };
  for (const int cells : {1, 4, 30}) {
    const Map map = atlasOf(moved(box({cells, cells, cells}), turned));
    CHECK(isSound(map));
    CHECK(spreadOfScales(map) < 1 + 1e-9);
    // A net cuts seven edges, and one more for each further piece.
    CHECK(map.report.texture.seams * std::sqrt(6.0) == doctest::Approx(6 + map.report.texture.charts));
    CHECK(map.report.texture.charts <= 3);
  }
}

TEST_CASE("a tube unrolls upright, from one straight seam at its back") {
  const Map map = atlasOf(pipe(24, 12, 6));
  CHECK(spreadOfScales(map) < 1 + 1e-9);
  REQUIRE(map.surface->seamEdges.size() == 12);
  for (const auto& [edge, other] : map.surface->seamEdges)
    CHECK(map.surface->mesh->positions[startOf(map, edge)].z < -0.95);
  CHECK(arg(map.uv[24] - map.uv[0]) == doctest::Approx(pi / 2));
}

TEST_CASE("a flat plate with a hole needs no seam") {
  const Map map = atlasOf(plate(9, [](int i, int j) { return i / 3 != 1 || j / 3 != 1; }));
  CHECK(map.surface->seamEdges.empty());
  CHECK(spreadOfScales(map) < 1 + 1e-9);
}

TEST_CASE("limbs, handles and one-sided surfaces get an even texture with short seams") {
  for (const Mesh& mesh :
       {starfish(48), starfish(110), ball(30, 20), ring(40, 16), ring(40, 16, true, false)}) {
    CAPTURE(mesh.positions.size());
    const Map map = atlasOf(mesh);
    CHECK(isSound(map));
    CHECK(map.report.warnings.empty());
    CHECK(map.report.texture.even > 0.985);
    CHECK(map.report.texture.seams < 7);
    CHECK(map.report.texture.coverage > 0.5);
  }
}

TEST_CASE("a noisy surface of high genus ends one-to-one") {
  for (const unsigned seed : {1, 2, 3}) {
    const Map map = atlasOf(sponge(7, seed, 0.2 * (seed - 1)));
    CHECK(isSound(map));
    CHECK(map.report.texture.even > 0.97);
  }
}

TEST_CASE("slivers and extreme scales do no harm") {
  for (const double scale : {1e-9, 1e9}) {
    const Map map = atlasOf(moved(ball(40, 4), [&](const Vec3& p) {
      return scale * Vec3{p.x, p.y, 300 * p.z};
    }));
    CHECK(isSound(map));
    CHECK(map.report.texture.even > 0.99);
  }
}

TEST_CASE("one control trades seams against stretch") {
  Mapper mapper(starfish(48), {}, sharedPool());
  const Map tight = mapper.map({}, atlasOptions(0));
  const Map loose = mapper.map({}, atlasOptions(1));
  CHECK((isSound(tight) && isSound(loose)));
  CHECK(tight.report.texture.seams > 1.3 * loose.report.texture.seams);
  CHECK(tight.report.quality.areaError < 0.6 * loose.report.quality.areaError);
  CHECK_THROWS_WITH(mapper.map({}, atlasOptions(1.5)), "The stretch must be from 0 to 1.");
}

Mesh crumbs(int count) {
  Mesh mesh;
  for (int i = 0; i < count; ++i)
    mesh = together(std::move(mesh), moved(plate(1), [&](const Vec3& p) {
                      return (i == 0 ? 40 : 1 + i % 3) * p + Vec3{0, 0, 1.0 * i};
                    }));
  return mesh;
}

TEST_CASE("padding holds between charts and between disks, or the report says how much does") {
  for (const Target target : {Target::Atlas, Target::Circles}) {
    DomainOptions options;
    options.target = target;
    CHECK(narrowestGap(atlasOf(crumbs(30), {}, options)) * 1024 > 1.999);
    options.padding = 4;
    options.resolution = 256;
    const Map padded = atlasOf(together(crumbs(60), ball(12, 8)), {}, options);
    CHECK(narrowestGap(padded) * 256 > 3.999);
    options.resolution = 32;
    const Map crowded = atlasOf(crumbs(120), {}, options);
    CHECK(isSound(crowded));
    CHECK(narrowestGap(crowded) * 32 > 1.599);
    REQUIRE(!crowded.report.warnings.empty());
    CHECK(crowded.report.warnings[0].find("1.60 texels") != std::string::npos);
  }
}

TEST_CASE("μ bends the charts, moves no seam, and leaves no trace") {
  const Mesh mesh = starfish(40);
  Mapper mapper(mesh, {}, sharedPool());
  const Map plain = mapper.map({}, atlasOptions());
  const Map bent = mapper.map(MuField([](Complex z) {
                                return Complex{0.4 * std::exp(-8 * norm(z)), 0};
                              }),
                              atlasOptions());
  CHECK(isSound(bent));
  CHECK(bent.surface == plain.surface);
  CHECK(narrowestGap(bent) * 1024 > 1.999);
  double asked = 0;
  for (const Complex mu : bent.mu) asked += abs(mu) / sizeOf(bent.mu);
  CHECK(bent.report.quality.meanError < plain.report.quality.meanError + 0.1 * asked);
  CHECK(mapper.map({}, atlasOptions()).uv == plain.uv);
}

TEST_CASE("a constant μ on a plate gives the affine map") {
  const Map map = Mapper(plate(8), {}, sharedPool())
                      .map(MuField([](Complex) {
                             return Complex{0.3, 0.4};
                           }),
                           atlasOptions());
  CHECK(map.report.quality.maxError < 1e-3);
}

TEST_CASE("a closed surface is still closed after remeshing through its atlas") {
  for (const Mesh& mesh : {starfish(60), box({1, 1, 1}), ring(40, 16)}) {
    const Map map = atlasOf(mesh);
    for (const int vertices : {500, 3000}) {
      const MappedMesh even = remesh(texturedMesh(map), vertices, sharedPool());
      CHECK(sizeOf(even.positions) == doctest::Approx(vertices).epsilon(0.1));
      const Mapper welded(even, {.weld = Weld::Always}, sharedPool());
      CHECK(welded.info().loops == 0);
      CHECK(welded.info().genus == map.info->genus);
      CHECK(measureTexture(even, even.uv, sharedPool()).singlePrecisionFolds == 0);
      std::map<std::array<double, 3>, int> places;
      for (const Vec3& p : even.positions) ++places[{p.x, p.y, p.z}];
      // By Euler's formula, which a crack would break.
      CHECK(2 * sizeOf(places) - sizeOf(even.triangles) == 4 - 4 * map.info->genus);
    }
  }
}

TEST_CASE("an atlas does not depend on the number of threads") {
  ThreadPool three(3);
  const Mesh mesh = together(starfish(90), sponge(3, 1, 0));
  CHECK(Mapper(mesh, {}, three).map({}, atlasOptions()).uv == atlasOf(mesh).uv);
}

TEST_CASE("an atlas is the same before and after the cuts of other targets are made") {
  const Mesh mesh = together(ring(20, 8), moved(ball(9, 7), [](const Vec3& p) { return 0.5 * p; }));
  Mapper mapper(mesh, {}, sharedPool());
  const Map first = mapper.map({}, atlasOptions());
  CHECK(mapper.map().uv == mapMesh(mesh, sharedPool()).uv);
  Mapper cutFirst(mesh, {}, sharedPool());
  cutFirst.cut();
  CHECK(cutFirst.map({}, atlasOptions()).uv == first.uv);
}

TEST_CASE("an atlas can be cancelled, and made after all") {
  Mapper mapper(starfish(30), {}, sharedPool());
  int calls = 0;
  CHECK_THROWS_WITH(mapper.map({}, atlasOptions(), {[&](Stage, double) { return ++calls < 4; }, {}}),
                    "The map was cancelled.");
  CHECK(mapper.map({}, atlasOptions()).uv == atlasOf(starfish(30)).uv);
}

}  // namespace
}  // namespace circlet::testing
