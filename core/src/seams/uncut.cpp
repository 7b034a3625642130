#include "seams/uncut.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/size.h"
#include "relax/contacts.h"
#include "relax/isometric.h"
#include "relax/scaffold.h"
#include "relax/starts.h"
#include "relax/stretch.h"
#include "surface/curvature.h"
#include "surface/least_cut.h"

namespace circlet {
namespace {

/// Each hole is closed by a fan round a new vertex, which keeps lips that touch from sliding over each other.
Surface withLids(const Surface& surface) {
  Mesh mesh = static_cast<const Mesh&>(surface);
  std::vector<int> twin = surface.twin;
  const int outer = outermostLoop(surface);
  for (int loop = 0; loop < sizeOf(surface.loops); ++loop) {
    if (loop == outer) continue;
    const std::vector<int>& rim = surface.loops[loop];
    const int count = sizeOf(rim);
    const int first = sizeOf(twin);
    Vec3 centre;
    for (int i = 0; i < count; ++i) {
      centre = centre + (1.0 / count) * surface.positions[surface.from(rim[i])];
      mesh.triangles.push_back({surface.to(rim[i]), surface.from(rim[i]), sizeOf(mesh.positions)});
      twin[rim[i]] = first + 3 * i;
      twin.insert(twin.end(),
                  {rim[i], first + 3 * ((i + count - 1) % count) + 2, first + 3 * ((i + 1) % count) + 1});
    }
    mesh.positions.push_back(centre);
  }
  return makeSurface(std::move(mesh), std::move(twin));
}

bool isEven(const Island& island, const Prices& prices, double share) {
  return !island.uv.empty() && areaStretchedBeyond(prices.stretchLimit, island.surface, island.uv) <=
                                   share * surfaceArea(island.surface);
}

/// Gives the island a layout, or none, and returns whether that can stay.
bool layFlat(Island& island, const Prices& prices, ThreadPool& pool) {
  constexpr Patience kOffLids{25, 0.03};
  const Surface& surface = island.surface;
  const auto isOneToOne = [&] {
    return easeContacts(surface, island.uv, prices.easingFor(surfaceArea(surface))).empty();
  };
  island.uv = flattenIsometric(surface, pool);
  if (!isEven(island, prices, prices.uncutShare)) return false;
  if (isOneToOne()) return true;
  if (surface.loops.size() == 1) return false;
  island.uv = flattenIsometric(withLids(surface), pool);
  if (island.uv.empty()) return false;
  island.uv.resize(surface.positions.size());
  if (!isOneToOne()) return false;
  // The lids have strained their rims.
  if (!isEven(island, prices, prices.uncutShare / 2))
    relaxOneToOne(surface, restTriangles(surface), island.uv, kOffLids, pool);
  return isEven(island, prices, prices.uncutShare);
}

bool hasSeamOnOutline(const Surface& whole, const Island& island) {
  const std::vector<int>& outline = island.surface.loops[outermostLoop(island.surface)];
  return std::any_of(outline.begin(), outline.end(),
                     [&](int edge) { return whole.twin[island.edgeInWhole(edge)] != kNoTwin; });
}

/// A triangle leans toward being cut out by the most that any layout has shrunk it.
void leanByShrinking(const Island& island, const Prices& prices, std::span<double> leanings) {
  // Of the logarithm of the area.
  constexpr double kShrinking = 0.4;
  constexpr double kAreaPerCost = 0.01;
  const std::vector<RestTriangle> rests = restTriangles(island.surface);
  for (int t = 0; t < sizeOf(rests); ++t) {
    const double shrinking = -std::log(determinant(rests[t].onto(island.surface.triangles[t], island.uv)));
    double& leaning = leanings[island.triangles[t]];
    leaning =
        std::max(leaning, rests[t].area * (shrinking - kShrinking) / (kAreaPerCost * std::sqrt(prices.area)));
  }
}

}  // namespace

bool layFlatUncut(const Surface& whole, Island& island, const Prices& prices, ThreadPool& pool) {
  return !island.surface.loops.empty() && island.genus() == 0 && !hasSeamOnOutline(whole, island) &&
         layFlat(island, prices, pool);
}

std::vector<int> cutRoundPockets(const Island& island, const Prices& prices, ThreadPool& pool) {
  constexpr double kMostUneven = 0.2;
  // The time of a least cut grows faster than the surface, whose coarse copy has had its turn.
  constexpr int kMostTriangles = 60'000;
  constexpr int kMostRounds = 3;
  const Surface& surface = island.surface;
  if (sizeOf(surface.triangles) > kMostTriangles || !isEven(island, prices, kMostUneven)) return {};
  std::vector<double> leanings(surface.triangles.size(), -HUGE_VAL);
  Island rest = island;
  std::iota(rest.triangles.begin(), rest.triangles.end(), 0);
  std::vector<int> edges;
  for (int round = 0; round < kMostRounds && !rest.uv.empty(); ++round) {
    leanByShrinking(rest, prices, leanings);
    std::vector<int> wider = leastCut(surface, leanings, prices.costsOf(island));
    if (wider == edges) break;
    edges = std::move(wider);
    std::vector<Island> pieces = cutIntoIslands(surface, edges);
    rest = std::move(*std::max_element(pieces.begin(), pieces.end(), [](const Island& a, const Island& b) {
      return surfaceArea(a.surface) < surfaceArea(b.surface);
    }));
    if (hasSeamOnOutline(surface, rest)) break;
    if (layFlat(rest, prices, pool)) return edges;
  }
  return {};
}

}  // namespace circlet
