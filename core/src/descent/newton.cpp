#include "descent/newton.h"

#include <algorithm>
#include <utility>

#include "base/lanes.h"
#include "base/size.h"

namespace circlet {
namespace {

/// A triangle whose doubled area is below this share of its softening is as good as folded.
constexpr double kNearlyFolded = 0.3;

using System = Cholesky<Coupling::General>;

/// The gradient, by one node, of half the square of `value`.
Complex gradientOf(const Slopes& slopes, const Residual& value) noexcept {
  return {dot(slopes[0], value), dot(slopes[1], value)};
}

/// Each residual's slopes by the two unknowns of a node, side by side.
struct SlopeLanes {
  Lanes re;
  Lanes im;
  Lanes area;

  static SlopeLanes of(const Slopes& s) noexcept {
    const auto [re, im] = ComplexLanes::of(s[0].angles, s[1].angles);
    return {re, im, Lanes{s[0].area, s[1].area}};
  }

  [[nodiscard]] Lanes times(const Residual& r) const noexcept {
    return r.angles.re * re + r.angles.im * im + r.area * area;
  }
};

System::Block productOf(const Slopes& a, const Slopes& b) noexcept {
  const SlopeLanes lanes = SlopeLanes::of(b);
  const Lanes first = lanes.times(a[0]);
  const Lanes second = lanes.times(a[1]);
  return {first[0], first[1], second[0], second[1]};
}

/// Builds the columns [first, last) of the normal equations JᵀJ·x = −Jᵀr. Each entry gets its terms in the
/// order of the triangles, however the columns are shared out, so the sums do not depend on the number of
/// threads.
class Assembler {
 public:
  Assembler(const Unknowns& unknowns, System& system, std::span<Complex> forces, int first, int last) noexcept
      : unknowns_(unknowns),
        system_(system),
        forces_(forces),
        first_(first),
        last_(last),
        damping_(unknowns.constraints().damping()) {}

  [[nodiscard]] bool concerns(const Triangle& triangle) const noexcept {
    return std::any_of(triangle.begin(), triangle.end(), [&](int vertex) {
      const int node = unknowns_.nodeOf(vertex);
      return node >= 0 && (owns(node, node) || slides(vertex));
    });
  }

  void addTriangle(const Terms& terms, const Residual& value) const noexcept {
    for (int a = 0; a < terms.count; ++a) {
      const int node = terms.nodes[a];
      for (int b = 0; b < a; ++b) {
        if (owns(node, terms.nodes[b]))
          system_.add(node, terms.nodes[b], productOf(terms.slopes[a], terms.slopes[b]));
      }
      if (owns(node, node)) addOwn(node, terms.slopes[a], value);
    }
  }

  /// Whether all corners move freely and are this assembler's, as those of most triangles are.
  [[nodiscard]] bool isPlain(const Triangle& triangle) const noexcept {
    return std::all_of(triangle.begin(), triangle.end(), [&](int vertex) {
      const int node = unknowns_.nodeOf(vertex);
      return node >= 0 && owns(node, node) && !slides(vertex);
    });
  }

  void addPlain(const Triangle& triangle, const TriangleModel& model) const noexcept {
    const Triangle nodes{unknowns_.nodeOf(triangle[0]), unknowns_.nodeOf(triangle[1]),
                         unknowns_.nodeOf(triangle[2])};
    system_.add(nodes[1], nodes[0], productOf(model.slopes[1], model.slopes[0]));
    system_.add(nodes[2], nodes[0], productOf(model.slopes[2], model.slopes[0]));
    system_.add(nodes[2], nodes[1], productOf(model.slopes[2], model.slopes[1]));
    for (int k = 0; k < 3; ++k) addOwn(nodes[k], model.slopes[k], model.value);
  }

