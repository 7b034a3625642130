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

/// Pairs the half-edges filed under one vertex. Returns false if some edge has a wrong number of them.
bool pairSpokes(Spoke* begin, Spoke* end, const Mesh& mesh, std::vector<int>& twin) noexcept {
  std::sort(begin, end, [](Spoke a, Spoke b) { return a.other < b.other; });
  const auto from = [&](int edge) { return mesh.triangles[triangleOf(edge)][cornerOf(edge)]; };
  for (Spoke* spoke = begin; spoke + 1 < end; ++spoke) {
    if (spoke[0].other != spoke[1].other) continue;
    if (twin[spoke[0].edge] != kNoTwin || from(spoke[0].edge) == from(spoke[1].edge)) return false;
    twin[spoke[0].edge] = spoke[1].edge;
    twin[spoke[1].edge] = spoke[0].edge;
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
  for (int vertex = 0, begin = 0; vertex < last - first; begin = end[vertex++]) {
    if (!pairSpokes(spokes.data() + begin, spokes.data() + end[vertex], mesh, twin)) return false;
  }
  return true;
}

}  // namespace

std::optional<std::vector<int>> findTwins(const Mesh& mesh, ThreadPool& pool) {
  const auto repeats = [](const Triangle& t) { return t[0] == t[1] || t[1] == t[2] || t[2] == t[0]; };
  if (std::any_of(mesh.triangles.begin(), mesh.triangles.end(), repeats)) return std::nullopt;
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
  for (int edge = 0; edge < sizeOf(surface.twin); ++edge) {
    if (surface.twin[edge] == kNoTwin) open.push_back(edge);
  }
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
