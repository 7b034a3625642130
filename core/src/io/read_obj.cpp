// Wavefront OBJ, read in pieces on all threads: once to count, and once to parse.
#include <algorithm>

#include "io/faces.h"
#include "io/readers.h"
#include "io/text.h"

namespace circlet {
namespace {

constexpr std::size_t kPieceBytes = std::size_t{1} << 18;

struct ObjPiece {
  std::string_view text;
  int vertices = 0;
  int faces = 0;
  int verticesBefore = 0;
  FaceList list{};
  std::vector<Triangle> triangles{};
};

bool isContinued(std::string_view line) noexcept {
  const std::size_t last = line.find_last_not_of(" \t\r\f\v");
  return last != std::string_view::npos && line[last] == '\\' && line.find('#') == std::string_view::npos;
}

/// Skips the rest of a vertex or a face. Other lines are never continued: a path may end in a backslash.
void skipStatement(TextCursor& cursor) noexcept {
  while (isContinued(cursor.nextLine())) {
  }
}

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

enum class Statement { Vertex, Face, Other };

Statement statementOf(std::string_view keyword) noexcept {
  if (keyword.size() != 1) return Statement::Other;
  if (keyword[0] == 'v' || keyword[0] == 'V') return Statement::Vertex;
  return keyword[0] == 'f' || keyword[0] == 'F' ? Statement::Face : Statement::Other;
}

void countStatements(ObjPiece& piece) noexcept {
  for (TextCursor cursor(piece.text); cursor.skipEmptyLines();) {
    const Statement statement = statementOf(cursor.word());
    if (statement == Statement::Other) {
      cursor.nextLine();
    } else {
      ++(statement == Statement::Vertex ? piece.vertices : piece.faces);
      skipStatement(cursor);
    }
  }
}

void readFace(TextCursor& cursor, int verticesSoFar, int vertices, FaceList& list) {
  while (cursor.hasWord()) {
    const std::int64_t number = cursor.corner();
    const std::int64_t vertex = number < 0 ? verticesSoFar + number : number - 1;
    if (vertex < 0 || vertex >= vertices) {
      cursor.fail("vertex index " + std::to_string(number) + " is out of range: " +
                  (number < 0 ? "only " + std::to_string(verticesSoFar) + " vertices come before it"
                              : "the file has " + std::to_string(vertices) + " vertices, numbered from 1"));
    }
    list.addCorner(static_cast<int>(vertex));
  }
  list.endFace(cursor);
}

/// Unknown statements are passed over, but not damage that would silently lose a vertex or a face.
void checkOtherKeyword(std::string_view keyword, const TextCursor& cursor) {
  if (keyword.find('\0') != std::string_view::npos)
    cursor.fail("the text holds zero bytes: the file is damaged");
  const bool glued = keyword.size() > 1 && statementOf(keyword.substr(0, 1)) != Statement::Other &&
                     std::string_view("0123456789+-.,;?").find(keyword[1]) != std::string_view::npos;
  if (glued) cursor.fail("expected a space after the first letter of " + quoted(keyword));
}

void parsePiece(TextCursor& cursor, ObjPiece& piece, std::vector<Vec3>& positions) {
  piece.list.reserve(piece.faces);
  int next = piece.verticesBefore;
  while (cursor.skipEmptyLines()) {
    const std::string_view keyword = cursor.word();
    const Statement statement = statementOf(keyword);
    if (statement == Statement::Other) {
      checkOtherKeyword(keyword, cursor);
      cursor.nextLine();
      continue;
    }
    if (statement == Statement::Vertex) {
      positions[next++] = {cursor.coordinate(), cursor.coordinate(), cursor.coordinate()};
    } else {
      readFace(cursor, next, sizeOf(positions), piece.list);
    }
    skipStatement(cursor);
  }
}

std::vector<Triangle> joinTriangles(std::vector<ObjPiece>& pieces, const std::vector<Vec3>& positions,
                                    ThreadPool& pool) {
  std::int64_t count = 0;
  for (const ObjPiece& piece : pieces) count += piece.list.size();
  checkMeshSize(0, count);
  pool.forEach(sizeOf(pieces), [&](int i) { pieces[i].triangles = pieces[i].list.triangulate(positions); });
  std::vector<Triangle> triangles;
  triangles.reserve(static_cast<std::size_t>(count));
  for (const ObjPiece& piece : pieces)
    triangles.insert(triangles.end(), piece.triangles.begin(), piece.triangles.end());
  return triangles;
}

}  // namespace

Mesh readObj(std::string_view text, ThreadPool& pool) {
  std::vector<ObjPiece> pieces = cutIntoPieces(text);
  pool.forEach(sizeOf(pieces), [&](int i) { countStatements(pieces[i]); });
  int vertices = 0;
  int faces = 0;
  std::vector<TextCursor> cursors;
  for (ObjPiece& piece : pieces) {
    piece.verticesBefore = vertices;
    vertices += piece.vertices;
    faces += piece.faces;
    cursors.emplace_back(text, piece.text);
  }
  checkMeshSize(vertices, faces);

  Mesh mesh;
  mesh.positions.resize(vertices);
  pool.forEach(sizeOf(pieces), [&](int i) {
    // Neighbouring cursors share a cache line, so each thread works on a copy.
    TextCursor cursor = cursors[i];
    parsePiece(cursor, pieces[i], mesh.positions);
    cursors[i] = cursor;
  });
  TextCursor whole(text);
  for (const TextCursor& cursor : cursors) whole.mergeDecimalMarks(cursor);
  whole.checkDecimalMarks();
  mesh.triangles = joinTriangles(pieces, mesh.positions, pool);
  return mesh;
}

}  // namespace circlet