  /// A folded triangle on a track would rather shrink its edge there to nothing than bring its third corner
  /// round, so that edge is made stiff.
  void stiffenSlidingEdges(const Surface& surface, int triangle, const TriangleModel& model) const noexcept {
    constexpr double kStiffness = 1000;
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
      if (surface.twin[edge] != kNoTwin || !slides(surface.from(edge)) || !slides(surface.to(edge))) continue;
      const System::Block own = productOf(model.slopes[cornerOf(edge)], model.slopes[cornerOf(edge)]);
      const double spring = kStiffness * (own[0] + own[3]);
      const int from = unknowns_.nodeOf(surface.from(edge));
      const int to = unknowns_.nodeOf(surface.to(edge));
      if (from >= 0 && owns(from, from)) system_.addDiagonal(from, {spring, 0, 0, 0});
      if (to >= 0 && owns(to, to)) system_.addDiagonal(to, {spring, 0, 0, 0});
      if (from >= 0 && to >= 0 && owns(from, to)) system_.add(from, to, {-spring, 0, 0, 0});
    }
  }

 private:
  void addOwn(int node, const Slopes& slopes, const Residual& value) const noexcept {
    forces_[node] -= gradientOf(slopes, value);
    System::Block diagonal = productOf(slopes, slopes);
    diagonal[0] *= 1 + damping_;
    diagonal[3] *= 1 + damping_;
    system_.addDiagonal(node, diagonal);
  }

  [[nodiscard]] bool slides(int vertex) const noexcept {
    return unknowns_.constraints().trackOf(vertex) >= 0;
  }

  [[nodiscard]] bool owns(int a, int b) const noexcept {
    const int column = std::min(unknowns_.plan().columnOf[a], unknowns_.plan().columnOf[b]);
    return column >= first_ && column < last_;
  }

  const Unknowns& unknowns_;
  System& system_;
  std::span<Complex> forces_;
  int first_;
  int last_;
  double damping_;
};

}  // namespace

NewtonSystem::NewtonSystem(const Problem& problem, const Unknowns& unknowns, const Energy& energy,
                           const Layout& layout, std::span<const double> softenings, ThreadPool& pool,
                           std::span<const Tie> ties)
    : problem_(problem),
      unknowns_(unknowns),
      energy_(energy),
      layout_(layout),
      softenings_(softenings),
      factor_(unknowns),
      forces_(unknowns.nodes()) {
  constexpr int kLeastColumns = 512;
  pool.forRanges(unknowns.nodes(), std::max(kLeastColumns, unknowns.nodes() / pool.threads() + 1),
                 [&](int first, int last) noexcept { assemble(first, last); });
  for (const Tie& tie : ties) addTie(tie);
  factor_.matrix_.factor(pool);
}

void NewtonSystem::addTie(const Tie& tie) {
  Terms terms;
  for (int k = 0; k < 3 && tie.vertices[k] >= 0; ++k) {
    unknowns_.addTerms(tie.vertices[k], {Residual{{}, tie.slopes[k].re}, Residual{{}, tie.slopes[k].im}},
                       &layout_, terms);
  }
  TiedFactor::TieSlopes& slopes = factor_.ties_.emplace_back();
  for (int a = 0; a < terms.count; ++a) {
    const Slopes stiff{tie.stiffness * terms.slopes[a][0], tie.stiffness * terms.slopes[a][1]};
    for (int b = 0; b < a; ++b)
      factor_.matrix_.add(terms.nodes[a], terms.nodes[b], productOf(stiff, terms.slopes[b]));
    factor_.matrix_.addDiagonal(terms.nodes[a], productOf(stiff, terms.slopes[a]));
    forces_[terms.nodes[a]] -= gradientOf(stiff, {{}, tie.value});
    slopes.emplace_back(terms.nodes[a], Complex{terms.slopes[a][0].area, terms.slopes[a][1].area});
  }
}

