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

Slope along(const Slopes& slopes, Complex direction) noexcept {
  return direction.re * slopes[0] + direction.im * slopes[1];
}

Cholesky<2>::Block productOf(const Slopes& a, const Slopes& b) noexcept {
  const auto product = Distortion::Model::product;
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
Unknowns::Terms Unknowns::termsOf(const Triangle& triangle, const Layout* layout,
                                  const Distortion::Model& model) const noexcept {
  Terms terms;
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
  return terms;
}

Unknowns::Unknowns(const Fans& fans, int outer, bool onCircles, Region region)
    : fans_(&fans),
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
  std::vector<Link> links;
  links.reserve(2 * region_.triangles.size());
  for (const int t : region_.triangles) {
    const Triangle& triangle = surface.triangles[t];
    if (std::any_of(triangle.begin(), triangle.end(),
                    [&](int vertex) { return fans.loopOf()[vertex] >= 0; })) {
      const Terms terms = termsOf(triangle, nullptr, {});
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

/// A folded triangle on a circle would rather shrink its edge there to nothing than bring its third corner
/// round, so that edge is made stiff.
void Unknowns::holdBoundaryEdges(const Surface& surface, int triangle, const Distortion::Model& model,
                                 Cholesky<2>& system) const noexcept {
  constexpr double kStiffness = 1000;
  for (int edge = 3 * triangle; edge < 3 * triangle + 3 && onCircles_; ++edge) {
    if (surface.twin[edge] != kNoTwin) continue;
    const Cholesky<2>::Block own = productOf(model.slopes[edge % 3], model.slopes[edge % 3]);
    const double spring = kStiffness * (own[0] + own[3]);
    const int from = nodeOf_[surface.from(edge)];
    const int to = nodeOf_[surface.to(edge)];
    if (from >= 0) system.addDiagonal(from, {spring, 0, 0, 0});
    if (to >= 0) system.addDiagonal(to, {spring, 0, 0, 0});
    if (from >= 0 && to >= 0) system.add(from, to, {-spring, 0, 0, 0});
  }
}

std::vector<Complex> Unknowns::solve(const Problem& problem, const Layout& layout, const Objective& objective,
                                     std::span<const double> allowances, double damping) const {
  Cholesky<2> system(plan_);
  std::vector<Complex> moves(nodes());
  for (int i = 0; i < sizeOf(region_.triangles); ++i) {
    const int t = region_.triangles[i];
    const Triangle& triangle = problem.surface.triangles[t];
    const Corners corners{layout.points[triangle[0]], layout.points[triangle[1]], layout.points[triangle[2]]};
    const Distortion::Model model = Distortion(problem.shapes[t], corners, allowances[i]).model(objective);
    const Terms terms = termsOf(triangle, &layout, model);
    for (int a = 0; a < terms.count; ++a) {
      const Slopes& slopes = terms.slopes[a];
      moves[terms.nodes[a]] -= {Distortion::Model::product(slopes[0], model.value),
                                Distortion::Model::product(slopes[1], model.value)};
      Cholesky<2>::Block diagonal = productOf(slopes, slopes);
      diagonal[0] *= 1 + damping;
      diagonal[3] *= 1 + damping;
      system.addDiagonal(terms.nodes[a], diagonal);
      for (int b = 0; b < a; ++b)
        system.add(terms.nodes[a], terms.nodes[b], productOf(slopes, terms.slopes[b]));
    }
    if (allowances[i] > 0 && layout.doubleArea(triangle) < kNearlyFolded * allowances[i])
      holdBoundaryEdges(problem.surface, t, model, system);
  }
  system.factor(problem.pool);
  system.solve(moves);
  return moves;
}

}  // namespace circlet
