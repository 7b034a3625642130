// Surfaces that touch: which of them are one, and which are two.
#include <doctest/doctest.h>

#include <numeric>

#include "files/contract.h"
#include "files/shapes.h"

namespace circlet::testing {
namespace {

CutSurface stitched(const Mesh& mesh, const RepairOptions& options = {}) {
  ThreadPool pool(1);
  CutSurface result = cutMesh(mend(mesh, options, pool), planOf(options), pool);
  CHECK(faultOf(result) == "");
  return result;
}

int repairsOf(const CutSurface& result, RepairKind kind) {
  int count = 0;
  for (const Repair& repair : result.info->repairs) count += repair.kind == kind ? repair.count : 0;
  return count;
}

Mesh movedBy(const Mesh& mesh, Vec3 by, double scale = 1) {
  return moved(mesh, [&](const Vec3& p) { return scale * p + by; });
}

/// As an STL file would hold it, in a general position.
Mesh inFloats(const Mesh& mesh) {
  return moved(soupOf(mesh), [](const Vec3& p) {
    const Vec3 q{0.6 * p.x - 0.8 * p.z, p.y, 0.8 * p.x + 0.6 * p.z};
    return Vec3{static_cast<float>(0.28 * q.x + 0.96 * q.y + 3), static_cast<float>(0.28 * q.y - 0.96 * q.x),
                static_cast<float>(q.z)};
  });
}

/// With one vertex for each place.
Mesh indexed(Mesh mesh) {
  for (Triangle& triangle : mesh.triangles) {
    for (int& v : triangle)
      v = static_cast<int>(std::find(mesh.positions.begin(), mesh.positions.end(), mesh.positions[v]) -
                           mesh.positions.begin());
  }
  return mesh;
}

double areaOf(const CutSurface& result) {
  return std::accumulate(result.parts.begin(), result.parts.end(), 0.0,
                         [](double sum, const Part& part) { return sum + part.area; });
}

TEST_CASE("a box whose sides are meshed differently is one closed box") {
  for (const Mesh& sides : {box({3, 4, 5}), box({1, 2, 8}), box({1, 1, 37})}) {
    for (const Mesh& mesh : {sides, inFloats(sides), indexed(sides)}) {
      const CutSurface result = stitched(mesh);
      CHECK(result.info->summary == "One closed surface, like a sphere.");
      CHECK(repairsOf(result, RepairKind::TJunctions) > 0);
      CHECK(repairsOf(result, RepairKind::FlippedFaces) == 0);
      CHECK(areaOf(result) == doctest::Approx(6));
    }
  }
  CHECK(stitched(box({3, 4, 5}), {.legacy = true}).info->parts == 6);
  CHECK(stitched(box({3, 4, 5}), {.weld = Weld::Never}).info->parts == 6);
}

TEST_CASE("T-junctions are stitched within one surface and between offset tiles, but not onto a copy") {
  Mesh cracked = plate(3);
  cracked.positions.push_back({1.5, 1, 0});
  cracked.triangles[8] = {5, 16, 10};
  cracked.triangles.push_back({16, 6, 10});
  CHECK(stitched(cracked, {.legacy = true}).info->loops == 2);
  CHECK(stitched(cracked).info->loops == 1);
  const CutSurface tiles = stitched(together(plate(2), movedBy(plate(2), {2, 0.5, 0})));
  CHECK((tiles.info->parts == 1 && tiles.info->loops == 1));
  CHECK(stitched(together(plate(2), turnedOver(movedBy(plate(3), {}, 2.0 / 3)))).info->parts == 2);
  CHECK(stitched(together(plate(2), movedBy(plate(2), {2.01, 0.5, 0}))).info->repairs.empty());
}

TEST_CASE("T-junctions are stitched in a file with few decimals, and far from the origin") {
  const Mesh sides = inFloats(box({3, 4, 7}));
  const auto rounded = [](const Vec3& p) {
    return 1e-4 * Vec3{std::round(1e4 * p.x), std::round(1e4 * p.y), std::round(1e4 * p.z)};
  };
  for (const Mesh& mesh : {moved(sides, rounded), inFloats(movedBy(sides, {900, 600, 300}))})
    CHECK(stitched(mesh).info->summary == "One closed surface, like a sphere.");
}

TEST_CASE("boxes with T-junctions stay apart where an edge of one matches an edge of the other") {
  const Mesh two = together(box({2, 3, 1}), movedBy(box({3, 4, 1}), {1, 1, 0}));
  for (const Mesh& mesh : {two, inFloats(two)}) {
    const CutSurface result = stitched(mesh);
    CHECK(result.info->closedParts == 2);
    CHECK(repairsOf(result, RepairKind::FlippedFaces) == 0);
  }
}

TEST_CASE("boxes that share a wall stay whole") {
  const Mesh one = box({2, 2, 2});
  const Mesh two = together(one, movedBy(one, {1, 0, 0}));
  const Mesh four = together(two, movedBy(two, {0, 1, 0}));
  const Mesh otherDiagonals = moved(turnedOver(one), [](const Vec3& p) {
    return Vec3{p.x + 1, 1 - p.y, p.z};
  });
  const std::vector<std::pair<Mesh, int>> stacks = {
      {two, 2},
      {turnedOver(two), 2},
      {together(one, otherDiagonals), 2},
      {together(four, movedBy(four, {0, 0, 1})), 8},
      {together(box({4, 4, 4}), movedBy(one, {1, 0.25, 0.25}, 0.5)), 2}};
  for (const auto& [stack, boxes] : stacks) {
    for (const Mesh& mesh : {stack, inFloats(stack), indexed(stack)}) {
      const CutSurface result = stitched(mesh);
      CHECK(result.info->parts == boxes);
      CHECK(result.info->closedParts == boxes);
      CHECK(result.info->genus == 0);
      CHECK(repairsOf(result, RepairKind::RepeatedFaces) + repairsOf(result, RepairKind::FlippedFaces) == 0);
    }
  }
  CHECK(repairsOf(stitched(soupOf(two), {.legacy = true}), RepairKind::RepeatedFaces) == 8);
  for (const Mesh& sheet : {plate(3), one}) {
    const CutSurface doubleSided = stitched(soupOf(together(sheet, turnedOver(sheet))));
    CHECK(repairsOf(doubleSided, RepairKind::RepeatedFaces) == sizeOf(sheet.triangles));
  }
}

TEST_CASE("a sheet is not turned over to weld it, but a patch among others is") {
  for (const Mesh& other : {movedBy(plate(3), {3, 0, 0}), movedBy(plate(2), {3, 0, 0}, 1.5)}) {
    const Mesh sheets = together(plate(3), turnedOver(other));
    CHECK(stitched(sheets).info->repairs.empty());
    CHECK(stitched(sheets, {.weld = Weld::Always}).info->parts == 1);
  }
  for (Mesh mesh : {box({3, 3, 3}), box({3, 4, 5})}) {
    for (int t = 0; t < 18; ++t) std::swap(mesh.triangles[t][0], mesh.triangles[t][1]);
    CHECK(stitched(mesh).info->summary == "One closed surface, like a sphere.");
  }
}

}  // namespace
}  // namespace circlet::testing
