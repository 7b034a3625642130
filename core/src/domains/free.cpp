// Whatever shape the surface flattens to, scaled into the unit disk.
#include "domains/free.h"

#include <algorithm>

#include "base/size.h"
#include "domains/circles.h"
#include "domains/free_overlap.h"
#include "domains/normalize.h"
#include "domains/targets.h"
#include "fill/tutte.h"
#include "flatten/flatten.h"
#include "measure/crossing.h"
#include "parts/part_solvers.h"

namespace circlet {
namespace {

class FreeDomain final : public Domain {
 public:
  [[nodiscard]] Target target() const noexcept override { return Target::Free; }

  [[nodiscard]] std::shared_ptr<const Constraints> constraints(const Problem& /*problem*/) const override {
    return std::make_shared<const Constraints>();
  }

  /// One patch, unless the surface is very large: welds would bend the outline out of shape.
  [[nodiscard]] std::vector<Partitioning> partitionings(const Surface& surface,
                                                        const DomainOptions& options) const override {
    constexpr int kLargestPatch = 400'000;
    if (sizeOf(surface.positions) <= kLargestPatch) return {{1, 0, {}}};
    return Domain::partitionings(surface, options);
  }

  [[nodiscard]] std::vector<Complex> flatten(const Problem& problem, const Patch& patch,
                                             const EliminationPlan& plan, ThreadPool& pool) const override {
    std::vector<Complex> points = Domain::flatten(problem, patch, plan, pool);
    restoreRimLengths(problem.surface, patch, plan, problem.shapes, points, pool);
    return points;
  }

  void normalise(const Problem& problem, Layout& layout, std::span<const int> /*rim*/,
                 const std::function<void()>& /*refill*/) const override {
    fitIntoDisk(problem, layout);
  }

  void orient(const Problem& problem, Layout& layout) const override {
    fitIntoDisk(problem, layout);
    turnLayout(standardTurn(problem, layout, problem.options.upright) + problem.options.motion.angle, layout);
  }

  [[nodiscard]] bool holds(const Problem& /*problem*/, const Layout& /*layout*/) const override {
    return true;
  }
};

const FreeDomain kFreeDomain;

/// Whether a solution is one-to-one, and stays so when it is rounded again as its disk is packed.
bool isSound(const Problem& problem, const Solution& solution) {
  constexpr double kRounding = 1e-15;
  const auto survives = [&](const Triangle& triangle) {
    return solution.layout.height(triangle) > kRounding;
  };
  return !solution.degraded &&
         std::all_of(problem.surface.triangles.begin(), problem.surface.triangles.end(), survives) &&
         isOneToOne(problem.surface, solution.layout.points);
}

/// The solution with another layout, if that is one-to-one.
std::optional<Solution> ifOneToOne(const Problem& problem, Layout layout, const Solution& origin,
                                   Solver& solver) {
  problem.domain.orient(problem, layout);
  Solution solution = solver.check(problem, {std::move(layout), origin.partition, origin.recoveries});
  if (solution.degraded || !isOneToOne(problem.surface, solution.layout.points)) return std::nullopt;
  return solution;
}

/// The nearest flattening can cross itself, or wind twice round a vertex in order to shrink a limb less. The
/// circle map does neither, and is a start from which the boundary can be let go.
Solution solveOneToOne(const Problem& problem, Solver& solver) {
  Solution nearest = solveWithFreeBoundary(problem, solver);
  if (isSound(problem, nearest)) return nearest;
  std::optional<Solution> circles = findCircleMap(problem, solver);
  if (!circles) return nearest;
  solver.journal().begin(Stage::Correct);
  Layout released = circles->layout;
  releaseBoundary(problem, released, solver);
  circles->layout.circles.clear();
  std::optional<Solution> solution = ifOneToOne(problem, std::move(released), *circles, solver);
  if (!solution) solution = ifOneToOne(problem, circles->layout, *circles, solver);
  return solution ? std::move(*solution) : std::move(nearest);
}

}  // namespace

const Domain& freeDomain() noexcept { return kFreeDomain; }

Solution solveWithFreeBoundary(const Problem& problem, Solver& solver) {
  const Problem free = problem.onto(kFreeDomain);
  std::optional<Solution> solution = solver.byWelding(free);
  if (!solution) solution = solver.byDescent(free, embedWithoutFolds(free, solver.pool()));
  if (!solution->degraded && !isOneToOne(free.surface, solution->layout.points)) {
    Layout layout = solution->layout;
    if (drawBoundaryBack(free, layout)) {
      if (std::optional<Solution> drawn = ifOneToOne(free, std::move(layout), *solution, solver))
        return std::move(*drawn);
    }
  }
  return std::move(*solution);
}

Mapping mapOntoFree(const Job& job) { return job.standard.solveIntoDisks(job, kFreeDomain, solveOneToOne); }

}  // namespace circlet
