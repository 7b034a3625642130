#include "seams/join.h"

#include <utility>
#include <vector>

#include "base/size.h"
#include "relax/isometric.h"

namespace circlet {
namespace {

/// Bends one of two islands that lie side by side, so that each pair of edges coincides. Its vertices are
/// those from `first` to before `last`, and follow their nearest edges (Shepard's interpolation, 1968).
void closeGap(Island& both, int first, int last, std::span<const std::array<int, 2>> pairs) {
  struct Pull {
    Complex from;
    Complex by;
  };
  std::vector<Pull> pulls;
  for (auto [own, other] : pairs) {
    if (const int vertex = both.surface.from(own); vertex < first || vertex >= last) std::swap(own, other);
    pulls.push_back({both.startOf(own), both.endOf(other) - both.startOf(own)});
    pulls.push_back({both.endOf(own), both.startOf(other) - both.endOf(own)});
  }
  const double unit = norm(pulls[1].from - pulls[0].from) + 1e-300;
  for (int v = first; v < last; ++v) {
    Complex sum;
    double total = 0;
    for (const auto& [from, by] : pulls) {
      const double nearness = 1 / (norm(both.uv[v] - from) / unit + 1e-12);
      sum += (nearness * nearness) * by;
      total += nearness * nearness;
    }
    both.uv[v] += sum / total;
  }
}

}  // namespace

Island joinIslands(const Island& first, const Island& second, std::span<const std::array<int, 2>> pairs,
                   bool bendsFirst) {
  Island both = sideBySide(first, second);
  const int split = sizeOf(first.uv);
  closeGap(both, bendsFirst ? 0 : split, bendsFirst ? split : sizeOf(both.uv), pairs);
  return sewIsland(both, pairs);
}

void openFolds(Island& island) {
  std::vector<int> vertices;
  for (const auto& [a, b, c] : island.surface.triangles) {
    if (!(cross(island.uv[b] - island.uv[a], island.uv[c] - island.uv[a]) > 0))
      vertices.insert(vertices.end(), {a, b, c});
  }
  if (!vertices.empty()) relaxAround(island.surface, vertices, island.uv);
}

}  // namespace circlet
