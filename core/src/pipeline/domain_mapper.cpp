#include "pipeline/domain_mapper.h"

#include <algorithm>
#include <cstdio>
#include <optional>
#include <utility>

#include "base/breakdown.h"
#include "base/size.h"
#include "base/tune.h"
#include "measure/quality.h"
#include "pipeline/method.h"

namespace circlet {
namespace {

/// Up to this many vertices, a free boundary is flattened in one piece: welds would bend it out of shape.
constexpr int kLargestFreePatch = 400'000;

constexpr double kMostCircularity = 1e-6;

/// One way to cut the surface. The first is the caller's; the others are tried when it fails.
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

void roundToUvs(Layout& layout, ThreadPool& pool) {
  // A UV is (1 + z)/2. Rounding as that sum will lets the check see the very numbers that users get.
  const auto rounded = [](double x) { return (1 + std::clamp(x, -1.0, 1.0)) - 1; };
  pool.forRanges(sizeOf(layout.points), 1 << 15, [&](int begin, int end) {
    for (Complex& z : std::span(layout.points).subspan(begin, end - begin))
      z = isFinite(z) ? Complex{rounded(z.re), rounded(z.im)} : Complex{};
  });
}

}  // namespace

struct DomainMapper::State {
  /// The patchwork that last gave a map for one target, and what it was cut for.
  struct Kept {
    std::optional<Patchwork> patchwork;
    std::optional<Recovery> recovery;
    int patches = 0;
    std::vector<int> partition;
  };

  const Surface& surface;
  int outer;
  ThreadPool& pool;
  std::optional<Fans> fans;
  std::vector<Shape> shapes;
  std::array<Kept, 2> kept;
};

namespace {

/// One call of DomainMapper::map.
class Run {
 public:
  Run(const Problem& problem, std::span<const Complex> mu, const DomainOptions& options, Journal& journal)
      : problem_(problem), mu_(mu), options_(options), journal_(journal) {}

  template <typename Kept>
  std::optional<DomainMap> weld(Target target, Kept& kept) {
    std::optional<Patchwork> patchwork = std::exchange(kept.patchwork, std::nullopt);
    if (kept.patches != options_.patches || kept.partition != options_.partition) patchwork.reset();
    std::vector<Cut> cuts = cutsToTry(problem_.surface, options_, target);
    if (patchwork && (kept.recovery || patchwork->wasSplit()))
      cuts.insert(cuts.begin(), {0, 0, kept.recovery});
    for (const Cut& cut : cuts) {
      journal_.begin(Stage::Partition);
      journal_.forgetSteps();
      const double start = journal_.now();
      if (!patchwork) {
        patchwork.emplace(problem_,
                          cut.patches == 0 ? adoptPatches(problem_.surface, options_.partition)
                                           : cutIntoPatches(problem_.surface, cut.patches, cut.variant),
                          target);
      }
      journal_.record({.stage = Stage::Partition, .start = start});
      try {
        DomainMap map = check(mapByWelding(problem_, *patchwork, options_, journal_), patchwork->partition());
        if (patchwork->wasSplit()) map.recoveries.insert(map.recoveries.begin(), Recovery::SplitPatch);
        if (cut.recovery) map.recoveries.push_back(*cut.recovery);
        if (!map.degraded) {
          kept = {std::move(patchwork), cut.recovery, options_.patches, options_.partition};
          return map;
        }
        if (TUNE(DEBUG, 0)) fprintf(stderr, "  check failed: folds %d\n", map.quality.folds);
      } catch (const Crowding& e) {
        if (TUNE(DEBUG, 0)) fprintf(stderr, "  crowding: %s\n", e.what());
        ++crowdings_;
      } catch (const Breakdown& e) {
        if (TUNE(DEBUG, 0)) fprintf(stderr, "  breakdown: %s\n", e.what());
      }
      patchwork.reset();
    }
    return std::nullopt;
  }

  DomainMap descend(Target target) {
    journal_.forgetSteps();
    DomainMap map =
        check(mapByDescent(problem_, target, options_, journal_), cutIntoPatches(problem_.surface, 1, 0));
    map.recoveries.push_back(Recovery::Descent);
    return map;
  }

  [[nodiscard]] bool crowded() const noexcept { return crowdings_ >= 2; }

 private:
  DomainMap check(Attempt attempt, const Partition& partition) {
    journal_.begin(Stage::Check);
    Layout& layout = attempt.layout;
    roundToUvs(layout, problem_.pool);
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
};

}  // namespace

DomainMapper::DomainMapper(const Surface& surface, int outer, ThreadPool& pool)
    : state_(std::make_unique<State>(State{surface, outer, pool, {}, {}, {}})) {}

DomainMapper::~DomainMapper() = default;

DomainMap DomainMapper::map(std::span<const Complex> mu, const DomainOptions& options,
                            const Monitor& monitor) {
  State& state = *state_;
  Journal journal(monitor);
  if (!state.fans) state.fans.emplace(state.surface);
  std::vector<Shape> shapes = targetShapes(state.surface, mu, state.pool);
  for (State::Kept& kept : state.kept) {
    if (kept.patchwork) kept.patchwork->reshape(state.shapes, shapes, state.pool);
  }
  state.shapes = std::move(shapes);
  const Problem problem{state.surface, *state.fans, state.outer, state.shapes, state.pool};
  Run run(problem, mu, options, journal);
  std::optional<DomainMap> map;
  if (options.target == Target::Circles) {
    map = run.weld(Target::Circles, state.kept[0]);
    if (!map && !run.crowded()) map = run.descend(Target::Circles);
  }
  if (!map || map->degraded) {
    map = run.weld(Target::Free, state.kept[1]);
    if (!map) map = run.descend(Target::Free);
    if (options.target == Target::Circles) {
      map->degraded = true;
      map->recoveries.push_back(Recovery::FreeBoundary);
      map->warnings.emplace_back(
          "No circle map could be held in double precision. This is the free-boundary map instead.");
    }
  }
  map->seconds = journal.finish();
  return std::move(*map);
}

}  // namespace circlet
