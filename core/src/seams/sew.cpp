#include "seams/sew.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/size.h"
#include "relax/contacts.h"
#include "relax/isometric.h"
#include "relax/stretch.h"
#include "seams/join.h"
#include "seams/room.h"
#include "seams/stance.h"
#include "surface/curvature.h"

namespace circlet {
namespace {

/// In triangles copied. It keeps the time linear in the size of the surface.
constexpr double kLeastBudget = 4e5;
/// Sewing may cost this share of what a cut must win, so that it does not undo one that just paid.
constexpr double kHysteresis = 0.9;

constexpr int kScrapTriangles = 40;

/// Seam edges that follow each other on both of their sides, as half-edges of the whole on one side.
struct Stitch {
  std::vector<int> edges;
  double saving = 0;
  double rise = 0;  ///< Its length up and down.

  /// Walls are joined to each other before roofs and floors, so that they stand up together.
  [[nodiscard]] double rank() const noexcept { return saving + rise / 2; }
};

/// What is wrong with an island.
struct Faults {
  double energy = 0;
  double unevenArea = 0;
  double area = 0;
  double room = 0;
  Complex upward{};  ///< See seams/stance.h.

  /// How much of the usual strain it may be given. On a face that lies exactly flat, a little shows.
  [[nodiscard]] double give() const noexcept {
    constexpr double kExact = 1e-4;
    constexpr double kGiveOfExact = 0.1;
    return energy < kExact * area ? kGiveOfExact : 1;
  }
};

Faults faultsOf(const Island& island, const Prices& prices) {
  const std::vector<RestTriangle> rests = restTriangles(island.surface);
  const int outer = outerLoopOf(island);
  Faults faults{.room = roomFor(outlineOf(island, outer), prices.area),
                .upward = upwardWithin(island, outer)};
  for (int t = 0; t < sizeOf(rests); ++t) {
    const Differential d = rests[t].onto(island.surface.triangles[t], island.uv);
    // An eighth of this energy is that of an elastic sheet, in which cuts are rated.
    faults.energy += rests[t].area * symmetricDirichlet(d) / 8;
    faults.area += rests[t].area;
    if (worstStretch(d) > prices.stretchLimit) faults.unevenArea += rests[t].area;
  }
  return faults;
}

class Tailor {
 public:
  Tailor(const Surface& whole, std::vector<Island> islands, const Prices& prices, ThreadPool& pool)
      : whole_(whole),
        prices_(prices),
        pool_(pool),
        islands_(std::move(islands)),
        faults_(islands_.size()),
        places_(whole.triangles.size()) {
    for (int i = 0; i < sizeOf(islands_); ++i) noteTriangles(i);
  }

  std::vector<Island> run(Sewing sewing, const Heartbeat& heartbeat) {
    std::vector<Stitch> stitches;
    for (int i = 0; i < sizeOf(islands_); ++i) findStitches(i, stitches);
    std::stable_sort(stitches.begin(), stitches.end(),
                     [](const Stitch& a, const Stitch& b) { return a.rank() > b.rank(); });
    budget_ = kLeastBudget + 2.0 * sizeOf(whole_.triangles);
    for (const Stitch& stitch : stitches) {
      if (budget_ < 0) break;
      if (sewing == Sewing::ScrapsOnly && !isScrap(stitch.edges[0]) && !isScrap(whole_.twin[stitch.edges[0]]))
        continue;
      heartbeat();
      trySewing(stitch);
    }
    std::erase_if(islands_, [](const Island& island) { return island.triangles.empty(); });
    return std::move(islands_);
  }

 private:
  /// A half-edge of an island.
  struct Place {
    int island = 0;
    int edge = 0;
  };

  void noteTriangles(int index) noexcept {
    const std::vector<int>& triangles = islands_[index].triangles;
    for (int t = 0; t < sizeOf(triangles); ++t) places_[triangles[t]] = {index, 3 * t};
  }

  [[nodiscard]] Place placeOf(int edge) const noexcept {
    return {places_[triangleOf(edge)].island, places_[triangleOf(edge)].edge + cornerOf(edge)};
  }

  [[nodiscard]] bool isScrap(int edge) const noexcept {
    return sizeOf(islands_[placeOf(edge).island].triangles) <= kScrapTriangles;
  }

  [[nodiscard]] Complex sideOf(int edge) const noexcept {
    const auto [island, own] = placeOf(edge);
    return islands_[island].endOf(own) - islands_[island].startOf(own);
  }

