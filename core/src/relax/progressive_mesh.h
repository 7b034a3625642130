// A surface that can be made coarser, and then finer again by the same steps (Hoppe, "Progressive meshes",
// 1996).
#pragma once

#include <vector>

#include "circlet/thread_pool.h"
#include "surface/surface.h"

namespace circlet {

/// Vertices, triangles and half-edges keep their numbers and vertices their places, at every level. The
/// topology never changes.
class ProgressiveMesh {
 public:
  /// The surface must outlive this.
  explicit ProgressiveMesh(const Surface& surface);

  /// Collapses the edges that change the shape least, until about `vertices` are left or none can go. No
  /// connected part falls below `leastPerPart`, which must be 4 or more.
  void coarsen(int vertices, int leastPerPart, ThreadPool& pool);

  /// Undoes the last collapse. Returns the half-edge from the vertex that came back to the one it had joined.
  int refine() noexcept;

  [[nodiscard]] bool isFinest() const noexcept { return collapsed_.empty(); }
  [[nodiscard]] int vertexCount() const noexcept { return vertexCount_; }
  [[nodiscard]] bool hasVertex(int vertex) const noexcept { return start_[vertex] != kNoTwin; }
  [[nodiscard]] const Triangle& corners(int triangle) const noexcept { return triangles_[triangle]; }
  [[nodiscard]] int from(int edge) const noexcept { return triangles_[triangleOf(edge)][cornerOf(edge)]; }
  [[nodiscard]] int to(int edge) const noexcept { return from(nextEdge(edge)); }
  [[nodiscard]] int twin(int edge) const noexcept { return twin_[edge]; }

  /// Visits the half-edges out of a vertex, counterclockwise.
  template <typename Visit>
  void forFan(int vertex, Visit visit) const noexcept {
    int edge = start_[vertex];
    do {
      visit(edge);
      edge = twin_[previousEdge(edge)];
    } while (edge != kNoTwin && edge != start_[vertex]);
  }

  /// The present level as a surface of its own, with the numbers that its vertices and triangles have here.
  struct Level {
    Surface surface;
    std::vector<int> vertices;
    std::vector<int> triangles;
  };
  [[nodiscard]] Level level() const;

 private:
  struct Ring;
  class Coarsener;

  void collapse(int edge) noexcept;
  void link(int edge, int other) noexcept;

  const std::vector<Vec3>& positions_;
  std::vector<Triangle> triangles_;
  std::vector<int> twin_;
  /// For each vertex, a half-edge out of it, open if there is such a one; kNoTwin while it is gone.
  std::vector<int> start_;
  std::vector<bool> hasTriangle_;
  std::vector<int> collapsed_;
  int vertexCount_ = 0;
};

}  // namespace circlet
