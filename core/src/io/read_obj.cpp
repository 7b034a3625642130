// Wavefront OBJ, read in pieces on all threads: once to count, and once to parse.
#include <algorithm>
#include <limits>

#include "io/faces.h"
#include "io/lost_vertices.h"
#include "io/obj_statement.h"
#include "io/readers.h"

namespace circlet {
namespace {

constexpr std::size_t kPieceBytes = std::size_t{1} << 18;

struct ObjCounts {
  int vertices = 0;
  int uvs = 0;
  int faces = 0;
};

struct ObjPiece {
  std::string_view text;
  ObjCounts own{};
  ObjCounts before{};
  FaceList list{};
  Faces faces{};
  LostVertices<TextCursor> lost{};
  decltype(MeshFile::extras) extras{};

  void note(Extra extra) noexcept { extras[static_cast<std::size_t>(extra)] = true; }
};

std::vector<ObjPiece> cutIntoPieces(std::string_view text) {
  std::vector<ObjPiece> pieces;
  while (!text.empty()) {
    TextCursor cursor(text.substr(std::min(kPieceBytes, text.size())));
    cursor.nextLine();
    // A whole line without a backslash cannot be continued, whatever it holds.
    while (cursor.nextLine().find('\\') != std::string_view::npos) {
    }
    pieces.push_back({text.substr(0, text.size() - cursor.remaining())});
    text.remove_prefix(pieces.back().text.size());
  }
  return pieces;
}

void countStatements(ObjPiece& piece) noexcept {
  ObjCounts counts;
  for (TextCursor cursor(piece.text); cursor.skipEmptyLines();) {
    const ObjStatement statement = statementOf(cursor.word());
    if (statement == ObjStatement::Vertex) ++counts.vertices;
    if (statement == ObjStatement::Uv) ++counts.uvs;
    if (statement == ObjStatement::Face) ++counts.faces;
    skipStatement(cursor, statement);
  }
  piece.own = counts;
}

void readFace(TextCursor& cursor, const ObjCounts& soFar, int vertices, FaceList& list) {
  const int verticesSoFar = soFar.vertices;
  while (cursor.hasWord()) {
    std::string_view rest;
    const std::int64_t number = cursor.corner(rest);
    const std::int64_t vertex = number < 0 ? verticesSoFar + number : number - 1;
    if (vertex < 0 || vertex >= vertices) {
      cursor.fail("vertex index " + std::to_string(number) + " is out of range: " +
                  (number < 0 ? "only " + std::to_string(verticesSoFar) + " vertices come before it"
                              : "the file has " + std::to_string(vertices) + " vertices, numbered from 1"));
    }
    list.addCorner(static_cast<int>(vertex), rest.empty() ? kNoUv : objReference(rest.substr(1), soFar.uvs));
  }
  list.endFace(cursor);
}

/// Unknown statements are passed over, but not damage that would silently lose a vertex or a face.
void checkOtherKeyword(std::string_view keyword, const TextCursor& cursor) {
  if (keyword.find('\0') != std::string_view::npos)
    cursor.fail("the text holds zero bytes: the file is damaged");
  const bool glued = keyword.size() > 1 && statementOf(keyword.substr(0, 1)) != ObjStatement::Other &&
                     (static_cast<unsigned char>(keyword[1]) < ' ' ||
                      std::string_view("0123456789+-.,;?").find(keyword[1]) != std::string_view::npos);
  if (glued) cursor.fail("expected a space after the first letter of " + quoted(keyword));
}

void noteOtherKeyword(std::string_view keyword, ObjPiece& piece) noexcept {
  if (isWord(keyword, "usemtl")) piece.note(Extra::Materials);
  if (isWord(keyword, "o") || isWord(keyword, "g")) piece.note(Extra::Groups);
  if (isWord(keyword, "l") || isWord(keyword, "p")) piece.note(Extra::Lines);
}

/// A mesh can do without its UVs, so one that cannot be read is NaN. The second number may be left out.
Complex readUv(TextCursor& cursor) {
  constexpr double kNone = std::numeric_limits<double>::quiet_NaN();
  const double u = parseNumber(cursor.numberWord()).value_or(kNone);
  return {u, cursor.hasWord() ? parseNumber(cursor.numberWord()).value_or(kNone) : 0};
}

void parsePiece(TextCursor& cursor, ObjPiece& piece, std::vector<Vec3>& positions, std::vector<Complex>& uv) {
  piece.list.reserve(piece.own.faces);
  ObjCounts next = piece.before;
  while (cursor.skipEmptyLines()) {
    const std::string_view keyword = cursor.word();
    const ObjStatement statement = statementOf(keyword);
    if (statement == ObjStatement::Vertex) {
      const Vec3 position = {cursor.coordinate(), cursor.coordinate(), cursor.coordinate()};
      piece.lost.check(next.vertices, position, cursor);
      positions[next.vertices++] = position;
      // One further number is a weight.
      if (!cursor.word().empty() && cursor.hasWord()) piece.note(Extra::Colours);
    } else if (statement == ObjStatement::Face) {
      readFace(cursor, next, sizeOf(positions), piece.list);
    } else if (statement == ObjStatement::Uv) {
      uv[next.uvs++] = readUv(cursor);
    } else if (statement == ObjStatement::Normal) {
      piece.note(Extra::Normals);
    } else {
      checkOtherKeyword(keyword, cursor);
      noteOtherKeyword(keyword, piece);
    }
    skipStatement(cursor, statement);
  }
}

void joinPieces(std::vector<ObjPiece>& pieces, std::span<const Complex> uv, MeshFile& file,
                ThreadPool& pool) {
  std::int64_t count = 0;
  for (const ObjPiece& piece : pieces) count += piece.list.size();
  checkMeshSize(0, count);
  pool.forEach(sizeOf(pieces),
               [&](int i) { pieces[i].faces = pieces[i].list.triangulate(file.mesh.positions); });
  Faces faces;
  LostVertices<TextCursor> lost;
  faces.triangles.reserve(static_cast<std::size_t>(count));
  for (ObjPiece& piece : pieces) {
    faces.append(std::exchange(piece.faces, {}));
    lost.append(piece.lost);
    file.extras |= piece.extras;
  }
  faces.moveInto(file, uv);
  lost.settle(file);
}

}  // namespace

MeshFile readObj(std::string_view text, ThreadPool& pool) {
  std::vector<ObjPiece> pieces = cutIntoPieces(text);
  pool.forEach(sizeOf(pieces), [&](int i) { countStatements(pieces[i]); });
  ObjCounts all;
  std::vector<TextCursor> cursors;
  for (ObjPiece& piece : pieces) {
    piece.before = all;
    all = {all.vertices + piece.own.vertices, all.uvs + piece.own.uvs, all.faces + piece.own.faces};
    cursors.emplace_back(text, piece.text);
  }
  // There is no use for more UVs than corners.
  checkMeshSize(all.vertices, std::max(all.faces, all.uvs / 3));

  MeshFile file{{}, "obj"};
  file.mesh.positions.resize(all.vertices);
  std::vector<Complex> uv(all.uvs);
  pool.forEach(sizeOf(pieces), [&](int i) {
    // Neighbouring cursors share a cache line, so each thread works on a copy.
    TextCursor cursor = cursors[i];
    parsePiece(cursor, pieces[i], file.mesh.positions, uv);
    cursors[i] = cursor;
  });
  TextCursor whole(text);
  for (const TextCursor& cursor : cursors) whole.mergeDecimalMarks(cursor);
  whole.checkDecimalMarks();
  joinPieces(pieces, uv, file, pool);
  return file;
}

}  // namespace circlet
