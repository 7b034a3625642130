// Each format as it is really saved, and each way in which it is refused.
#include <doctest/doctest.h>

#include <algorithm>
#include <cstring>
#include <limits>

#include "circlet/error.h"
#include "circlet/io.h"

namespace circlet {
namespace {

using namespace std::string_literals;

MeshFile readFile(std::string_view bytes, int threads = 1) {
  ThreadPool pool(threads);
  return readMesh(bytes, pool);
}

Mesh readBytes(std::string_view bytes, int threads = 1) { return readFile(bytes, threads).mesh; }

const std::vector<Vec3> kCorners = {{0, 0, 0}, {1.5, 0, 0}, {1.5, 1, -0.25}, {0, 1, 0}};
const std::vector<Triangle> kHalves = {{0, 1, 2}, {0, 2, 3}};
const std::string kRows = "0 0 0\n1.5 0 0\n1.5 1 -0.25\n0 1 0\n";
const std::string kVertexLines = "v 0 0 0\nv 1.5 0 0\nv 1.5 1 -0.25\nv 0 1 0\n";

bool isQuad(std::string_view bytes) {
  const Mesh mesh = readBytes(bytes);
  return mesh.positions == kCorners && mesh.triangles == kHalves;
}

template <typename Read>
bool failsWith(Read read, std::string_view start, std::string_view cause, ErrorCode code) {
  try {
    read();
  } catch (const Error& error) {
    const std::string_view message = error.what();
    if (message.starts_with(start) && message.find(cause) != std::string_view::npos)
      return error.code() == code;
    MESSAGE(std::string(message));
  }
  return false;
}

bool refused(const std::string& bytes, std::string_view start, std::string_view cause,
             ErrorCode code = ErrorCode::MalformedFile) {
  return failsWith([&] { readBytes(bytes); }, start, cause, code);
}

std::string replaced(std::string text, std::string_view from, std::string_view to) {
  for (std::size_t at = 0; (at = text.find(from, at)) != std::string::npos; at += to.size())
    text.replace(at, from.size(), to);
  return text;
}

std::string widened(std::string_view text, bool bigEndian) {
  std::string bytes;
  for (const char c : text) bytes += bigEndian ? std::string{'\0', c} : std::string{c, '\0'};
  return bytes;
}

template <typename Number>
std::string packed(std::initializer_list<Number> numbers, bool bigEndian = false) {
  std::string bytes;
  for (const Number number : numbers) {
    std::string own(sizeof number, '\0');
    std::memcpy(own.data(), &number, sizeof number);
    if (bigEndian) std::reverse(own.begin(), own.end());
    bytes += own;
  }
  return bytes;
}

std::string packedCorners(bool bigEndian) {
  return packed<float>({0, 0, 0, 1.5, 0, 0, 1.5, 1, -0.25, 0, 1, 0}, bigEndian);
}

std::string plyStart(const std::string& format, const std::string& vertices = "4") {
  return "ply\nformat " + format + " 1.0\ncomment caf\xE9\nelement vertex " + vertices +
         "\nproperty float x\nproperty float y\nproperty float z\nelement face 1\n"
         "property list uchar int vertex_indices\nend_header\n";
}

std::string binaryStl(std::uint32_t count, float x = 1) {
  return "solid but binary" + std::string(64, ' ') + packed({count}) +
         packed<float>({0, 0, 1, 0, 0, 0, x, 0, 0, 0, 1, 0}) + "\0\0"s;
}

const std::string kTextStl =
    "solid a facet\nfacet normal nan 0 0\nouter loop\nvertex 0 0 0\nVERTEX 1 0 0\nvertex 0 1 "
    "0\nendloop\nendfacet\n";

TEST_CASE("text formats are read in any encoding, line ending and decimal mark") {
  for (const std::string& text :
       {"o caf\xE9\nmtllib missing.mtl\n" + kVertexLines + "f 1 2 3 4\n",
        "OFF\n# note\n4 1 0\n" + kRows + "4 0 1 2 3\n", plyStart("ascii") + kRows + "4 0 1 2 3\n"}) {
    CAPTURE(text);
    CHECK(isQuad(text));
    CHECK(isQuad(text.substr(0, text.size() - 1)));
    CHECK(isQuad("\xEF\xBB\xBF" + text + "\x1A"));
    CHECK(isQuad("\xFF\xFE" + widened(text, false)));
    CHECK(isQuad(widened(text, true)));
    for (const char* end : {"\r\n", "\r", "\r\r\n", " \n\n"}) CHECK(isQuad(replaced(text, "\n", end)));
    for (const char* blank : {"\t", "  ", "\xC2\xA0"}) CHECK(isQuad(replaced(text, " ", blank)));
    CHECK(isQuad(replaced(text, ".", ",")));
    CHECK(isQuad(replaced(text, "-", "\xE2\x88\x92")));
  }
}

TEST_CASE("OBJ takes continued lines, relative indices and extra columns") {
  CHECK(
      isQuad("v 0 0 0 1\nv +1.5 \\\n 0 0 1 0 0\nv 15e-1 1. -.25 # c\nv 0 1 0\nvt 0 0\nf -4/1 -3//2 "
             "\\\r\n-2/1/1 -1\n"));
  CHECK(isQuad("mtllib C:\\models\\\nf 1 2 3\nl 1 2\n" + kVertexLines + "f 1 3 4"));
}

TEST_CASE("a long OBJ is the same on two threads, and an error far down has its line") {
  std::string text;
  for (int i = 0; i < 9000; ++i) text += kVertexLines + "f -4 -3 \\\n -2 \\\n -1\n";
  const Mesh mesh = readBytes(text, 2);
  REQUIRE(mesh.triangles.size() == 18000);
  CHECK(mesh.triangles == readBytes(text).triangles);
  CHECK(mesh.triangles.back() == Triangle{35996, 35998, 35999});
  CHECK(refused(text + "v 1 x 2\n", "Line 63001:", "\"x\""));
}

TEST_CASE("a concave polygon is covered once, also where it bridges to a hole") {
  const auto areaOf = [](const char* text) {
    const Mesh mesh = readBytes(text);
    double area = 0;
    for (const auto& [a, b, c] : mesh.triangles) {
      const double own =
          cross(mesh.positions[b] - mesh.positions[a], mesh.positions[c] - mesh.positions[a]).z / 2;
      CHECK(own > 0);
      area += own;
    }
    return area;
  };
  CHECK(areaOf("v 2 1 0\nv 1 1 0\nv 1 2 0\nv 0 2 0\nv 0 0 0\nv 1 0 0\nv 2 0 0\nf 1 2 3 4 5 6 7") == 3);
  CHECK(
      areaOf(
          "v 0 0 0\nv 3 0 0\nv 3 3 0\nv 0 3 0\nv 1 1 0\nv 1 2 0\nv 2 2 0\nv 2 1 0\nf 1 2 3 4 1 5 6 7 8 5") ==
      8);
}

TEST_CASE("binary formats are read in both byte orders") {
  for (const bool big : {false, true}) {
    const std::string header = plyStart(big ? "binary_big_endian" : "binary_little_endian");
    const std::string rows = packedCorners(big) + "\4" + packed({0, 1, 2, 3}, big);
    CHECK(isQuad(header + rows));
    CHECK(isQuad(replaced(header, "\n", "\r\n") + rows));
    CHECK(refused(header + rows.substr(0, rows.size() - 2), "Byte ", "truncated"));
    const std::string off = "OFF BINARY\n" + packed({4, 2, 0}, big) + packedCorners(big);
    CHECK(isQuad(off + packed({3, 0, 1, 2, 3, 0, 2, 3}, big)));
    CHECK(isQuad(off + packed({3, 0, 1, 2, 1, 7, 3, 0, 2, 3, 0}, big)));
  }
}

TEST_CASE("the dialects of OFF, PLY and STL") {
  CHECK(isQuad("OFF4 1 0\n" + kRows + "4 0\n1\n2\n3 255 0 0\n"));
  CHECK(isQuad("COFF\n4 1\n" + replaced(kRows, "\n", " 1 1 1 1\n") + "4 0 1 2 3"));
  CHECK(isQuad("4 1 0\n" + kRows + "4 0 1 2 3"));
  const Mesh strip = readBytes(replaced(plyStart("ascii"), "face", "tristrips") + kRows + "5 1 2 0 3 -1\n");
  CHECK(strip.triangles == std::vector<Triangle>{{1, 2, 0}, {0, 2, 3}});
  const std::vector<Vec3> facet = {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}};
  for (const std::string& stl : {binaryStl(1), binaryStl(0), binaryStl(1) + std::string(70, '\0'),
                                 kTextStl + "endsolid\nsolid empty\nendsolid"}) {
    CHECK(readBytes(stl).positions == facet);
  }
}

TEST_CASE("a malformed file is refused with its place and its cause") {
  CHECK(refused("", "The file is empty", ""));
  CHECK(refused(kVertexLines + "f 1 2 5\n", "Line 5:", "index 5 is out of range"));
  CHECK(refused(kVertexLines + "f 0 1 2\n", "Line 5:", "numbered from 1"));
  CHECK(refused(kVertexLines + "f -5 1 2\n", "Line 5:", "only 4"));
  CHECK(refused(kVertexLines + "f 1 2", "Line 5:", "3 corners"));
  CHECK(refused(kVertexLines + "v 1 2", "Line 5:", "truncated"));
  for (const std::string bad : {"nan", "-inf", "1e999", "1.#QNAN"})
    CHECK(refused("\nv 0 0 " + bad, "Line 2:", "NaN"));
  CHECK(refused(kVertexLines + "v 1,234 0 0\nf 1 2 3", "Line 5:", "decimal comma"));
  CHECK(refused("v 1,5,2,5,0\n", "Line 1:", "decimal comma"));
  CHECK(refused(kVertexLines, "The file is a point cloud", "4 vertices", ErrorCode::InvalidMesh));
  CHECK(refused("OFF\n2000000000 1 0\n" + kRows, "Line 2:", "could hold"));
  CHECK(refused("OFF\n4 1 0\n" + kRows + "3 0 1 2\n3 0 2 3\n", "Line 8:", "more faces"));
  CHECK(refused(plyStart("ascii") + kRows + "3 0 1 4\n", "Line 15:", "out of range"));
  CHECK(refused(plyStart("binary_little_endian", "99999999999"), "Byte ", "could hold"));
  CHECK(refused(binaryStl(4'000'000'000) + "half a facet", "Byte 80:", "truncated"));
  CHECK(refused(binaryStl(1, std::numeric_limits<float>::quiet_NaN()), "Byte 112:", "NaN"));
  CHECK(refused(kTextStl, "Line 9:", "truncated"));
  CHECK(refused("<!doctype html>", "The file is a web page", "OBJ"));
  CHECK(refused("Dear reader\n", "Line 1:", "not a mesh"));
  const std::string huge = replaced(plyStart("binary_little_endian", "1"), "face 1", "face 8000001");
  CHECK(
      refused(huge + std::string(8'000'100, '\3'), "The mesh is too large", "8000000", ErrorCode::TooLarge));
}

TEST_CASE("a vertex that is no point is passed over with a warning, unless a face uses it") {
  const float nan = std::numeric_limits<float>::quiet_NaN();
  const std::string binaryRows = packedCorners(false) + packed<float>({nan, 0, 0}) + "\4";
  for (const std::string& bytes :
       {kVertexLines + "v nan nan nan\nf 1 2 3 4", kVertexLines + "v -1.#IND 1.#QNAN inf\nf 1 2 3 4",
        "OFF\n5 1 0\n" + kRows + "0 NaN 0\n4 0 1 2 3\n",
        plyStart("ascii", "5") + kRows + "0 0 -inf\n4 0 1 2 3\n",
        plyStart("binary_little_endian", "5") + binaryRows + packed({0, 1, 2, 3})}) {
    CAPTURE(bytes);
    const MeshFile file = readFile(bytes);
    CHECK(file.mesh.triangles == kHalves);
    CHECK(file.mesh.positions.at(4) == kCorners[0]);
    CHECK(file.warnings.at(0).find("NaN") != std::string::npos);
  }
  CHECK(refused("v nan 0 0\n" + kVertexLines + "v 0 nan 0\nf 2 3 6", "Line 6:", "NaN"));
  CHECK(refused(plyStart("binary_little_endian", "5") + binaryRows + packed({0, 1, 2, 4}), "Byte ", "NaN"));
}

TEST_CASE("a binary STL with a whole body is read whatever its count, with a warning") {
  const std::string facet = binaryStl(1).substr(84);
  for (const std::uint32_t count : {0U, 1U, 3U, 0x02000000U, 0xFFFFFFFFU}) {
    const MeshFile file = readFile(binaryStl(count) + facet);
    CHECK(file.mesh.triangles.size() == 2);
    CHECK(file.warnings.at(0).find("declares " + std::to_string(count)) != std::string::npos);
  }
  CHECK(readFile(binaryStl(2) + facet).warnings.empty());
  CHECK(readFile(binaryStl(1) + std::string(100, 'z')).mesh.triangles.size() == 1);
  CHECK(refused(binaryStl(7).substr(0, 84) + std::string(100, 'z'), "Byte 80:", "count is wrong"));
}

TEST_CASE("each triangle has its polygon and the file's UVs, also where ears were cut") {
  const MeshFile dart = readFile(
      "v 0 0 0\nv 2 1 0\nv 4 0 0\nv 2 4 0\nv 9 9 0\nvt 0 0\nvt 2 1\nvt 4 0\nvt 2 4\nf 3 5 4\nf 1/1 2/2/1 "
      "3/-2 4/4\nf 1/9 4/9 5/9\n");
  CHECK(dart.polygonOf == std::vector{0, 1, 1, 2});
  REQUIRE(dart.cornerUv.size() == 12);
  for (int corner = 0; corner < 12; ++corner) {
    const Vec3& p = dart.mesh.positions[dart.mesh.triangles[corner / 3][corner % 3]];
    CHECK((corner >= 3 && corner < 9 ? dart.cornerUv[corner] == Complex{p.x, p.y}
                                     : !isFinite(dart.cornerUv[corner])));
  }
  const std::vector<Complex> square = {{0, 0}, {1, 0}, {1, 1}, {0, 0}, {1, 1}, {0, 1}};
  const std::string byVertex =
      replaced(plyStart("ascii"), "element face", "property float s\nproperty float t\nelement face");
  CHECK(readFile(byVertex + "0 0 0 0 0\n1 0 0 1 0\n1 1 0 1 1\n0 1 0 0 1\n4 0 1 2 3").cornerUv == square);
  const std::string byCorner =
      replaced(plyStart("ascii"), "end_header", "property list uchar float texcoord\nend_header");
  CHECK(readFile(byCorner + kRows + "4 0 1 2 3 8 0 0 1 0 1 1 0 1").cornerUv == square);
  const MeshFile bare = readFile(kVertexLines + "f 1 2 3");
  CHECK((bare.polygonOf.empty() && bare.cornerUv.empty() && bare.extras.none()));

  std::string text;
  for (int i = 0; i < 9000; ++i)
    text += kVertexLines + (i % 5000 == 4000 ? "f -4 -3 -2 -1\n" : "f -4 -3 -2\n");
  const std::vector<int> numbers = readFile(text).polygonOf;
  CHECK((numbers.at(4001) == 4000 && numbers.at(9000) == 8999));
}

TEST_CASE("legacy VTK, as text and binary, with counts or offsets") {
  const auto start = [](const std::string& kind, const std::string& set) {
    return "# vtk DataFile Version 3.0\n# any title\n" + kind + "\nDATASET " + set + "\n";
  };
  const std::string points = "POINTS 4 float\n0 0 0 1.5 0 0 1.5\n1 -0.25 0 1 0\n";
  const std::string text = start("ASCII", "POLYDATA");
  CHECK(isQuad(text + points + "LINES 1 3\n2 0 1\nPOLYGONS 1 5\n4 0 1 2 3\nPOINT_DATA 4\nSCALARS a float\n"));
  CHECK(isQuad(text + "FIELD FieldData 1\nTIME 1 1 double\n0.5\n" + points +
               "METADATA\nINFORMATION 0\n\nPOLYGONS 3 6\nOFFSETS vtktypeint64\n0 3 6\nCONNECTIVITY "
               "vtktypeint64\n0 1 2 0 2 3"));
  const std::string grid = start("ASCII", "UNSTRUCTURED_GRID") + points;
  CHECK(isQuad(grid + "CELLS 1 5\n4 0 1 3 2\nCELL_TYPES 1\n8\n"));
  CHECK(isQuad(start("BINARY", "POLYDATA") + "POINTS 4 float\n" + packedCorners(true) + "\nPOLYGONS 1 5\n" +
               packed({4, 0, 1, 2, 3}, true)));
  CHECK(readBytes(text + points + "TRIANGLE_STRIPS 1 5\n4 1 2 0 3").triangles ==
        std::vector<Triangle>{{1, 2, 0}, {0, 2, 3}});
  CHECK(refused(grid + "CELLS 1 5\n4 0 1 2 3\nCELL_TYPES 1\n10\n", "Line 11:", "Extract Surface"));
  CHECK(refused(text + points + "POLYGONS 1 4\n3 0 1 4\n", "Line 9:", "out of range"));
  CHECK(refused(text + "POINTS 4000 float\n0 0 0", "Line 5:", "could hold"));
}

TEST_CASE("a format that is not read is named, with a way to convert it") {
  CHECK(refused("MM\x90\0\0\0\2\0\n\0\0\0\3\0\0\0"s + std::string(118, '\0'), "The file is a 3D Studio",
                "MeshLab"));
  CHECK(refused("OCTM\5\0\0\0MG1\0"s, "The file is an OpenCTM", "MeshLab"));
  CHECK(refused("BZh91AY&SY\0\1\2\3"s, "The file is compressed with bzip2", "Unpack"));
  const std::string matrix = packed({0U, 3U, 3U, 0U, 2U}) + 'v' + std::string(73, '\0');
  CHECK(refused(matrix, "The file is a MATLAB file of version 4", "save -v7"));
  for (const char* dxf :
       {"  0\r\nSECTION\r\n  2\r\nENTITIES\r\n", "999\nmade by hand\n0\nSECTION\n2\nHEADER\n"})
    CHECK(refused(dxf, "The file is a DXF", "FreeCAD"));
}

TEST_CASE("a spreadsheet's error or empty row is named by its line") {
  const auto mu = [](const std::string& text, const char* line, const char* cause) {
    return failsWith([&] { readMuTable(text, 3); }, line, cause, ErrorCode::MalformedFile);
  };
  const auto patches = [](const std::string& text, const char* line, const char* cause) {
    return failsWith([&] { readPartitionTable(text, 3); }, line, cause, ErrorCode::MalformedFile);
  };
  for (const std::string error : {"#N/A", "#DIV/0!", "#NAME?", "#WERT!", "#NV", "Err:502"}) {
    CAPTURE(error);
    CHECK(mu(std::string("0,0\n").append(error).append(",").append(error).append("\n0,0"),
             "Line 2:", error.c_str()));
    CHECK(mu("re;im\n0;0\n0;0\n0;\"" + error + "\"", "Line 4:", error.c_str()));
    CHECK(patches(error + "\n1\n2", "Line 1:", error.c_str()));
  }
  CHECK(mu("0,0\n,\n0,0", "Line 2:", "empty"));
  CHECK(mu(",\n0,0\n0,0", "Line 1:", "no values"));
  CHECK(mu("0,0\n0,0\n,", "Line 3:", "no values"));
  CHECK(mu("0,0\n#####,0\n0,0", "Line 2:", "no values"));
  CHECK(readMuTable("#####\n0,0\n0,0\n,", 2).size() == 2);
  CHECK(mu("0 0\r\n\r\n0 0\r\n\r\n", "Line 2:", "empty"));
  CHECK(patches("patch\n1\n\"\"\n2", "Line 3:", "empty"));
  CHECK(patches("patch\n\n1\n\n2", "Line 4:", "empty"));
  CHECK(readPartitionTable("#TODO\n1 #A\n\n2\n# N/A\n3\n;\n", 3) == std::vector{1, 2, 3});
}

TEST_CASE("tables are read as scripts and spreadsheets save them") {
  for (const char* text : {"0.5 -0.25\n0 0.125", "re,im\r\n0.5,-0.25\r\n\r\n0,0.125\r\n,\r\n",
                           "0,5 -0,25\n0\t0,125\n", "My field\nsep=;\n0,5;-0,25;\n0;0,125;",
                           "\"0,5\",\"-0,25\"\n0, 0.125 # last", ",im,re\n0,-0.25,0.5\n1,0.125,0\n"}) {
    CAPTURE(std::string(text));
    CHECK(readMuTable(text) == std::vector<Complex>{{0.5, -0.25}, {0, 0.125}});
  }
  for (const char* text : {"0\n2\n", "patch\n0;\n\n2;\n", "0.0e+00\n2.0e+00", "face,patch\n0,0\n1,2\n"}) {
    CHECK(readPartitionTable(text) == std::vector{0, 2});
  }
  CHECK(failsWith([] { readMuTable("0,5,0,25"); }, "Line 1:", "decimal commas", ErrorCode::MalformedFile));
  CHECK(failsWith([] { readMuTable("0 0\nx 0"); }, "Line 2:", "\"x\"", ErrorCode::MalformedFile));
  CHECK(failsWith([] { readMuTable("0 0\n\n0.8 0.8"); }, "Line 3:", "triangle 1", ErrorCode::InvalidMu));
  CHECK(failsWith([] { readMuTable("n/a 0\n0 0"); }, "Line 1:", "n/a", ErrorCode::MalformedFile));
  CHECK(failsWith([] { readPartitionTable("patch\nn/a\n1"); }, "Line 2:", "n/a", ErrorCode::MalformedFile));
  CHECK(readPartitionTable("\xEF\xBC\x92") == std::vector{2});
  CHECK(failsWith([] { readMuTable("nan 0"); }, "Line 1:", "NaN", ErrorCode::InvalidMu));
  CHECK(failsWith([] { readPartitionTable("1\n1.5"); }, "Line 2:", "whole", ErrorCode::MalformedFile));
}

TEST_CASE("what is written reads back to the same doubles, and names stay text") {
  const std::vector<Vec3> positions = {
      {0.1, 1e-7 / 3, 5e6 + 0.1}, {-2.2250738585072014e-308, 1, 0}, {1, 1, 1}, {0, 1, 0}};
  const std::vector<Complex> uv = {{0, 0}, {1, 0}, {1, 1}, {1.0 / 3, 1}};
  TexturedMesh mesh;
  mesh.positions = positions;
  mesh.triangles = kHalves;
  mesh.uv = uv;
  mesh.mu = std::span(uv).first(2);
  WriteOptions options;
  options.materialFile = options.name = "a\nv 9 9 9\n<script>&";
  ThreadPool pool(1);
  std::string obj;
  std::string ply;
  std::string svg;
  writeObj(
      mesh, options, [&](std::string_view piece) { obj += piece; }, pool);
  writePly(mesh, options, [&](std::string_view piece) { ply += piece; });
  writeSvg(
      mesh, options, [&](std::string_view piece) { svg += piece; }, pool);
  for (const std::string& file : {obj, ply}) {
    CHECK(readBytes(file).positions == positions);
    CHECK(readBytes(file).triangles == kHalves);
  }
  CHECK(readMesh(ply, pool).cornerUv == readMesh(obj, pool).cornerUv);
  CHECK(ply.find("property float texture_u\n") != std::string::npos);
  CHECK(obj.find("vt 0.3333333333333333 1\n") != std::string::npos);
  CHECK(svg.find("&#60;script&#62;&#38;</title>") != std::string::npos);
  CHECK(materialFor("-a\nKd 0 0 0").ends_with("\nmap_Kd ./-a_Kd 0 0 0\n"));
  mesh.uv = std::span(uv).first(3);
  CHECK_THROWS_AS(writePly(mesh, options, [](std::string_view) {}), Error);
}

}  // namespace
}  // namespace circlet