  /// Whether a seam edge follows another on their other side too, and turns there much as it does here.
  [[nodiscard]] bool continues(int edge, int next) const noexcept {
    constexpr double kMostKink = 0.9;
    if (whole_.twin[edge] == kNoTwin || whole_.twin[next] == kNoTwin || whole_.twin[edge] == next)
      return false;
    const Place later = placeOf(whole_.twin[edge]);
    const Place earlier = placeOf(whole_.twin[next]);
    const Surface& other = islands_[later.island].surface;
    if (later.island != earlier.island || other.to(earlier.edge) != other.from(later.edge)) return false;
    const Complex kink =
        sideOf(next) * conj(sideOf(edge)) * sideOf(whole_.twin[edge]) * conj(sideOf(whole_.twin[next]));
    return std::fabs(arg(kink)) < kMostKink;
  }

  void findStitches(int index, std::vector<Stitch>& stitches) const {
    for (std::vector<int> loop : islands_[index].surface.loops) {
      for (int& edge : loop) edge = islands_[index].edgeInWhole(edge);
      const int count = sizeOf(loop);
      int first = 0;
      while (first < count && continues(loop[(first + count - 1) % count], loop[first])) ++first;
      Stitch stitch;
      for (int i = first; i < first + count; ++i) {
        const int edge = loop[i % count];
        if (whole_.twin[edge] == kNoTwin) continue;
        stitch.edges.push_back(edge);
        const double size = edgeLength(whole_, edge);
        stitch.rise += std::fabs(edgeVector(whole_, edge).y);
        stitch.saving += (size + std::min<double>(prices_.costs[edge], 2 * size)) / 2;
        if (i + 1 < first + count && continues(edge, loop[(i + 1) % count])) continue;
        if (placeOf(whole_.twin[edge]).island > index) stitches.push_back(stitch);
        stitch = {};
      }
    }
  }

  /// Turns and moves the second island's layout to fit the first's along the stitch. Returns the mean square
  /// of the gap that is left.
  double fit(const Stitch& stitch, const Island& first, Island& second) const {
    std::vector<std::array<Complex, 2>> pairs;
    for (const int edge : stitch.edges) {
      const int own = placeOf(edge).edge;
      const int other = placeOf(whole_.twin[edge]).edge;
      pairs.push_back({first.startOf(own), second.endOf(other)});
      pairs.push_back({first.endOf(own), second.startOf(other)});
    }
    std::array<Complex, 2> centres{};
    for (const auto& [a, b] : pairs)
      centres = {centres[0] + a / sizeOf(pairs), centres[1] + b / sizeOf(pairs)};
    Complex turn;
    for (const auto& [a, b] : pairs) turn += (a - centres[0]) * conj(b - centres[1]);
    if (!(norm(turn) > 0)) return HUGE_VAL;
    turn = turn / abs(turn);
    for (Complex& point : second.uv) point = centres[0] + turn * (point - centres[1]);
    double gap = 0;
    for (const auto& [a, b] : pairs) gap += norm(a - centres[0] - turn * (b - centres[1])) / sizeOf(pairs);
    return gap;
  }

  /// The stitch, and every other seam edge between the two islands whose sides now lie on one another.
  [[nodiscard]] std::vector<int> withCoinciding(const Stitch& stitch, int firstIndex,
                                                const Island& second) const {
    constexpr double kCoinciding = 0.02;
    std::vector<int> edges = stitch.edges;
    const Island& first = islands_[firstIndex];
    for (const std::vector<int>& loop : second.surface.loops) {
      for (const int own : loop) {
        const int edge = whole_.twin[second.edgeInWhole(own)];
        if (edge == kNoTwin || placeOf(edge).island != firstIndex) continue;
        const int other = placeOf(edge).edge;
        const double gap =
            abs(first.startOf(other) - second.endOf(own)) + abs(first.endOf(other) - second.startOf(own));
        if (gap < kCoinciding * abs(sideOf(edge))) edges.push_back(edge);
      }
    }
    std::sort(edges.begin(), edges.end());
    edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
    return edges;
  }

  const Faults& faultsOfIsland(int index) {
    if (!faults_[index]) faults_[index] = faultsOf(islands_[index], prices_);
    return *faults_[index];
  }

