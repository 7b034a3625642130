#include "pipeline/recovery.h"

#include <algorithm>
#include <utility>

#include "base/breakdown.h"
#include "base/size.h"
#include "fill/tutte.h"
#include "measure/quality.h"
#include "pipeline/shortfalls.h"

namespace circlet {
namespace {

/// Up to this many vertices, a free boundary is flattened in one piece: welds would bend it out of shape.
constexpr int kLargestFreePatch = 400'000;

constexpr double kMostCircularity = 1e-6;

/// A descent counts as the circle map up to this mean |ν|, for which a coarse mesh may be to blame. A mesh of
/// very few vertices has no excuse to fall back: doubles are not what limits it.
constexpr double kTolerable = 0.8;
constexpr int kFewVertices = 32;

/// Where welding has shown that the exact map is beyond doubles, the parts that cannot follow it must be few:
/// the descent may be only this much worse than the free-boundary map.
constexpr double kTolerableExcess = 0.1;

struct Cut {
  int patches = 0;  ///< 0 for the caller's partition.
  int variant = 0;
  std::optional<Recovery> recovery;
};

std::vector<Cut> cutsToTry(const Surface& surface, const DomainOptions& options, Target target) {
  if (target == Target::Free && sizeOf(surface.positions) <= kLargestFreePatch) return {{1, 0, {}}};
  const int patches = options.patches > 0 ? options.patches : defaultPatchCount(surface);
  std::vector<Cut> cuts{{options.partition.empty() ? patches : 0, 0, {}}};
  for (const int variant : {1, 2}) cuts.push_back({std::max(patches, 2), variant, Recovery::AnotherCut});
  if (patches > 1) cuts.push_back({std::max(1, patches / 4), 3, Recovery::FewerPatches});
  return cuts;
}

Patchwork makeCut(const Surface& surface, const Cut& cut, const DomainOptions& options, Target target,
                  ThreadPool& pool) {
  return {surface,
          cut.patches == 0 ? adoptPatches(surface, options.partition)
                           : cutIntoPatches(surface, cut.patches, cut.variant),
          target, pool};
}

bool serves(const KeptCut& kept, const DomainOptions& options) noexcept {
  return kept.patchwork && kept.patches == options.patches && kept.partition == options.partition;
}

/// A UV is (1 + z)/2. Rounding as that sum will lets the check see the very numbers that users get.
void roundAsUvs(Layout& layout, ThreadPool& pool) {
  const auto rounded = [](double x) { return (1 + std::clamp(x, -1.0, 1.0)) - 1; };
  pool.forRanges(sizeOf(layout.points), 1 << 15, [&](int begin, int end) noexcept {
    for (Complex& z : std::span(layout.points).subspan(begin, end - begin))
      z = isFinite(z) ? Complex{rounded(z.re), rounded(z.im)} : Complex{};
  });
}

class Attempts {
 public:
  Attempts(const Problem& problem, std::span<const Complex> mu, const DomainOptions& options,
           Journal& journal)
      : problem_(problem), mu_(mu), options_(options), journal_(journal) {}

  std::optional<DomainMap> byWelding(Target target, KeptCut& kept) {
    if (!serves(kept, options_)) kept.patchwork.reset();
    std::optional<Patchwork> patchwork = std::exchange(kept.patchwork, std::nullopt);
    std::vector<Cut> cuts = cutsToTry(problem_.surface, options_, target);
    // A kept patchwork stands in for the first cut, unless a recovery has made it differ.
    if (patchwork && (kept.recovery || patchwork->wasSplit()))
      cuts.insert(cuts.begin(), {0, 0, kept.recovery});
    for (const Cut& cut : cuts) {
      if (crowded() && cut.recovery == Recovery::AnotherCut) continue;
      if (strained_ && target == Target::Circles) break;
      std::optional<DomainMap> map = weldCut(cut, target, patchwork);
      if (map) {
        kept = {std::move(patchwork), cut.recovery, options_.patches, options_.partition};
        return map;
      }

      patchwork.reset();
    }
    return std::nullopt;
  }

  /// One crowded result may be the cut's fault, but two are the surface's.
  [[nodiscard]] bool crowded() const noexcept { return crowdings_ >= 2; }

  DomainMap ofLoneTriangle() {
    return check(mapLoneTriangle(problem_, options_), cutIntoPatches(problem_.surface, 1, 0));
  }

  std::optional<DomainMap> byDescentOnCircles(double tolerable) {
    std::optional<Layout> start = weldWeakerMu();
    try {
      DomainMap map = byDescent(start ? std::move(*start) : embedOnCircles(problem_), tolerable);
      if (map.degraded) return std::nullopt;
      return map;
    } catch (const Breakdown&) {
      return std::nullopt;
    }
  }

  DomainMap byDescent(Layout start, double tolerable) {
    journal_.forgetSteps();
    DomainMap map = check(mapByDescent(problem_, std::move(start), tolerable, options_, journal_),
                          cutIntoPatches(problem_.surface, 1, 0));
    map.recoveries.push_back(Recovery::Descent);
    return map;
  }

