// Tells a file's format by its content, and hands it to that format's reader.
#include <algorithm>

#include "circlet/error.h"
#include "circlet/io.h"
#include "io/readers.h"
#include "io/text.h"

namespace circlet {
namespace {

[[noreturn]] void refuseFile(const std::string& message) { throw Error(ErrorCode::MalformedFile, message); }

/// A binary STL may start with "solid", but has a zero byte in its count, or failing that in its first facet.
bool isBinary(std::string_view bytes) noexcept {
  const bool hasWholeFacets =
      bytes.size() % 50 == 84 % 50 && bytes.find_first_not_of('\0', 134) < bytes.size();
  const std::string_view start =
      bytes.substr(0, std::min<std::size_t>(bytes.size() - 1, hasWholeFacets ? 134 : 84));
  const auto isControl = [](char c) { return c >= 0 && c < '\t'; };
  const std::string_view data = bytes.substr(0, 512);
  return !isWideText(bytes) &&
         (start.find('\0') != std::string_view::npos ||
          std::count_if(data.begin(), data.end(), [&](char c) { return c != 0 && isControl(c); }) > 3);
}

/// OFF's keyword is optional, which leaves a first line of three counts.
bool startsWithCounts(TextCursor cursor) noexcept {
  const auto isCount = [](std::string_view word) {
    return !word.empty() && word.find_first_not_of("0123456789") == std::string_view::npos;
  };
  const std::string_view vertices = cursor.word();
  return isCount(vertices) && vertices != "0" && isCount(cursor.word()) && isCount(cursor.word()) &&
         !cursor.hasWord();
}

MeshFile readText(std::string_view text, ThreadPool& pool) {
  if (isVtk(text)) return readVtk(text);
  TextCursor cursor(text);
  if (!cursor.skipEmptyLines()) refuseFile("The file is empty, but for blanks and comments.");
  refuseOtherFormats(text.substr(text.size() - cursor.remaining()));
  const std::string_view first = TextCursor(cursor).word();
  if (isWord(first, "ply")) return readPly(text);
  if (isWord(first, "solid") || isWord(first, "facet")) return readTextStl(text);
  if (isOff(text) || startsWithCounts(cursor)) return readTextOff(text);
  MeshFile file = readObj(text, pool);
  if (file.mesh.positions.empty()) {
    cursor.fail("the file starts with " + quoted(first) +
                " and has no vertices: it is not a mesh in OBJ or any other format that Circlet reads");
  }
  return file;
}

MeshFile readAnyFormat(std::string_view bytes, ThreadPool& pool) {
  if (hasBinaryStlSize(bytes)) return readBinaryStl(bytes);
  if (isBinaryPly(bytes)) return readPly(bytes);
  if (isBinaryOff(bytes)) return readBinaryOff(bytes);
  if (isBinaryVtk(bytes)) return readVtk(bytes);
  refuseOtherFormats(bytes);
  if (isBinary(bytes)) return readBinaryStl(bytes);
  std::string storage;
  return readText(decodeText(bytes, storage), pool);
}

}  // namespace

MeshFile readMesh(std::string_view bytes, ThreadPool& pool) {
  if (bytes.empty()) refuseFile("The file is empty.");
  if (bytes.size() > kMaxFileBytes) {
    throw Error(ErrorCode::TooLarge, "The file is too large: it has " + std::to_string(bytes.size()) +
                                         " bytes, and the limit is " + std::to_string(kMaxFileBytes) + ".");
  }
  MeshFile file = readAnyFormat(bytes, pool);
  if (file.mesh.positions.empty())
    throw Error(ErrorCode::InvalidMesh, "The file holds no vertices and no faces.");
  if (file.mesh.triangles.empty()) {
    throw Error(ErrorCode::InvalidMesh,
                "The file is a point cloud: it has " + std::to_string(file.mesh.positions.size()) +
                    " vertices and no faces. Reconstruct a surface from the points first.");
  }
  return file;
}

}  // namespace circlet
