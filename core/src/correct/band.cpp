#include "correct/band.h"

#include <algorithm>
#include <utility>

#include "base/size.h"
#include "problem/domain.h"

namespace circlet {
namespace {

constexpr int kRings = 2;

/// The most vertices of a band that is solved as one.
constexpr int kLargestWhole = 15'000;

/// Rim vertices in one stretch of a parted band.
constexpr int kStretchSeeds = 1024;

/// Numbers the corners that stay first. `local` is −1 for every vertex, before and after.
BandStretch numberLocally(const Surface& surface, Region region, std::vector<int>& local) {
  constexpr int kMoves = -2;
  for (const int vertex : region.vertices) local[vertex] = kMoves;
  BandStretch stretch{std::move(region.triangles), {}, {}};
  stretch.corners.resize(stretch.triangles.size());
  for (int t = 0; t < sizeOf(stretch.triangles); ++t) {
    for (const int vertex : stretch.corners[t] = surface.triangles[stretch.triangles[t]]) {
      if (local[vertex] != -1) continue;
      local[vertex] = sizeOf(stretch.vertices);
      stretch.vertices.push_back(vertex);
    }
  }
  stretch.held = sizeOf(stretch.vertices);
  stretch.vertices.insert(stretch.vertices.end(), region.vertices.begin(), region.vertices.end());
  for (int v = stretch.held; v < sizeOf(stretch.vertices); ++v) local[stretch.vertices[v]] = v;
  for (Triangle& corners : stretch.corners) {
    for (int& vertex : corners) vertex = local[vertex];
  }
  for (const int vertex : stretch.vertices) local[vertex] = -1;
  return stretch;
}

/// The rims' vertices are listed along their curves, so a run of them is a connected piece of the band. It
/// takes the rings around it, as far as no other has.
std::vector<BandStretch> divideBand(const Fans& fans, std::span<const int> rims) {
  const Surface& surface = fans.surface();
  std::vector<int> local(surface.positions.size(), -1);
  std::vector<bool> taken(local.size(), false);
  for (const int vertex : rims) taken[vertex] = true;
  std::vector<BandStretch> stretches;
  for (int first = 0; first < sizeOf(rims); first += kStretchSeeds) {
    std::vector<int> own(rims.begin() + first, rims.begin() + std::min(first + kStretchSeeds, sizeOf(rims)));
    for (int ring = 0, done = 0; ring < kRings; ++ring) {
      const Region last = fans.around(std::span(own).subspan(std::exchange(done, sizeOf(own))), 0);
      for (const int t : last.triangles) {
        for (const int vertex : surface.triangles[t]) {
          if (!taken[vertex]) own.push_back(vertex);
          taken[vertex] = true;
        }
      }
    }
    std::erase_if(own, [&](int vertex) { return fans.loopOf()[vertex] >= 0; });
    stretches.push_back(numberLocally(surface, fans.around(own, 0), local));
  }
  return stretches;
}

}  // namespace

Region offInterfaces(const Problem& problem, const Patchwork& patchwork, std::vector<int> vertices) {
  const Surface& surface = problem.surface;
  std::vector<bool> held(surface.positions.size(), false);
  for (const auto& patch : patchwork.patches) {
    for (const int edge : patch->rimEdges) {
      if (surface.twin[edge] != kNoTwin) held[surface.from(edge)] = true;
    }
  }
  std::erase_if(vertices, [&](int vertex) { return held[vertex]; });
  return problem.fans.around(vertices, 0);
}

CorrectionBand makeBand(const Problem& problem, const Patchwork& patchwork) {
  const Fans& fans = problem.fans;
  if (const bool isOne = patchwork.patches.size() == 1;
      isOne || sizeOf(patchwork.rimVertices) <= kLargestWhole) {
    Region region = fans.around(patchwork.rimVertices, kRings);
    if (isOne || sizeOf(region.vertices) <= kLargestWhole)
      return {{fans, problem.domain.constraints(problem), std::move(region)}};
  }
  std::vector<int> boundary = patchwork.rimVertices;
  std::erase_if(boundary, [&](int vertex) { return fans.loopOf()[vertex] < 0; });
  return {{fans, problem.domain.constraints(problem),
           offInterfaces(problem, patchwork, fans.around(boundary, kRings).vertices)},
          divideBand(fans, patchwork.rimVertices)};
}

std::vector<Submesh> CorrectionBand::submeshes() const {
  std::vector<Submesh> views;
  views.reserve(stretches.size());
  for (const auto& [triangles, corners, vertices, held] : stretches)
    views.push_back({triangles, corners, vertices, held});
  return views;
}

}  // namespace circlet
