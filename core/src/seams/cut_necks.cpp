// Cuts right across an island. Each vertex has a cheapest path from the outer loop. Where an edge joins the
// paths from two different vertices of that loop, the three make a neck. No two necks cross.
#include <algorithm>
#include <bit>
#include <cstdint>
#include <map>
#include <numbers>
#include <numeric>
#include <set>

#include "base/size.h"
#include "pack/hull.h"
#include "seams/cuts.h"
#include "seams/room.h"
#include "seams/stance.h"
#include "surface/cheapest_paths.h"
#include "surface/fans.h"

namespace circlet {
namespace {

/// One bit for each of some contacts.
using ContactSet = std::uint64_t;
constexpr int kContactsAtOnce = 64;

struct Neck {
  int edge;
  int first;  ///< Its two ends, as places on the outer loop, in ascending order.
  int last;
  double cost;
  double smallerSide;  ///< About the area of that.
  double toppling;     ///< Of its two sides, while they are joined.
};

/// Sums along a path. Round a region, they give its area and its way up.
struct Sweep {
  double area = 0;
  Complex upward{};

  Sweep operator+(const Sweep& other) const noexcept { return {area + other.area, upward + other.upward}; }
  Sweep operator-(const Sweep& other) const noexcept { return {area - other.area, upward - other.upward}; }
};

class Necks {
 public:
  Necks(const Island& island, const Prices& prices)
      : island_(island),
        prices_(prices),
        outer_(outerLoopOf(island)),
        outline_(outlineOf(island, outer_)),
        paths_(island.surface),
        placeOf_(island.uv.size(), -1) {
    const Surface& surface = island.surface;
    // The sums along the outer loop and along each path give those round a side at once.
    std::vector<Sweep> swept(outline_.size() + 1);
    for (int i = 0; i < sizeOf(outline_); ++i) {
      placeOf_[surface.from(surface.loops[outer_][i])] = i;
      swept[i + 1] = swept[i] + sweptBy(surface.loops[outer_][i]);
    }
    paths_.addSources(surface.loops[outer_]);
    paths_.grow([&](int edge) { return prices.costOf(island, edge); });
    std::vector<int> source = placeOf_;
    std::vector<Sweep> sweptTo(source.size());
    for (const int v : paths_.order()) {
      const int edge = paths_.arrival(v);
      if (edge != kNoTwin) source[v] = source[surface.from(edge)];
      sweptTo[v] = edge == kNoTwin ? swept[source[v]] : sweptTo[surface.from(edge)] + sweptBy(edge);
    }
    for (int edge = 0; edge < sizeOf(surface.twin); ++edge) {
      const int a = surface.from(edge);
      const int b = surface.to(edge);
      if (source[a] == source[b] || surface.twin[edge] > edge) continue;
      if (surface.twin[edge] == kNoTwin && placeOf_[a] >= 0) continue;
      const Sweep there = sweptTo[a] + sweptBy(edge);
      const Sweep side = source[a] > source[b] ? there - sweptTo[b] : sweptTo[b] - there;
      const Sweep rest = swept.back() - side;
      necks_.push_back({edge, std::min(source[a], source[b]), std::max(source[a], source[b]),
                        paths_.cost(a) + paths_.cost(b) + prices.costOf(island, edge),
                        std::max(0.0, std::min(side.area, rest.area)),
                        toppling(side.upward, rest.upward, prices)});
    }
  }

  [[nodiscard]] std::vector<int> forRoom(bool atAnyPrice) const {
    const double whole = roomFor(outline_, prices_.area);
    const std::vector<double> opened = roomInHoles(island_, prices_.area);
    const double mostOpened = std::accumulate(opened.begin(), opened.end(), 0.0);
    const Fans fans(island_.surface);
    double bestProfit = atAnyPrice ? -HUGE_VAL : 0;
    std::vector<int> best;
    for (const Neck& neck : cheapestOfEachKind()) {
      const double price = prices_.roomPerCost * (neck.cost + prices_.islandCost() - neck.toppling);
      // A cut that is made at any price must give two large pieces, for the packing to have a choice.
      if (atAnyPrice && (neck.cost >= prices_.barred || 5 * neck.smallerSide < polygonArea(outline_)))
        continue;
      if (whole + mostOpened - polygonArea(outline_) - price <= bestProfit) continue;
      std::vector<int> edges;
      appendEdges(neck, edges);
      std::set<int> holes;
      for (const int edge : edges) holes.insert(fans.loopOf()[island_.surface.to(edge)]);
      double profit = whole - roomOfSide(neck.first, neck.last, edges) -
                      roomOfSide(neck.last, neck.first + sizeOf(outline_), edges) - price;
      for (const int hole : holes) profit += hole < 0 ? 0 : opened[hole];
      if (profit <= bestProfit) continue;
      bestProfit = profit;
      best = std::move(edges);
    }
    return best;
  }

