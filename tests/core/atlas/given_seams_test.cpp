// The caller's say in where seams run.
#include <doctest/doctest.h>

#include <numeric>

#include "atlas/models.h"

namespace circlet::testing {
namespace {

/// The places of the seams' ends.
std::vector<Vec3> seamPoints(const Map& map) {
  std::vector<Vec3> points;
  for (const auto& [edge, other] : map.surface->seamEdges) {
    for (const int side : {edge, other}) points.push_back(map.surface->mesh->positions[startOf(map, side)]);
  }
  return points;
}

TEST_CASE("a seam between two far vertices runs straight, and serves every target") {
  for (const Target target : {Target::Atlas, Target::Circles, Target::Free}) {
    DomainOptions options;
    options.target = target;
    const Map map = atlasOf(pipe(24, 12, 6), {.seams = {{0, 12 * 24}}}, options);
    CHECK(isSound(map));
    CHECK(map.report.holes == 0);
    CHECK(map.surface->seamEdges.size() == 12);
    for (const Vec3& point : seamPoints(map)) CHECK(point.z == 1);
  }
}

TEST_CASE("a seam names the input's vertices, even if they are welded") {
  const Mesh soup = soupOf(pipe(24, 12, 6));
  const auto last = std::find(soup.positions.begin(), soup.positions.end(), Vec3{0, 6, 1});
  const Map map = atlasOf(soup, {.seams = {{0, static_cast<int>(last - soup.positions.begin())}}});
  CHECK(map.surface->seamEdges.size() == 12);
  for (const Vec3& point : seamPoints(map)) CHECK(point.z == 1);
}

TEST_CASE("a given slit stays open where the surface is flat or a saddle") {
  for (const double bend : {0.0, 0.05}) {
    const Mesh mesh = moved(plate(12), [&](const Vec3& p) {
      return Vec3{p.x, p.y, bend * (p.x - 6) * (p.y - 6)};
    });
    const Map map = atlasOf(mesh, {.seams = {{6, 6 * 13 + 6}, {9 * 13 + 2, 9 * 13 + 6}}});
    CHECK(isSound(map));
    CHECK(map.surface->seamEdges.size() >= 10);
    CHECK(map.report.texture.even > 0.99);
  }
}

TEST_CASE("seams that cannot be are named") {
  const Mesh two = together(plate(1), ball(5, 3));
  CHECK_THROWS_WITH(atlasOf(two, {.seams = {{0, 21}}}),
                    "No seam can run from vertex 0 to vertex 21: the mesh has 21, numbered from 0.");
  CHECK_THROWS_WITH(atlasOf(two, {.seams = {{1, 7}}}),
                    "No seam can run from vertex 1 to vertex 7: they do not lie on one part of the surface.");
  CHECK_THROWS_WITH(atlasOf(plate(1), {.seamless = {2}}),
                    "Triangle 2, which is to have no seam, does not exist: the mesh has 2, numbered from 0.");
}

TEST_CASE("the seams of a file's own UVs are reused, and none is added") {
  const Mesh mesh = pipe(24, 12, 6);
  std::vector<Complex> cornerUv;
  for (int corner = 0; corner < 3 * sizeOf(mesh.triangles); ++corner) {
    const int vertex = mesh.triangles[corner / 3][corner % 3];
    const bool wraps = vertex % 24 == 0 && corner / 6 % 24 == 23;
    cornerUv.push_back({wraps ? 24.0 : vertex % 24, mesh.positions[vertex].y});
  }
  const Map map = atlasOf(mesh, {.uvSeams = findUvSeams(mesh, cornerUv)});
  CHECK(map.surface->seamEdges.size() == 12);
  for (const Vec3& point : seamPoints(map)) CHECK(point.z == 1);
  CHECK_THROWS_WITH(findUvSeams(mesh, {}), "The mesh has no UVs, so it has no seams to reuse.");
}

TEST_CASE("no seam crosses a region that is to have none") {
  for (const Mesh& mesh : {ball(24, 16), ball(100, 60)}) {
    RepairOptions repair;
    const auto isOnLeft = [&](int vertex) { return mesh.positions[vertex].x < -0.2; };
    for (int t = 0; t < sizeOf(mesh.triangles); ++t) {
      if (std::all_of(mesh.triangles[t].begin(), mesh.triangles[t].end(), isOnLeft))
        repair.seamless.push_back(t);
    }
    const auto isDeep = [](const Vec3& point) { return point.x < -0.45; };
    const std::vector<Vec3> free = seamPoints(atlasOf(mesh));
    CHECK(std::any_of(free.begin(), free.end(), isDeep));
    const Map map = atlasOf(mesh, repair);
    CHECK(isSound(map));
    const std::vector<Vec3> points = seamPoints(map);
    CHECK(std::none_of(points.begin(), points.end(), isDeep));
  }
}

TEST_CASE("a region that cannot lie flat is cut after all, with a warning") {
  const Mesh mesh = ring(16, 8);
  RepairOptions repair{.seamless = std::vector<int>(mesh.triangles.size())};
  std::iota(repair.seamless.begin(), repair.seamless.end(), 0);
  const Map map = atlasOf(mesh, repair);
  CHECK(isSound(map));
  REQUIRE(!map.report.warnings.empty());
  CHECK(map.report.warnings[0].starts_with("A seam crosses the region"));
}

TEST_CASE("seams keep to the edges of polygons") {
  for (const Mesh& mesh : {ring(30, 12), ring(110, 40), sponge(5, 4, 0.2)}) {
    RepairOptions repair;
    for (int t = 0; t < sizeOf(mesh.triangles); ++t) repair.polygonOf.push_back(t / 2);
    const Map map = atlasOf(mesh, repair);
    CHECK(isSound(map));
    CHECK(map.report.texture.even > 0.97);
    const auto polygonAt = [&](int edge) { return map.surface->sourceTriangle[edge / 3] / 2; };
    CHECK(std::none_of(map.surface->seamEdges.begin(), map.surface->seamEdges.end(),
                       [&](const auto& sides) { return polygonAt(sides[0]) == polygonAt(sides[1]); }));
  }
}

TEST_CASE("tables of seams and of triangles") {
  CHECK(readSeamTable("from,to\r\n3,4\r\n4,9\r\n") == std::vector<VertexPair>{{3, 4}, {4, 9}});
  CHECK(readTriangleTable("# the face\n7\n8\n") == std::vector<int>{7, 8});
  CHECK_THROWS_WITH(readSeamTable("1 2\n3 -4\n"),
                    "Line 2: a vertex number must be a whole number from 0 to 2000000000.");
}

}  // namespace
}  // namespace circlet::testing
