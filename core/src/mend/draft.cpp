#include "mend/draft.h"

#include <numeric>
#include <utility>

namespace circlet::repair {
namespace {

/// A repair adds few items to long arrays, which would double in size if left to grow by themselves.
template <typename Item>
void append(std::vector<Item>& items, Item item) {
  if (items.size() == items.capacity()) items.reserve(items.size() + items.size() / 16 + 16);
  items.push_back(item);
}

template <typename Item>
void keepOnly(std::vector<Item>& items, const std::vector<bool>& dropped, std::size_t perTriangle = 1) {
  std::size_t kept = 0;
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (!dropped[i / perTriangle]) items[kept++] = items[i];
  }
  items.resize(kept);
}

}  // namespace

Draft::Draft(Mesh mesh) : Surface{std::move(mesh), {}, {}} {
  sourceVertex.resize(positions.size());
  sourceTriangle.resize(triangles.size());
  marks.resize(triangles.size());
  std::iota(sourceVertex.begin(), sourceVertex.end(), 0);
  std::iota(sourceTriangle.begin(), sourceTriangle.end(), 0);
}

int Draft::fanStart(int edge) const noexcept {
  int start = edge;
  while (twin[start] != kNoTwin) {
    start = nextEdge(twin[start]);
    if (start == edge) break;
  }
  return start;
}

void Draft::keepStoredCorners() {
  if (stored.empty()) stored = triangles;
}

void Draft::traceLoops() {
  static_cast<Surface&>(*this) = makeSurface({std::move(positions), std::move(triangles)}, std::move(twin));
}

void Draft::link(int edge, int other) noexcept {
  twin[edge] = other;
  if (other != kNoTwin) twin[other] = edge;
}

void Draft::unlink(int edge, RepairKind kind) noexcept {
  for (const int side : {edge, twin[edge]}) {
    twin[side] = kNoTwin;
    mark(triangleOf(side), kind);
  }
}

int Draft::addPoint(const Vec3& position) {
  append(positions, position);
  append(sourceVertex, -1);
  if (!mendedVertex.empty()) append(mendedVertex, -1);
  return sizeOf(positions) - 1;
}

int Draft::addTriangle(const Triangle& corners, int parent, RepairKind kind) {
  append(triangles, corners);
  append(sourceTriangle, parent < 0 ? -1 : sourceTriangle[parent]);
  append<std::uint16_t>(marks, (parent < 0 ? 0 : marks[parent]) | bitOf(kind));
  if (!mendedTriangle.empty()) append(mendedTriangle, mendedTriangle[parent]);
  for (int k = 0; k < 3; ++k) append(twin, kNoTwin);
  if (!frameAngle.empty()) append(frameAngle, 0.0);
  const auto source = [&](int k) {
    return sourceVertex[corners[k]] < 0 ? corners[k] : sourceVertex[corners[k]];
  };
  if (!stored.empty())
    append(stored, parent < 0 ? Triangle{source(0), source(1), source(2)} : stored[parent]);
  return sizeOf(triangles) - 1;
}

void Draft::separateFan(int start) {
  keepStoredCorners();
  const int original = from(start);
  const int copy = addPoint(positions[original]);
  sourceVertex[copy] = sourceVertex[original];
  if (!mendedVertex.empty()) mendedVertex[copy] = mendedVertex[original];
  forFan(start, [&](int edge) { triangles[triangleOf(edge)][cornerOf(edge)] = copy; });
}

void Draft::detachFan(int start, RepairKind kind) {
  separateFan(start);
  forFan(start, [&](int edge) { mark(triangleOf(edge), kind); });
}

void Draft::cutEdge(int edge, RepairKind kind) {
  const std::array<int, 2> sides = {edge, twin[edge]};
  if (sides[1] == kNoTwin) return;
  const std::array<bool, 2> onBoundary = {twin[fanStart(sides[0])] == kNoTwin,
                                          twin[fanStart(sides[1])] == kNoTwin};
  twin[sides[0]] = twin[sides[1]] = kNoTwin;
  for (int side = 0; side < 2; ++side) {
    mark(triangleOf(sides[side]), kind);
    if (onBoundary[side]) detachFan(sides[side], kind);
  }
}

std::array<int, 2> Draft::splitTriangle(int edge, int middle, RepairKind kind) {
  const int t = triangleOf(edge);
  const int k = cornerOf(edge);
  // The piece that keeps the first corner, and the first edge's direction, stays in place.
  const int given = k == 0 ? 1 : 2;
  const int other = given == k ? (k + 1) % 3 : k;
  const Vec3 axis = edgeVector(*this, 3 * t);
  mark(t, kind);
  const int added = addTriangle(triangles[t], t, kind);
  triangles[t][given] = triangles[added][other] = middle;
  if (!stored.empty()) stored[t][given] = stored[added][other] = middle;

  const Vec3 newAxis = edgeVector(*this, 3 * added);
  const double angle = std::atan2(length(cross(axis, newAxis)), dot(axis, newAxis));
  frameAngle.resize(triangles.size(), 0);
  // The new axis runs up to the middle of the second edge, or down from the middle of the third.
  frameAngle[added] = frameAngle[t] + (k == 2 ? -angle : angle);

  const int moved = given == k ? (k + 2) % 3 : (k + 1) % 3;
  const int inner = 3 - k - moved;
  link(3 * added + moved, twin[3 * t + moved]);
  link(3 * t + moved, 3 * added + inner);
  twin[edge] = kNoTwin;
  return given == k ? std::array{3 * added + k, edge} : std::array{edge, 3 * added + k};
}

void Draft::splitEdge(int edge) {
  const int other = twin[edge];
  const int middle = addPoint(positions[from(edge)] + 0.5 * edgeVector(*this, edge));
  const std::array<int, 2> halves = splitTriangle(edge, middle, RepairKind::SplitEdges);
  ++count(RepairKind::SplitEdges);
  if (other == kNoTwin) return;
  const std::array<int, 2> otherHalves = splitTriangle(other, middle, RepairKind::SplitEdges);
  link(halves[0], otherHalves[1]);
  link(halves[1], otherHalves[0]);
}

void Draft::dropTriangles(const std::vector<bool>& dropped) {
  std::vector<int> place(triangles.size());
  for (int t = 0, next = 0; t < sizeOf(place); ++t) place[t] = dropped[t] ? -1 : next++;
  for (int& other : twin) {
    if (other != kNoTwin)
      other = dropped[triangleOf(other)] ? kNoTwin : 3 * place[triangleOf(other)] + cornerOf(other);
  }
  keepOnly(twin, dropped, 3);
  keepOnly(triangles, dropped);
  keepOnly(sourceTriangle, dropped);
  keepOnly(marks, dropped);
  keepOnly(stored, dropped);
  keepOnly(frameAngle, dropped);
  keepOnly(mendedTriangle, dropped);
}

double foldBetween(const Draft& draft, int edge, int other) noexcept {
  const Vec3 axis = edgeVector(draft, edge);
  const Vec3 a = cross(axis, edgeVector(draft, nextEdge(edge)));
  const Vec3 b = cross(axis, edgeVector(draft, nextEdge(other)));
  const double scale = length(a) * length(b);
  return scale > 0 ? dot(a, b) / scale : 1;
}

std::vector<bool> boundaryVertices(const Surface& surface) {
  std::vector<bool> onBoundary(surface.positions.size(), false);
  for (int edge = 0; edge < sizeOf(surface.twin); ++edge) {
    if (surface.twin[edge] == kNoTwin) onBoundary[surface.from(edge)] = true;
  }
  return onBoundary;
}

}  // namespace circlet::repair
