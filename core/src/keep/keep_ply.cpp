// A PLY file, copied row by row. Its UVs belong to vertices, so those on a seam get copies after the last.
#include <map>
#include <string>

#include "circlet/error.h"
#include "io/faces.h"
#include "io/output.h"
#include "io/readers.h"
#include "io/text.h"
#include "keep/face_walk.h"
#include "keep/ply_cells.h"

namespace circlet {
namespace {

/// The rows of the new file's vertices: the input's, the added ones, then copies.
class PlyVertices {
 public:
  PlyVertices(const Mesh& mesh, const FaceUvs& faces) : uv_(faces.uv) {
    for (int v = 0; v < sizeOf(mesh.positions) + sizeOf(faces.added); ++v) rows_.push_back({v, kNoUv});
    auto piece = faces.pieces.begin();
    const auto take = [&](const Triangle& vertices, const Triangle& uvs) {
      for (int k = 0; k < 3; ++k) rowOf({vertices[k], uvs[k]});
    };
    for (int t = 0; t < sizeOf(mesh.triangles); ++t) {
      if (piece == faces.pieces.end() || piece->source != t) take(mesh.triangles[t], faces.corners[t]);
      for (; piece != faces.pieces.end() && piece->source == t; ++piece) take(piece->vertices, piece->uvs);
    }
    for (KeptCorner& row : rows_) {
      if (row.uv == kNoUv) row.uv = row.vertex;
    }
  }

  int rowOf(KeptCorner corner) {
    int& own = rows_[corner.vertex].uv;
    if (own == kNoUv) own = corner.uv;
    if (uv_[own] == uv_[corner.uv]) return corner.vertex;
    const auto [entry, isNew] = copies_.emplace(std::pair(corner.vertex, corner.uv), sizeOf(rows_));
    if (isNew) rows_.push_back(corner);
    return entry->second;
  }

  [[nodiscard]] const std::vector<KeptCorner>& rows() const noexcept { return rows_; }

 private:
  const std::vector<Complex>& uv_;
  std::vector<KeptCorner> rows_;
  std::map<std::pair<int, int>, int> copies_;
};

bool isOldUv(PlyRole role) noexcept {
  return role == PlyRole::U || role == PlyRole::V || role == PlyRole::CornerUvs;
}

/// A list of vertices as it is written: wide enough for the copies, and for the −1 that ends a strip.
PlyProperty widenedList(PlyProperty column) noexcept {
  if (column.role == PlyRole::Strip) column.countType = column.type = NumberType::Int32;
  if (column.role == PlyRole::Corners && bytesOf(column.type) < 4) column.type = NumberType::Int32;
  return column;
}

std::string propertyLine(const PlyElement& element, const PlyProperty& column) {
  std::string name(column.name);
  const auto isTaken = [&] {
    return std::any_of(element.properties.begin(), element.properties.end(),
                       [&](const PlyProperty& other) { return other.name == name; });
  };
  while (isOldUv(column.role) && isTaken()) name.insert(0, "old_");
  const std::string list = column.isList ? "list " + std::string(plyNameOf(column.countType)) + " " : "";
  return "property " + list + std::string(plyNameOf(column.type)) + " " + name + "\n";
}

class PlyKeeper {
 public:
  PlyKeeper(std::string_view content, const Mesh& mesh, const FaceUvs& faces, const Sink& sink)
      : header_(readPlyHeader(content)),
        cells_(header_, content),
        mesh_(mesh),
        faces_(faces),
        vertices_(mesh, faces),
        walk_(mesh, faces),
        out_(sink),
        offset_(header_.size) {
    const auto listsOf = [](const PlyProperty& column) {
      return column.role == PlyRole::Corners || column.role == PlyRole::Strip;
    };
    std::ptrdiff_t lists = 0;
    for (const PlyElement& element : header_.elements) {
      if (element.count > 0)
        lists += std::count_if(element.properties.begin(), element.properties.end(), listsOf);
    }
    if (lists > 1)
      throw Error(ErrorCode::InvalidOption, "A PLY file with several lists of faces cannot be kept.");
  }

  void write(const std::vector<std::string_view>& comments) {
    const char* order = header_.bigEndian ? "binary_big_endian" : "binary_little_endian";
    out_.text(std::string("ply\nformat ") + (header_.binary ? order : "ascii") + " 1.0\n");
    for (const std::string_view comment : comments) out_.text(std::string(comment) + "\n");
    for (const PlyElement& element : header_.elements) declare(element);
    out_.text("end_header\n");
    for (const PlyElement& element : header_.elements) {
      if (element.has(PlyRole::X)) {
        writeVertices(element);
      } else if (!element.properties.empty()) {
        for (std::int64_t row = 0; row < element.count; ++row) rewriteRow(element);
      }
    }
    out_.flush();
  }

 private:
  void declare(const PlyElement& element) {
    std::int64_t count = element.has(PlyRole::X) ? sizeOf(vertices_.rows()) : element.count;
    if (count > 0 && element.has(PlyRole::Corners)) count += sizeOf(faces_.pieces) - faces_.splitFaces;
    out_.text("element " + std::string(element.name) + " " + std::to_string(count) + "\n");
    for (const PlyProperty& column : element.properties)
      out_.text(propertyLine(element, widenedList(column)));
    if (element.has(PlyRole::X)) out_.text(kPlyUvProperties);
  }

  void endRow() {
    cells_.endRow(row_);
    out_.text(row_);
    row_.clear();
  }

