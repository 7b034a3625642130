// The unit disk with circular holes: the paper's domain.
#include "domains/circles.h"

#include "base/size.h"
#include "domains/circle_constraints.h"
#include "domains/free.h"
#include "domains/normalize.h"
#include "domains/targets.h"
#include "fill/tutte.h"
#include "koebe/grade.h"
#include "koebe/koebe.h"
#include "measure/quality.h"
#include "parts/part_solvers.h"

namespace circlet {
namespace {

constexpr double kMostCircularity = 1e-6;

/// A descent is kept as the circle map up to this mean |ν|; the verdict says whether it is near enough. A
/// mesh of very few vertices has no excuse to fall back: doubles are not what limits it.
constexpr double kTolerable = 0.8;
constexpr int kFewVertices = 32;

/// Where welding has shown that the exact map is beyond doubles, the parts that cannot follow it must be few:
/// the descent may be only this much worse than the free-boundary map.
constexpr double kTolerableExcess = 0.1;

bool isMoved(const Problem& problem) noexcept { return problem.options.motion.centre != Complex{}; }

/// The layout takes its standard position before the move, so that it does not spin as it is dragged.
void moveAsAsked(const Problem& problem, std::span<const int> vertices, Layout& layout) {
  moveLayout(problem, {{}, standardTurn(problem, layout, problem.options.upright)}, vertices, layout);
  moveLayout(problem, {problem.options.motion.centre, 0}, vertices, layout);
}

class CircleDomain final : public Domain {
 public:
  [[nodiscard]] Target target() const noexcept override { return Target::Circles; }

  [[nodiscard]] std::shared_ptr<const Constraints> constraints(const Problem& problem) const override {
    return std::make_shared<const CircleConstraints>(problem);
  }

  [[nodiscard]] bool unzipsBoundary() const noexcept override { return true; }

  void shapeHoles(const Problem& problem, Piece& piece, const LoopShaping& shaping) const override {
    roundNewHoles(piece, problem.outer, shaping.shaped, shaping.pool, shaping.observer);
  }

  std::vector<Circle> shapeBoundary(const Problem& problem, Piece& outline,
                                    const LoopShaping& shaping) const override {
    return roundAllLoops(outline, problem.outer, shaping.shaped, shaping.pool, shaping.observer);
  }

  void easeBoundary(const Problem& problem, Layout& layout) const override {
    gradeBoundary(problem.surface, problem.outer, layout.circles, layout.points);
  }

  /// The Möbius map of least area distortion, and then the caller's. A piecewise linear map does not keep its
  /// accuracy under one, so the rims are moved and the patches filled again.
  void normalise(const Problem& problem, Layout& layout, std::span<const int> rim,
                 const std::function<void()>& refill) const override {
    constexpr int kMostRounds = 4;
    constexpr double kSmallMotion = 0.6;
    for (int round = 0; round < kMostRounds; ++round) {
      const Complex centre = centreOfLeastAreaDistortion(problem, layout);
      moveLayout(problem, {centre, 0}, rim, layout);
      refill();
      if (abs(centre) < kSmallMotion) break;
    }
    if (!isMoved(problem)) return;
    moveAsAsked(problem, rim, layout);
    refill();
  }

  void orient(const Problem& problem, Layout& layout) const override {
    const double standard = isMoved(problem) ? 0 : standardTurn(problem, layout, problem.options.upright);
    turnLayout(standard + problem.options.motion.angle, layout);
  }

  [[nodiscard]] bool meetsConstraints(const Problem& problem, const Layout& layout) const override {
    return boundaryIsEmbedded(problem.surface, problem.outer, layout);
  }

  /// Untangling is local. With more folds, it would fail slowly.
  [[nodiscard]] int mostFolds(const Problem& problem) const noexcept override {
    constexpr int kFewFolds = 60;
    constexpr int kTrianglesPerFold = 200;
    return kFewFolds + sizeOf(problem.shapes) / kTrianglesPerFold;
  }

