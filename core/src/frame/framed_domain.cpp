#include "frame/framed_domain.h"

#include <algorithm>
#include <numbers>
#include <utility>

#include "base/size.h"
#include "correct/correct.h"
#include "fill/tutte.h"

namespace circlet {
namespace {

struct Corrected {
  Layout layout;
  int folds = 0;
  std::vector<Recovery> recoveries{};
};

/// At a reflex vertex of the boundary, a linear solve may lay the triangles across the notch, turned over. No
/// descent takes them the long way round, so they are fanned out on the inside. Returns whether any were.
bool unwindNotches(const Problem& problem, Layout& layout) {
  const Surface& surface = problem.surface;
  bool moved = false;
  for (const int first : surface.loops[problem.outer]) {
    std::vector<int> around{surface.to(first)};
    bool isFolded = false;
    for (int edge = first; edge != kNoTwin; edge = surface.twin[previousEdge(edge)]) {
      around.push_back(surface.from(previousEdge(edge)));
      isFolded = isFolded || !(layout.doubleArea(surface.triangles[triangleOf(edge)]) > 0);
    }
    const Complex corner = layout.points[surface.from(first)];
    const Complex start = layout.points[around.front()] - corner;
    const Complex end = layout.points[around.back()] - corner;
    if (!isFolded || !(cross(start, end) < 0)) continue;
    const double step = (arg(end * conj(start)) + 2 * std::numbers::pi) / (sizeOf(around) - 1);
    const double radius = std::min(abs(start), abs(end)) / 2;
    for (int k = 1; k + 1 < sizeOf(around); ++k) {
      if (problem.fans.loopOf()[around[k]] >= 0) continue;
      layout.points[around[k]] = corner + polar(radius, arg(start) + k * step);
      moved = true;
    }
  }
  return moved;
}

class SideCorrection {
 public:
  SideCorrection(const Problem& problem, Sides sides, const Layout& layout, Solver& solver)
      : problem_(problem),
        constraints_(std::make_shared<const SideConstraints>(problem, sides, layout)),
        solver_(solver) {
    for (const Sides::Side& side : sides.sides)
      sides.corners.insert(sides.corners.end(), side.vertices.begin(), side.vertices.end());
    held_ = std::make_shared<const SideConstraints>(problem, std::move(sides), layout);
  }

  [[nodiscard]] const std::shared_ptr<const SideConstraints>& constraints() const noexcept {
    return constraints_;
  }

  /// A linear solve leaves its errors beside the boundary, and where cotangents are negative.
  [[nodiscard]] Corrected polish(Layout layout) const {
    constexpr int kSmallSurface = 5000;
    constexpr double kRoughMap = 0.045;
    constexpr int kRoughBudget = 200'000;
    constexpr int kRings = 3;
    constraints_->spread(layout, 0);
    const bool opened = openWithSidesHeld(layout);
    Corrector corrector = correctorOf(layout);
    const bool whole = sizeOf(layout.points) <= kSmallSurface;
    if (whole) corrector.improveAll({4, 0.1});
    if (!whole)
      corrector.improve({problem_.fans, constraints_, problem_.fans.around(boundary(), kRings)}, {4, 0.1});
    const int folds = corrector.countFolds();
    if (folds > mostFolds() || !corrector.untangle()) return {layout, corrector.countFolds()};
    if (problem_.options.refine || whole) {
      corrector.improveAll(problem_.options.refine ? kThorough : Effort{10, 0.01});
    } else {
      if (corrector.meanDistortion() > kRoughMap) corrector.improveAll(within(kRoughBudget, {10, 0.03}));
      corrector.improvePoor({10, 0.02});
    }
    return {layout, 0, opened || folds > 0 ? std::vector{Recovery::Untangle} : std::vector<Recovery>()};
  }

