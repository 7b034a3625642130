#include "surface/surface.h"

#include <algorithm>
#include <atomic>
#include <numeric>
#include <utility>

#include "base/blocks.h"
#include "base/size.h"

namespace circlet {
namespace {

struct Spoke {
  int other;  ///< The higher vertex of the edge.
  int edge;
};

/// Pairs the half-edges filed under one vertex. Returns false if some edge has a wrong number of them, or has
/// that vertex at both ends.
bool pairSpokes(int vertex, Spoke* begin, Spoke* end, const Mesh& mesh, std::vector<int>& twin) noexcept {
  const auto from = [&](int edge) { return mesh.triangles[triangleOf(edge)][cornerOf(edge)]; };
  // Comparing all pairs is quicker than sorting a few.
  constexpr int kFew = 16;
  const bool isSorted = end - begin > kFew;
  if (isSorted) std::sort(begin, end, [](Spoke a, Spoke b) { return a.other < b.other; });
  for (Spoke* spoke = begin; spoke < end; ++spoke) {
    if (spoke->other == vertex) return false;
    const Spoke* last = isSorted ? std::min(spoke + 2, end) : end;
    const Spoke* match = spoke + 1;
    while (match < last && match->other != spoke->other) ++match;
    if (match == last) continue;
    if (twin[spoke->edge] != kNoTwin || from(spoke->edge) == from(match->edge)) return false;
    twin[spoke->edge] = match->edge;
    twin[match->edge] = spoke->edge;
  }
  return true;
}

/// Finds the twins of the edges whose lower vertex lies in [first, last).
bool findTwinsFrom(int first, int last, const Mesh& mesh, std::vector<int>& twin) {
  const auto forEachEdge = [&](auto visit) {
    forEachInBlocks(sizeOf(mesh.triangles), [&mesh, first, last, visit](int t) noexcept {
      for (int k = 0; k < 3; ++k) {
        const int a = mesh.triangles[t][k];
        const int b = mesh.triangles[t][(k + 1) % 3];
        const int low = std::min(a, b);
        if (low >= first && low < last) visit(low - first, Spoke{std::max(a, b), 3 * t + k});
      }
    });
  };
  std::vector<int> end(last - first + 1, 0);
  forEachEdge([&](int vertex, Spoke) { ++end[vertex + 1]; });
  std::partial_sum(end.begin(), end.end(), end.begin());
  std::vector<Spoke> spokes(end.back());
  forEachEdge([&](int vertex, Spoke spoke) { spokes[end[vertex]++] = spoke; });
  bool isManifold = true;
  forEachInBlocks(last - first, [&](int i) noexcept {
    Spoke* begin = spokes.data() + (i == 0 ? 0 : end[i - 1]);
    isManifold = isManifold && pairSpokes(first + i, begin, spokes.data() + end[i], mesh, twin);
  });
  return isManifold;
}

}  // namespace

std::optional<std::vector<int>> findTwins(const Mesh& mesh, ThreadPool& pool) {
  std::vector<int> twin(3 * mesh.triangles.size(), kNoTwin);
  std::atomic<bool> manifold = true;
  const int vertices = sizeOf(mesh.positions);
  pool.forRanges(vertices, vertices / pool.threads() + 1, [&](int first, int last) {
    if (!findTwinsFrom(first, last, mesh, twin)) manifold = false;
  });
  if (!manifold) return std::nullopt;
  return twin;
}

Surface makeSurface(Mesh mesh, std::vector<int> twin) {
  Surface surface{std::move(mesh), std::move(twin), {}};
  std::vector<int> open;
  forEachInBlocks(sizeOf(surface.twin), [&open, twins = surface.twin.data()](int edge) {
    if (twins[edge] == kNoTwin) open.push_back(edge);
  });
  std::stable_sort(open.begin(), open.end(), [&](int a, int b) { return surface.from(a) < surface.from(b); });
  std::vector<bool> traced(surface.twin.size(), false);
  for (int edge : open) {
    if (traced[edge]) continue;
    std::vector<int>& loop = surface.loops.emplace_back();
    while (!traced[edge]) {
      traced[edge] = true;
      loop.push_back(edge);
      edge = nextEdge(edge);
      while (surface.twin[edge] != kNoTwin) edge = nextEdge(surface.twin[edge]);
    }
  }
  return surface;
}

}  // namespace circlet
