#include "surface/fans.h"

#include <numeric>

#include "base/blocks.h"
#include "base/size.h"

namespace circlet {

std::vector<int> fanStarts(const Surface& surface) {
  std::vector<int> starts(surface.positions.size(), kNoTwin);
  const int last = sizeOf(surface.triangles) - 1;
  forEachInBlocks(last + 1,
                  [last, start = starts.data(), corners = surface.triangles.data()](int i) noexcept {
                    for (int k = 0; k < 3; ++k) start[corners[last - i][k]] = 3 * (last - i) + k;
                  });
  forEachInBlocks(sizeOf(surface.twin), [&, twin = surface.twin.data()](int edge) noexcept {
    if (twin[edge] == kNoTwin) starts[surface.from(edge)] = edge;
  });
  return starts;
}

Fans::Fans(const Surface& surface)
    : surface_(&surface), firstEdge_(surface.positions.size()), loopOf_(surface.positions.size(), -1) {
  for (int t = 0; t < sizeOf(surface.triangles); ++t) {
    for (int k = 0; k < 3; ++k) firstEdge_[surface.triangles[t][k]] = 3 * t + k;
  }
  for (int loop = 0; loop < sizeOf(surface.loops); ++loop) {
    for (const int edge : surface.loops[loop]) {
      firstEdge_[surface.from(edge)] = edge;
      loopOf_[surface.from(edge)] = loop;
    }
  }
}

Region Fans::around(std::span<const int> seeds, int rings) const {
  Region region;
  std::vector<bool> hasVertex(surface_->positions.size(), false);
  std::vector<bool> hasTriangle(surface_->triangles.size(), false);
  const auto take = [&](int vertex) {
    if (!hasVertex[vertex]) region.vertices.push_back(vertex);
    hasVertex[vertex] = true;
  };
  for (const int seed : seeds) take(seed);
  for (int ring = 0, next = 0; ring <= rings; ++ring) {
    for (const int end = sizeOf(region.vertices); next < end; ++next) {
      const int first = firstEdge_[region.vertices[next]];
      int edge = first;
      do {
        if (!hasTriangle[triangleOf(edge)]) {
          hasTriangle[triangleOf(edge)] = true;
          region.triangles.push_back(triangleOf(edge));
          for (int k = 0; k < 3 && ring < rings; ++k) take(surface_->triangles[triangleOf(edge)][k]);
        }
        edge = surface_->twin[previousEdge(edge)];
      } while (edge != kNoTwin && edge != first);
    }
  }
  return region;
}

Region Fans::everything() const {
  Region region{std::vector<int>(surface_->positions.size()), std::vector<int>(surface_->triangles.size())};
  std::iota(region.vertices.begin(), region.vertices.end(), 0);
  std::iota(region.triangles.begin(), region.triangles.end(), 0);
  return region;
}

}  // namespace circlet
