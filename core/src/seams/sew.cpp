#include "seams/sew.h"

#include <algorithm>
#include <optional>
#include <utility>

#include "base/size.h"
#include "relax/contacts.h"
#include "relax/isometric.h"
#include "relax/stretch.h"
#include "seams/join.h"
#include "seams/quilt.h"
#include "seams/room.h"
#include "seams/stance.h"

namespace circlet {
namespace {

/// In triangles copied. It keeps the time linear in the size of the surface.
constexpr double kLeastBudget = 4e5;
/// Sewing may cost this share of what a cut must win, so that it does not undo one that just paid.
constexpr double kHysteresis = 0.9;

constexpr int kScrapTriangles = 40;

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
        faults_(islands.size()),
        quilt_(whole, std::move(islands), prices) {}

  std::vector<Island> run(Sewing sewing, const Heartbeat& heartbeat) {
    budget_ = kLeastBudget + 2.0 * sizeOf(whole_.triangles);
    for (const Stitch& stitch : quilt_.stitches()) {
      if (budget_ < 0) break;
      if (sewing == Sewing::ScrapsOnly && !isScrap(stitch.edges[0]) && !isScrap(whole_.twin[stitch.edges[0]]))
        continue;
      heartbeat();
      trySewing(stitch);
    }
    return quilt_.take();
  }

 private:
  [[nodiscard]] bool isScrap(int edge) const noexcept {
    return sizeOf(quilt_[quilt_.placeOf(edge).island].triangles) <= kScrapTriangles;
  }

  const Faults& faultsOfIsland(int index) {
    if (!faults_[index]) faults_[index] = faultsOf(quilt_[index], prices_);
    return *faults_[index];
  }

  /// A scrap disturbs only its surroundings.
  void relaxSewn(Island& sewn, int smaller) {
    const int triangles = sizeOf(quilt_[smaller].triangles);
    if (triangles > kScrapTriangles || sizeOf(sewn.triangles) < 10 * kScrapTriangles) {
      budget_ -= 10.0 * sizeOf(sewn.triangles);
      sewn.uv = flattenAgain(sewn.surface, std::move(sewn.uv), pool_);
      return;
    }
    std::vector<int> vertices;
    for (int t = 0; t < sizeOf(sewn.triangles); ++t) {
      if (quilt_.placeOf(3 * sewn.triangles[t]).island == smaller)
        vertices.push_back(sewn.surface.triangles[t][0]);
    }
    budget_ -= 1.0 * sizeOf(sewn.triangles) + 20.0 * triangles;
    relaxAround(sewn.surface, vertices, sewn.uv);
  }

  void trySewing(const Stitch& stitch) {
    const int a = quilt_.placeOf(stitch.edges[0]).island;
    const int b = quilt_.placeOf(whole_.twin[stitch.edges[0]]).island;
    if (a == b) return;
    Island second = quilt_[b];
    budget_ -= 0.1 * (sizeOf(quilt_[a].triangles) + sizeOf(second.triangles));
    const double gap = quilt_.fit(stitch, quilt_[a], second);
    const std::vector<int> edges = quilt_.withCoinciding(stitch, a, second);
    const Faults& faultsA = faultsOfIsland(a);
    const Faults& faultsB = faultsOfIsland(b);
    const double allowance = kHysteresis * (stitch.saving + prices_.islandCost()) -
                             toppling(faultsA.upward, upwardWithin(second, outerLoopOf(second)), prices_);
    const double energyAllowed =
        prices_.energyPerCost * allowance * (faultsA.area > faultsB.area ? faultsA : faultsB).give();
    const auto hasRoom = [&](double room) {
      return room - faultsA.room - faultsB.room <= prices_.roomPerCost * allowance;
    };
    const bool isRigid = gap < energyAllowed;
    if (!isRigid && !(quilt_.bendingOfStrip(stitch, std::min(faultsA.area, faultsB.area)) < energyAllowed))
      return;
    if (isRigid) {
      std::vector<Complex> points = outlineOf(quilt_[a], outerLoopOf(quilt_[a]));
      for (const Complex point : outlineOf(second, outerLoopOf(second))) points.push_back(point);
      if (!hasRoom(roomFor(std::move(points), prices_.area))) return;
    }

    std::vector<std::array<int, 2>> pairs;
    pairs.reserve(edges.size());
    for (const int edge : edges)
      pairs.push_back({quilt_.placeOf(edge).edge,
                       sizeOf(quilt_[a].surface.twin) + quilt_.placeOf(whole_.twin[edge]).edge});
    Island sewn = joinIslands(quilt_[a], second, pairs, faultsA.area < faultsB.area);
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
      relaxSewn(sewn, sizeOf(quilt_[a].triangles) < sizeOf(second.triangles) ? a : b);
      if (!hasNoFold(sewn.surface, sewn.uv)) return;
      faults = faultsOf(sewn, prices_);
    }
    // The room that a bent strip takes is known only now.
    if (!isRigid && !hasRoom(faults.room)) return;
    if (!isGood() ||
        !easeContacts(sewn.surface, sewn.uv, prices_.easingFor(std::min(faultsA.area, faultsB.area))).empty())
      return;
    quilt_.replace(a, b, std::move(sewn));
    faults_[a].reset();
  }

  const Surface& whole_;
  const Prices& prices_;
  ThreadPool& pool_;
  std::vector<std::optional<Faults>> faults_;
  Quilt quilt_;
  double budget_ = 0;
};

}  // namespace

std::vector<Island> sewIslands(const Surface& whole, std::vector<Island> islands, const Prices& prices,
                               Sewing sewing, ThreadPool& pool, const Heartbeat& heartbeat) {
  return Tailor(whole, std::move(islands), prices, pool).run(sewing, heartbeat);
}

}  // namespace circlet
