// The rows of a PLY file. One reader serves text and binary, through two kinds of cursor.
#include <utility>

#include "io/binary.h"
#include "io/faces.h"
#include "io/ply_header.h"
#include "io/readers.h"
#include "io/text.h"

namespace circlet {
namespace {

struct TextRows : TextCursor {
  using TextCursor::TextCursor;

  static std::size_t leastBytes(PlyType /*type*/) noexcept { return 2; }
  void beginRow() noexcept { skipEmptyLines(); }
  void endRow() noexcept { nextLine(); }
  double coordinateOf(PlyType /*type*/) { return coordinate(); }
  std::int64_t integerOf(PlyType /*type*/) { return integer("a whole number"); }

  void skipValues(PlyType /*type*/, std::int64_t count) {
    for (; count > 0; --count) {
      if (word().empty()) fail("the row has fewer numbers than the header declares: it is truncated");
    }
  }

  void finish() {
    checkDecimalMarks();
    if (skipEmptyLines() && parseNumber(word())) fail("there are more rows than the header declares");
  }
};

struct BinaryRows : BinaryCursor {
  using BinaryCursor::BinaryCursor;

  static std::size_t leastBytes(PlyType type) noexcept { return bytesOf(type); }
  static void beginRow() noexcept {}
  static void endRow() noexcept {}
  static void finish() noexcept {}
  double coordinateOf(PlyType type) { return finite(number(type)); }

  std::int64_t integerOf(PlyType type) {
    const double value = number(type);
    if (!(std::abs(value) < 1e15) || value != std::floor(value))
      fail("an index or a count is not a whole number");
    return static_cast<std::int64_t>(value);
  }

  void skipValues(PlyType type, std::int64_t count) {
    skip(static_cast<std::uint64_t>(count) * bytesOf(type));
  }

  double number(PlyType type) {
    switch (type) {
      case PlyType::Int8:
        return read<std::int8_t>();
      case PlyType::UInt8:
        return read<std::uint8_t>();
      case PlyType::Int16:
        return read<std::int16_t>();
      case PlyType::UInt16:
        return read<std::uint16_t>();
      case PlyType::Int32:
        return read<std::int32_t>();
      case PlyType::UInt32:
        return read<std::uint32_t>();
      case PlyType::Int64:
        return static_cast<double>(read<std::int64_t>());
      case PlyType::UInt64:
        return static_cast<double>(read<std::uint64_t>());
      case PlyType::Float:
        return read<float>();
      default:
        return read<double>();
    }
  }
};

template <typename Rows>
class PlyReader {
 public:
  PlyReader(const PlyHeader& header, Rows rows) : header_(header), rows_(rows) {}

  Mesh read() {
    for (const PlyElement& element : header_.elements) checkSize(element);
    for (const PlyElement& element : header_.elements) readRows(element);
    rows_.finish();
    mesh_.triangles = faces_.triangulate(mesh_.positions);
    return std::move(mesh_);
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
    const bool isVertex = element.has(PlyRole::X);
    if (isVertex) mesh_.positions.reserve(static_cast<std::size_t>(element.count));
    if (element.has(PlyRole::Corners)) faces_.reserve(element.count);
    for (std::int64_t row = 0; row < element.count; ++row) {
      rows_.beginRow();
      Vec3 position;
      for (const PlyProperty& column : element.properties) readColumn(column, position);
      if (isVertex) mesh_.positions.push_back(position);
      rows_.endRow();
    }
  }

  void readColumn(const PlyProperty& column, Vec3& position) {
    const std::int64_t count = column.isList ? rows_.integerOf(column.countType) : 1;
    if (count < 0) rows_.fail("a list has the negative length " + std::to_string(count));
    switch (column.role) {
      case PlyRole::X:
        position.x = rows_.coordinateOf(column.type);
        break;
      case PlyRole::Y:
        position.y = rows_.coordinateOf(column.type);
        break;
      case PlyRole::Z:
        position.z = rows_.coordinateOf(column.type);
        break;
      case PlyRole::Corners:
        for (std::int64_t k = 0; k < count; ++k) {
          faces_.addCorner(checkedVertex(rows_, rows_.integerOf(column.type), header_.vertices));
        }
        faces_.endFace(rows_);
        break;
      case PlyRole::Strip:
        readStrips(column.type, count);
        break;
      default:
        rows_.skipValues(column.type, count);
    }
  }

  /// −1 starts a new strip. A repeated vertex only turns one, and is no face.
  void readStrips(PlyType type, std::int64_t count) {
    Triangle window{};
    for (std::int64_t length = 0; count > 0; --count) {
      const std::int64_t vertex = rows_.integerOf(type);
      length = vertex == -1 ? 0 : length + 1;
      if (length > 0) window = {window[1], window[2], checkedVertex(rows_, vertex, header_.vertices)};
      const auto [a, b, c] = window;
      if (length < 3 || a == b || b == c || c == a) continue;
      for (const int corner : length % 2 == 1 ? window : Triangle{b, a, c}) faces_.addCorner(corner);
      faces_.endFace(rows_);
    }
  }

  const PlyHeader& header_;
  Rows rows_;
  Mesh mesh_;
  FaceList faces_;
};

}  // namespace

Mesh readPly(std::string_view textOrBytes) {
  const PlyHeader header = readPlyHeader(textOrBytes);
  if (header.binary) return PlyReader(header, BinaryRows(textOrBytes, header.size, header.bigEndian)).read();
  return PlyReader(header, TextRows(textOrBytes, textOrBytes.substr(header.size))).read();
}

}  // namespace circlet
