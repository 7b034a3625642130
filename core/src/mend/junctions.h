// T-junctions: edges that lie along one another, but do not end at the same places.
#pragma once

#include <span>
#include <vector>

#include "mend/draft.h"

namespace circlet::repair {

struct Junction {
  int edge = 0;      ///< The edge that has the vertex on it.
  double along = 0;  ///< How far along, from 0 to 1.
  int vertex = 0;
  int other = 0;  ///< An edge of that vertex, which runs beside `edge`.
};

/// How far a vertex may lie from an edge that it was meant to be on. That is more than the usual crack if the
/// file has few decimals, or the mesh lies far from the origin.
double junctionTolerance(const Draft& draft, std::span<const int> open, double size) noexcept;

/// For each vertex, whether it lies on one of the edges or at its end.
std::vector<bool> verticesOnEdges(const Draft& draft, std::span<const int> edges, double tolerance);

/// The distance from an edge to the far corner of its face.
double heightOver(const Draft& draft, int edge) noexcept;

/// Those between any two of the edges.
std::vector<Junction> findJunctions(const Draft& draft, std::span<const int> edges, double tolerance);

/// Gives each vertex to the face on whose edge it lies. No vertex is added or moved, and twins are forgotten.
void splitAtJunctions(Draft& draft, std::vector<Junction> all);

}  // namespace circlet::repair