  /// A greedy cover of the contacts by the necks that part their two edges.
  [[nodiscard]] std::vector<int> apart(std::span<const Contact> contacts, double aversion) const {
    const std::vector<ContactSet> before = contactsBefore(contacts);
    const std::vector<bool> buried = buriedPlaces(contacts);
    const double size = std::sqrt(prices_.area);
    std::vector<int> edges;
    for (ContactSet left = ~ContactSet{0};;) {
      const Neck* best = nullptr;
      double bestWorth = 0;
      for (const Neck& neck : necks_) {
        const int parted = std::popcount((before[neck.first] ^ before[neck.last]) & left);
        if (parted == 0 || neck.cost >= prices_.barred) continue;
        const double detour = (buried[neck.first] ? size : 0) + (buried[neck.last] ? size : 0);
        const double worth = std::sqrt(parted) / (neck.cost + aversion * scrapCost(neck) + detour);
        if (worth > bestWorth) best = &neck;
        bestWorth = std::max(bestWorth, worth);
      }
      if (best == nullptr) return edges;
      appendEdges(*best, edges);
      left &= ~(before[best->first] ^ before[best->last]);
    }
  }

  /// Where a hole's own edges meet, it is joined to the outer loop, so that a neck can part them.
  [[nodiscard]] std::vector<int> toHoles(std::span<const Contact> contacts) const {
    std::vector<int> edges;
    for (const Contact& contact : contacts) {
      for (const int edge : contact) paths_.appendPath(island_.surface.from(edge), edges);
    }
    return edges;
  }

 private:
  [[nodiscard]] Sweep sweptBy(int edge) const noexcept {
    return {cross(island_.startOf(edge) - outline_[0], island_.endOf(edge) - outline_[0]) / 2,
            upwardAlong(island_, edge)};
  }

  /// A longer cut is better than one that leaves a scrap.
  [[nodiscard]] double scrapCost(const Neck& neck) const noexcept {
    constexpr double kScrapShare = 0.01;
    return 3 * prices_.islandCost() / (1 + neck.smallerSide / (kScrapShare * prices_.area));
  }

  /// Which places on the outer loop lie under another part of the island. A neck from there would only move
  /// the overlap along. The tip of a slit whose sides overlap is not among them: that is just where to cut
  /// from.
  [[nodiscard]] std::vector<bool> buriedPlaces(std::span<const Contact> contacts) const {
    const Surface& surface = island_.surface;
    std::vector<int> depth(outline_.size() + 1, 0);
    for (const auto& [a, b] : contacts) {
      if (placeOf_[surface.from(a)] < 0 || placeOf_[surface.from(b)] < 0) continue;
      const auto isLeftOf = [&](int edge, Complex point) {
        return static_cast<int>(
            cross(island_.endOf(edge) - island_.startOf(edge), point - island_.startOf(edge)) > 0);
      };
      const int dive = isLeftOf(b, island_.endOf(a)) - isLeftOf(b, island_.startOf(a));
      if (dive != isLeftOf(a, island_.startOf(b)) - isLeftOf(a, island_.endOf(b))) continue;
      depth[placeOf_[surface.from(a)] + 1] += dive;
      depth[placeOf_[surface.from(b)] + 1] -= dive;
    }
    std::partial_sum(depth.begin(), depth.end(), depth.begin());
    const int top = *std::min_element(depth.begin(), depth.end());
    std::vector<bool> buried(outline_.size());
    for (int i = 0; i < sizeOf(buried); ++i)
      buried[i] = depth[i] > top && !overlapsItselfAt(surface.loops[outer_][i]);
    return buried;
  }

  [[nodiscard]] bool overlapsItselfAt(int first) const noexcept {
    double angle = 0;
    for (int edge = first; edge != kNoTwin; edge = island_.surface.twin[previousEdge(edge)]) {
      const Complex corner = island_.startOf(edge);
      angle += arg((island_.startOf(previousEdge(edge)) - corner) * conj(island_.endOf(edge) - corner));
    }
    return angle > 2 * std::numbers::pi;
  }

