// How a mesh is made into surfaces that can be mapped, and the account of what that took.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "circlet/complex.h"
#include "circlet/mesh.h"

namespace circlet {

/// Which boundary edges that lie on one another are joined.
enum class Weld {
  Auto,    ///< Those of pieces that fit together. A seam in a piece that touches no other is kept.
  Always,  ///< All of them.
  Never,
};

struct Punch {
  int triangle = 0;   ///< The input triangle at the middle of the new hole.
  double radius = 0;  ///< In the mesh's units. Zero takes out that one triangle.
};

/// Two vertices of the input.
using VertexPair = std::array<int, 2>;

struct RepairOptions {
  Weld weld = Weld::Auto;
  bool fillTinyHoles = false;
  std::vector<Punch> punch{};
  /// Input triangles at which to open closed parts. The last one on each part counts, and none on a
  /// part that is open already. A closed part that has none opens along its length.
  std::vector<int> openAt{};
  /// Numbers in RepairedMesh::loops that become outer circles, at most one for each part. Any other part
  /// takes its enclosing loop if it is flat, or else its longest.
  std::vector<int> outer{};
  /// As in MeshFile. Empty if every face is a triangle.
  std::vector<int> polygonOf{};
  /// Slits and the cuts of handles follow the polygons' edges, so that the file can be written back with
  /// them.
  bool keepPolygons = false;
  /// Mend as release 0.1 did, for saved work that names the vertices of its result: T-junctions stay open, a
  /// wall that two solids share is a repeated face, and a sheet is turned over to weld it.
  bool legacy = false;
  /// Cuts that every target takes: along the edge between two vertices, or else a short, straight path.
  std::vector<VertexPair> seams{};
  /// More of them, from `findUvSeams`. With these, even none, an atlas cuts further only where it must.
  std::optional<std::vector<VertexPair>> uvSeams{};
  /// Input triangles between which an atlas puts no seam of its own, unless they cannot lie flat otherwise.
  std::vector<int> seamless{};
};

/// The edges along which a mesh is joined, by its positions, and its UVs are not. There is one UV for each
/// corner of each triangle, as in MeshFile. Throws an Error if there are none.
std::vector<VertexPair> findUvSeams(const Mesh& mesh, std::span<const Complex> cornerUv);

enum class RepairKind {
  UnusedVertices,
  WeldedVertices,
  CollapsedFaces,
  RepeatedFaces,
  ZeroAreaFaces,
  NonManifoldEdges,
  FlippedFaces,
  PinchedVertices,
  FilledHoles,
  PunchedHoles,
  OrientationCuts,
  HandleCuts,
  OpenedParts,
  SplitEdges,
  TJunctions,
  Subdivided,
};

inline constexpr std::array<std::string_view, 16> kRepairNames = {
    "unused-vertices", "welded-vertices",    "collapsed-faces",  "repeated-faces",
    "zero-area-faces", "non-manifold-edges", "flipped-faces",    "pinched-vertices",
    "filled-holes",    "punched-holes",      "orientation-cuts", "handle-cuts",
    "opened-parts",    "split-edges",        "t-junctions",      "subdivided"};

struct Repair {
  RepairKind kind = RepairKind::UnusedVertices;
  int count = 0;
  std::string message;  ///< One plain sentence.
};

/// The input with its faults mended and its cuts made: parts of genus 0, each with a boundary.
struct RepairedMesh {
  /// Every input vertex in its place, used or not, then the added ones. The input's triangles that were kept,
  /// in their order, then the added ones.
  std::shared_ptr<const Mesh> mesh;
  /// The input vertex that each vertex is or copies; −1 for a new point.
  std::vector<int> sourceVertex;
  /// The input triangle that each triangle is or lies in; −1 for one that fills a hole.
  std::vector<int> sourceTriangle;
  /// The triangles with their corners as the input numbered them, before welds and cuts. Empty if no
  /// different.
  std::vector<Triangle> storedTriangles;
  /// For each triangle. Parts are numbered by their first triangle.
  std::vector<int> partOf;
  /// The vertices of each boundary loop, with the surface on their left. The loops are sorted by their lowest
  /// vertex, but punched holes come last, in the order given.
  std::vector<std::vector<int>> loops;
  std::vector<int> partOfLoop;
  std::vector<int> outerLoop;  ///< For each part.
  /// For each triangle, bit k is set if a repair of kind k changed it or one of its corners.
  std::vector<std::uint16_t> marks;
  /// The two sides of each edge that was cut. Half-edge 3t + k runs from corner k of triangle t to the next.
  std::vector<std::array<int, 2>> seamEdges{};
};

struct MeshInfo {
  /// As stored.
  int vertices = 0;
  int triangles = 0;
  int storedParts = 0;
  /// After faults are mended and one-sided parts are cut, and before anything else is filled, punched or cut.
  int parts = 0;
  int closedParts = 0;
  int loops = 0;
  int genus = 0;  ///< Summed over the parts.
  bool orientable = true;
  int tinyHoles = 0;     ///< How many holes RepairOptions::fillTinyHoles fills.
  bool inPlane = false;  ///< Whether the mesh lies in the xy-plane, which is then its reference chart.
  std::string summary;   ///< The topology in plain words.
  std::vector<Repair> repairs;
};

}  // namespace circlet
