#include "seams/settle.h"

#include <algorithm>
#include <utility>

#include "base/size.h"
#include "relax/isometric.h"
#include "relax/starts.h"
#include "seams/close_slits.h"
#include "seams/cuts.h"
#include "seams/uncut.h"
#include "surface/curvature.h"

namespace circlet {
namespace {

/// What an island hands on to its pieces. The counts bound the work, and only cuts for overlap go on without.
struct History {
  int strainRounds = 0;
  int closings = 0;
  double aversionToScraps = 1;
  bool tipsAreCut = false;
  bool isRelaxed = false;
  bool isFirstSight = true;
};

struct Unsettled {
  Island island;
  History history;
};

class Settler {
 public:
  Settler(const Surface& whole, const Prices& prices, Cutting cutting, ThreadPool& pool)
      : whole_(whole), prices_(prices), pays_(cutting == Cutting::WhereItPays), pool_(pool) {}

  [[nodiscard]] History start() const noexcept {
    constexpr int kRoundsToChoose = 40;
    constexpr int kRoundsToMend = 20;
    return pays_ ? History{.strainRounds = kRoundsToChoose}
                 : History{.strainRounds = kRoundsToMend, .closings = 3, .tipsAreCut = true};
  }

  /// The next cut that an island needs. If there is none, it has been given its final layout.
  std::vector<int> nextCut(Island& island, History& history) const {
    std::vector<int> edges;
    if (std::exchange(history.isFirstSight, false)) {
      if (layFlatUncut(whole_, island, prices_, pool_)) return {};
      edges = cutRoundPockets(island, prices_, pool_);
      // What is left of a part without its pockets is to be seen as a part again.
      history.isFirstSight = !edges.empty();
      if (pays_ && edges.empty()) edges = cutIntoHalves(island, prices_);
      island.uv.clear();
    }
    if (edges.empty()) edges = cutToGenusZero(island, prices_);
    if (edges.empty() && !std::exchange(history.tipsAreCut, true)) {
      island.uv = unfold(island.surface);
      if (island.uv.empty()) edges = cutToTips(island, prices_, pool_);
    }
    if (!edges.empty()) return edges;
    if (!std::exchange(history.isRelaxed, false))
      island.uv = flattenAgain(island.surface, std::move(island.uv), pool_);
    if (island.uv.empty()) return inTwo(island);
    if (history.strainRounds-- > 0) edges = cutWhereStrained(island, prices_, pays_);
    if (edges.empty() && pays_) edges = cutForRoom(island, prices_);
    return edges.empty() ? cutForOverlap(island, history) : edges;
  }

 private:
  [[nodiscard]] std::vector<int> inTwo(const Island& island) const {
    return cutBetween(island, prices_, 0, sizeOf(island.triangles) - 1);
  }

  std::vector<int> cutForOverlap(Island& island, History& history) const {
    const int closings = history.closings;
    while (history.closings > 0 && closeSlits(whole_, island, findContacts(island.surface, island.uv))) {
      --history.closings;
      if (island.uv.empty()) island.uv = flattenIsometric(island.surface, pool_);
      if (island.uv.empty()) return inTwo(island);
    }
    if (history.closings < closings) {
      if (std::vector<int> edges = cutWhereStrained(island, prices_, false); !edges.empty()) return edges;
    }
    const std::vector<Contact> contacts =
        easeContacts(island.surface, island.uv, prices_.easingFor(surfaceArea(island.surface)));
    if (contacts.empty()) return {};
    // Relaxing the pieces could bring new overlaps without end, for little gain.
    history.isRelaxed = !pays_ || history.strainRounds <= 0;
    std::vector<int> edges = cutApart(island, prices_, contacts, history.aversionToScraps);
    // An overlap that one short cut does not end would be nibbled away, a triangle at a time.
    constexpr int kNibbleEdges = 8;
    constexpr double kMostAversion = 25;
    if (sizeOf(edges) <= kNibbleEdges)
      history.aversionToScraps = std::min(kMostAversion, 5 * history.aversionToScraps);
    return edges;
  }

  const Surface& whole_;
  const Prices& prices_;
  bool pays_;
  ThreadPool& pool_;
};

}  // namespace

std::vector<Island> settleIslands(const Surface& whole, std::vector<Island> islands, const Prices& prices,
                                  Cutting cutting, ThreadPool& pool, const Heartbeat& heartbeat) {
  const Settler settler(whole, prices, cutting, pool);
  std::vector<Unsettled> unsettled;
  unsettled.reserve(islands.size());
  for (Island& island : islands) unsettled.push_back({std::move(island), settler.start()});
  islands.clear();
  while (!unsettled.empty()) {
    heartbeat();
    // The largest come first, so that the threads end together.
    std::stable_sort(unsettled.begin(), unsettled.end(), [](const Unsettled& a, const Unsettled& b) {
      return a.island.triangles.size() > b.island.triangles.size();
    });
    std::vector<std::vector<Island>> pieces(unsettled.size());
    pool.forEach(sizeOf(unsettled), [&](int i) {
      const std::vector<int> edges = settler.nextCut(unsettled[i].island, unsettled[i].history);
      if (!edges.empty()) pieces[i] = cutIsland(std::exchange(unsettled[i].island, {}), edges);
    });
    std::vector<Unsettled> next;
    for (int i = 0; i < sizeOf(unsettled); ++i) {
      if (pieces[i].empty()) islands.push_back(std::move(unsettled[i].island));
      for (Island& piece : pieces[i]) next.push_back({std::move(piece), unsettled[i].history});
    }
    unsettled = std::move(next);
  }
  return islands;
}

}  // namespace circlet
