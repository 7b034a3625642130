#include "seams/fit.h"

#include <algorithm>
#include <utility>

#include "base/size.h"
#include "pack/chart_outline.h"
#include "pack/hull.h"
#include "seams/cuts.h"
#include "seams/room.h"

namespace circlet {
namespace {

/// The area of the square that the islands need, by a brief search and without padding.
double squareFor(std::span<const Island> islands, ThreadPool& pool) {
  constexpr double kEffort = 0.15;
  std::vector<ChartOutline> outlines;
  outlines.reserve(islands.size());
  for (const Island& island : islands) outlines.push_back(chartOutline(island.surface, island.uv));
  return 1 / norm(packOutlines(outlines, 0, pool, kEffort).placements[0].factor);
}

}  // namespace

std::vector<Island> cutToFit(std::vector<Island> islands, const Prices& prices, ThreadPool& pool,
                             const Heartbeat& heartbeat) {
  constexpr int kMostCuts = 4;
  constexpr int kMostIslands = 100;
  // A saving that a trial has shown need be only this share of one that is guessed.
  constexpr double kSurePrice = 0.6;
  constexpr double kPoorCoverage = 0.57;
  if (sizeOf(islands) > kMostIslands) return islands;
  double square = squareFor(islands, pool);
  double least = square;
  double spent = 0;
  std::vector<Island> trial = islands;
  for (int cuts = 0; cuts < kMostCuts && kPoorCoverage * square > prices.area; ++cuts) {
    heartbeat();
    const auto bulk = [&](const Island& island) {
      return roomFor(outlineOf(island, outerLoopOf(island)), prices.area);
    };
    const auto largest = std::max_element(
        trial.begin(), trial.end(), [&](const Island& a, const Island& b) { return bulk(a) < bulk(b); });
    const std::vector<int> edges = cutForRoom(*largest, prices, true);
    if (edges.empty()) break;
    for (const int edge : edges) spent += kSurePrice * prices.roomPerCost * prices.costOf(*largest, edge);
    std::vector<Island> pieces = cutIsland(*largest, edges);
    trial.erase(largest);
    for (Island& piece : pieces) trial.push_back(std::move(piece));
    square = squareFor(trial, pool);
    if (square + spent >= least) continue;
    least = square + spent;
    islands = trial;
  }
  return islands;
}

}  // namespace circlet
