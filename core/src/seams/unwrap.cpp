#include "seams/unwrap.h"

#include <algorithm>
#include <utility>

#include "base/size.h"
#include "seams/creases.h"
#include "seams/fit.h"
#include "seams/lift.h"
#include "seams/sew.h"

namespace circlet {
namespace {

/// Seams are chosen on a copy with about this many vertices, and one more for each bend in a crease, up
/// to a limit.
constexpr int kCoarseVertices = 2000;
constexpr int kMostCreaseVertices = 12'000;
constexpr int kVerticesPerPart = 100;

/// `triangleInWhole(t)` numbers a triangle of the surface as `wishes` does.
template <typename Numbering>
std::vector<char> edgesInSeamless(const Surface& surface, const SeamWishes& wishes,
                                  Numbering triangleInWhole) {
  std::vector<char> barred(surface.twin.size(), 0);
  const auto isSeamless = [&](int edge) {
    return edge != kNoTwin && wishes.seamless[triangleInWhole(triangleOf(edge))] != 0;
  };
  for (int edge = 0; edge < sizeOf(barred) && !wishes.seamless.empty(); ++edge)
    barred[edge] = static_cast<char>(isSeamless(edge) && isSeamless(surface.twin[edge]));
  return barred;
}

std::vector<Island> chooseIslands(const Surface& surface, std::span<const int> creases, const Prices& prices,
                                  bool sparing, ThreadPool& pool, const Heartbeat& heartbeat) {
  std::vector<Island> islands = cutIntoIslands(surface, creases);
  islands = settleIslands(surface, std::move(islands), prices, Cutting::WhereItPays, pool, heartbeat);
  islands = sewIslands(surface, std::move(islands), prices, Sewing::AllIslands, pool, heartbeat);
  return sparing ? std::move(islands) : cutToFit(std::move(islands), prices, pool, heartbeat);
}

/// Coarsening sharpens every bend, so only the vertices of the whole's own creases may carry one.
std::vector<int> seamsOnLevel(const ProgressiveMesh::Level& level, const std::vector<bool>& onCrease,
                              const SeamWishes& wishes, ThreadPool& pool, const Heartbeat& heartbeat) {
  const Surface& surface = level.surface;
  Prices prices = setPrices(
      surface, wishes, edgesInSeamless(surface, wishes, [&](int t) { return level.triangles[t]; }), pool);
  favourHollows(surface, prices);
  const std::vector<int> creases = findCreases(surface, prices, [&](int edge) {
    return onCrease[level.vertices[surface.from(edge)]] && onCrease[level.vertices[surface.to(edge)]];
  });
  return seamsBetween(surface, chooseIslands(surface, creases, prices, wishes.sparing, pool, heartbeat));
}

}  // namespace

std::vector<Island> unwrap(const Surface& whole, const SeamWishes& wishes, ThreadPool& pool,
                           const Heartbeat& heartbeat) {
  std::vector<char> barred = edgesInSeamless(whole, wishes, [](int t) { return t; });
  for (int edge = 0; edge < sizeOf(wishes.diagonal); ++edge)
    barred[edge] = static_cast<char>(barred[edge] | wishes.diagonal[edge]);
  Prices prices = setPrices(whole, wishes, barred, pool);
  const std::vector<int> creases = findCreases(whole, prices, [&](int /*edge*/) { return !wishes.sparing; });
  const int coarseVertices = kCoarseVertices + std::min(kMostCreaseVertices, bendsIn(whole, creases));
  std::vector<int> seams;
  {
    ProgressiveMesh mesh(whole);
    if (2 * mesh.vertexCount() > 3 * coarseVertices) mesh.coarsen(coarseVertices, kVerticesPerPart, pool);
    if (mesh.isFinest()) {
      favourHollows(whole, prices);
      return chooseIslands(whole, creases, prices, wishes.sparing, pool, heartbeat);
    }
    std::vector<bool> onCrease(whole.positions.size(), false);
    for (const int edge : creases) onCrease[whole.from(edge)] = onCrease[whole.to(edge)] = true;
    const ProgressiveMesh::Level level = mesh.level();
    seams = liftSeams(whole, mesh, level, seamsOnLevel(level, onCrease, wishes, pool, heartbeat), prices);
  }
  // Bumps that the copy lacked add a little stretch everywhere, which is not worth more seams.
  constexpr double kRoomForDetail = 1.6;
  prices.uncutShare += (kRoomForDetail - 1) * prices.unevenShare;
  prices.unevenShare *= kRoomForDetail;
  std::vector<Island> islands =
      settleIslands(whole, cutIntoIslands(whole, seams), prices, Cutting::WhereNeeded, pool, heartbeat);
  return sewIslands(whole, std::move(islands), prices, Sewing::ScrapsOnly, pool, heartbeat);
}

}  // namespace circlet
