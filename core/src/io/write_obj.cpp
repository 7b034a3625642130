// Wavefront OBJ and its material file. Blocks of lines are printed on all threads.
#include <algorithm>

#include "base/size.h"
#include "io/output.h"

namespace circlet {
namespace {

constexpr int kLinesPerBlock = 8192;
constexpr int kLongestLine = 3 * (kNumberWidth + 1) + 4;

class LineWriter {
 public:
  LineWriter(const Sink& sink, ThreadPool& pool)
      : sink_(sink), pool_(pool), blocks_(static_cast<std::size_t>(4) * pool.threads()) {}

  /// print(out, i) writes line i, and returns its end.
  template <typename Print>
  void write(int lines, Print print) {
    for (int first = 0; first < lines; first += sizeOf(blocks_) * kLinesPerBlock) {
      const int count = std::min(lines - first, sizeOf(blocks_) * kLinesPerBlock);
      pool_.forRanges(count, kLinesPerBlock, [&](int begin, int end) {
        Block& block = blocks_[begin / kLinesPerBlock];
        block.room.resize(std::max(block.room.size(), std::size_t{kLongestLine} * (end - begin)));
        char* out = block.room.data();
        for (int line = first + begin; line < first + end; ++line) out = print(out, line);
        block.text = {block.room.data(), static_cast<std::size_t>(out - block.room.data())};
      });
      for (int block = 0; block * kLinesPerBlock < count; ++block) sink_(blocks_[block].text);
    }
  }

 private:
  struct Block {
    std::string room;
    std::string_view text;
  };

  const Sink& sink_;
  ThreadPool& pool_;
  std::vector<Block> blocks_;
};

char* printLine(char* out, std::string_view keyword, std::initializer_list<double> numbers) {
  out = std::copy(keyword.begin(), keyword.end(), out);
  for (const double number : numbers) {
    *out++ = ' ';
    out = printNumber(out, number);
  }
  *out++ = '\n';
  return out;
}

char* printFace(char* out, const Triangle& positions, const Triangle& uvs) {
  *out++ = 'f';
  for (int k = 0; k < 3; ++k) {
    *out++ = ' ';
    out = printNumber(out, positions[k] + 1);
    *out++ = '/';
    out = printNumber(out, uvs[k] + 1);
  }
  *out++ = '\n';
  return out;
}

/// The `v` line of each vertex, or −1 for a cut's copy that no face needs. Empty if every vertex has its own.
std::vector<int> positionLines(const TexturedMesh& mesh) {
  if (mesh.storedTriangles.empty() || mesh.sourceVertex.empty()) return {};
  std::vector<int> lines(mesh.positions.size());
  for (int v = 0; v < sizeOf(lines); ++v) lines[v] = mesh.sourceVertex[v] == v ? 0 : -1;
  for (const Triangle& triangle : mesh.storedTriangles) {
    for (const int v : triangle) lines[v] = 0;
  }
  int next = 0;
  for (int& line : lines) line = line == 0 ? next++ : -1;
  return lines;
}

/// A name that starts with a dash would be read as an option, and a final backslash would continue the line.
std::string fileReference(std::string_view name) {
  std::string line = onOneLine(name);
  if (line.ends_with('\\')) line.back() = '_';
  return line.starts_with('-') ? "./" + line : line;
}

}  // namespace

void writeObj(const TexturedMesh& mesh, const WriteOptions& options, const Sink& sink, ThreadPool& pool) {
  checkTexturedMesh(mesh);
  const bool stored = !options.flat && !mesh.storedTriangles.empty();
  const std::vector<int> lineOf = stored ? positionLines(mesh) : std::vector<int>();
  sink("# Texture coordinates by Circlet\n");
  if (!options.materialFile.empty()) sink("mtllib " + fileReference(options.materialFile) + "\n");
  LineWriter lines(sink, pool);
  lines.write(sizeOf(mesh.positions), [&](char* out, int v) {
    const Vec3 p = writtenPosition(mesh, v, options);
    return lineOf.empty() || lineOf[v] >= 0 ? printLine(out, "v", {p.x, p.y, p.z}) : out;
  });
  lines.write(sizeOf(mesh.uv), [&](char* out, int v) {
    return printLine(out, "vt", {mesh.uv[v].re, mesh.uv[v].im});
  });
  if (!options.materialFile.empty()) sink("usemtl circlet\n");
  lines.write(sizeOf(mesh.triangles), [&](char* out, int t) {
    Triangle corners = stored ? mesh.storedTriangles[t] : mesh.triangles[t];
    if (!lineOf.empty()) corners = {lineOf[corners[0]], lineOf[corners[1]], lineOf[corners[2]]};
    return printFace(out, corners, mesh.triangles[t]);
  });
}

std::string materialFor(std::string_view textureFile) {
  const std::string material = "newmtl circlet\nKa 1 1 1\nKd 1 1 1\nKs 0 0 0\nillum 1\n";
  return textureFile.empty() ? material : material + "map_Kd " + fileReference(textureFile) + "\n";
}

}  // namespace circlet
