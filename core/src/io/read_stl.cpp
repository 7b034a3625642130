// STL. It numbers no vertices, so each corner is one, and the repair welds them.
#include "io/binary.h"
#include "io/faces.h"
#include "io/readers.h"
#include "io/text.h"

namespace circlet {
namespace {

constexpr std::size_t kStlCountAt = 80;
constexpr std::size_t kStlDataAt = 84;
constexpr std::size_t kFacetBytes = 50;

std::uint32_t declaredFacets(std::string_view bytes) {
  return BinaryCursor(bytes, kStlCountAt, false).read<std::uint32_t>();
}

/// Some writers leave the count at zero, and some pad the file.
std::size_t facetsToRead(std::string_view bytes) {
  const std::string unknown = "this is not OBJ, PLY, OFF or glTF, and as a binary STL ";
  if (bytes.size() < kStlDataAt) BinaryCursor(bytes, bytes.size(), false).fail(unknown + "it is truncated");
  const std::size_t declared = declaredFacets(bytes);
  const std::size_t room = (bytes.size() - kStlDataAt) / kFacetBytes;
  if (declared == 0 && (bytes.size() - kStlDataAt) % kFacetBytes == 0) return room;
  const bool padded = declared < room && bytes.find_first_not_of('\0', kStlDataAt + declared * kFacetBytes) ==
                                             std::string_view::npos;
  if (declared == room || padded) return declared;
  BinaryCursor(bytes, kStlCountAt, false)
      .fail(unknown + (declared > room ? "it is truncated or its count is wrong" : "its count is wrong") +
            ": it declares " + std::to_string(declared) + " triangles, and has room for " +
            std::to_string(room));
}

std::string_view nextStlWord(TextCursor& cursor) noexcept {
  cursor.skipEmptyLines();
  return cursor.word();
}

/// A solid's name is the rest of its line, unless the whole file is on that line.
void skipName(TextCursor& cursor) noexcept {
  for (TextCursor ahead = cursor; ahead.hasWord(); cursor = ahead) {
    if (!isWord(ahead.word(), "facet")) continue;
    if (TextCursor after = ahead; isWord(after.word(), "normal")) return;
  }
}

/// Reads up to "endfacet". The normal is passed over, for it is often NaN.
void readFacet(TextCursor& cursor, Mesh& mesh, FaceList& faces) {
  for (std::string_view word = nextStlWord(cursor); !isWord(word, "endfacet"); word = nextStlWord(cursor)) {
    if (word.empty()) cursor.fail("the file ends inside a facet: it is truncated");
    if (isWord(word, "facet")) cursor.fail("a facet begins before the last one has its \"endfacet\"");
    if (!isWord(word, "vertex")) continue;
    checkMeshSize(sizeOf(mesh.positions) + 1, 0);
    faces.addCorner(sizeOf(mesh.positions));
    mesh.positions.push_back({cursor.coordinate(), cursor.coordinate(), cursor.coordinate()});
  }
  faces.endFace(cursor);
}

}  // namespace

bool hasBinaryStlSize(std::string_view bytes) {
  return bytes.size() >= kStlDataAt &&
         bytes.size() - kStlDataAt == std::uint64_t{kFacetBytes} * declaredFacets(bytes);
}

Mesh readBinaryStl(std::string_view bytes) {
  const auto count = static_cast<int>(facetsToRead(bytes));
  checkMeshSize(std::int64_t{3} * count, count);
  Mesh mesh;
  mesh.positions.reserve(std::size_t{3} * count);
  mesh.triangles.reserve(count);
  BinaryCursor cursor(bytes, kStlDataAt, false);
  for (int t = 0; t < count; ++t) {
    cursor.skip(3 * sizeof(float));
    for (int k = 0; k < 3; ++k) mesh.positions.push_back(cursor.point());
    cursor.skip(sizeof(std::uint16_t));
    mesh.triangles.push_back({3 * t, 3 * t + 1, 3 * t + 2});
  }
  return mesh;
}

Mesh readTextStl(std::string_view text) {
  TextCursor cursor(text);
  Mesh mesh;
  FaceList faces;
  bool open = false;
  while (cursor.skipEmptyLines()) {
    const std::string_view word = cursor.word();
    if (isWord(word, "facet")) {
      readFacet(cursor, mesh, faces);
    } else if (isWord(word, "solid") || isWord(word, "endsolid") || isWord(word, "end")) {
      open = isWord(word, "solid");
      skipName(cursor);
    } else if (isWord(word, "color")) {
      cursor.nextLine();
    } else {
      cursor.fail("expected \"facet\" or \"endsolid\", but found " + quoted(word));
    }
  }
  if (open) cursor.fail("the file ends without \"endsolid\": it is truncated");
  cursor.checkDecimalMarks();
  mesh.triangles = faces.triangulate(mesh.positions);
  return mesh;
}

}  // namespace circlet
