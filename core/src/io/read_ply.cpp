// The rows of a PLY file.
#include <limits>
#include <type_traits>
#include <utility>

#include "io/faces.h"
#include "io/lost_vertices.h"
#include "io/ply_header.h"
#include "io/readers.h"
#include "io/rows.h"

namespace circlet {
namespace {

void notePlyExtras(const PlyElement& element, MeshFile& file) {
  if (element.count == 0) return;
  if (isWord(element.name, "edge")) return file.note(Extra::Lines);
  for (const PlyProperty& column : element.properties) {
    if (column.role == PlyRole::Normal) file.note(Extra::Normals);
    if (column.role == PlyRole::Colour) file.note(Extra::Colours);
    if (column.role == PlyRole::Other) file.note(Extra::Properties);
  }
}

template <typename Rows>
class PlyReader {
 public:
  PlyReader(const PlyHeader& header, Rows rows) : header_(header), rows_(rows) {}

  MeshFile read() {
    for (const PlyElement& element : header_.elements) checkSize(element);
    for (const PlyElement& element : header_.elements) readRows(element);
    if constexpr (std::is_same_v<Rows, TextRows>) {
      rows_.checkDecimalMarks();
      if (rows_.skipEmptyLines() && parseNumber(rows_.word()))
        rows_.fail("there are more rows than the header declares");
    }
    Faces faces = faces_.triangulate(file_.mesh.positions);
    const bool byVertex = faces.uvs.empty() && !vertexUv_.empty();
    if (byVertex) faces.uvs = faces.triangles;
    faces.moveInto(file_, byVertex ? vertexUv_ : cornerUv_);
    lost_.settle(file_);
    return std::move(file_);
  }

 private:
  void checkSize(const PlyElement& element) const {
    std::size_t least = 0;
    for (const PlyProperty& column : element.properties) {
      least += Rows::leastBytes(column.isList ? column.countType : column.type);
    }
    checkCount(rows_, element.count, std::max<std::size_t>(least, 1), quoted(element.name) + " rows");
    checkMeshSize(element.has(PlyRole::X) ? element.count : 0,
                  element.has(PlyRole::Corners) ? element.count : 0);
  }

  void readRows(const PlyElement& element) {
    if (element.properties.empty()) return;
    notePlyExtras(element, file_);
    std::vector<Vec3>& positions = file_.mesh.positions;
    const bool isVertex = element.has(PlyRole::X);
    const bool hasUv = element.has(PlyRole::U) && element.has(PlyRole::V);
    const bool hasCornerUvs = element.has(PlyRole::CornerUvs);
    if (isVertex) positions.reserve(static_cast<std::size_t>(element.count));
    if (element.has(PlyRole::Corners)) faces_.reserve(element.count);
    for (std::int64_t number = 0; number < element.count; ++number) {
      rows_.beginRow();
      Row row{.firstUv = hasCornerUvs ? sizeOf(cornerUv_) : kNoUv};
      for (const PlyProperty& column : element.properties) readColumn(column, row);
      if (isVertex) {
        lost_.check(sizeOf(positions), row.position, rows_);
        positions.push_back(row.position);
      }
      if (hasUv) vertexUv_.push_back(row.uv);
      // A face may have fewer UVs than corners, or none.
      constexpr double kNone = std::numeric_limits<double>::quiet_NaN();
      if (hasCornerUvs) cornerUv_.resize(row.firstUv + row.corners, {kNone, kNone});
      rows_.endRow();
    }
  }

  struct Row {
    Vec3 position{};
    /// Of several columns for one, the first counts.
    Complex uv{NAN, NAN};
    int firstUv = kNoUv;
    int corners = 0;
  };

  void readColumn(const PlyProperty& column, Row& row) {
    const std::int64_t count = column.isList ? rows_.integerOf(column.countType) : 1;
    if (count < 0) rows_.fail("a list has the negative length " + std::to_string(count));
    switch (column.role) {
      case PlyRole::X:
        row.position.x = rows_.coordinateOf(column.type);
        break;
      case PlyRole::Y:
        row.position.y = rows_.coordinateOf(column.type);
        break;
      case PlyRole::Z:
        row.position.z = rows_.coordinateOf(column.type);
        break;
      case PlyRole::U:
        if (const double u = rows_.valueOf(column.type); std::isnan(row.uv.re)) row.uv.re = u;
        break;
      case PlyRole::V:
        if (const double v = rows_.valueOf(column.type); std::isnan(row.uv.im)) row.uv.im = v;
        break;
      case PlyRole::Corners:
        readFace(column.type, count, row);
        break;
      case PlyRole::CornerUvs:
        for (std::int64_t k = 0; k + 1 < count; k += 2)
          cornerUv_.push_back({rows_.valueOf(column.type), rows_.valueOf(column.type)});
        rows_.skipValues(column.type, count % 2);
        break;
      case PlyRole::Strip:
        readStrips(column.type, count);
        break;
      default:
        rows_.skipValues(column.type, count);
    }
  }

  void readFace(NumberType type, std::int64_t count, Row& row) {
    for (row.corners = 0; row.corners < count; ++row.corners) {
      faces_.addCorner(checkedVertex(rows_, rows_.integerOf(type), header_.vertices),
                       row.firstUv == kNoUv ? kNoUv : row.firstUv + row.corners);
    }
    faces_.endFace(rows_);
  }

  /// −1 starts a new strip.
  void readStrips(NumberType type, std::int64_t count) {
    for (std::int64_t length = 0; count > 0; --count) {
      const std::int64_t vertex = rows_.integerOf(type);
      if (vertex != -1) faces_.addToStrip(checkedVertex(rows_, vertex, header_.vertices), length);
      length = vertex == -1 ? 0 : length + 1;
    }
  }

  const PlyHeader& header_;
  Rows rows_;
  MeshFile file_{{}, "ply"};
  FaceList faces_;
  LostVertices<Rows> lost_;
  std::vector<Complex> vertexUv_;
  std::vector<Complex> cornerUv_;
};

}  // namespace

MeshFile readPly(std::string_view textOrBytes) {
  const PlyHeader header = readPlyHeader(textOrBytes);
  if (header.binary) return PlyReader(header, BinaryRows(textOrBytes, header.size, header.bigEndian)).read();
  return PlyReader(header, TextRows(textOrBytes, textOrBytes.substr(header.size))).read();
}

}  // namespace circlet
