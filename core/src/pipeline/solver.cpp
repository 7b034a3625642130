#include "pipeline/solver.h"

#include <algorithm>
#include <utility>

#include "base/breakdown.h"
#include "base/size.h"
#include "flatten/delaunay.h"
#include "pipeline/correction.h"

namespace circlet {
namespace {

/// A UV is (1 + z)/2. Rounding as that sum will lets the check see the very numbers that users get.
void roundAsUvs(Layout& layout, ThreadPool& pool) {
  constexpr int kGrain = 1 << 15;
  const auto rounded = [](double x) { return (1 + std::clamp(x, -1.0, 1.0)) - 1; };
  pool.forRanges(sizeOf(layout.points), kGrain, [&](int begin, int end) noexcept {
    for (Complex& z : std::span(layout.points).subspan(begin, end - begin))
      z = isFinite(z) ? Complex{rounded(z.re), rounded(z.im)} : Complex{};
  });
}

/// A small surface gets a lower error from a descent, and soon enough. A given partition names the triangles
/// as they are.
bool canFlip(const Problem& problem) noexcept {
  return !problem.mu.empty() && problem.domain.unzipsBoundary() && problem.options.partition.empty() &&
         sizeOf(problem.surface.positions) > kSmallSurface;
}

/// Whether welding the triangles as they are is not worth a try.
bool isStrong(std::span<const Complex> mu) noexcept {
  constexpr double kStrongMu = 0.7;
  double sum = 0;
  for (const Complex value : mu) sum += norm(value);
  return sum > kStrongMu * kStrongMu * sizeOf(mu);
}

std::vector<Complex> scaled(std::span<const Complex> mu, double share) {
  std::vector<Complex> values(mu.begin(), mu.end());
  for (Complex& value : values) value = share * value;
  return values;
}

}  // namespace

std::optional<Solution> Solver::byWelding(const Problem& problem) {
  const bool flipsFirst = canFlip(problem) && isStrong(problem.mu);
  std::optional<Solution> solution;
  if (flipsFirst) solution = weldFlipped(problem);
  bool strained = false;
  if (!solution) solution = weldAsGiven(problem, strained);
  if (!solution && strained && !flipsFirst && canFlip(problem)) solution = weldFlipped(problem);
  return solution;
}

std::optional<Solution> Solver::weldFlipped(const Problem& problem) {
  journal().begin(Stage::Partition);
  const Retriangulation delaunay =
      flipToDelaunay(problem.fans, problem.outer,
                     targetShapes(problem.surface, scaled(problem.mu, shareToWeldFlipped(problem)), pool()));
  const Fans fans(delaunay.surface);
  const Problem flipped{delaunay.surface, fans,           problem.outer,  {},
                        delaunay.shapes,  problem.domain, problem.options};
  for (const Partitioning& partitioning : problem.domain.partitionings(flipped.surface, problem.options)) {
    journal().begin(Stage::Partition);
    journal().forgetSteps();
    const double start = journal().now();
    Cache cache(flipped.surface);
    PatchworkCache& patchwork = cache.patchworkFor(problem.domain.target(), partitioning, pool());
    journal().record({.stage = Stage::Partition, .start = start});
    try {
      Solution solution =
          check(problem, mapByWeldingFlipped(problem, flipped, patchwork, {pool(), journal(), cache}));
      if (partitioning.recovery) solution.recoveries.push_back(*partitioning.recovery);
      if (!solution.degraded) return solution;
    } catch (const Strain&) {
      break;
    } catch (const Crowding&) {
      break;
    } catch (const Breakdown&) {
      continue;
    }
  }
  return std::nullopt;
}

std::optional<Solution> Solver::weldAsGiven(const Problem& problem, bool& strained) {
  bool first = true;
  for (const Partitioning& partitioning : problem.domain.partitionings(problem.surface, problem.options)) {
    if (crowded() && partitioning.recovery == Recovery::AnotherCut) continue;
    journal().begin(Stage::Partition);
    journal().forgetSteps();
    // The first partition is made as the map begins.
    const double start = std::exchange(first, false) ? 0 : journal().now();
    PatchworkCache& patchwork = resources_.cache.patchworkFor(problem.domain.target(), partitioning, pool());
    journal().record({.stage = Stage::Partition, .start = start});
    try {
      Solution solution = check(problem, mapByWelding(problem, patchwork, resources_));
      if (partitioning.recovery) solution.recoveries.push_back(*partitioning.recovery);
      if (!solution.degraded) return solution;
    } catch (const Strain&) {
      strained = !problem.mu.empty();
    } catch (const Crowding&) {
      ++crowdings_;
    } catch (const Breakdown&) {
      // The next partition may do better.
    }
    resources_.cache.giveUp(patchwork);
    if (strained) break;
  }
  return std::nullopt;
}

std::optional<Solution> Solver::byDescent(const Problem& problem, Layout start, double tolerable) {
  journal().forgetSteps();
  try {
    return check(problem, mapByDescent(problem, std::move(start), tolerable, resources_));
  } catch (const Breakdown&) {
    return std::nullopt;
  }
}

std::optional<Layout> Solver::weldWeakerMu(const Problem& problem) {
  constexpr std::array kShares{0.6, 0.0};
  if (problem.mu.empty()) return std::nullopt;
  const DomainOptions plain;
  const Partitioning partitioning = problem.domain.partitionings(problem.surface, plain).front();
  for (const double share : kShares) {
    const std::vector<Complex> mu = scaled(problem.mu, share);
    const std::vector<Shape> shapes = targetShapes(problem.surface, mu, pool());
    const Problem weaker{problem.surface, problem.fans, problem.outer, mu, shapes, problem.domain, plain};
    Cache cache(problem.surface);
    try {
      Attempt attempt =
          mapByWelding(weaker, cache.patchworkFor(problem.domain.target(), partitioning, pool()),
                       {pool(), journal(), cache});
      Solution solution = measureSolution(problem.surface, std::move(attempt.layout), mu,
                                          problem.domain.target(), {}, pool());
      if (solution.quality.folds == 0) return std::move(solution.layout);
    } catch (const Breakdown&) {
      continue;
    }
  }
  return std::nullopt;
}

Solution Solver::check(const Problem& problem, Attempt attempt) {
  journal().begin(Stage::Check);
  roundAsUvs(attempt.layout, pool());
  Solution solution = measureSolution(problem.surface, std::move(attempt.layout), problem.mu,
                                      problem.domain.target(), std::move(attempt.partition), pool());
  solution.constraints = problem.domain.constraints(problem);
  solution.recoveries = std::move(attempt.recoveries);
  solution.degraded = solution.quality.folds > 0 || !problem.domain.holds(problem, solution.layout);
  return solution;
}

}  // namespace circlet