  [[nodiscard]] bool holds(const Problem& problem, const Layout& layout) const override {
    return circularityOf(problem.surface, layout.points, layout.circles) <= kMostCircularity &&
           meetsConstraints(problem, layout);
  }
};

const CircleDomain kCircleDomain;

/// The exact map of a surface that is one triangle: its shape, inscribed in the unit circle.
Layout inscribeLoneTriangle(const Problem& problem) {
  const Complex apex = problem.shapes[0].apex;
  const Complex centre{0.5, (norm(apex) - apex.re) / (2 * apex.im)};
  const std::array<Complex, 3> corners{Complex{}, Complex{1, 0}, apex};
  Layout layout{std::vector<Complex>(3), {{{}, 1}}};
  for (int k = 0; k < 3; ++k)
    layout.points[problem.surface.triangles[0][k]] = (corners[k] - centre) / abs(corners[k] - centre);
  problem.domain.orient(problem, layout);
  return layout;
}

std::optional<Solution> descendOnCircles(const Problem& problem, Solver& solver, double tolerable) {
  std::optional<Layout> start = solver.weldWeakerMu(problem);
  // Then doubles do hold the surface, and whether its full μ seemed to crowd it may be a matter of rounding.
  if (start) tolerable = std::max(tolerable, kTolerable);
  if (!start) start = embedOnCircles(problem, solver.pool());
  if (isMoved(problem)) moveAsAsked(problem, problem.fans.everything().vertices, *start);
  std::optional<Solution> solution = solver.byDescent(problem, std::move(*start), tolerable);
  if (solution && solution->degraded) solution.reset();
  return solution;
}

/// `crowded` is whether doubles were seen to give out.
Solution asFallback(Solution free, bool crowded) {
  free.degraded = true;
  free.recoveries.push_back(Recovery::FreeBoundary);
  const std::string cause = crowded ? "This surface has long, narrow parts that a map onto a circle domain "
                                      "would shrink beyond what double precision can hold."
                                    : "No sound map onto a circle domain was found: this surface has parts "
                                      "too long and narrow for double precision, or too coarsely meshed.";
  free.warnings.insert(free.warnings.begin(), cause + " This is the free-boundary map instead.");
  return free;
}

/// The inversive distance of a ring's two circles is cosh(ln 1/q).
double ringModulus(const Circle& a, const Circle& b) noexcept {
  const double distance =
      (a.radius * a.radius + b.radius * b.radius - norm(a.centre - b.centre)) / (2 * a.radius * b.radius);
  return std::exp(-std::acosh(std::max(1.0, distance)));
}

void addRingModulus(Map& map) noexcept {
  Report& report = map.report;
  if (report.disks.size() == 1 && report.circles.size() == 2)
    report.ringModulus = ringModulus(report.circles[0], report.circles[1]);
}

}  // namespace

const Domain& circleDomain() noexcept { return kCircleDomain; }

std::optional<Solution> findCircleMap(const Problem& problem, Solver& solver) {
  const Problem circles = problem.onto(kCircleDomain);
  if (problem.shapes.size() == 1) return solver.check(circles, {inscribeLoneTriangle(circles)});
  std::optional<Solution> solution = solver.byWelding(circles);
  if (solution || solver.crowded()) return solution;
  return descendOnCircles(circles, solver, sizeOf(problem.surface.positions) < kFewVertices ? 1 : kTolerable);
}

Solution solveOntoCircles(const Problem& problem, Solver& solver) {
  std::optional<Solution> solution = findCircleMap(problem, solver);
  if (solution) return std::move(*solution);
  const bool crowded = solver.crowded();
  Solution free = solveWithFreeBoundary(problem, solver);
  if (crowded)
    solution = descendOnCircles(problem.onto(kCircleDomain), solver,
                                meanDistortion(problem, free.layout) + kTolerableExcess);
  return solution ? std::move(*solution) : asFallback(std::move(free), crowded);
}

Mapping mapOntoCircles(const Job& job) {
  Mapping mapping = job.standard.solveIntoDisks(job, kCircleDomain, solveOntoCircles);
  mapping.complete = addRingModulus;
  return mapping;
}

}  // namespace circlet