Direction TiedFactor::directionTo(std::span<const Tie> ties) const {
  std::vector<Complex> moves(nodes_);
  for (int i = 0; i < sizeOf(ties); ++i) {
    for (const auto& [node, slope] : ties_[i]) moves[node] -= (ties[i].stiffness * ties[i].value) * slope;
  }
  matrix_.solve(moves);
  return {std::move(moves), {}};
}

double TiedFactor::changeOfTie(int tie, const Direction& direction) const noexcept {
  double change = 0;
  for (const auto& [node, slope] : ties_[tie]) change += dot(slope, direction.first[node]);
  return change;
}

TriangleModel NewtonSystem::modelOf(int place) const noexcept {
  const int triangle = unknowns_.region().triangles[place];
  const auto& [a, b, c] = problem_.surface.triangles[triangle];
  return energy_.modelAt(triangle, {layout_.points[a], layout_.points[b], layout_.points[c]},
                         softenings_.empty() ? 0 : softenings_[place]);
}

void NewtonSystem::assemble(int first, int last) noexcept {
  const Assembler assembler(unknowns_, factor_.matrix_, forces_, first, last);
  const std::vector<int>& triangles = unknowns_.region().triangles;
  Terms terms;
  for (int place = 0; place < sizeOf(triangles); ++place) {
    const Triangle& triangle = problem_.surface.triangles[triangles[place]];
    if (assembler.isPlain(triangle)) {
      assembler.addPlain(triangle, modelOf(place));
      continue;
    }
    if (!assembler.concerns(triangle)) continue;
    const TriangleModel model = modelOf(place);
    unknowns_.findTerms(triangle, model, &layout_, terms);
    assembler.addTriangle(terms, model.value);
    if (!softenings_.empty() && layout_.doubleArea(triangle) < kNearlyFolded * softenings_[place])
      assembler.stiffenSlidingEdges(problem_.surface, triangles[place], model);
  }
}

Complex NewtonSystem::curvatureAt(int vertex, std::span<const Complex> moves) const noexcept {
  const int track = unknowns_.constraints().trackOf(vertex);
  if (track < 0 || unknowns_.nodeOf(vertex) < 0) return {};
  const int node = unknowns_.nodeOfTrack(track);
  return unknowns_.constraints().curvatureAt(
      layout_, vertex, moves[unknowns_.nodeOf(vertex)].re,
      node < 0 ? TrackMove{} : TrackMove{moves[node], moves[node + 1]});
}

// A vertex on a curving track leaves its tangent by s²·c, which adds s²·J·c to the residuals beside it. The
// move that best undoes this solves the same normal equations, JᵀJ·x = −Jᵀ(J·c): a second-order correction.
Direction NewtonSystem::directionOf(std::vector<Complex> moves) const {
  // In the units of the error.
  constexpr double kHarmless = 0.01;
  Direction direction{std::move(moves), std::vector<Complex>(unknowns_.nodes())};
  double worst = 0;
  Terms terms;
  for (const int place : unknowns_.besideCurves()) {
    const Triangle& triangle = problem_.surface.triangles[unknowns_.region().triangles[place]];
    const TriangleModel model = modelOf(place);
    Residual harm;
    for (int k = 0; k < 3; ++k)
      harm = harm + along(model.slopes[k], curvatureAt(triangle[k], direction.first));
    worst = std::max(worst, norm(harm.angles));
    unknowns_.findTerms(triangle, model, &layout_, terms);
    for (int a = 0; a < terms.count; ++a)
      direction.second[terms.nodes[a]] -= gradientOf(terms.slopes[a], harm);
  }
  if (worst > kHarmless * kHarmless) {
    factor_.matrix_.solve(direction.second);
  } else {
    direction.second.clear();
  }
  return direction;
}

Direction NewtonSystem::direction(bool followsCurves) const {
  std::vector<Complex> moves = forces_;
  factor_.matrix_.solve(moves);
  return followsCurves ? directionOf(std::move(moves)) : Direction{std::move(moves), {}};
}

}  // namespace circlet
