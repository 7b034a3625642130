// A triangle that is collapsed keeps its corners and its twins, so one half-edge is all that an undo needs.
#include "relax/progressive_mesh.h"

#include <algorithm>
#include <utility>

#include "base/size.h"
#include "surface/fans.h"

namespace circlet {

ProgressiveMesh::ProgressiveMesh(const Surface& surface)
    : positions_(surface.positions),
      triangles_(surface.triangles),
      twin_(surface.twin),
      start_(fanStarts(surface)),
      hasTriangle_(surface.triangles.size(), true),
      vertexCount_(sizeOf(start_) - static_cast<int>(std::count(start_.begin(), start_.end(), kNoTwin))) {
  collapsed_.reserve(vertexCount_);
}

void ProgressiveMesh::link(int edge, int other) noexcept {
  if (edge != kNoTwin) twin_[edge] = other;
  if (other != kNoTwin) twin_[other] = edge;
}

void ProgressiveMesh::collapse(int edge) noexcept {
  const int gone = from(edge);
  const int kept = to(edge);
  const int back = twin_[edge];
  forFan(gone, [&](int out) {
    if (out != edge && (back == kNoTwin || out != nextEdge(back)))
      triangles_[triangleOf(out)][cornerOf(out)] = kept;
  });
  for (const int side : {edge, back}) {
    if (side == kNoTwin) continue;
    const int outward = previousEdge(side);
    if (start_[from(outward)] == outward) start_[from(outward)] = twin_[nextEdge(side)];
    link(twin_[nextEdge(side)], twin_[outward]);
    hasTriangle_[triangleOf(side)] = false;
  }
  if (!hasTriangle_[triangleOf(start_[kept])]) start_[kept] = twin_[previousEdge(edge)];
  start_[gone] = kNoTwin;
  collapsed_.push_back(edge);
  --vertexCount_;
}

int ProgressiveMesh::refine() noexcept {
  const int edge = collapsed_.back();
  collapsed_.pop_back();
  ++vertexCount_;
  for (const int side : {edge, twin_[edge]}) {
    if (side == kNoTwin) continue;
    const int outward = previousEdge(side);
    link(nextEdge(side), twin_[nextEdge(side)]);
    link(outward, twin_[outward]);
    if (twin_[outward] == kNoTwin) start_[from(outward)] = outward;
    hasTriangle_[triangleOf(side)] = true;
  }
  const int returned = from(edge);
  start_[returned] = edge;
  forFan(returned, [&](int out) { triangles_[triangleOf(out)][cornerOf(out)] = returned; });
  if (from(start_[to(edge)]) != to(edge)) start_[to(edge)] = nextEdge(edge);
  return edge;
}

ProgressiveMesh::Level ProgressiveMesh::level() const {
  Level level;
  Mesh mesh;
  std::vector<int> ownVertex(start_.size());
  std::vector<int> ownTriangle(triangles_.size());
  for (int v = 0; v < sizeOf(start_); ++v) {
    if (!hasVertex(v)) continue;
    ownVertex[v] = sizeOf(level.vertices);
    level.vertices.push_back(v);
    mesh.positions.push_back(positions_[v]);
  }
  for (int t = 0; t < sizeOf(triangles_); ++t) {
    if (!hasTriangle_[t]) continue;
    ownTriangle[t] = sizeOf(level.triangles);
    level.triangles.push_back(t);
    const auto& [a, b, c] = triangles_[t];
    mesh.triangles.push_back({ownVertex[a], ownVertex[b], ownVertex[c]});
  }
  std::vector<int> twin(3 * level.triangles.size());
  for (int edge = 0; edge < sizeOf(twin); ++edge) {
    const int other = twin_[3 * level.triangles[triangleOf(edge)] + cornerOf(edge)];
    twin[edge] = other == kNoTwin ? kNoTwin : 3 * ownTriangle[triangleOf(other)] + cornerOf(other);
  }
  level.surface = makeSurface(std::move(mesh), std::move(twin));
  return level;
}

}  // namespace circlet