  /// For each place on the outer loop, the contacts that have just one of their edges before it.
  [[nodiscard]] std::vector<ContactSet> contactsBefore(std::span<const Contact> contacts) const {
    std::vector<ContactSet> before(outline_.size() + 1, 0);
    const int count = std::min(kContactsAtOnce, sizeOf(contacts));
    for (int i = 0; i < count; ++i) {
      const Contact& contact = contacts[static_cast<std::int64_t>(i) * sizeOf(contacts) / count];
      const int a = placeOf_[island_.surface.from(contact[0])];
      const int b = placeOf_[island_.surface.from(contact[1])];
      if (a < 0 || b < 0) continue;
      before[a + 1] ^= ContactSet{1} << i;
      before[b + 1] ^= ContactSet{1} << i;
    }
    for (int i = 1; i < sizeOf(before); ++i) before[i] ^= before[i - 1];
    return before;
  }

  /// Necks are of one kind if both their ends lie on the same stretches of the outer loop.
  [[nodiscard]] std::vector<Neck> cheapestOfEachKind() const {
    constexpr int kStretches = 32;
    std::vector<double> walked(outline_.size() + 1, 0);
    for (int i = 0; i < sizeOf(outline_); ++i)
      walked[i + 1] = walked[i] + abs(outline_[(i + 1) % sizeOf(outline_)] - outline_[i]);
    const auto stretchOf = [&](int place) {
      return static_cast<int>(kStretches * walked[place] / walked.back());
    };
    std::map<std::pair<int, int>, Neck> kinds;
    for (const Neck& neck : necks_) {
      if (neck.smallerSide < 1e-3 * prices_.area) continue;
      Neck& cheapest = kinds.try_emplace({stretchOf(neck.first), stretchOf(neck.last)}, neck).first->second;
      if (neck.cost - neck.toppling < cheapest.cost - cheapest.toppling) cheapest = neck;
    }
    std::vector<Neck> necks;
    necks.reserve(kinds.size());
    for (const auto& [kind, neck] : kinds) necks.push_back(neck);
    return necks;
  }

  void appendEdges(const Neck& neck, std::vector<int>& edges) const {
    edges.push_back(neck.edge);
    paths_.appendPath(island_.surface.from(neck.edge), edges);
    paths_.appendPath(island_.surface.to(neck.edge), edges);
  }

  [[nodiscard]] double roomOfSide(int first, int last, const std::vector<int>& edges) const {
    constexpr int kMostPoints = 400;
    std::vector<Complex> points{outline_[last % sizeOf(outline_)]};
    for (int i = first; i < last; i += 1 + sizeOf(outline_) / kMostPoints)
      points.push_back(outline_[i % sizeOf(outline_)]);
    for (const int edge : edges) points.push_back(island_.endOf(edge));
    points.push_back(island_.startOf(edges[0]));
    return roomFor(std::move(points), prices_.area);
  }

  const Island& island_;
  const Prices& prices_;
  int outer_;
  std::vector<Complex> outline_;
  CheapestPaths paths_;
  std::vector<int> placeOf_;  ///< For each vertex, its place on the outer loop, or −1.
  std::vector<Neck> necks_;
};

}  // namespace

std::vector<int> cutForRoom(const Island& island, const Prices& prices, bool atAnyPrice) {
  const std::vector<double> opened = roomInHoles(island, prices.area);
  const std::vector<Complex> outline = outlineOf(island, outerLoopOf(island));
  const double area = polygonArea(outline);
  const double wasted = std::accumulate(opened.begin(), opened.end(), roomFor(outline, prices.area) - area);
  if (!atAnyPrice && wasted / prices.roomPerCost + area / prices.uprightPerCost < prices.islandCost())
    return {};
  return Necks(island, prices).forRoom(atAnyPrice);
}

std::vector<int> cutApart(const Island& island, const Prices& prices, std::span<const Contact> contacts,
                          double aversion) {
  const Necks necks(island, prices);
  std::vector<int> edges = necks.apart(contacts, aversion);
  if (edges.empty()) edges = necks.toHoles(contacts);
  return edges.empty() ? cutBetween(island, prices, triangleOf(contacts[0][0]), triangleOf(contacts[0][1]))
                       : edges;
}

}  // namespace circlet
