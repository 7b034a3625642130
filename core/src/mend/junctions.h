// T-junctions: open edges that lie along one another, but do not end at the same places.
#pragma once

#include <span>
#include <vector>

#include "mend/draft.h"

namespace circlet::repair {

/// The widest crack that is closed, as a part of the mesh's size and of the edges beside it.
inline constexpr double kCrackOfSize = 1e-5;
inline constexpr double kCrackOfEdge = 0.02;

struct Junction {
  int edge = 0;      ///< The open edge that has the vertex on it.
  double along = 0;  ///< How far along, from 0 to 1.
  int vertex = 0;
  int other = 0;  ///< An open edge of that vertex, which runs beside `edge`.
};

/// How far a vertex may lie from an edge that it was meant to be on. That is more than the usual crack if the
/// file has few decimals, or the mesh lies far from the origin.
double junctionTolerance(const Draft& draft, std::span<const int> open, double size) noexcept;

/// For each vertex, whether it lies on an open edge or at its end.
std::vector<bool> verticesOnEdges(const Draft& draft, std::span<const int> open, double tolerance);

/// Sorted along each edge. Faces that lie on one another have none, since stitching them would make a pillow.
std::vector<Junction> findJunctions(const Draft& draft, std::span<const int> open, double tolerance);

/// Gives each vertex to the face on whose edge it lies. No vertex is added or moved, and twins are forgotten.
void splitAtJunctions(Draft& draft, std::span<const Junction> junctions);

}  // namespace circlet::repair
