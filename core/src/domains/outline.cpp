// The inside of an outline that the caller draws.
#include <algorithm>

#include "base/size.h"
#include "base/words.h"
#include "domains/one_part.h"
#include "domains/targets.h"
#include "frame/framed_domain.h"
#include "frame/outline_frame.h"
#include "measure/crossing.h"

namespace circlet {
namespace {

std::string pointText(Complex z) {
  return decimalText(z.re, 3).insert(0, 1, '(') + ", " + decimalText(z.im, 3) + ")";
}

/// Exactly, so that an outline that only touches itself is refused too.
void requireSimple(const std::vector<Complex>& points) {
  Surface ring;
  ring.loops.emplace_back();
  for (int i = 0; i < sizeOf(points); ++i) {
    ring.triangles.push_back({i, (i + 1) % sizeOf(points), i});
    ring.loops[0].push_back(3 * i);
  }
  for (const Crossing& crossing : findCrossings(ring, points, 1)) {
    refuseTarget("The outline meets itself: its sides from " + pointText(points[ring.from(crossing[0])]) +
                 " and from " + pointText(points[ring.from(crossing[1])]) + " cross or touch.");
  }
}

/// Counterclockwise, and without repeated points.
std::vector<Complex> checkedOutline(std::vector<Complex> points) {
  constexpr int kMostPoints = 2000;
  constexpr double kSame = 1e-9;
  constexpr double kLeastArea = 1e-6;
  for (const Complex z : points) {
    if (!(std::min(z.re, z.im) >= 0 && std::max(z.re, z.im) <= 1 && isFinite(z)))
      refuseTarget("The outline must lie in the unit square, and " + pointText(z) + " does not.");
  }
  const auto same = [](Complex a, Complex b) { return abs(a - b) < kSame; };
  points.erase(std::unique(points.begin(), points.end(), same), points.end());
  if (points.size() > 1 && same(points.front(), points.back())) points.pop_back();
  if (sizeOf(points) < 3 || sizeOf(points) > kMostPoints)
    refuseTarget("An outline needs from 3 to 2000 points, and was given " + std::to_string(points.size()) +
                 ".");
  requireSimple(points);
  double area = 0;
  for (int i = 0; i < sizeOf(points); ++i) area += cross(points[i], points[(i + 1) % points.size()]) / 2;
  if (std::fabs(area) < kLeastArea) refuseTarget("The outline encloses next to no area.");
  if (area < 0) std::reverse(points.begin(), points.end());
  return points;
}

}  // namespace

Mapping mapOntoOutline(const Job& job) {
  const auto outline = std::make_shared<const Path>(Path::polygon(checkedOutline(job.options.outline)));
  const CutSurface& standard = *job.standard.cut();
  PartSolvers& solvers =
      job.kept<KeptRecut>().solvers(job, {}, {.halves = chordsOf(standard, standard.surface->outerLoop[0])});

  const auto strategy = [&](const Problem& problem, Solver& solver) {
    return solveOntoOutline(problem, pointsOnDisk(problem, solver), outline, solver);
  };
  Mapping mapping{solvers.cut(), solvers.solve(job, FramedDomain(Target::Outline), strategy), {}};
  mapping.complete = [outline](Map& map) { map.report.figure.corners = outline->corners(); };
  return mapping;
}

}  // namespace circlet
