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

struct Halving {
  int island = 0;
  std::vector<int> edges{};
  double cost = HUGE_VAL;
};

/// Of the island that takes the most room, or of one nearly as large.
Halving cheapestHalving(std::span<const Island> islands, const Prices& prices) {
  constexpr double kNearly = 0.7;
  std::vector<double> rooms;
  rooms.reserve(islands.size());
  for (const Island& island : islands)
    rooms.push_back(roomFor(outlineOf(island, outerLoopOf(island)), prices.area));
  const double most = *std::max_element(rooms.begin(), rooms.end());
  Halving best;
  for (int i = 0; i < sizeOf(islands); ++i) {
    if (rooms[i] < kNearly * most) continue;
    Halving halving{i, cutForRoom(islands[i], prices, true), 0};
    for (const int edge : halving.edges) halving.cost += prices.costOf(islands[i], edge);
    if (!halving.edges.empty() && halving.cost < best.cost) best = std::move(halving);
  }
  return best;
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
    const Halving halving = cheapestHalving(trial, prices);
    if (halving.edges.empty()) break;
    spent += kSurePrice * prices.roomPerCost * halving.cost;
    std::vector<Island> pieces = cutIsland(trial[halving.island], halving.edges);
    trial.erase(trial.begin() + halving.island);
    for (Island& piece : pieces) trial.push_back(std::move(piece));
    square = squareFor(trial, pool);
    if (square + spent >= least) continue;
    least = square + spent;
    islands = trial;
  }
  return islands;
}

}  // namespace circlet
