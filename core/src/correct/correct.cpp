#include "correct/correct.h"

#include <algorithm>
#include <cstdio>

#include "base/size.h"
#include "base/tune.h"
#include "correct/descent.h"

namespace circlet {
namespace {

constexpr double kPoorError = 0.45;

void surveyRange(const Problem& problem, const Layout& layout, int begin, int end, Survey& part) {
  for (int t = begin; t < end; ++t) {
    const Triangle& triangle = problem.surface.triangles[t];
    const Complex e1 = layout.points[triangle[1]] - layout.points[triangle[0]];
    const Complex e2 = layout.points[triangle[2]] - layout.points[triangle[0]];
    const Complex apex = problem.shapes[t].apex;
    const bool folded = !(cross(e1, e2) > 0);
    const double error = folded ? 1 : std::sqrt(norm(e2 - apex * e1) / norm(e2 - conj(apex) * e1));
    part.meanError += error;
    if (folded) part.folded.insert(part.folded.end(), triangle.begin(), triangle.end());
    if (error > kPoorError) part.poor.insert(part.poor.end(), triangle.begin(), triangle.end());
  }
}

/// Steps with less and less softness, until the region has no fold.
bool openFolds(const Problem& problem, const Unknowns& unknowns, Layout& layout, const Heartbeat& heartbeat) {
  const int kMostSteps = TUNE(USTEPS, 30);
  Objective objective{.knee = TUNE(UKNEE, 10), .softness = TUNE(USOFT, 0.3)};
  for (int step = 0; step < kMostSteps; ++step) {
    heartbeat();
    const Progress progress = descend(problem, unknowns, objective, layout);
    if (TUNE(DEBUG, 0) > 1)
      fprintf(stderr, "   untangle %d nodes soft %g folds %d cost %g -> %g\n", unknowns.nodes(),
              objective.softness, progress.folds, progress.costBefore, progress.costAfter);
    if (progress.folds == 0) return true;
    objective.softness *= progress.costAfter > 0.8 * progress.costBefore ? TUNE(UFAST, 0.5) : 0.9;
  }
  return false;
}

}  // namespace

void improve(const Problem& problem, const Unknowns& unknowns, Effort effort, double meanError,
             Layout& layout, const Heartbeat& heartbeat) {
  double total = meanError * sizeOf(problem.surface.triangles);
  for (int step = 0; step < effort.steps && total > 1e-9; ++step) {
    heartbeat();
    const double knee =
        (step == 0 ? TUNE(KNEE0, 3) : TUNE(KNEE1, 0.5)) * total / sizeOf(problem.surface.triangles);
    const Progress progress = descend(problem, unknowns, {.knee = knee}, layout);
    const double gain = progress.errorBefore - progress.errorAfter;
    total -= gain;
    if (TUNE(DEBUG, 0) > 1)
      fprintf(stderr, "   improve %d nodes -> %g folds %d cost %g -> %g\n", unknowns.nodes(),
              total / sizeOf(problem.surface.triangles), progress.folds, progress.costBefore,
              progress.costAfter);
    if (gain < effort.gain * total && progress.costAfter > (1 - 2 * effort.gain) * progress.costBefore)
      return;
  }
}

Region wholeSurface(const Problem& problem, const Layout& layout) {
  Region region = problem.fans.everything();
  if (layout.circles.empty()) return region;
  // An inner vertex and one on the outer circle fix the three degrees of freedom of a Möbius map.
  int central = -1;
  for (const int vertex : region.vertices) {
    if (problem.fans.loopOf()[vertex] >= 0) continue;
    if (central < 0 || norm(layout.points[vertex]) < norm(layout.points[central]) - 1e-7) central = vertex;
  }
  const int first = problem.surface.from(problem.surface.loops[problem.outer].front());
  std::erase_if(region.vertices, [&](int vertex) { return vertex == central || vertex == first; });
  return region;
}

Survey survey(const Problem& problem, const Layout& layout) {
  constexpr int kGrain = 8192;
  const int triangles = sizeOf(problem.surface.triangles);
  std::vector<Survey> parts(triangles / kGrain + 1);
  problem.pool.forRanges(triangles, kGrain, [&](int begin, int end) {
    surveyRange(problem, layout, begin, end, parts[begin / kGrain]);
  });
  Survey whole;
  for (const Survey& part : parts) {
    whole.meanError += part.meanError / triangles;
    whole.folded.insert(whole.folded.end(), part.folded.begin(), part.folded.end());
    whole.poor.insert(whole.poor.end(), part.poor.begin(), part.poor.end());
  }
  return whole;
}

bool untangle(const Problem& problem, Layout& layout, const Heartbeat& heartbeat) {
  for (const int rings : {2, 6, 18}) {
    const std::vector<int> folded = survey(problem, layout).folded;
    if (folded.empty()) return true;
    Region region = problem.fans.around(folded, rings);
    const bool whole = region.vertices.size() == layout.points.size();
    const Unknowns unknowns(problem.fans, problem.outer, !layout.circles.empty(),
                            whole ? wholeSurface(problem, layout) : std::move(region));
    if (openFolds(problem, unknowns, layout, heartbeat)) return true;
    if (whole) break;
  }
  return false;
}

}  // namespace circlet