  /// A scrap disturbs only its surroundings.
  void relaxSewn(Island& sewn, int smaller) {
    const int triangles = sizeOf(islands_[smaller].triangles);
    if (triangles > kScrapTriangles || sizeOf(sewn.triangles) < 10 * kScrapTriangles) {
      budget_ -= 10.0 * sizeOf(sewn.triangles);
      sewn.uv = flattenAgain(sewn.surface, std::move(sewn.uv), pool_);
      return;
    }
    std::vector<int> vertices;
    for (int t = 0; t < sizeOf(sewn.triangles); ++t) {
      if (places_[sewn.triangles[t]].island == smaller) vertices.push_back(sewn.surface.triangles[t][0]);
    }
    budget_ -= 1.0 * sizeOf(sewn.triangles) + 20.0 * triangles;
    relaxAround(sewn.surface, vertices, sewn.uv);
  }

  void trySewing(const Stitch& stitch) {
    const int a = placeOf(stitch.edges[0]).island;
    const int b = placeOf(whole_.twin[stitch.edges[0]]).island;
    if (a == b) return;
    Island second = islands_[b];
    budget_ -= 0.1 * (sizeOf(islands_[a].triangles) + sizeOf(second.triangles));
    const double gap = fit(stitch, islands_[a], second);
    const std::vector<int> edges = withCoinciding(stitch, a, second);
    const Faults& faultsA = faultsOfIsland(a);
    const Faults& faultsB = faultsOfIsland(b);
    const double allowance = kHysteresis * (stitch.saving + prices_.islandCost()) -
                             toppling(faultsA.upward, upwardWithin(second, outerLoopOf(second)), prices_);
    const double energyAllowed =
        prices_.energyPerCost * allowance * (faultsA.area > faultsB.area ? faultsA : faultsB).give();
    if (!(gap < energyAllowed)) return;
    std::vector<Complex> points = outlineOf(islands_[a], outerLoopOf(islands_[a]));
    for (const Complex point : outlineOf(second, outerLoopOf(second))) points.push_back(point);
    const double moreRoom = roomFor(std::move(points), prices_.area) - faultsA.room - faultsB.room;
    if (moreRoom > prices_.roomPerCost * allowance) return;

    std::vector<std::array<int, 2>> pairs;
    pairs.reserve(edges.size());
    for (const int edge : edges)
      pairs.push_back(
          {placeOf(edge).edge, sizeOf(islands_[a].surface.twin) + placeOf(whole_.twin[edge]).edge});
    Island sewn = joinIslands(islands_[a], second, pairs, faultsA.area < faultsB.area);
    budget_ -= sizeOf(sewn.triangles);
    const auto isTooShort = [](const std::vector<int>& loop) { return loop.size() < 3; };
    const std::vector<std::vector<int>>& loops = sewn.surface.loops;
    if (loops.empty() || sewn.genus() > 0 || std::any_of(loops.begin(), loops.end(), isTooShort)) return;
    openFolds(sewn);
    Faults faults = faultsOf(sewn, prices_);
    const auto isGood = [&] {
      return faults.energy - faultsA.energy - faultsB.energy < energyAllowed &&
             faults.unevenArea <=
                 std::max(faultsA.unevenArea + faultsB.unevenArea, prices_.unevenAreaFor(faults.area));
    };
    if (!isGood()) {
      relaxSewn(sewn, sizeOf(islands_[a].triangles) < sizeOf(second.triangles) ? a : b);
      if (!hasNoFold(sewn.surface, sewn.uv)) return;
      faults = faultsOf(sewn, prices_);
    }
    if (!isGood() ||
        !easeContacts(sewn.surface, sewn.uv, prices_.easingFor(std::min(faultsA.area, faultsB.area))).empty())
      return;
    islands_[a] = std::move(sewn);
    islands_[b] = {};
    faults_[a].reset();
    noteTriangles(a);
  }

  const Surface& whole_;
  const Prices& prices_;
  ThreadPool& pool_;
  std::vector<Island> islands_;
  std::vector<std::optional<Faults>> faults_;
  std::vector<Place> places_;  ///< Of the first half-edge of each triangle of the whole.
  double budget_ = 0;
};

}  // namespace

std::vector<Island> sewIslands(const Surface& whole, std::vector<Island> islands, const Prices& prices,
                               Sewing sewing, ThreadPool& pool, const Heartbeat& heartbeat) {
  return Tailor(whole, std::move(islands), prices, pool).run(sewing, heartbeat);
}

}  // namespace circlet
