#include "correct/unknowns.h"

#include <algorithm>
#include <utility>

#include "base/size.h"
#include "sparse/cholesky.h"

namespace circlet {
namespace {

/// A triangle whose doubled area is below this share of its allowance is as good as folded.
constexpr double kNearlyFolded = 0.3;

using Slopes = std::array<Slope, 2>;
using System = Cholesky<Coupling::General>;

Slope along(const Slopes& slopes, Complex direction) noexcept {
  return direction.re * slopes[0] + direction.im * slopes[1];
}

/// The gradient, by one node, of half the square of `value`.
Complex pullOf(const Slopes& slopes, const Slope& value) noexcept {
  return {TriangleCost::Model::product(slopes[0], value), TriangleCost::Model::product(slopes[1], value)};
}

System::Block productOf(const Slopes& a, const Slopes& b) noexcept {
  const auto product = TriangleCost::Model::product;
  return {product(a[0], b[0]), product(a[0], b[1]), product(a[1], b[0]), product(a[1], b[1])};
}

}  // namespace

/// The nodes that one triangle depends on: at most its corners, and a centre and a radius for each.
struct Unknowns::Terms {
  int count = 0;
  std::array<int, 9> nodes{};
  std::array<Slopes, 9> slopes;

  void add(int node, const Slopes& more) noexcept {
    for (int i = 0; i < count; ++i) {
      if (nodes[i] != node) continue;
      slopes[i] = {slopes[i][0] + more[0], slopes[i][1] + more[1]};
      return;
    }
    nodes[count] = node;
    slopes[count++] = more;
  }
};

/// Without a layout, only the nodes mean anything.
void Unknowns::findTerms(const Triangle& triangle, const Layout* layout, const TriangleCost::Model& model,
                         Terms& terms) const noexcept {
  terms.count = 0;
  for (int k = 0; k < 3; ++k) {
    const int node = nodeOf_[triangle[k]];
    if (node < 0) continue;
    const int loop = railOf(triangle[k]);
    if (loop < 0) {
      terms.add(node, model.slopes[k]);
      continue;
    }
    const Complex outward = layout == nullptr ? Complex{}
                                              : (layout->points[triangle[k]] - layout->circles[loop].centre) /
                                                    layout->circles[loop].radius;
    terms.add(node, {along(model.slopes[k], timesI(outward)), {}});
    if (circleNode_[loop] < 0) continue;
    terms.add(circleNode_[loop], model.slopes[k]);
    terms.add(circleNode_[loop] + 1, {along(model.slopes[k], outward), {}});
  }
}

Unknowns::Unknowns(const Fans& fans, int outer, bool onCircles, Region region)
    : fans_(&fans),
      outer_(outer),
      onCircles_(onCircles),
      region_(std::move(region)),
      nodeOf_(fans.surface().positions.size(), -1),
      circleNode_(fans.surface().loops.size(), -1) {
  const Surface& surface = fans.surface();
  int nodes = 0;
  for (const int vertex : region_.vertices) nodeOf_[vertex] = nodes++;
  for (int loop = 0; loop < sizeOf(surface.loops) && onCircles; ++loop) {
    const auto moves = [&](int edge) { return nodeOf_[surface.from(edge)] >= 0; };
    if (loop == outer || !std::all_of(surface.loops[loop].begin(), surface.loops[loop].end(), moves))
      continue;
    circleNode_[loop] = nodes;
    nodes += 2;
  }
  Terms terms;
  std::vector<Link> links;
  links.reserve(2 * region_.triangles.size());
  const auto onHole = [&](int vertex) { return railOf(vertex) >= 0 && railOf(vertex) != outer; };
  for (int place = 0; place < sizeOf(region_.triangles); ++place) {
    const Triangle& triangle = surface.triangles[region_.triangles[place]];
    if (std::any_of(triangle.begin(), triangle.end(), onHole)) besideHoles_.push_back(place);
    if (std::any_of(triangle.begin(), triangle.end(),
                    [&](int vertex) { return fans.loopOf()[vertex] >= 0; })) {
      findTerms(triangle, nullptr, {}, terms);
      for (int i = 0; i < terms.count; ++i) {
        for (int j = 0; j < i; ++j) links.emplace_back(terms.nodes[i], terms.nodes[j]);
      }
      continue;
    }
    // An inner edge is met in both directions, so one of them will do.
    for (int k = 0; k < 3; ++k) {
      const Link link{nodeOf_[triangle[k]], nodeOf_[triangle[(k + 1) % 3]]};
      if (link.first >= 0 && link.first < link.second) links.push_back(link);
    }
  }
  plan_ = EliminationPlan(Graph(nodes, links));
}

/// Builds the columns [first, last) of the system. Each entry gets its terms in the order of the triangles,
/// however the columns are shared out, so the sums do not depend on the number of threads.
class Unknowns::Assembler {
 public:
  Assembler(const Unknowns& unknowns, System& system, std::span<Complex> sides, int first, int last) noexcept
      : unknowns_(unknowns), system_(system), sides_(sides), first_(first), last_(last) {}

  [[nodiscard]] bool concerns(const Triangle& triangle) const noexcept {
    return std::any_of(triangle.begin(), triangle.end(), [&](int vertex) {
      const int node = unknowns_.nodeOf(vertex);
      return node >= 0 && (owns(node, node) || unknowns_.railOf(vertex) >= 0);
    });
  }

