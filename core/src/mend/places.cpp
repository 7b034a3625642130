#include "mend/places.h"

#include <algorithm>
#include <tuple>

namespace circlet::repair {
namespace {

/// Bounds the search among points that are heaped up.
constexpr int kMostNeighbours = 256;

struct Site {
  double key;  ///< The distance along a direction that no real mesh is aligned with.
  int vertex;
};

/// How far each vertex may reach for another; −1 for one that is on none of the edges.
std::vector<double> reachOfVertices(const Draft& draft, std::span<const int> edges, double tolerance) {
  std::vector<double> reach(draft.positions.size(), -1);
  for (const int edge : edges) {
    const double own = std::min(tolerance, kCrackOfEdge * edgeLength(draft, edge));
    for (const int v : {draft.from(edge), draft.to(edge)}) reach[v] = std::max(reach[v], own);
  }
  return reach;
}

}  // namespace

// A sweep along one direction.
DisjointSets findPlaces(const Draft& draft, std::span<const int> edges, double tolerance) {
  constexpr Vec3 kDirection{0.7381264307, 0.5512894112, 0.3889053671};
  const std::vector<double> reach = reachOfVertices(draft, edges, tolerance);
  const std::vector<Vec3>& at = draft.positions;
  std::vector<Site> sites;
  for (int v = 0; v < sizeOf(reach); ++v) {
    if (reach[v] >= 0) sites.push_back({dot(at[v] - at[draft.from(0)], kDirection), v});
  }
  std::sort(sites.begin(), sites.end(),
            [](Site a, Site b) { return std::tie(a.key, a.vertex) < std::tie(b.key, b.vertex); });
  DisjointSets places(sizeOf(at));
  for (int i = 0; i < sizeOf(sites); ++i) {
    const int v = sites[i].vertex;
    const int last = std::min(sizeOf(sites), i + kMostNeighbours);
    for (int j = i + 1; j < last && sites[j].key - sites[i].key <= reach[v]; ++j) {
      const int w = sites[j].vertex;
      if (length(at[v] - at[w]) <= std::min(reach[v], reach[w])) places.join(v, w);
      if (at[v] == at[w]) break;  // The rest is left to w.
    }
  }
  return places;
}

}  // namespace circlet::repair
