// What an artist looks for in an atlas: a picture that stands upright, and no seam across the front.
#include <doctest/doctest.h>

#include "atlas/models.h"
#include "surface/least_cut.h"

namespace circlet::testing {
namespace {

/// The mean angle between the surface's y-axis and the texture's, over the triangles that face a direction.
double slantFacing(const Map& map, const Vec3& direction) {
  const Mesh& mesh = *map.surface->mesh;
  double sum = 0;
  double area = 0;
  for (const auto& [a, b, c] : mesh.triangles) {
    const Vec3 first = mesh.positions[b] - mesh.positions[a];
    const Vec3 second = mesh.positions[c] - mesh.positions[a];
    const Vec3 normal = cross(first, second);
    if (dot(normal, direction) < 0.8 * length(normal)) continue;
    sum += length(normal) *
           std::fabs(arg(second.y * (map.uv[b] - map.uv[a]) - first.y * (map.uv[c] - map.uv[a])));
    area += length(normal);
  }
  return sum / area;
}

TEST_CASE("a picture stands upright on the front of a box, and on a cube's sides") {
  const Map cube = atlasOf(box({2, 2, 2}));
  for (const Vec3& side : {Vec3{0, 0, 1}, Vec3{1, 0, 0}, Vec3{-1, 0, 0}})
    CHECK(slantFacing(cube, side) < 1e-6);
  for (const Mesh& mesh : {box({5, 3, 2}), box({2, 5, 3}), box({3, 2, 4})})
    CHECK(slantFacing(atlasOf(mesh), {0, 0, 1}) < 1e-6);
}

Mesh unitPlate(int cells) {
  return moved(plate(cells), [&](const Vec3& p) { return (1.0 / cells) * p; });
}

TEST_CASE("a picture does not hang upside down on the far wall under a round roof") {
  const Map map = atlasOf(moved(box({16, 16, 16}), [](const Vec3& p) {
    const Complex across{2 * p.z - 1, 2 * p.y - 1};
    if (across.im <= 0) return Vec3{6 * p.x, 3 * across.im, across.re};
    const Complex round = (std::max(std::fabs(across.re), across.im) / abs(across)) * across;
    return Vec3{6 * p.x, round.im, round.re};
  }));
  CHECK(slantFacing(map, {0, 0, 1}) < 1e-6);
  // The seam hides behind the ridge, so a strip of the roof goes with the front.
  CHECK(slantFacing(map, {0, 0, -1}) < 0.3);
}

/// How many seam edges start at a place.
int countSeams(const Map& map, const std::function<bool(const Vec3&)>& where) {
  const auto& seams = map.surface->seamEdges;
  return static_cast<int>(std::count_if(seams.begin(), seams.end(), [&](const auto& pair) {
    return where(map.surface->mesh->positions[startOf(map, pair[0])]);
  }));
}

TEST_CASE("a rounded body is parted round its rim, and keeps its front and its back whole") {
  const Map map = atlasOf(moved(ball(48, 24), [](const Vec3& p) { return Vec3{1.5 * p.x, p.y, 0.5 * p.z}; }));
  CHECK(isSound(map));
  CHECK(countSeams(map, [](const Vec3& p) { return p.z > 0.25; }) == 0);
  CHECK(slantFacing(map, {0, 0, 1}) < 0.2);
}

TEST_CASE("deep pockets in a face are cut out, and no seam runs from them to its outline") {
  const auto toPocket = [](const Vec3& p) { return std::hypot(std::fabs(p.x - 0.5) - 0.1, p.y - 0.5); };
  for (const int cells : {50, 120}) {
    CAPTURE(cells);
    const Map map = atlasOf(moved(unitPlate(cells), [&](const Vec3& p) {
      return Vec3{p.x, p.y, -0.2 * std::exp(-std::pow(toPocket(p) / 0.04, 4))};
    }));
    CHECK(isSound(map));
    CHECK(map.report.texture.even > 0.96);
    CHECK(countSeams(map, [&](const Vec3& p) { return toPocket(p) > 0.1; }) == 0);
  }
}

TEST_CASE("the thin rim of a round plate stays joined to one of its faces") {
  const Map map = atlasOf(moved(box({12, 12, 12}), [](const Vec3& p) {
    const Complex z{2 * p.x - 1, 2 * p.y - 1};
    const Complex round = (std::max(std::fabs(z.re), std::fabs(z.im)) / (abs(z) + 1e-300)) * z;
    return Vec3{round.re, round.im, 0.03 * p.z};
  }));
  CHECK(isSound(map));
  CHECK(map.report.texture.even > 0.99);
  // Once round is 2.5, and the packing may ask for a cut across, of 0.8.
  CHECK(map.report.texture.seams < 4);
}

TEST_CASE("a least cut costs no more than any other way to part the triangles") {
  const Mesh mesh = ball(3, 2);
  const Surface surface = makeSurface(mesh, findTwins(mesh, sharedPool()).value());
  const int count = sizeOf(surface.triangles);
  std::mt19937 random(1);
  const auto upTo = [&](unsigned most) { return static_cast<double>(random() % (most + 1)); };
  for (int trial = 0; trial < 10; ++trial) {
    std::vector<double> leanings(count);
    for (double& leaning : leanings) leaning = upTo(40) - 20;
    std::vector<double> costs(surface.twin.size());
    for (int edge = 0; edge < sizeOf(costs); ++edge) costs[edge] = costs[surface.twin[edge]] = upTo(10);
    const std::vector<int> cut = leastCut(surface, leanings, costs);
    double least = HUGE_VAL;
    double leastWithThatCut = HUGE_VAL;
    for (unsigned sides = 0; sides < 1U << count; ++sides) {
      const auto isFirst = [&](int edge) { return (sides >> triangleOf(edge) & 1) != 0; };
      double cost = 0;
      for (int t = 0; t < count; ++t) cost += std::max(0.0, isFirst(3 * t) ? -leanings[t] : leanings[t]);
      std::vector<int> edges;
      for (int edge = 0; edge < sizeOf(costs); ++edge) {
        if (isFirst(edge) && !isFirst(surface.twin[edge])) cost += costs[edges.emplace_back(edge)];
      }
      least = std::min(least, cost);
      if (edges == cut) leastWithThatCut = std::min(leastWithThatCut, cost);
    }
    CHECK(leastWithThatCut == least);
  }
}

}  // namespace
}  // namespace circlet::testing
