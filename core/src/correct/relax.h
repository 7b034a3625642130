// The cheap end of the correction: vertices move on their own, with no system to solve.
#pragma once

#include <span>

#include "flatten/shape.h"

namespace circlet {

/// Some triangles of a surface, with a numbering of their own.
struct Submesh {
  std::span<const int> triangles;     ///< Of the surface.
  std::span<const Triangle> corners;  ///< Their local vertices.
  std::span<const int> vertices;      ///< For each local vertex, the surface's.
  int held = 0;                       ///< The first so many stay. The others have all their triangles here.
};

/// Lowers the mean of |ν| by Jacobi sweeps, and folds nothing. Errors below `threshold` count by their
/// square. The submeshes are swept side by side, each as if the others stayed, so no two may move one vertex.
void relaxVertices(std::span<const Submesh> meshes, std::span<const Shape> shapes, double threshold,
                   int sweeps, std::span<Complex> points, ThreadPool& pool);

}  // namespace circlet
