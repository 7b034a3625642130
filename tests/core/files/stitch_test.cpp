// Surfaces that touch: which of them are one, and which are two.
#include <doctest/doctest.h>

#include <numeric>
#include <random>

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

Mesh inFourDecimals(const Mesh& mesh) {
  return moved(inFloats(mesh), [](const Vec3& p) {
    return 1e-4 * Vec3{std::round(1e4 * p.x), std::round(1e4 * p.y), std::round(1e4 * p.z)};
  });
}

/// On the vertices that it has, as STL in three ways, and on shared vertices.
std::vector<Mesh> encodingsOf(const Mesh& mesh) {
  return {mesh, inFloats(mesh), inFourDecimals(mesh), inFloats(movedBy(mesh, {900, 600, 300})),
          indexed(mesh)};
}

/// With the other diagonal in about half of the cells.
Mesh shuffled(Mesh cells, std::mt19937& random) {
  for (int t = 0; t < sizeOf(cells.triangles); t += 2) {
    if (random() % 2 == 0) continue;
    Triangle& first = cells.triangles[t];
    Triangle& second = cells.triangles[t + 1];
    // Both start at one end of the diagonal, and they may be wound either way.
    if (first[2] != second[1]) std::swap(first, second);
    first[2] = second[2];
    second[0] = first[1];
  }
  return cells;
}

template <typename Where>
Mesh flippedWhere(Mesh mesh, Where isFlipped) {
  for (int t = 0; t < sizeOf(mesh.triangles); ++t) {
    if (isFlipped(t)) std::swap(mesh.triangles[t][1], mesh.triangles[t][2]);
  }
  return mesh;
}

double areaOf(const CutSurface& result) {
  return std::accumulate(result.parts.begin(), result.parts.end(), 0.0,
                         [](double sum, const Part& part) { return sum + part.area; });
}

/// Each is closed and whole, and none of its faces was flipped.
void checkSolids(const Mesh& solids, int count) {
  for (const Mesh& mesh : encodingsOf(solids)) {
    const CutSurface result = stitched(mesh);
    CHECK(result.info->parts == count);
    CHECK(result.info->closedParts == count);
    CHECK(result.info->genus == 0);
    CHECK(repairsOf(result, RepairKind::RepeatedFaces) + repairsOf(result, RepairKind::FlippedFaces) == 0);
  }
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
  const Mesh sides = box({3, 4, 7});
  const Mesh slab = moved(box({9, 8, 5}), [](const Vec3& p) { return Vec3{10 * p.x, 6 * p.y, 0.1 * p.z}; });
  for (const Mesh& mesh :
       {encodingsOf(sides)[2], encodingsOf(sides)[3], encodingsOf(slab)[2], encodingsOf(slab)[3]})
    CHECK(stitched(mesh).info->summary == "One closed surface, like a sphere.");
}

TEST_CASE("boxes that touch stay whole, however their sides are meshed") {
  struct Placing {
    Vec3 by;
    double scale = 1;
    bool isInsideOut = false;
  };
  const std::vector<Placing> placings = {{{0, 0, 1}},
                                         {{0.5, 0, 1}},
                                         {{1, 1, 0}},
                                         {{0.25, 0.25, 1}, 0.5},
                                         {{0, 0, 1}, 0.5},
                                         {{0, 0, 0}, 0.5},
                                         {{0.25, 0.25, 0}, 0.5},
                                         {{0, 0, 1}, 1, true},
                                         {{0, 0, 0}, 0.5, true}};
  std::mt19937 random(3);
  const auto cells = [&] { return 1 + static_cast<int>(random() % 4); };
  for (int round = 0; round < 8 * sizeOf(placings); ++round) {
    CAPTURE(round);
    const auto [by, scale, isInsideOut] = placings[round % placings.size()];
    // The first rounds have no T-junction, and the same cells on both sides of a wall.
    const auto anyBox = [&](int even) {
      const bool isEven = round < 2 * sizeOf(placings);
      const Mesh sides = box(isEven ? std::array{even, even, even} : std::array{cells(), cells(), cells()});
      return round < sizeOf(placings) ? sides : shuffled(sides, random);
    };
    const Mesh first = anyBox(4);
    const Mesh second = movedBy(anyBox(static_cast<int>(4 * scale)), by, scale);
    checkSolids(together(first, isInsideOut ? turnedOver(second) : second), 2);
  }
}