 private:
  std::optional<DomainMap> weldCut(const Cut& cut, Target target, std::optional<Patchwork>& patchwork) {
    journal_.begin(Stage::Partition);
    journal_.forgetSteps();
    const double start = patchwork ? 0 : journal_.now();
    if (!patchwork) patchwork = makeCut(problem_.surface, cut, options_, target, problem_.pool);
    journal_.record({.stage = Stage::Partition, .start = start});
    try {
      DomainMap map = check(mapByWelding(problem_, *patchwork, options_, journal_), patchwork->partition());

      if (map.degraded) return std::nullopt;
      if (patchwork->wasSplit()) map.recoveries.insert(map.recoveries.begin(), Recovery::SplitPatch);
      if (cut.recovery) map.recoveries.push_back(*cut.recovery);
      return map;
    } catch (const Strain&) {
      strained_ = !mu_.empty();
      return std::nullopt;
    } catch (const Crowding&) {
      ++crowdings_;
      return std::nullopt;
    } catch (const Breakdown&) {
      return std::nullopt;
    }
  }

  /// A strong μ makes slivers of the triangles, on which even the exact map folds. The map for a weaker one
  /// is a near start for a descent.
  std::optional<Layout> weldWeakerMu() {
    if (mu_.empty()) return std::nullopt;
    for (const double share : {0.6, 0.0}) {
      std::vector<Complex> weaker(mu_.begin(), mu_.end());
      for (Complex& value : weaker) value = share * value;
      const std::vector<Shape> shapes = targetShapes(problem_.surface, weaker, problem_.pool);
      const Problem easier{problem_.surface, problem_.fans, problem_.outer, shapes, problem_.pool};
      try {
        Patchwork patchwork = makeCut(easier.surface, {defaultPatchCount(easier.surface), 0, {}}, {},
                                      Target::Circles, easier.pool);
        Layout layout = mapByWelding(easier, patchwork, {}, journal_).layout;
        if (measureQuality(easier.surface, layout, weaker, patchwork.partition(), easier.pool).folds == 0)
          return layout;
      } catch (const Breakdown&) {
        continue;
      }
    }
    return std::nullopt;
  }

  DomainMap check(Attempt attempt, const Partition& partition) {
    journal_.begin(Stage::Check);
    Layout& layout = attempt.layout;
    roundAsUvs(layout, problem_.pool);
    DomainMap map;
    map.quality = measureQuality(problem_.surface, layout, mu_, partition, problem_.pool);
    map.degraded = map.quality.folds > 0 || !(map.quality.circularity <= kMostCircularity) ||
                   !boundaryIsEmbedded(problem_.surface, problem_.outer, layout);
    map.target = layout.circles.empty() ? Target::Free : Target::Circles;
    if (layout.circles.empty() && boundaryCrosses(problem_.surface, layout)) {
      map.warnings.emplace_back(
          "The free boundary crosses itself, so some parts of the surface share their part of the texture.");
    }
    if (attempt.untangled) map.recoveries.push_back(Recovery::Untangle);
    map.points = std::move(layout.points);
    map.circles = std::move(layout.circles);
    map.patches = partition.patches;
    map.patchOf = partition.patchOf;
    return map;
  }

  const Problem& problem_;
  std::span<const Complex> mu_;
  const DomainOptions& options_;
  Journal& journal_;
  int crowdings_ = 0;
  bool strained_ = false;
};

DomainMap mapWithFreeBoundary(const Problem& problem, Attempts& attempts, KeptCuts& kept) {
  std::optional<DomainMap> map = attempts.byWelding(Target::Free, kept[static_cast<int>(Target::Free)]);
  return map ? std::move(*map) : attempts.byDescent(embedWithoutFolds(problem), HUGE_VAL);
}

DomainMap mapOntoCircles(const Problem& problem, Attempts& attempts, KeptCuts& kept) {
  if (problem.shapes.size() == 1) return attempts.ofLoneTriangle();
  std::optional<DomainMap> map = attempts.byWelding(Target::Circles, kept[static_cast<int>(Target::Circles)]);
  if (!map && !attempts.crowded())
    map = attempts.byDescentOnCircles(sizeOf(problem.surface.positions) < kFewVertices ? 1 : kTolerable);
  if (map) return std::move(*map);
  const bool crowded = attempts.crowded();
  DomainMap free = mapWithFreeBoundary(problem, attempts, kept);
  if (crowded) map = attempts.byDescentOnCircles(free.quality.meanError + kTolerableExcess);
  return map ? std::move(*map) : std::move(free);
}

}  // namespace

std::optional<KeptCut> cutIfNeeded(const Surface& surface, const DomainOptions& options, const KeptCuts& kept,
                                   ThreadPool& pool) {
  if (serves(kept[static_cast<int>(options.target)], options)) return std::nullopt;
  const Cut first = cutsToTry(surface, options, options.target).front();
  return KeptCut{
      makeCut(surface, first, options, options.target, pool), {}, options.patches, options.partition};
}

DomainMap mapOrRecover(const Problem& problem, std::span<const Complex> mu, const DomainOptions& options,
                       KeptCuts& kept, Journal& journal) {
  Attempts attempts(problem, mu, options, journal);
  DomainMap map =
      (options.target == Target::Circles ? mapOntoCircles : mapWithFreeBoundary)(problem, attempts, kept);
  if (map.target != options.target) explainFallback(map, attempts.crowded());
  explainShortfalls(map, mu, options);
  return map;
}

}  // namespace circlet
