#include "pipeline/method.h"

#include <cstdio>
#include <utility>

#include "base/breakdown.h"
#include "base/size.h"
#include "base/tune.h"
#include "correct/correct.h"
#include "fill/normalize.h"
#include "fill/tutte.h"
#include "measure/quality.h"

namespace circlet {
namespace {

/// Up to this many vertices, a correction over the whole surface is as quick as the eye.
constexpr int kSmallSurface = 5000;

/// A boundary edge shorter than this in the unit disk has no digits left for the triangles beside it.
constexpr double kShortestEdge = 1e-14;

constexpr Effort kRefining{40, 2e-4};
constexpr Effort kFromScratch{120, 1e-3};

void turnLayout(const Problem& problem, const DomainOptions& options, Layout& layout) {
  if (layout.circles.empty()) fitIntoDisk(problem, layout);
  // Chosen before the user's motion, the standard position does not turn as that is dragged.
  const bool moved = !layout.circles.empty() && options.motion.centre != Complex{};
  const Complex turn =
      polar(1, (moved ? 0 : standardTurn(problem, layout, options.upright)) + options.motion.angle);
  for (Complex& point : layout.points) point = turn * point;
  for (Circle& circle : layout.circles) circle.centre = turn * circle.centre;
}

/// Fills the patches in, under the Möbius map of least area distortion. A piecewise linear map does not keep
/// its accuracy under a Möbius map, so the rims are moved and the patches filled again.
void fillEvenly(const Problem& problem, Patchwork& patchwork, const DomainOptions& options, Layout& layout,
                Journal& journal) {
  constexpr int kMostRounds = 4;
  constexpr double kSmallMotion = 0.6;
  journal.begin(Stage::Fill, 2 * patchwork.partition().patches);
  patchwork.fill(problem, layout, journal);
  if (layout.circles.empty()) return;
  for (int round = 0; round < kMostRounds; ++round) {
    const Complex centre = centreOfLeastAreaDistortion(problem, layout);
    moveLayout(problem, {centre, 0}, patchwork.rimVertices(), layout);
    patchwork.fill(problem, layout, journal);
    if (abs(centre) < kSmallMotion) break;
  }
  if (options.motion.centre == Complex{}) return;
  moveLayout(problem, {{}, standardTurn(problem, layout, options.upright)}, patchwork.rimVertices(), layout);
  moveLayout(problem, {options.motion.centre, 0}, patchwork.rimVertices(), layout);
  patchwork.fill(problem, layout, journal);
}

void improveWhole(const Problem& problem, Effort effort, Layout& layout, const Heartbeat& heartbeat) {
  const Unknowns whole(problem.fans, problem.outer, !layout.circles.empty(), wholeSurface(problem, layout));
  improve(problem, whole, effort, survey(problem, layout).meanError, layout, heartbeat);
}

/// Returns whether there were folds to open.
bool correct(const Problem& problem, Patchwork& patchwork, const DomainOptions& options, Layout& layout,
             Journal& journal) {
  journal.begin(Stage::Correct);
  const Heartbeat heartbeat = [&] { journal.advance(0); };
  const Unknowns& band = patchwork.band(problem);
  const bool small =
      sizeOf(layout.points) <= kSmallSurface || 10 * band.region().vertices.size() > 9 * layout.points.size();
  const Effort effort{static_cast<int>(TUNE(STEPS, 6)), TUNE(GAIN, 0.1)};
  Survey state = survey(problem, layout);
  if (TUNE(DEBUG, 0))
    fprintf(stderr, "  filled %g folds %d poor %d\n", state.meanError, sizeOf(state.folded) / 3,
            sizeOf(state.poor) / 3);
  if (small) {
    improveWhole(problem, effort, layout, heartbeat);
  } else {
    improve(problem, band, effort, state.meanError, layout, heartbeat);
  }
  if (!state.poor.empty()) state = survey(problem, layout);
  const bool folded = !state.folded.empty();
  if (folded && !untangle(problem, layout, heartbeat)) return true;
  if (options.refine) {
    improveWhole(problem, kRefining, layout, heartbeat);
  } else if (small) {
    improveWhole(problem, {10, 0.01}, layout, heartbeat);
  } else if (!state.poor.empty()) {
    Region region = problem.fans.around(state.poor, TUNE(PRINGS, 4));
    const Unknowns poor(problem.fans, problem.outer, !layout.circles.empty(), std::move(region));
    improve(problem, poor, {10, TUNE(PGAIN, 0.02)}, survey(problem, layout).meanError, layout, heartbeat);
  }
  return folded;
}

}  // namespace

Attempt mapByWelding(const Problem& problem, Patchwork& patchwork, const DomainOptions& options,
                     Journal& journal) {
  std::vector<Piece> outlines = patchwork.flatten(problem, journal);
  Piece outline = patchwork.weld(problem, std::move(outlines), journal);
  Layout layout = patchwork.round(problem, std::move(outline), journal);
  fillEvenly(problem, patchwork, options, layout, journal);
  if (TUNE(DEBUG, 0)) fprintf(stderr, "  shortest %g\n", shortestBoundaryEdge(problem.surface, layout));
  if (!layout.circles.empty() && shortestBoundaryEdge(problem.surface, layout) < kShortestEdge)
    throw Crowding("boundary vertices coincide");
  if (!boundaryIsEmbedded(problem.surface, problem.outer, layout))
    throw Breakdown("a loop does not go round its circle once");
  const double start = journal.now();
  const bool untangled = correct(problem, patchwork, options, layout, journal);
  turnLayout(problem, options, layout);
  patchwork.recordLayout(journal, {.stage = Stage::Correct, .start = start}, layout);
  return {std::move(layout), untangled};
}

Attempt mapByDescent(const Problem& problem, Target target, const DomainOptions& options, Journal& journal) {
  journal.begin(Stage::Correct);
  const double start = journal.now();
  const Heartbeat heartbeat = [&] { journal.advance(0); };
  Layout layout = target == Target::Circles ? embedOnCircles(problem) : embedWithoutFolds(problem);
  if (untangle(problem, layout, heartbeat)) improveWhole(problem, kFromScratch, layout, heartbeat);
  turnLayout(problem, options, layout);
  journal.record({.stage = Stage::Correct, .start = start});
  return {std::move(layout), false};
}

}  // namespace circlet