TEST_CASE("boxes stay apart where each edge of one matches an edge of the other") {
  for (const Mesh& other : {box({2, 2, 3}), box({3, 3, 2})})
    checkSolids(together(box({2, 2, 3}), movedBy(other, {0, 0, 1})), 2);
  for (const Mesh& other : {box({2, 3, 1}), box({3, 2, 1}), box({3, 4, 1})})
    checkSolids(together(box({2, 3, 1}), movedBy(other, {1, 1, 0})), 2);
  const Mesh two = together(box({2, 3, 1}), movedBy(box({2, 3, 1}), {1, 0, 0}));
  checkSolids(together(two, movedBy(two, {0, 1, 0})), 4);
}

TEST_CASE("three boxes stay apart where each face on their common edge matches one of another box") {
  const auto sides = [](const std::array<int, 6>& cells) {
    Mesh mesh;
    for (int side = 0; side < 6; ++side) mesh = together(mesh, sideOfBox(side, cells[side]));
    return mesh;
  };
  checkSolids(together(together(sides({1, 1, 1, 2, 1, 1}), movedBy(sides({1, 1, 3, 1, 1, 1}), {0, 1, 0})),
                       movedBy(sides({2, 1, 3, 1, 1, 1}), {1, 1, 0})),
              3);
}

TEST_CASE("sound boxes are not split where they touch, and a repeat of a cracked one is dropped") {
  const Mesh stack = together(box({3, 3, 3}), movedBy(box({2, 2, 2}), {0, 0, 1}));
  for (const Mesh& mesh : encodingsOf(stack)) CHECK(repairsOf(stitched(mesh), RepairKind::TJunctions) == 0);
  const Mesh cracked = box({2, 3, 4});
  for (const Mesh& repeat : {cracked, turnedOver(cracked)}) {
    const CutSurface result = stitched(soupOf(together(cracked, repeat)));
    CHECK(result.info->summary == "One closed surface, like a sphere.");
    CHECK(repairsOf(result, RepairKind::FlippedFaces) == 0);
    CHECK(areaOf(result) == doctest::Approx(6));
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
  for (const auto& [stack, boxes] : stacks) checkSolids(stack, boxes);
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

TEST_CASE("sheets of opposite winding are told from flipped faces in STL, and on shared vertices") {
  const Mesh sheet = plate(4);
  const auto hinged = [&](double x, double z) {
    return moved(sheet, [&](const Vec3& p) { return Vec3{p.x, x * p.y, z * p.y}; });
  };
  const Mesh beside = turnedOver(movedBy(sheet, {4, 0, 0}));
  const Mesh coarser = turnedOver(movedBy(plate(3), {0, 4, 0}, 4.0 / 3));
  const Mesh upright = moved(sheet, [](const Vec3& p) { return Vec3{p.x, 4, p.y}; });
  for (const Mesh& other : {hinged(0.8, 0.6), turnedOver(upright), beside, coarser}) {
    for (const Mesh& mesh : encodingsOf(together(sheet, other))) {
      const CutSurface result = stitched(mesh);
      CHECK((result.info->parts == 2 && result.info->loops == 2 && result.info->orientable));
      CHECK(repairsOf(result, RepairKind::FlippedFaces) == 0);
      CHECK(stitched(mesh, {.weld = Weld::Always}).info->parts == 1);
    }
  }
  const Mesh pair = soupOf(together(sheet, beside));
  CHECK(stitched(pair).info->repairs[1].message ==
        "Parted sheets that touch along 4 edges, since they are wound in opposite ways.");
  CHECK(stitched(pair, {.legacy = true}).info->parts == 1);

  const Mesh whole = plate(6);
  for (const Mesh& flawed :
       {flippedWhere(whole, [](int t) { return t < 12; }), flippedWhere(whole, [](int t) { return t < 36; }),
        flippedWhere(whole, [](int t) { return t < 29; }),
        flippedWhere(whole, [](int t) { return t % 12 < 6; }),
        flippedWhere(whole, [](int t) { return t % 5 == 0; })}) {
    for (const Mesh& mesh : encodingsOf(flawed)) CHECK(stitched(mesh).info->parts == 1);
  }
  const Mesh mirrored = moved(sheet, [](const Vec3& p) { return Vec3{-p.x, p.y, 0}; });
  CHECK(stitched(indexed(together(sheet, mirrored))).info->parts == 1);
}

}  // namespace
}  // namespace circlet::testing