  void addTriangle(const Terms& terms, const Slope& value, double damping) const noexcept {
    for (int a = 0; a < terms.count; ++a) {
      const int node = terms.nodes[a];
      const Slopes& slopes = terms.slopes[a];
      for (int b = 0; b < a; ++b) {
        if (owns(node, terms.nodes[b])) system_.add(node, terms.nodes[b], productOf(slopes, terms.slopes[b]));
      }
      if (!owns(node, node)) continue;
      sides_[node] -= pullOf(slopes, value);
      System::Block diagonal = productOf(slopes, slopes);
      diagonal[0] *= 1 + damping;
      diagonal[3] *= 1 + damping;
      system_.addDiagonal(node, diagonal);
    }
  }

  /// A folded triangle on a circle would rather shrink its edge there to nothing than bring its third corner
  /// round, so that edge is made stiff.
  void holdBoundaryEdges(const Surface& surface, int triangle,
                         const TriangleCost::Model& model) const noexcept {
    constexpr double kStiffness = 1000;
    for (int edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
      if (surface.twin[edge] != kNoTwin) continue;
      const System::Block own = productOf(model.slopes[edge % 3], model.slopes[edge % 3]);
      const double spring = kStiffness * (own[0] + own[3]);
      const int from = unknowns_.nodeOf(surface.from(edge));
      const int to = unknowns_.nodeOf(surface.to(edge));
      if (from >= 0 && owns(from, from)) system_.addDiagonal(from, {spring, 0, 0, 0});
      if (to >= 0 && owns(to, to)) system_.addDiagonal(to, {spring, 0, 0, 0});
      if (from >= 0 && to >= 0 && owns(from, to)) system_.add(from, to, {-spring, 0, 0, 0});
    }
  }

 private:
  [[nodiscard]] bool owns(int a, int b) const noexcept {
    const int column = std::min(unknowns_.plan_.columnOf[a], unknowns_.plan_.columnOf[b]);
    return column >= first_ && column < last_;
  }

  const Unknowns& unknowns_;
  System& system_;
  std::span<Complex> sides_;
  int first_;
  int last_;
};

/// The second-order term by which a vertex on a hole leaves the path that an inner one would take.
Complex Unknowns::swerveOf(int vertex, const Layout& layout, std::span<const Complex> moves) const noexcept {
  const int loop = railOf(vertex);
  if (loop < 0 || loop == outer_ || nodeOf_[vertex] < 0) return {};
  const auto& [centre, radius] = layout.circles[loop];
  const Complex shift = circleNode_[loop] < 0 ? Complex{} : moves[circleNode_[loop]];
  const double growth = circleNode_[loop] < 0 ? 0 : moves[circleNode_[loop] + 1].re;
  const double slide = moves[nodeOf_[vertex]].re;
  const Complex z = layout.points[vertex];
  const Complex outward = (z - centre) / radius;
  const Complex move = shift + outward * Complex{growth, slide};
  return (slide / radius) * outward * Complex{-slide / 2, growth} +
         0.5 * (conj(centre) * shift * shift - conj(z) * move * move);
}

Course Unknowns::solve(const Problem& problem, const Layout& layout, const Objective& objective,
                       std::span<const double> allowances, double damping) const {
  constexpr int kLeastColumns = 512;
  // In the units of the error.
  constexpr double kHarmlessSwerve = 0.01;
  const auto modelOf = [&](int i) {
    const auto& [a, b, c] = problem.surface.triangles[region_.triangles[i]];
    const Corners corners{layout.points[a], layout.points[b], layout.points[c]};
    return TriangleCost(problem.shapes[region_.triangles[i]], corners, allowances[i]).model(objective);
  };
  System system(plan_);
  Course course{std::vector<Complex>(nodes()), std::vector<Complex>(nodes())};
  const auto assemble = [&](int first, int last) noexcept {
    const Assembler assembler(*this, system, course.moves, first, last);
    Terms terms;
    for (int i = 0; i < sizeOf(region_.triangles); ++i) {
      const Triangle& triangle = problem.surface.triangles[region_.triangles[i]];
      if (!assembler.concerns(triangle)) continue;
      const TriangleCost::Model model = modelOf(i);
      findTerms(triangle, &layout, model, terms);
      assembler.addTriangle(terms, model.value, damping);
      if (onCircles_ && layout.doubleArea(triangle) < kNearlyFolded * allowances[i])
        assembler.holdBoundaryEdges(problem.surface, region_.triangles[i], model);
    }
  };
  problem.pool.forRanges(nodes(), std::max(kLeastColumns, nodes() / problem.pool.threads() + 1), assemble);
  system.factor(problem.pool);
  system.solve(course.moves);

  double worst = 0;
  Terms terms;
  for (const int i : besideHoles_) {
    const Triangle& triangle = problem.surface.triangles[region_.triangles[i]];
    const TriangleCost::Model model = modelOf(i);
    Slope harm;
    for (int k = 0; k < 3; ++k)
      harm = harm + along(model.slopes[k], swerveOf(triangle[k], layout, course.moves));
    worst = std::max(worst, norm(harm.residual));
    findTerms(triangle, &layout, model, terms);
    for (int a = 0; a < terms.count; ++a) course.bends[terms.nodes[a]] -= pullOf(terms.slopes[a], harm);
  }
  if (worst > kHarmlessSwerve * kHarmlessSwerve) {
    system.solve(course.bends);
  } else {
    course.bends.clear();
  }
  return course;
}

}  // namespace circlet