  void writeVertices(const PlyElement& element) {
    std::vector<std::size_t> starts(mesh_.positions.size());
    for (std::size_t& start : starts) start = std::exchange(offset_, cells_.split(element, offset_, read_));
    std::array<std::vector<std::string_view>, 3> sources;
    for (const auto [vertex, uv] : vertices_.rows()) {
      const AddedVertex blend = blendOf(vertex, mesh_, faces_);
      for (int k = 0; k < 3; ++k) {
        if (blend.weights[k] > 0) cells_.split(element, starts[blend.vertices[k]], sources[k]);
      }
      for (int i = 0; i < sizeOf(element.properties); ++i)
        addBlend(element.properties[i], i, sources, blend.weights);
      const auto [u, v] = faces_.uv[uv];
      for (const NumberType type : {NumberType::Double, NumberType::Float}) {
        cells_.addNumber(u, type, row_);
        cells_.addNumber(v, type, row_);
      }
      endRow();
    }
  }

  /// Lists and labels cannot be blended, and come from the nearest vertex.
  void addBlend(const PlyProperty& column, int place,
                const std::array<std::vector<std::string_view>, 3>& sources,
                const std::array<double, 3>& weights) {
    const auto nearest = std::max_element(weights.begin(), weights.end()) - weights.begin();
    const bool isLabel = column.role == PlyRole::Other && column.type < NumberType::Float;
    if (weights[nearest] == 1 || column.isList || isLabel)
      return cells_.addCell(sources[nearest][place], row_);
    double sum = 0;
    for (int k = 0; k < 3; ++k)
      sum += weights[k] > 0 ? weights[k] * cells_.numbers(sources[k][place], column)[0] : 0;
    cells_.addNumber(sum, column.type, row_);
  }

  void rewriteRow(const PlyElement& element) {
    offset_ = cells_.split(element, offset_, read_);
    const std::vector<PlyProperty>& columns = element.properties;
    const auto list = std::find_if(columns.begin(), columns.end(),
                                   [](auto& column) { return column.role == PlyRole::Corners; });
    if (list == columns.end()) return writeRow(element, {}, {});
    const std::vector<double> numbers = cells_.numbers(read_[list - columns.begin()], *list);
    const std::vector<int> face(numbers.begin(), numbers.end());
    walk_.next(face, [&](std::span<const KeptCorner> corners) { writeRow(element, face, corners); });
  }

  /// `corners` are `face` or a piece of it. Both are empty in a row that is no face.
  void writeRow(const PlyElement& element, std::span<const int> face, std::span<const KeptCorner> corners) {
    const auto isSame = [](int vertex, KeptCorner corner) { return vertex == corner.vertex; };
    const bool whole = std::equal(face.begin(), face.end(), corners.begin(), corners.end(), isSame);
    for (int i = 0; i < sizeOf(element.properties); ++i) {
      const PlyProperty& column = element.properties[i];
      if (column.role == PlyRole::Corners) {
        std::vector<double> rows;
        for (const KeptCorner corner : corners) rows.push_back(vertices_.rowOf(corner));
        cells_.addList(rows, widenedList(column), row_);
      } else if (column.role == PlyRole::Strip) {
        cells_.addList(rewrittenStrips(cells_.numbers(read_[i], column)), widenedList(column), row_);
      } else if (column.role == PlyRole::CornerUvs && !whole) {
        cells_.addList(oldUvsOfPiece(cells_.numbers(read_[i], column), face, corners), column, row_);
      } else {
        cells_.addCell(read_[i], row_);
      }
    }
    endRow();
  }

  [[nodiscard]] std::vector<double> oldUvsOfPiece(const std::vector<double>& old, std::span<const int> face,
                                                  std::span<const KeptCorner> corners) const {
    if (old.size() != 2 * face.size()) return {};
    std::vector<double> uvs(2 * corners.size());
    for (int i = 0; i < sizeOf(uvs); ++i) {
      const AddedVertex blend = blendOf(corners[i / 2].vertex, mesh_, faces_);
      for (int k = 0; k < 3; ++k)
        uvs[i] += blend.weights[k] * old[2 * placeIn(face, blend.vertices[k]) + i % 2];
    }
    return uvs;
  }

  /// A seam may end a strip anywhere, so each triangle becomes one.
  std::vector<double> rewrittenStrips(const std::vector<double>& strips) {
    FaceList list;
    std::int64_t length = 0;
    for (const double vertex : strips) {
      if (vertex >= 0) list.addToStrip(static_cast<int>(vertex), length);
      length = vertex < 0 ? 0 : length + 1;
    }
    std::vector<double> rows;
    for (const Triangle& triangle : list.triangulate(mesh_.positions).triangles) {
      walk_.next(triangle, [&](std::span<const KeptCorner> corners) {
        for (const KeptCorner corner : corners) rows.push_back(vertices_.rowOf(corner));
        rows.push_back(-1);
      });
    }
    return rows;
  }

  PlyHeader header_;
  PlyCells cells_;
  const Mesh& mesh_;
  const FaceUvs& faces_;
  PlyVertices vertices_;
  FaceWalk walk_;
  Output out_;
  std::size_t offset_;                  ///< Of the next row to be read.
  std::vector<std::string_view> read_;  ///< The cells of the last.
  std::string row_;
};

}  // namespace

void keepPly(std::string_view bytes, const Mesh& mesh, const FaceUvs& faces, const Sink& sink) {
  if (isBinaryPly(bytes)) return PlyKeeper(bytes, mesh, faces, sink).write(plyComments(bytes));
  std::string decoded;
  std::string narrow;
  PlyKeeper(decodeText(bytes, decoded), mesh, faces, sink).write(plyComments(narrowText(bytes, narrow)));
}

}  // namespace circlet