  /// From Tutte's embedding, with the sides' vertices spread more evenly, and the holes where they are or
  /// where it puts them.
  [[nodiscard]] Corrected descend(Layout layout, double evenness, bool placesHoles) const {
    constexpr int kBudget = 3'000'000;
    constraints_->spread(layout, evenness);
    if (placesHoles) {
      layout = embedOnCircles(problem_, solver_.pool(), layout.points);
      layout.circles[problem_.outer] = {};
    } else {
      relaxRegion(problem_, problem_.fans.everything(), layout, solver_.pool());
    }
    openWithSidesHeld(layout);
    Corrector corrector = correctorOf(layout);
    if (corrector.untangle()) corrector.improveAll(within(kBudget, {100, 4e-3}));
    return {layout, corrector.countFolds(), {Recovery::Descent}};
  }

 private:
  static constexpr Effort kThorough{40, 2e-4};

  /// Untangling is local. With more folds, it would fail slowly.
  [[nodiscard]] int mostFolds() const noexcept {
    constexpr int kFewFolds = 60;
    constexpr int kTrianglesPerFold = 100;
    return kFewFolds + sizeOf(problem_.shapes) / kTrianglesPerFold;
  }

  /// A folded triangle on a side that slides would rather shrink to nothing than open, above all at a reflex
  /// corner. Returns whether there were such folds and they are gone; if not, nothing has moved.
  bool openWithSidesHeld(Layout& layout) const {
    const auto isFolded = [&](int edge) {
      return !(layout.doubleArea(problem_.surface.triangles[triangleOf(edge)]) > 0);
    };
    const std::vector<int>& outer = problem_.surface.loops[problem_.outer];
    if (std::none_of(outer.begin(), outer.end(), isFolded)) return false;
    for (const bool unwinds : {false, true}) {
      Layout trial = layout;
      if (unwinds && !unwindNotches(problem_, trial)) return false;
      Corrector corrector(problem_, held_, trial, solver_.pool(), [this] { solver_.journal().advance(0); });
      if (corrector.countFolds() > mostFolds()) return false;
      if (!corrector.untangle()) continue;
      layout = std::move(trial);
      return true;
    }
    return false;
  }

  [[nodiscard]] Corrector correctorOf(Layout& layout) const {
    return {problem_, constraints_, layout, solver_.pool(), [this] { solver_.journal().advance(0); }};
  }

  /// A budget is vertices times steps.
  [[nodiscard]] Effort within(int budget, Effort most) const noexcept {
    return {std::min(most.steps, 2 + budget / sizeOf(problem_.surface.positions)), most.gain};
  }

  [[nodiscard]] std::vector<int> boundary() const {
    std::vector<int> vertices;
    for (const std::vector<int>& loop : problem_.surface.loops) {
      for (const int edge : loop) vertices.push_back(problem_.surface.from(edge));
    }
    return vertices;
  }

  const Problem& problem_;
  std::shared_ptr<const SideConstraints> constraints_;
  std::shared_ptr<const SideConstraints> held_;
  Solver& solver_;
};

}  // namespace

Solution correctOnSides(const Problem& problem, Layout layout, Sides sides, Solver& solver) {
  solver.journal().begin(Stage::Correct);
  for (Complex& z : layout.points) z = isFinite(z) ? z : Complex{};
  const SideCorrection correction(problem, std::move(sides), layout, solver);
  Corrected best = correction.polish(layout);
  for (const auto& [evenness, placesHoles] : {std::pair(0.05, false), {0.05, true}, {1.0, true}}) {
    if (evenness < 1 && placesHoles && problem.surface.loops.size() == 1) continue;
    if (best.folds == 0) break;
    Corrected other = correction.descend(layout, evenness, placesHoles);
    if (other.folds < best.folds) best = std::move(other);
  }
  solver.journal().begin(Stage::Check);
  Solution solution = measureSolution(problem.surface, std::move(best.layout), problem.mu,
                                      problem.domain.target(), {}, solver.pool());
  solution.constraints = correction.constraints();
  solution.recoveries = std::move(best.recoveries);
  return solution;
}

void clampIntoSquare(Layout& layout) noexcept {
  for (Complex& z : layout.points) z = {std::clamp(z.re, 0.0, 1.0), std::clamp(z.im, 0.0, 1.0)};
}

}  // namespace circlet
