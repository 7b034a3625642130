#include "pipeline/correction.h"

#include <algorithm>

#include "base/breakdown.h"
#include "base/size.h"
#include "correct/correct.h"
#include "pipeline/trace.h"

namespace circlet {
namespace {

/// A band that holds more than this share of the vertices is no cheaper than the whole surface.
constexpr double kWidestBand = 0.9;

/// From this mean |ν| on, the error is not the interfaces' alone, and the whole surface is worth correcting.
constexpr double kRoughMap = 0.045;

/// Where mending the poor triangles lowers the mean |ν| by this much, they have strained the rest as well.
constexpr double kTellingGain = 0.002;

/// The most that a descent lowers the mean |ν| after its trial steps.
constexpr double kMostLateGain = 0.4;

constexpr Effort kOnInterfaces{6, 0.1};
constexpr Effort kOnPoorTriangles{10, 0.02};
constexpr Effort kOnSmallSurface{10, 0.01};
constexpr Effort kOnRoughMap{10, 0.03};
constexpr Effort kOnStrainedMap{10, 0.01};
constexpr Effort kOnDescent{100, 4e-3};
constexpr Effort kRefining{40, 2e-4};
constexpr Effort kOneStep{1, 0};
constexpr int kSweeps = 3;

/// Welds are a little off all along their interfaces, which adds up in the moduli. Under a tolerance, these
/// steps over the whole surface take that out, up to a size at which it is small anyway.
constexpr Effort kForModuli{2, 0};
constexpr int kLargestForModuli = 150'000;

/// Each step over the whole surface factors it, so a large one gets fewer. A budget is vertices times steps.
constexpr int kRoughBudget = 200'000;
constexpr int kTrialBudget = 50'000;
constexpr int kDescentBudget = 3'000'000;
constexpr int kFlippedBudget = 64'000;

Effort effortWithin(int budget, const Layout& layout, Effort most) noexcept {
  return {std::min(most.steps, 2 + budget / sizeOf(layout.points)), most.gain};
}

int stepsAfterFlips(const Problem& problem) noexcept {
  return kFlippedBudget / sizeOf(problem.surface.positions);
}

Corrector correctorOf(const Problem& problem, Layout& layout, const Resources& resources,
                      Gait gait = Gait::Usual) {
  return {problem,
          problem.domain.constraints(problem),
          layout,
          resources.pool,
          [&journal = resources.journal] { journal.advance(0); },
          gait};
}

void smoothBand(const Problem& problem, const CorrectionBand& band, Corrector& corrector) {
  const int vertices = sizeOf(problem.surface.positions);
  if (band.isParted()) {
    corrector.relaxKinks(band.submeshes());
    corrector.improve(band.unknowns, corrector.hasFolds() ? kOnInterfaces : kOneStep);
  } else if (vertices <= kSmallSurface || sizeOf(band.unknowns.region().vertices) > kWidestBand * vertices) {
    corrector.improveAll(kOnInterfaces);
  } else {
    corrector.improve(band.unknowns, kOnInterfaces);
  }
}

void polishLarge(const Problem& problem, const Patchwork& patchwork, const CorrectionBand& band,
                 const Layout& layout, Corrector& corrector) {
  const int vertices = sizeOf(layout.points);
  const auto improveWhole = [&](Effort effort) {
    if (band.isParted()) {
      corrector.improve(offInterfaces(problem, patchwork, problem.fans.everything().vertices), kOneStep);
    } else {
      corrector.improveAll(effortWithin(kRoughBudget, layout, effort));
    }
  };
  const bool isRough = corrector.meanDistortion() > kRoughMap;
  if (isRough) improveWhole(kOnRoughMap);
  const double before = corrector.meanDistortion();
  const double gain = corrector.improvePoor(kOnPoorTriangles);
  const bool isStrained = !isRough && gain > kTellingGain;
  if (isStrained) improveWhole(kOnStrainedMap);
  if (problem.options.tolerance > 0 && problem.surface.loops.size() > 1 && vertices <= kLargestForModuli) {
    corrector.improveAll(kForModuli);
  } else {
    corrector.relaxPatches(patchwork.patches, isStrained ? corrector.meanDistortion() : before - gain,
                           band.isParted() ? 1 : kSweeps);
  }
}

}  // namespace

bool correctWelded(const Problem& problem, const FlatPatches& flat, Layout& layout,
                   const Resources& resources) {
  resources.journal.begin(Stage::Correct);
  const double start = resources.journal.now();
  if (!problem.domain.meetsConstraints(problem, layout)) throw Breakdown("the boundary is out of order");
  const Patchwork& patchwork = flat.kept.patchwork;
  const CorrectionBand& band = bandOf(problem, flat.kept);
  Corrector corrector = correctorOf(problem, layout, resources);
  smoothBand(problem, band, corrector);
  if (corrector.countFolds() > problem.domain.mostFolds(problem))
    throw Strain("the welded map has too many folds to open");
  const bool folded = corrector.hasFolds();
  if (folded && !corrector.untangle()) return true;
  if (problem.options.refine || sizeOf(layout.points) <= kSmallSurface) {
    corrector.improveAll(problem.options.refine ? kRefining : kOnSmallSurface);
  } else {
    polishLarge(problem, patchwork, band, layout, corrector);
  }
  problem.domain.orient(problem, layout);
  traceLayout(resources.journal, {.stage = Stage::Correct, .start = start}, patchwork, -1, layout);
  return folded;
}

double shareToWeldFlipped(const Problem& problem) noexcept {
  constexpr int kEnoughSteps = 3;
  constexpr double kLittleLess = 0.95;
  return stepsAfterFlips(problem) >= kEnoughSteps ? kLittleLess : 1;
}

bool correctFlipped(const Problem& problem, const Fans& flipped, Layout& layout, const Resources& resources) {
  resources.journal.begin(Stage::Correct);
  const double start = resources.journal.now();
  if (!problem.domain.meetsConstraints(problem, layout)) throw Breakdown("the boundary is out of order");
  Corrector corrector = correctorOf(problem, layout, resources, Gait::Bold);
  const bool folded = corrector.hasFolds();
  const auto easeFolds = [&] {
    if (!corrector.easeFolds(flipped)) throw Strain("the surface's own triangles stay folded");
  };
  if (const int steps = stepsAfterFlips(problem); problem.options.refine || steps > 0) {
    corrector.planAllDuring(easeFolds);
    corrector.improveAll(problem.options.refine ? kRefining : Effort{steps, 0});
  } else {
    easeFolds();
    corrector.improvePoor(kOnPoorTriangles);
  }
  problem.domain.orient(problem, layout);
  resources.journal.record({.stage = Stage::Correct, .start = start});
  return folded;
}

void correctByDescent(const Problem& problem, Layout& layout, double tolerable, const Resources& resources) {
  const Effort most{kOnDescent.steps, (problem.options.refine ? kRefining : kOnDescent).gain};
  resources.journal.begin(Stage::Correct);
  const double start = resources.journal.now();
  Corrector corrector = correctorOf(problem, layout, resources);
  if (corrector.untangle()) {
    corrector.improveAll(effortWithin(kTrialBudget, layout, most));
    if (corrector.meanDistortion() <= tolerable + kMostLateGain)
      corrector.improveAll(effortWithin(kDescentBudget, layout, most));
  }
  if (corrector.meanDistortion() > tolerable) throw Breakdown("the descent stays far from the map");
  problem.domain.orient(problem, layout);
  resources.journal.record({.stage = Stage::Correct, .start = start});
}

}  // namespace circlet
