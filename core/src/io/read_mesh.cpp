// Tells a file's format by its content, and hands it to that format's reader.
#include <algorithm>
#include <array>

#include "circlet/error.h"
#include "circlet/io.h"
#include "io/readers.h"
#include "io/text.h"

namespace circlet {
namespace {

constexpr std::string_view kFormatsRead = " Circlet reads OBJ, PLY, STL, OFF, glTF and GLB.";

struct Signature {
  std::string_view start;
  std::string_view name;
};

/// Files that people take for meshes, or get in place of one.
constexpr std::array<Signature, 14> kOtherFormats = {{
    {"PK\x03\x04", "a ZIP archive (as 3MF and USDZ are)"},
    {"\x1F\x8B", "compressed with gzip"},
    {"Kaydara FBX", "an FBX file"},
    {"; FBX", "an FBX file"},
    {"BLENDER", "a Blender file"},
    {"ISO-10303", "a STEP file"},
    {"DRACO", "a bare Draco stream"},
    {"\x89PNG", "a PNG image"},
    {"\xFF\xD8\xFF", "a JPEG image"},
    {"%PDF", "a PDF document"},
    {"<", "a web page or an XML document"},
    {"{\\rtf", "rich text, not plain text"},
    {"version https://git-lfs", "a Git LFS pointer, not the mesh that it points to"},
    {"newmtl", "a material file, not the OBJ that goes with it"},
}};

[[noreturn]] void refuseFile(const std::string& message) { throw Error(ErrorCode::MalformedFile, message); }

void refuseOtherFormats(std::string_view start) {
  if (start.starts_with("glTF") ||
      (start.starts_with('{') && start.find("\"asset\"") != std::string_view::npos)) {
    refuseFile("The file is glTF, which Circlet's JavaScript library reads, but not its C++ core.");
  }
  for (const Signature& format : kOtherFormats) {
    if (start.starts_with(format.start)) {
      refuseFile("The file is " + std::string(format.name) + "." + std::string(kFormatsRead));
    }
  }
}

/// A binary STL may start with "solid", but its count has a zero byte.
bool isBinary(std::string_view bytes) noexcept {
  const std::string_view start = bytes.substr(0, std::min<std::size_t>(bytes.size() - 1, 84));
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
  TextCursor cursor(text);
  if (!cursor.skipEmptyLines()) refuseFile("The file is empty, but for blanks and comments.");
  refuseOtherFormats(text.substr(text.size() - cursor.remaining()));
  const std::string_view first = TextCursor(cursor).word();
  if (isWord(first, "ply")) return {readPly(text), "ply"};
  if (isWord(first, "solid") || isWord(first, "facet")) return {readTextStl(text), "stl"};
  if (isOff(text) || startsWithCounts(cursor)) return {readTextOff(text), "off"};
  MeshFile file{readObj(text, pool), "obj"};
  if (file.mesh.positions.empty()) {
    cursor.fail("the file starts with " + quoted(first) +
                " and has no vertices: it is not a mesh in OBJ, PLY, " + "STL, OFF or glTF format");
  }
  return file;
}

MeshFile readAnyFormat(std::string_view bytes, ThreadPool& pool) {
  if (hasBinaryStlSize(bytes)) return {readBinaryStl(bytes), "stl"};
  if (isBinaryPly(bytes)) return {readPly(bytes), "ply"};
  if (isBinaryOff(bytes)) return {readBinaryOff(bytes), "off"};
  refuseOtherFormats(bytes);
  if (isBinary(bytes)) return {readBinaryStl(bytes), "stl"};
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
