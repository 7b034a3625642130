// Files written back with a map's UVs.
#include "circlet/keep.h"

#include <doctest/doctest.h>

#include <algorithm>
#include <string>

#include "circlet/error.h"
#include "circlet/mapper.h"
#include "files/shapes.h"

namespace circlet::testing {
namespace {

struct Kept {
  MeshFile before;
  Map map;
  FaceUvs faces;
  std::string text;
  MeshFile after;
};

Kept kept(const std::string& bytes, RepairOptions options = {.keepPolygons = true},
          const DomainOptions& domain = {}) {
  ThreadPool pool(1);
  Kept result;
  result.before = readMesh(bytes, pool);
  options.polygonOf = result.before.polygonOf;
  result.map = Mapper(result.before.mesh, options, pool).map({}, domain);
  result.faces = carryBack(result.before.mesh, options.polygonOf, *result.map.surface, result.map.uv);
  writeKept(bytes, result.before, result.faces, [&](std::string_view piece) { result.text += piece; });
  result.after = readMesh(result.text, pool);
  return result;
}

int uvFolds(const MeshFile& file) {
  REQUIRE(file.cornerUv.size() == 3 * file.mesh.triangles.size());
  int folds = 0;
  for (std::size_t k = 0; k < file.cornerUv.size(); k += 3)
    folds +=
        cross(file.cornerUv[k + 1] - file.cornerUv[k], file.cornerUv[k + 2] - file.cornerUv[k]) > 0 ? 0 : 1;
  return folds;
}

std::vector<Vec3> cornerPositions(const Mesh& mesh) {
  std::vector<Vec3> corners;
  for (const Triangle& triangle : mesh.triangles) {
    for (const int v : triangle) corners.push_back(mesh.positions[v]);
  }
  return corners;
}

void checkUnchanged(const Kept& result) {
  CHECK(result.faces.splitFaces == 0);
  CHECK(result.after.polygonOf == result.before.polygonOf);
  CHECK(cornerPositions(result.after.mesh) == cornerPositions(result.before.mesh));
}

/// The two triangles of each cell become a quad. Each vertex has its x once more, as a colour or a property.
std::string quadFile(const Mesh& mesh, bool ply) {
  std::string text;
  int faces = 0;
  for (const Vec3& p : mesh.positions) {
    text += ply ? "" : "v ";
    for (const double number : {p.x, p.y, p.z, p.x, 0.0, 0.0}) text += std::to_string(number) + " ";
    text += "\n";
  }
  for (int t = 0; t < sizeOf(mesh.triangles); ++t, ++faces) {
    std::vector<int> face(mesh.triangles[t].begin(), mesh.triangles[t].end());
    if (t + 1 < sizeOf(mesh.triangles) && mesh.triangles[t + 1][0] == face[0] &&
        mesh.triangles[t + 1][1] == face[2])
      face.push_back(mesh.triangles[++t][2]);
    text += ply ? std::to_string(face.size()) : "f";
    for (const int v : face) text.append(" ").append(std::to_string(v + (ply ? 0 : 1)));
    text += ply ? " 77\n" : "\n";
  }
  if (!ply) return text;
  return "ply\nformat ascii 1.0\nelement vertex " + std::to_string(mesh.positions.size()) +
         "\nproperty double x\nproperty double y\nproperty double z\nproperty double a\nproperty float "
         "s\nproperty float t\n"
         "element face " +
         std::to_string(faces) +
         "\nproperty list uchar uchar vertex_indices\nproperty int label\nend_header\n" + text;
}

TEST_CASE("slits and handle cuts follow the edges of polygons that are kept") {
  for (const bool ply : {false, true}) {
    for (const Mesh& mesh : {ball(10, 7), ring(14, 7), box({3, 3, 3})}) {
      for (const std::vector<int>& openAt : {std::vector<int>{}, {31}}) {
        const Kept result = kept(quadFile(mesh, ply), {.openAt = openAt, .keepPolygons = true});
        checkUnchanged(result);
        CHECK(uvFolds(result.after) == 0);
      }
    }
  }
  // So coarse that each loop round a handle meets the boundary.
  Mesh holed = ring(3, 3);
  holed.triangles.resize(16);
  const Map map = kept(quadFile(holed, false)).map;
  for (int t = 0; t < 16; t += 2) {
    if ((map.surface->marks[t] >> static_cast<unsigned>(RepairKind::SplitEdges) & 1U) != 0) continue;
    CHECK(map.surface->mesh->triangles[t][0] == map.surface->mesh->triangles[t + 1][0]);
    CHECK(map.surface->mesh->triangles[t][2] == map.surface->mesh->triangles[t + 1][1]);
  }
}

TEST_CASE("the seams of the atlas, the sphere and the annulus follow the edges of polygons that are kept") {
  const auto twisted = [](const Vec3& p) { return Vec3{p.x - 0.6 * p.y, p.y - 0.3 * p.z, p.z + 0.2 * p.x}; };
  const Mesh holed = plate(12, [](int i, int j) { return i < 5 || i > 6 || j < 5 || j > 6; });
  const std::vector<std::pair<Target, Mesh>> cases = {{Target::Atlas, box({4, 4, 4})},
                                                      {Target::Sphere, box({4, 4, 4})},
                                                      {Target::Sphere, box({3, 3, 3})},
                                                      {Target::Annulus, holed}};
  for (const auto& [asked, mesh] : cases) {
    const Target target = asked;
    DomainOptions domain;
    domain.target = target;
    const Kept result = kept(quadFile(moved(mesh, twisted), false), {.keepPolygons = true}, domain);
    INFO(targetName(target));
    CHECK(!result.map.surface->seamEdges.empty());
    checkUnchanged(result);
    CHECK(uvFolds(result.after) == 0);
  }
}

TEST_CASE(
    "quads stay whole, unfolded and inside the unit square, on straight sides, with pins and equal areas") {
  // No corner of the plate is one of the domain's, so two of its triangles lie flat on a side.
  const std::vector<int> corners = {3, 27, 45, 21};
  const std::vector<Complex> square = {{0, 0}, {1, 0}, {1, 1}, {0, 1}};
  std::vector<DomainOptions> domains(5);
  domains[0].target = Target::Rectangle;
  domains[1].target = Target::Polygon;
  domains[0].corners = domains[1].corners = corners;
  domains[1].angles = {90, 60, 120, 90};
  domains[2].target = Target::Outline;
  domains[2].outline = square;
  domains[3].fit.pins = {{24, {0.55, 0.45}}};
  domains[4].fit.equalArea = 1;
  for (const DomainOptions& domain : domains) {
    const Kept result = kept(quadFile(plate(6), false), {.keepPolygons = true}, domain);
    INFO(targetName(domain.target));
    CHECK(!result.map.report.degraded);
    CHECK((domain.corners.empty() || result.faces.movedUvs > 0));
    checkUnchanged(result);
    CHECK(uvFolds(result.after) == 0);
    CHECK(std::all_of(result.after.cornerUv.begin(), result.after.cornerUv.end(),
                      [](Complex uv) { return std::min(uv.re, uv.im) >= 0 && std::max(uv.re, uv.im) <= 1; }));
  }
}

TEST_CASE("a kept file stays text, whatever control characters its comments had") {
  using namespace std::string_literals;
  const std::string rest = "# \0\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n"s;
  std::string wide = "\xFF\xFE";
  for (const char c : rest) wide += {c, '\0'};
  for (const std::string& bytes : {wide, "vt 0." + std::string(90, '5') + " 0\n" + rest})
    checkUnchanged(kept(bytes));
  CHECK_THROWS_AS(kept("v 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\nf\x01 3 2 1\n"), Error);
}

TEST_CASE("a polygon that a seam does cross comes back as triangles") {
  // The shear makes the diagonals the shortest way.
  const Mesh sheared = moved(box({4, 4, 4}), [](const Vec3& p) {
    return Vec3{p.x - 0.6 * p.y, p.y - 0.6 * p.z, p.z};
  });
  for (const bool ply : {false, true}) {
    const Kept result = kept(quadFile(sheared, ply), {.openAt = {44}});
    CHECK(result.faces.splitFaces > 0);
    CHECK(cornerPositions(result.after.mesh) == cornerPositions(result.before.mesh));
    CHECK(uvFolds(result.after) == 0);
    checkUnchanged(kept(quadFile(sheared, ply), {.openAt = {44}, .keepPolygons = true}));
  }
}

TEST_CASE("a polygon stays whole where other faces meet along its diagonal") {
  // The bent quad's first half lies flat against the triangle, and not against its own second half.
  const std::string fin = "v 0 0 0\nv 1 0 0\nv 1 1 0\nv 0 1 1\nv 0 1 0\nf 1 2 3 4\nf 1 3 5\n";
  CHECK(kept(fin, {}).faces.splitFaces == 1);
  checkUnchanged(kept(fin));
}

TEST_CASE("an ear at a round hole stays whole, and does not fold") {
  const Kept result = kept(quadFile(plate(8, [](int i, int j) { return j < 2 || j > i || i > 5; }), false));
  checkUnchanged(result);
  CHECK(result.faces.movedUvs == 3);
  CHECK(uvFolds(result.after) == 0);
}

TEST_CASE(
    "a vertex that repair added is written where faces would fold without it, with blended attributes") {
  // A tongue of two cells reaches into the hole.
  const Mesh jagged =
      plate(8, [](int i, int j) { return j < 2 || j > 5 || i < 2 || i > 5 || (i == 3 && j < 4); });
  const Kept obj = kept(quadFile(jagged, false));
  const Kept ply = kept(quadFile(jagged, true));
  for (const Kept* result : {&obj, &ply}) {
    REQUIRE(!result->faces.added.empty());
    CHECK(uvFolds(result->after) == 0);
    CHECK(result->after.mesh.positions.size() == 81 + result->faces.added.size());
    ThreadPool pool(1);
    CHECK(Mapper(result->after.mesh, {.weld = Weld::Never}, pool).info().loops == 2);
  }
  CHECK(obj.text.find("\nv 3.5 2.5 0 3.5 0 0\n") != std::string::npos);
  CHECK(ply.text.find("\n3.5 2.5 0 3.5 0 0 ") != std::string::npos);
  CHECK(ply.text.find("property float old_s\n") != std::string::npos);
}

TEST_CASE("welded, flipped, repeated, stitched and punched faces all come back as they were") {
  checkUnchanged(kept(quadFile(box({3, 4, 5}), false)));
  Mesh dirty = soupOf(plate(4));
  std::swap(dirty.triangles[3][0], dirty.triangles[3][1]);
  dirty.triangles.insert(dirty.triangles.end(), {dirty.triangles[7], {5, 5, 9}});
  const Kept result = kept(quadFile(dirty, false));
  checkUnchanged(result);
  CHECK(uvFolds(result.after) == 2);
  CHECK(result.faces.corners[32] == result.faces.corners[7]);
  const Kept punched = kept(quadFile(plate(12), false), {.punch = {{2 * 78, 2.9}}, .keepPolygons = true});
  CHECK(punched.faces.uv.size() > punched.map.uv.size());
  CHECK(punched.after.mesh.triangles.size() >= 288);
  CHECK(uvFolds(punched.after) == 0);
}

TEST_CASE("an OBJ keeps every line but those of its UVs") {
  const std::string head =
      "# caf\xC3\xA9\r\nmtllib a b.mtl\r\no K\xC3\xB6rper\r\nv 0 0 0 # first\r\nv 1.0 0 0\r\nv 1 1 0\r\nv 0 "
      "1 0\r\n";
  const Kept result = kept(head +
                           "vt 0.25 0.75\r\nvn 0 0 1\r\nusemtl \xC3\xA9\r\ns 1\r\nf 1/1/1 2//-1 \\\r\n 3/1/1 "
                           "-1/1/1\r\nl 1/1 -1/1");
  CHECK(result.text.starts_with(head + "vn 0 0 1\r\nusemtl \xC3\xA9\r\ns 1\r\nvt "));
  CHECK(result.text.ends_with("\r\nf 1/1/1 2/2/1 3/3/1 4/4/1\r\nl 1 4\r\n"));
  CHECK(kept("v 0 0 0\rv 1,5 0 0\rv 0 1 0\rf 1 2 3").text.starts_with("v 0 0 0\nv 1.5 0 0\n"));
  std::string wide = "\xFF\xFE";
  for (const char c : std::string("g \xE9\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3")) wide += std::string{c, '\0'};
  CHECK(kept(wide).text.starts_with("g \xC3\xA9\nv 0 0 0\n"));
}

TEST_CASE("a map of another mesh is refused") {
  const Kept result = kept(quadFile(plate(3), false));
  CHECK_THROWS_AS(carryBack(soupOf(plate(1)), {}, *result.map.surface, result.map.uv), Error);
  Mesh other = plate(3);
  std::reverse(other.triangles.begin(), other.triangles.end());
  CHECK_THROWS_AS(carryBack(other, {}, *result.map.surface, result.map.uv), Error);
}

}  // namespace
}  // namespace circlet::testing
