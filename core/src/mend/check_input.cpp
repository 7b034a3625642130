#include "mend/check_input.h"

#include <algorithm>
#include <string>

#include "base/blocks.h"
#include "base/size.h"
#include "circlet/error.h"
#include "io/faces.h"
#include "io/output.h"

namespace circlet::repair {
namespace {

[[noreturn]] void refuseMesh(const std::string& message) { throw Error(ErrorCode::InvalidMesh, message); }

/// The first number below `count` that is faulty, or −1.
template <typename IsFaulty>
int firstFaulty(int count, IsFaulty isFaulty) noexcept {
  int first = -1;
  forEachInBlocks(count, [&first, isFaulty](int index) noexcept {
    if (isFaulty(index) && first < 0) first = index;
  });
  return first;
}

}  // namespace

void checkArrays(const Mesh& mesh) {
  checkMeshSize(static_cast<std::int64_t>(mesh.positions.size()),
                static_cast<std::int64_t>(mesh.triangles.size()));
  const int vertices = sizeOf(mesh.positions);
  if (mesh.triangles.empty()) {
    refuseMesh(vertices == 0 ? "The mesh is empty."
                             : "The mesh is a point cloud: it has " + std::to_string(vertices) +
                                   " vertices and no faces.");
  }
  const int badPoint = firstFaulty(vertices, [at = mesh.positions.data()](int v) noexcept {
    return !std::isfinite(at[v].x) || !std::isfinite(at[v].y) || !std::isfinite(at[v].z);
  });
  if (badPoint >= 0)
    refuseMesh("A coordinate of vertex " + std::to_string(badPoint) + " is NaN or infinite.");
  const auto isOut = [vertices](int v) noexcept { return v < 0 || v >= vertices; };
  const int t = firstFaulty(sizeOf(mesh.triangles), [isOut, corners = mesh.triangles.data()](int i) noexcept {
    return isOut(corners[i][0]) || isOut(corners[i][1]) || isOut(corners[i][2]);
  });
  if (t < 0) return;
  const int v = *std::find_if(mesh.triangles[t].begin(), mesh.triangles[t].end(), isOut);
  refuseMesh("Triangle " + std::to_string(t) + " has the vertex index " + std::to_string(v) +
             ", which is out of range: the mesh has " + std::to_string(vertices) +
             " vertices, numbered from 0.");
}

Extent checkExtent(const Mesh& mesh, const std::vector<int>& pieceOf) {
  Vec3 low = mesh.positions[mesh.triangles[0][0]];
  Vec3 high = low;
  forEachInBlocks(sizeOf(mesh.positions), [&](int v) noexcept {
    if (pieceOf[v] < 0) return;
    const Vec3& p = mesh.positions[v];
    low = {std::min(low.x, p.x), std::min(low.y, p.y), std::min(low.z, p.z)};
    high = {std::max(high.x, p.x), std::max(high.y, p.y), std::max(high.z, p.z)};
  });
  const Vec3 sides = high - low;
  const double widest = std::max({sides.x, sides.y, sides.z});
  if (widest == 0)
    refuseMesh("The mesh has no surface: all of its faces have zero area, and lie at one point.");
  if (widest < 1e-30 || widest > 1e30) {
    refuseMesh("The mesh is " + numberText(widest) + " across. Scale it to between 1e-30 and 1e30.");
  }
  return {length(sides), sides.z <= 1e-9 * widest};
}

}  // namespace circlet::repair
