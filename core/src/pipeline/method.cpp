#include "pipeline/method.h"

#include <algorithm>
#include <utility>

#include "base/breakdown.h"
#include "base/size.h"
#include "correct/correct.h"
#include "fill/normalize.h"
#include "measure/quality.h"

namespace circlet {
namespace {

/// Up to this many vertices, a correction over the whole surface is as quick as the eye.
constexpr int kSmallSurface = 5000;

/// How much mean |ν| a descent can be hoped to shed after its trial steps.
constexpr double kHope = 0.4;

/// Untangling is local. Beyond this many folds, it would fail slowly.
constexpr int kFewFolds = 60;
constexpr int kTrianglesPerFold = 200;

/// From this mean |ν| on, the error is not the seams' alone, and the whole surface is worth correcting.
constexpr double kRoughMap = 0.045;
constexpr int kRoughBudget = 200'000;

constexpr Effort kOnSeams{6, 0.1};
constexpr Effort kOnPoorTriangles{10, 0.02};
constexpr Effort kOnSmallSurface{10, 0.01};
constexpr Effort kOnRoughMap{10, 0.03};
constexpr Effort kOnDescent{100, 4e-3};
constexpr Effort kRefining{40, 2e-4};

/// Each step over the whole surface factors it, so a large one gets fewer. The budget is vertices times
/// steps.
Effort effortWithin(int budget, const Layout& layout, Effort most) noexcept {
  return {std::min(most.steps, 2 + budget / sizeOf(layout.points)), most.gain};
}

/// Brings the layout to its standard position, and turns it as the caller asks.
void turn(const Problem& problem, const DomainOptions& options, Layout& layout) {
  if (layout.circles.empty()) fitIntoDisk(problem, layout);
  // A moved layout took its standard position before the move, so that it does not spin as it is dragged.
  const bool moved = !layout.circles.empty() && options.motion.centre != Complex{};
  const Complex factor =
      polar(1, (moved ? 0 : standardTurn(problem, layout, options.upright)) + options.motion.angle);
  for (Complex& point : layout.points) point = factor * point;
  for (Circle& circle : layout.circles) circle.centre = factor * circle.centre;
}

void moveAsAsked(const Problem& problem, const DomainOptions& options, std::span<const int> vertices,
                 Layout& layout) {
  moveLayout(problem, {{}, standardTurn(problem, layout, options.upright)}, vertices, layout);
  moveLayout(problem, {options.motion.centre, 0}, vertices, layout);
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
  moveAsAsked(problem, options, patchwork.rimVertices(), layout);
  patchwork.fill(problem, layout, journal);
}

/// Smooths the seams, opens folds, and polishes what is left. Returns whether there were folds.
bool correct(const Problem& problem, Patchwork& patchwork, const DomainOptions& options, Layout& layout,
             Journal& journal) {
  journal.begin(Stage::Correct);
  const double start = journal.now();
  if (!boundaryIsEmbedded(problem.surface, problem.outer, layout))
    throw Breakdown("a loop does not go round its circle once");
  if (layout.circles.empty()) fitIntoDisk(problem, layout);
  Corrector corrector(problem, layout, [&] { journal.advance(0); });
  const bool small = sizeOf(layout.points) <= kSmallSurface;
  const Unknowns& band = patchwork.band(problem);
  if (small || 10 * band.region().vertices.size() > 9 * layout.points.size()) {
    corrector.improveAll(kOnSeams);
  } else {
    corrector.improve(band, kOnSeams);
  }
  if (!layout.circles.empty() &&
      corrector.countFolds() > kFewFolds + sizeOf(problem.shapes) / kTrianglesPerFold)
    throw Strain("the welded map has too many folds to open");
  const bool folded = corrector.hasFolds();
  if (folded && !corrector.untangle()) return true;
  if (options.refine || small) {
    corrector.improveAll(options.refine ? kRefining : kOnSmallSurface);
  } else {
    if (corrector.meanDistortion() > kRoughMap)
      corrector.improveAll(effortWithin(kRoughBudget, layout, kOnRoughMap));
    corrector.improvePoor(kOnPoorTriangles);
  }
  turn(problem, options, layout);
  patchwork.recordLayout(journal, {.stage = Stage::Correct, .start = start}, layout);
  return folded;
}

}  // namespace

Attempt mapByWelding(const Problem& problem, Patchwork& patchwork, const DomainOptions& options,
                     Journal& journal) {
  std::vector<Piece> outlines = patchwork.flatten(problem, journal);
  Piece outline = patchwork.weld(problem, std::move(outlines), journal);
  Layout layout = patchwork.round(problem, std::move(outline), journal);
  fillEvenly(problem, patchwork, options, layout, journal);
  patchwork.finishFilling(problem);
  const bool untangled = correct(problem, patchwork, options, layout, journal);
  return {std::move(layout), untangled};
}

Attempt mapLoneTriangle(const Problem& problem, const DomainOptions& options) {
  const Complex apex = problem.shapes[0].apex;
  const Complex centre{0.5, (norm(apex) - apex.re) / (2 * apex.im)};
  const std::array<Complex, 3> corners{Complex{}, Complex{1, 0}, apex};
  Layout layout{std::vector<Complex>(3), {{{}, 1}}};
  for (int k = 0; k < 3; ++k)
    layout.points[problem.surface.triangles[0][k]] = (corners[k] - centre) / abs(corners[k] - centre);
  turn(problem, options, layout);
  return {std::move(layout), false};
}

Attempt mapByDescent(const Problem& problem, Layout start, double tolerable, const DomainOptions& options,
                     Journal& journal) {
  // A short trial comes first.
  const Effort most{kOnDescent.steps, (options.refine ? kRefining : kOnDescent).gain};
  journal.begin(Stage::Correct);
  const double began = journal.now();
  if (!start.circles.empty() && options.motion.centre != Complex{}) {
    moveAsAsked(problem, options, problem.fans.everything().vertices, start);
  }
  Corrector corrector(problem, start, [&] { journal.advance(0); });
  if (corrector.untangle()) {
    corrector.improveAll(effortWithin(50'000, start, most));
    if (corrector.meanDistortion() <= tolerable + kHope)
      corrector.improveAll(effortWithin(3'000'000, start, most));
  }
  if (corrector.meanDistortion() > tolerable) throw Breakdown("the descent stays far from the map");
  turn(problem, options, start);
  journal.record({.stage = Stage::Correct, .start = began});
  return {std::move(start), false};
}

}  // namespace circlet
