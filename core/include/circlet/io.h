// Meshes and tables from bytes, and maps to bytes. docs/formats.md describes each format.
#pragma once

#include <array>
#include <bitset>
#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "circlet/complex.h"
#include "circlet/domain.h"
#include "circlet/mesh.h"
#include "circlet/thread_pool.h"

namespace circlet {

/// Larger input is refused with ErrorCode::TooLarge. Vertices count as stored: three for each STL triangle.
inline constexpr int kMaxVertices = 12'000'000;
inline constexpr int kMaxTriangles = 8'000'000;
inline constexpr std::size_t kMaxFileBytes = std::size_t{1} << 30;

/// What a file may hold beside positions and triangles.
enum class Extra { Polygons, Normals, Colours, Uvs, Materials, Groups, Lines, Properties };

inline constexpr std::array<std::string_view, 8> kExtraNames = {
    "polygons", "normals", "colours", "uvs", "materials", "groups", "lines", "properties"};

struct MeshFile {
  /// Vertices and faces in the file's order. A polygon of n corners is n − 2 triangles in a row.
  Mesh mesh;
  std::string_view format;  ///< "obj", "ply", "stl", "off" or "vtk".
  /// For each triangle, the number of the file's face that it is part of. Empty if all faces are triangles.
  std::vector<int> polygonOf{};
  /// The file's own UVs, three for each triangle, and NaN where a face has none. Empty if no face has any.
  std::vector<Complex> cornerUv{};
  std::bitset<kExtraNames.size()> extras{};  ///< Indexed by Extra.
  /// Damage that was read past, each in a plain sentence.
  std::vector<std::string> warnings{};

  void note(Extra extra) { extras[static_cast<std::size_t>(extra)] = true; }
  [[nodiscard]] bool has(Extra extra) const { return extras[static_cast<std::size_t>(extra)]; }
};

/// Reads OBJ, PLY, STL, OFF or legacy VTK, told apart by content. An Error names the line or byte, and the
/// cause.
MeshFile readMesh(std::string_view bytes, ThreadPool& pool);

/// Reads one "re im" per row. Blank lines are passed over.
std::vector<Complex> readMuTable(std::string_view bytes);
/// If the table has too few rows for so many triangles, a blank line among them is refused as a lost value.
std::vector<Complex> readMuTable(std::string_view bytes, int triangles);

/// Reads one patch number per row, and takes blank lines as `readMuTable` does.
std::vector<int> readPartitionTable(std::string_view bytes);
std::vector<int> readPartitionTable(std::string_view bytes, int triangles);

/// Read two vertex numbers per row, and one triangle number.
std::vector<std::array<int, 2>> readSeamTable(std::string_view bytes);
std::vector<int> readTriangleTable(std::string_view bytes);

/// Reads one "vertex u v" per row.
std::vector<Pin> readPinTable(std::string_view bytes);

/// Reads one "u v" per row.
std::vector<Complex> readOutlineTable(std::string_view bytes);

/// What the writers take: a view of arrays that the caller keeps. Those after `uv` may be empty.
struct TexturedMesh {
  std::span<const Vec3> positions;
  std::span<const Triangle> triangles;
  std::span<const Complex> uv;  ///< For each vertex.
  /// The corners as the input numbered them. OBJ takes positions from these, so a cut does not tear the mesh.
  std::span<const Triangle> storedTriangles;
  std::span<const int> patchOf;  ///< For each triangle, like the three below.
  std::span<const Complex> mu;
  std::span<const double> error;
  std::span<const double> areaDistortion;
  /// As in RepairedMesh. With it, OBJ leaves out the positions of the copies that cuts made.
  std::span<const int> sourceVertex{};
};

struct WriteOptions {
  /// Write the domain itself: each vertex at (u, v, 0).
  bool flat = false;
  /// OBJ: the name of the material file to refer to, or empty for none.
  std::string materialFile;
  /// GLB: a PNG or JPEG image to embed, or empty for none.
  std::string_view texture;
  /// SVG: the title.
  std::string name;
};

/// Receives a file piece by piece, on the caller's thread. A piece is valid during the call only.
using Sink = std::function<void(std::string_view)>;

/// Numbers read back to the same double.
void writeObj(const TexturedMesh& mesh, const WriteOptions& options, const Sink& sink, ThreadPool& pool);

/// The material file that goes with an OBJ, for the image named `textureFile`.
std::string materialFor(std::string_view textureFile);

/// Binary PLY, with whichever of the per-triangle arrays are given.
void writePly(const TexturedMesh& mesh, const WriteOptions& options, const Sink& sink);

/// Binary glTF. The format holds single precision only.
void writeGlb(const TexturedMesh& mesh, const WriteOptions& options, const Sink& sink);

/// The layout in the unit square: its outline and its edges.
void writeSvg(const TexturedMesh& mesh, const WriteOptions& options, const Sink& sink, ThreadPool& pool);

}  // namespace circlet
