#include "cut/assemble.h"

#include <algorithm>

#include "mend/edge_groups.h"

namespace circlet::repair {
namespace {

/// Each triangle has a corner from before the splits, or else a neighbour that came before it.
std::vector<int> partOfTriangles(const Surface& whole, const Survey& survey) {
  std::vector<int> partOf(whole.triangles.size(), 0);
  if (survey.parts.size() == 1) return partOf;
  std::vector<int> partOfVertex = survey.partOfVertex;
  partOfVertex.resize(whole.positions.size(), -1);
  for (int t = 0; t < sizeOf(partOf); ++t) {
    const auto& [a, b, c] = whole.triangles[t];
    partOf[t] = std::max({partOfVertex[a], partOfVertex[b], partOfVertex[c]});
    partOfVertex[a] = partOfVertex[b] = partOfVertex[c] = partOf[t];
  }
  return partOf;
}

/// Gives each part a surface of its own. Vertices keep their order, and so its loops do too.
void extractParts(const Surface& whole, const std::vector<int>& partOf, std::vector<Part>& parts) {
  std::vector<int> ownTriangle(whole.triangles.size());
  std::vector<int> ownVertex(whole.positions.size());
  for (int t = 0; t < sizeOf(partOf); ++t) {
    ownTriangle[t] = sizeOf(parts[partOf[t]].triangles);
    parts[partOf[t]].triangles.push_back(t);
  }
  const std::vector<int> starts = fanStarts(whole);
  for (int v = 0; v < sizeOf(starts); ++v) {
    if (starts[v] == kNoTwin) continue;
    std::vector<int>& vertices = parts[partOf[triangleOf(starts[v])]].vertices;
    ownVertex[v] = sizeOf(vertices);
    vertices.push_back(v);
  }
  for (Part& part : parts) {
    Mesh mesh;
    std::vector<int> twin;
    mesh.positions.reserve(part.vertices.size());
    mesh.triangles.reserve(part.triangles.size());
    twin.reserve(3 * part.triangles.size());
    for (const int v : part.vertices) mesh.positions.push_back(whole.positions[v]);
    for (const int t : part.triangles) {
      const auto& [a, b, c] = whole.triangles[t];
      mesh.triangles.push_back({ownVertex[a], ownVertex[b], ownVertex[c]});
      for (const int other : {whole.twin[3 * t], whole.twin[3 * t + 1], whole.twin[3 * t + 2]}) {
        twin.push_back(other == kNoTwin ? kNoTwin : 3 * ownTriangle[triangleOf(other)] + cornerOf(other));
      }
    }
    part.surface = std::make_shared<const Surface>(makeSurface(std::move(mesh), std::move(twin)));
  }
}

void describeLoops(const Surface& whole, const Survey& survey, const LoopRoles& roles, RepairedMesh& surface,
                   std::vector<Part>& parts) {
  std::vector<int> numberOf(roles.order.size());
  for (const int loop : roles.order) {
    numberOf[loop] = sizeOf(surface.loops);
    std::vector<int>& vertices = surface.loops.emplace_back();
    for (const int edge : whole.loops[loop]) vertices.push_back(whole.from(edge));
    surface.partOfLoop.push_back(survey.partOfVertex[vertices[0]]);
  }
  for (int p = 0; p < sizeOf(parts); ++p) {
    for (const int loop : survey.parts[p].loops) {
      if (loop == roles.outer[p]) parts[p].outer = sizeOf(parts[p].loops);
      parts[p].loops.push_back(numberOf[loop]);
    }
    parts[p].area = survey.parts[p].area;
    surface.outerLoop.push_back(roles.outer[p] < 0 ? -1 : numberOf[roles.outer[p]]);
  }
}

std::vector<std::pair<int, int>> findWelded(const Surface& whole, const Provenance& provenance,
                                            const Survey& survey) {
  std::vector<std::pair<int, int>> welded;
  std::vector<bool> listed(survey.partOfVertex.size(), false);
  for (int corner = 0; corner < 3 * sizeOf(provenance.stored); ++corner) {
    const int v = provenance.stored[corner / 3][corner % 3];
    if (v >= sizeOf(listed) || survey.partOfVertex[v] >= 0 || listed[v]) continue;
    listed[v] = true;
    welded.emplace_back(v, whole.from(corner));
  }
  return welded;
}

/// No two edges of a mended mesh join the same vertices, so its vertices tell which sides belong together.
std::vector<std::array<int, 2>> findJoined(const Surface& whole, const std::vector<int>& mendedVertex) {
  std::vector<std::array<int, 2>> joined;
  if (mendedVertex.empty()) return joined;
  std::vector<int> open;
  for (const std::vector<int>& loop : whole.loops) open.insert(open.end(), loop.begin(), loop.end());
  EdgeGroups(whole, open, sizeOf(mendedVertex), [&](int vertex) {
    return mendedVertex[vertex];
  }).forEach([&](std::span<const int> sides) {
    if (sides.size() == 2) joined.push_back({sides[0], sides[1]});
  });
  return joined;
}

}  // namespace

CutSurface assemble(const std::shared_ptr<const Surface>& whole, Provenance provenance, const Survey& survey,
                    const LoopRoles& roles, MeshInfo info) {
  CutSurface result;
  result.whole = whole;
  result.parts.resize(survey.parts.size());
  result.weldedInto = findWelded(*whole, provenance, survey);
  result.frameAngle = std::move(provenance.frameAngle);
  result.mendedVertex = std::move(provenance.mendedVertex);
  result.mendedTriangle = std::move(provenance.mendedTriangle);
  RepairedMesh surface;
  surface.mesh = whole;
  surface.seamEdges = findJoined(*whole, result.mendedVertex);
  surface.partOf = partOfTriangles(*whole, survey);
  describeLoops(*whole, survey, roles, surface, result.parts);
  surface.sourceVertex = std::move(provenance.sourceVertex);
  surface.sourceTriangle = std::move(provenance.sourceTriangle);
  surface.storedTriangles = std::move(provenance.stored);
  surface.marks = std::move(provenance.marks);
  if (survey.parts[0].vertices == sizeOf(survey.partOfVertex)) {
    result.parts[0].surface = whole;
  } else {
    extractParts(*whole, surface.partOf, result.parts);
  }
  result.surface = std::make_shared<const RepairedMesh>(std::move(surface));
  result.info = std::make_shared<const MeshInfo>(std::move(info));
  return result;
}

}  // namespace circlet::repair
