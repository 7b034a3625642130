// Files that people take for meshes, or get in place of one, and what to do with each.
#include <array>
#include <string>

#include "circlet/error.h"
#include "io/binary.h"
#include "io/readers.h"
#include "io/text.h"

namespace circlet {
namespace {

using namespace std::string_view_literals;

constexpr std::string_view kInJavaScript =
    "Circlet's JavaScript library reads it, but its C++ core does not.";
constexpr std::string_view kByBlender = "Open it in Blender, and export it as GLB or OBJ.";
constexpr std::string_view kByMeshLab = "Open it in MeshLab, and export it as PLY or OBJ.";
constexpr std::string_view kByFreeCad = "Open it in FreeCAD, and export it as STL or OBJ.";
constexpr std::string_view kByItsProgram =
    "Open it in the program that made it, and export it as OBJ or GLB.";
constexpr std::string_view kByUnpacking = "Unpack it first, or pack it with gzip or ZIP.";
constexpr std::string_view kNoMesh =
    "Circlet reads OBJ, PLY, STL, OFF, glTF, GLB, FBX, 3MF, Collada, VTK, Draco and MATLAB meshes.";

struct Signature {
  std::string_view start;
  std::string_view name;
  std::string_view advice;
  /// Found somewhere in the first kilobytes.
  std::string_view mark = {};
};

/// The first that fits counts.
constexpr auto kOtherFormats = std::to_array<Signature>({
    {"glTF", "glTF", kInJavaScript},
    {"{", "glTF", kInJavaScript, "\"asset\""},
    {"PK\x03\x04", "a ZIP archive or 3MF", kInJavaScript},
    {"\x1F\x8B", "compressed with gzip", kInJavaScript},
    {"Kaydara FBX", "an FBX file", kInJavaScript},
    {"; FBX", "an FBX file", kInJavaScript},
    {"DRACO", "a bare Draco stream", kInJavaScript},
    {"MATLAB ", "a MATLAB file", kInJavaScript},
    {"<", "Collada", kInJavaScript, "<COLLADA"},
    {"BZh", "compressed with bzip2", kByUnpacking, "1AY&SY"},
    {"\xFD"
     "7zXZ",
     "compressed with xz", kByUnpacking},
    {"\x28\xB5\x2F\xFD", "compressed with Zstandard, as Blender's own files may be",
     "Unpack it first, or export it from Blender as GLB."},
    {"7z\xBC\xAF", "a 7-Zip archive", kByUnpacking},
    {"Rar!\x1A", "a RAR archive", kByUnpacking},
    {"BLENDER", "a Blender file", kByBlender},
    {"PXR-USDC", "a USD file", kByBlender},
    {"#usda", "a USD file", kByBlender},
    {"Ogawa", "an Alembic file", kByBlender},
    {"OCTM", "an OpenCTM (CTM) file", kByMeshLab},
    {"#VRML", "a VRML file", kByMeshLab},
    {"<", "an X3D file", kByMeshLab, "<X3D"},
    {"ASTM-E57", "an E57 point cloud", "Reconstruct a surface from it in MeshLab, and export that as PLY."},
    {"LASF", "a LAS point cloud", "Reconstruct a surface from it in CloudCompare, and export that as PLY."},
    {"# .PCD", "a PCD point cloud", "Reconstruct a surface from it in CloudCompare, and export that as PLY."},
    {"<", "VTK's XML format", "Open it in ParaView, and save it as legacy VTK or PLY.", "<VTKFile"},
    {"<", "an AMF file", kByFreeCad, "<amf"},
    {"ISO-10303", "a STEP or IFC file", kByFreeCad},
    {"", "an IGES file", kByFreeCad, "S      1\n"},
    {"", "an IGES file", kByFreeCad, "S      1\r"},
    {"", "an IGES file", kByFreeCad, "S0000001"},
    {"AutoCAD Binary DXF", "a DXF file", kByFreeCad},
    {"AC10", "a DWG file", kByItsProgram},
    {"$MeshFormat", "a Gmsh file", "Open it in Gmsh, and export it as STL."},
    {"3D Geometry File Format", "a Rhino (3DM) file", kByItsProgram},
    {"\xFF\xFE\xFF\x0ES\0k\0"sv, "a SketchUp file", kByItsProgram},
    {"FORM", "a LightWave file", kByItsProgram, "LWO"},
    {"//Maya", "a Maya file", kByItsProgram},
    {"xof 0", "a DirectX file", kByItsProgram},
    {"\xD0\xCF\x11\xE0", "a 3ds Max, SolidWorks or Office file", kByItsProgram},
    {"\xFF\xFF\xFE"
     "created by",
     "a FreeSurfer surface", "Convert it to STL with mris_convert."},
    {"# Created by Octave", "in Octave's text format", "Save it again with save -v7."},
    {"\x89HDF", "an HDF5 file", "If it came from MATLAB or Octave, save it again with save -v7."},
    {"\x89PNG", "a PNG image", kNoMesh, "IHDR"},
    {"\xFF\xD8\xFF", "a JPEG image", kNoMesh},
    {"%PDF", "a PDF document", kNoMesh},
    {"<", "a web page or an XML document", kNoMesh},
    {"{\\rtf", "rich text, not plain text", kNoMesh},
    {"version https://git-lfs", "a Git LFS pointer, not the mesh that it points to",
     "Fetch that with git lfs pull."},
    {"newmtl", "a material file, not the OBJ that goes with it", kNoMesh},
});

[[noreturn]] void refuseFormat(std::string_view name, std::string_view advice) {
  throw Error(ErrorCode::MalformedFile, "The file is " + std::string(name) + ". " + std::string(advice));
}

/// One chunk, whose first is the version, the editor's data or the animation.
bool is3ds(std::string_view bytes) {
  if (bytes.size() < 8 || !bytes.starts_with("MM")) return false;
  const auto first = BinaryCursor(bytes, 6, false).read<std::uint16_t>();
  return first == 0x0002 || first == 0x3D3D || first == 0xB000;
}

/// It has no signature. A matrix starts with its type, rows, columns, whether it is complex, and its name.
bool isMatlab4(std::string_view bytes) {
  constexpr std::size_t kNameAt = 20;
  constexpr std::uint32_t kLongestName = 64;
  if (bytes.size() < kNameAt + kLongestName) return false;
  BinaryCursor cursor(bytes, 0, false);
  std::array<std::uint32_t, 5> header{};
  for (std::uint32_t& number : header) number = cursor.read<std::uint32_t>();
  const auto [type, rows, columns, isComplex, nameSize] = header;
  return type <= 52 && rows > 0 && columns > 0 && isComplex <= 1 && nameSize >= 2 &&
         nameSize <= kLongestName && bytes.find('\0', kNameAt) == kNameAt + nameSize - 1;
}

/// Pairs of lines, a code and a value. Code 999 is a comment.
bool isDxf(std::string_view text) noexcept {
  TextCursor cursor(text);
  std::string_view code;
  while (cursor.skipEmptyLines() && (code = cursor.word()) == "999") {
    cursor.nextLine();
    cursor.nextLine();
  }
  return code == "0" && cursor.skipEmptyLines() && isWord(cursor.word(), "section");
}

}  // namespace

void refuseOtherFormats(std::string_view bytes) {
  const std::string_view start = bytes.substr(0, 4096);
  for (const Signature& format : kOtherFormats) {
    // What has no start of its own is marked at the end of its first line, of 80 columns.
    const std::string_view where = format.start.empty() ? start.substr(0, 81) : start;
    if (start.starts_with(format.start) && where.find(format.mark) != std::string_view::npos)
      refuseFormat(format.name, format.advice);
  }
  if (is3ds(start)) refuseFormat("a 3D Studio (3DS) file", kByMeshLab);
  if (isMatlab4(start)) refuseFormat("a MATLAB file of version 4", "Save it again with save -v7.");
  if (isDxf(start)) refuseFormat("a DXF file", kByFreeCad);
}

}  // namespace circlet
