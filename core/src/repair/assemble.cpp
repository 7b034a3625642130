#include "repair/assemble.h"

#include <algorithm>

namespace circlet::repair {
namespace {

/// Each triangle has a corner from before the splits, or else a neighbour that came before it.
std::vector<int> partOfTriangles(const Draft& draft, const Survey& survey) {
  std::vector<int> partOf(draft.triangles.size(), 0);
  if (survey.parts.size() == 1) return partOf;
  std::vector<int> partOfVertex = survey.partOfVertex;
  partOfVertex.resize(draft.positions.size(), -1);
  for (int t = 0; t < sizeOf(partOf); ++t) {
    const auto& [a, b, c] = draft.triangles[t];
    partOf[t] = std::max({partOfVertex[a], partOfVertex[b], partOfVertex[c]});
    partOfVertex[a] = partOfVertex[b] = partOfVertex[c] = partOf[t];
  }
  return partOf;
}

/// Gives each part a surface of its own. Vertices keep their order, and so its loops do too.
void extractParts(const Draft& draft, const std::vector<int>& partOf, std::vector<Part>& parts) {
  std::vector<int> ownTriangle(draft.triangles.size());
  std::vector<int> ownVertex(draft.positions.size());
  for (int t = 0; t < sizeOf(partOf); ++t) {
    ownTriangle[t] = sizeOf(parts[partOf[t]].triangles);
    parts[partOf[t]].triangles.push_back(t);
  }
  const std::vector<int> starts = fanStarts(draft);
  for (int v = 0; v < sizeOf(starts); ++v) {
    if (starts[v] == kNoTwin) continue;
    std::vector<int>& vertices = parts[partOf[starts[v] / 3]].vertices;
    ownVertex[v] = sizeOf(vertices);
    vertices.push_back(v);
  }
  for (Part& part : parts) {
    Mesh mesh;
    std::vector<int> twin;
    mesh.positions.reserve(part.vertices.size());
    mesh.triangles.reserve(part.triangles.size());
    twin.reserve(3 * part.triangles.size());
    for (const int v : part.vertices) mesh.positions.push_back(draft.positions[v]);
    for (const int t : part.triangles) {
      const auto& [a, b, c] = draft.triangles[t];
      mesh.triangles.push_back({ownVertex[a], ownVertex[b], ownVertex[c]});
      for (const int other : {draft.twin[3 * t], draft.twin[3 * t + 1], draft.twin[3 * t + 2]}) {
        twin.push_back(other == kNoTwin ? kNoTwin : 3 * ownTriangle[other / 3] + other % 3);
      }
    }
    part.surface = std::make_shared<const Surface>(makeSurface(std::move(mesh), std::move(twin)));
  }
}

void describeLoops(const Draft& draft, const Survey& survey, const LoopRoles& roles, RepairedMesh& surface,
                   std::vector<Part>& parts) {
  std::vector<int> numberOf(roles.order.size());
  for (const int loop : roles.order) {
    numberOf[loop] = sizeOf(surface.loops);
    std::vector<int>& vertices = surface.loops.emplace_back();
    for (const int edge : draft.loops[loop]) vertices.push_back(draft.from(edge));
    surface.partOfLoop.push_back(survey.partOfVertex[vertices[0]]);
  }
  for (int p = 0; p < sizeOf(parts); ++p) {
    for (const int loop : survey.parts[p].loops) {
      if (loop == roles.outer[p]) parts[p].outer = sizeOf(parts[p].loops);
      parts[p].loops.push_back(numberOf[loop]);
    }
    parts[p].area = survey.parts[p].area;
    surface.outerLoop.push_back(numberOf[roles.outer[p]]);
  }
}

std::vector<std::pair<int, int>> findWelded(const Draft& draft, const Survey& survey) {
  std::vector<std::pair<int, int>> welded;
  std::vector<bool> listed(survey.partOfVertex.size(), false);
  for (int corner = 0; corner < 3 * sizeOf(draft.stored); ++corner) {
    const int v = draft.stored[corner / 3][corner % 3];
    if (v >= sizeOf(listed) || survey.partOfVertex[v] >= 0 || listed[v]) continue;
    listed[v] = true;
    welded.emplace_back(v, draft.from(corner));
  }
  return welded;
}

}  // namespace

Result assemble(Draft draft, const Survey& survey, const LoopRoles& roles, MeshInfo info) {
  Result result;
  result.parts.resize(survey.parts.size());
  result.weldedInto = findWelded(draft, survey);
  result.frameAngle = std::move(draft.frameAngle);
  RepairedMesh surface;
  surface.partOf = partOfTriangles(draft, survey);
  describeLoops(draft, survey, roles, surface, result.parts);
  surface.sourceVertex = std::move(draft.sourceVertex);
  surface.sourceTriangle = std::move(draft.sourceTriangle);
  surface.storedTriangles = std::move(draft.stored);
  surface.marks = std::move(draft.marks);
  if (survey.parts[0].vertices == sizeOf(survey.partOfVertex)) {
    surface.mesh = result.parts[0].surface = std::make_shared<const Surface>(static_cast<Surface&&>(draft));
  } else {
    extractParts(draft, surface.partOf, result.parts);
    surface.mesh = std::make_shared<const Mesh>(static_cast<Mesh&&>(draft));
  }
  result.surface = std::make_shared<const RepairedMesh>(std::move(surface));
  result.info = std::make_shared<const MeshInfo>(std::move(info));
  return result;
}

Complex Result::inOwnFrame(int triangle, Complex mu) const noexcept {
  if ((surface->marks[triangle] & bitOf(RepairKind::FlippedFaces)) != 0) mu = conj(mu);
  return frameAngle.empty() || frameAngle[triangle] == 0 ? mu : mu * polar(1, -2 * frameAngle[triangle]);
}

}  // namespace circlet::repair
