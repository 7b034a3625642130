// Any mesh to connected surfaces of genus 0 with boundary, which a DomainMapper takes.
#pragma once

#include <memory>
#include <utility>
#include <vector>

#include "circlet/complex.h"
#include "circlet/repair.h"
#include "circlet/thread_pool.h"
#include "surface/surface.h"

namespace circlet::repair {

struct Part {
  std::shared_ptr<const Surface> surface;
  /// The numbers of its vertices and triangles in the repaired mesh. Both are empty if it is that whole mesh.
  std::vector<int> vertices;
  std::vector<int> triangles;
  /// The number of each of its loops in RepairedMesh::loops.
  std::vector<int> loops;
  int outer = 0;  ///< Among its own loops.
  double area = 0;

  [[nodiscard]] bool isWhole() const noexcept { return vertices.empty(); }
  [[nodiscard]] int vertex(int own) const noexcept { return isWhole() ? own : vertices[own]; }
  [[nodiscard]] int triangle(int own) const noexcept { return isWhole() ? own : triangles[own]; }
};

struct Result {
  std::shared_ptr<const RepairedMesh> surface;
  std::shared_ptr<const MeshInfo> info;
  std::vector<Part> parts;
  /// Each vertex that was welded away, with the one that took its place.
  std::vector<std::pair<int, int>> weldedInto;
  /// As in Draft.
  std::vector<double> frameAngle;

  /// Takes μ from the face frame of a triangle's source to its own.
  [[nodiscard]] Complex inOwnFrame(int triangle, Complex mu) const noexcept;
};

/// A clean mesh is checked, and neither changed nor copied.
Result repairMesh(Mesh mesh, const RepairOptions& options, ThreadPool& pool);

}  // namespace circlet::repair
