// A mesh under repair, and the few edits from which all repairs are made.
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "base/size.h"
#include "circlet/complex.h"
#include "circlet/repair.h"
#include "surface/curvature.h"
#include "surface/fans.h"

namespace circlet::repair {

constexpr std::uint16_t bitOf(RepairKind kind) noexcept { return 1U << static_cast<unsigned>(kind); }

/// Where the vertices and triangles of a draft came from, and what was done to them.
struct Provenance {
  std::vector<int> sourceVertex;
  std::vector<int> sourceTriangle;
  std::vector<std::uint16_t> marks;
  /// The corners as the input numbered them. Empty until `keepStoredCorners`.
  std::vector<Triangle> stored;
  /// The angle from the first edge of the source, as it is now wound, to a triangle's own. Empty if all are
  /// 0.
  std::vector<double> frameAngle;
  /// What each vertex and triangle is or lies in on the mended mesh; −1 for a new point. Both are empty until
  /// cutting begins.
  std::vector<int> mendedVertex;
  std::vector<int> mendedTriangle;
};

/// Each edit keeps `twin` right, once there is one, but not `loops`: see `traceLoops`.
struct Draft : Surface, Provenance {
  std::array<int, kRepairNames.size()> counts{};
  /// For each input triangle, the polygon that no cut should cross. Empty if any edge may be cut.
  std::vector<int> wholePolygon;
  /// How many edges were opened between sheets of opposite winding.
  int partedEdges = 0;

  explicit Draft(Mesh mesh);

  int& count(RepairKind kind) noexcept { return counts[static_cast<std::size_t>(kind)]; }
  void mark(int triangle, RepairKind kind) noexcept { marks[triangle] |= bitOf(kind); }

  /// Whether an edge runs through the inside of a polygon that is to stay whole.
  [[nodiscard]] bool isDiagonal(int edge) const noexcept {
    if (wholePolygon.empty() || twin[edge] == kNoTwin) return false;
    const int own = sourceTriangle[triangleOf(edge)];
    const int other = sourceTriangle[twin[edge] / 3];
    return own >= 0 && other >= 0 && wholePolygon[own] == wholePolygon[other];
  }

  /// The next half-edge out of the same vertex, counterclockwise, or kNoTwin at the boundary.
  [[nodiscard]] int turnLeft(int edge) const noexcept { return twin[previousEdge(edge)]; }
  /// The open half-edge out of the same vertex, or `edge` itself if the vertex is an inner one.
  [[nodiscard]] int fanStart(int edge) const noexcept;

  /// Visits the half-edges out of a vertex, from `start` to the boundary or back to `start`.
  template <typename Visit>
  void forFan(int start, Visit visit) const {
    int edge = start;
    do {
      visit(edge);
      edge = turnLeft(edge);
    } while (edge != kNoTwin && edge != start);
  }

  /// To be called before a corner is given another vertex at the same place.
  void keepStoredCorners();
  void traceLoops();
  void link(int edge, int other) noexcept;
  /// Opens an inner edge and marks its faces, but leaves its ends as they are.
  void unlink(int edge, RepairKind kind) noexcept;

  int addPoint(const Vec3& position);
  /// Adds a triangle without twins. `parent` is the triangle of which it is a piece, or −1.
  int addTriangle(const Triangle& corners, int parent, RepairKind kind);
  /// Gives the fan that begins at `start` a vertex of its own.
  void separateFan(int start);
  /// The same, as a repair that marks the fan.
  void detachFan(int start, RepairKind kind);
  /// Opens an inner edge. An end that already lay on the boundary becomes two vertices.
  void cutEdge(int edge, RepairKind kind);
  /// Halves an edge and the triangles on it. Each keeps its place and its face frame; its other half is
  /// added.
  void splitEdge(int edge);
  /// Keeps the order of the rest.
  void dropTriangles(const std::vector<bool>& dropped);
  /// Splits one triangle at a vertex on one of its edges. Returns the two halves of the edge, in its
  /// direction, and leaves them open.
  std::array<int, 2> splitTriangle(int edge, int middle, RepairKind kind);
};

/// The cosine of the angle between two faces across their edge: −1 where they continue one another.
double foldBetween(const Draft& draft, int edge, int other) noexcept;

/// For two edges that lie along one another.
inline bool runAlike(const Draft& draft, int edge, int other) noexcept {
  return dot(edgeVector(draft, edge), edgeVector(draft, other)) > 0;
}

/// For each vertex, whether it lies on the boundary.
std::vector<bool> boundaryVertices(const Surface& surface);

}  // namespace circlet::repair
