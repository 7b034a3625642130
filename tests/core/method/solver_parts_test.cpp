// The sparse solver, and the models that a descent gives it.
#include <doctest/doctest.h>

#include <random>

#include "descent/bold_energy.h"
#include "method/meshes.h"
#include "sparse/cholesky.h"
#include "sparse/ordering.h"

namespace circlet::testing {
namespace {

std::vector<Link> gridLinks(int side) {
  std::vector<Link> links;
  for (int i = 0; i < side * side; ++i) {
    if (i % side > 0) links.emplace_back(i - 1, i);
    if (i >= side) links.emplace_back(i, i - side);
  }
  return links;
}

/// The error in solving a system on a grid, in which each link multiplies z by p and conj(z) by q.
template <Coupling Kind>
double solvingError(int side, std::span<const Complex> places = {}) {
  const int nodes = side * side;
  const std::vector<Link> links = gridLinks(side);
  const EliminationPlan plan(Graph(nodes, links), places);
  Cholesky<Kind> system(plan);
  const auto blockOf = [](Complex p, Complex q) -> typename Cholesky<Kind>::Block {
    if constexpr (Kind == Coupling::Real) return {p.re};
    if constexpr (Kind == Coupling::Hermitian) return {p.re, p.im};
    if constexpr (Kind == Coupling::General) return {p.re + q.re, q.im - p.im, p.im + q.im, p.re - q.re};
  };
  std::vector<Complex> exact(nodes);
  std::vector<Complex> sides(nodes);
  for (int i = 0; i < nodes; ++i) {
    exact[i] = polar(1 + i % 7, i);
    system.addDiagonal(i, blockOf({6.5, 0}, {}));
    sides[i] = 6.5 * exact[i];
  }
  for (const auto& [a, b] : links) {
    const Complex p = Kind == Coupling::Real ? Complex{std::cos(a + 2 * b), 0} : polar(1, a + 2 * b);
    const Complex q = polar(Kind == Coupling::General ? 0.5 : 0, 3 * a - b);
    system.add(a, b, blockOf(p, q));
    sides[a] += p * exact[b] + q * conj(exact[b]);
    sides[b] += conj(p) * exact[a] + q * conj(exact[a]);
  }
  system.factor(sharedPool());
  system.solve(sides);
  return farthestApart(sides, exact);
}

TEST_CASE("the Cholesky solver solves real, Hermitian and block systems") {
  for (const int side : {3, 4, 31}) {
    CHECK(solvingError<Coupling::Real>(side) < 1e-12);
    CHECK(solvingError<Coupling::Hermitian>(side) < 1e-12);
    CHECK(solvingError<Coupling::General>(side) < 1e-12);
  }
}

std::vector<Complex> gridPlaces(int side, double shaking) {
  std::mt19937 random(1);
  const auto shaken = [&](int k) { return k + shaking * static_cast<double>(random() % 100) / 100; };
  std::vector<Complex> places(static_cast<std::size_t>(side) * side);
  for (int i = 0; i < sizeOf(places); ++i)
    places[i] = polar(1, 0.4) * Complex{shaken(i % side), shaken(i / side)};
  return places;
}

TEST_CASE("a dissection orders every node once, stays sparse, and is refused where places say nothing") {
  const Graph graph(60 * 60, gridLinks(60));
  CHECK(!dissect(graph, std::vector<Complex>(graph.nodes())));
  const std::vector<Complex> places = gridPlaces(60, 0.5);
  std::vector<int> order = dissect(graph, places).value().order;
  std::sort(order.begin(), order.end());
  CHECK(std::unique(order.begin(), order.end()) - order.begin() == graph.nodes());
  const EliminationPlan plan(graph, places);
  CHECK(plan.rows.size() < 1.5 * EliminationPlan(graph).rows.size());
  CHECK(!dissect(graph, gridPlaces(60, 1000)));
}

TEST_CASE("systems are solved whatever the places of their nodes") {
  for (const int side : {3, 4, 5, 31}) {
    for (const double shaking : {0.0, 0.5, 3.0, 1e300, HUGE_VAL}) {
      CHECK(solvingError<Coupling::Real>(side, gridPlaces(side, shaking)) < 1e-12);
      CHECK(solvingError<Coupling::Hermitian>(side, gridPlaces(side, shaking)) < 1e-12);
    }
  }
}

Residual changeUnder(const TriangleModel& model, const Corners& moves) {
  Residual change;
  for (int k = 0; k < 3; ++k)
    change = change + moves[k].re * model.slopes[k][0] + moves[k].im * model.slopes[k][1];
  return change;
}

TEST_CASE("both models have the slope of their cost, and the bold one does not resist a turn") {
  const std::vector<Shape> shapes{{{2.5, 0.3}}};
  const Corners w{{{0.1, 0.2}, {1, 0.5}, {1.9, 1.6}}};
  const Corners move{{{0.3, -0.1}, {-0.2, 0.4}, {0.5, 0.7}}};
  const AngleEnergy usual(shapes, 0.05);
  const BoldAngleEnergy bold(shapes, 0.05);
  for (const Energy* energy : std::array<const Energy*, 2>{&usual, &bold}) {
    const auto costAt = [&](double s) {
      return energy->valueAt(0, {w[0] + s * move[0], w[1] + s * move[1], w[2] + s * move[2]}, 0).cost;
    };
    const TriangleModel model = energy->modelAt(0, w, 0);
    CHECK(2 * dot(model.value, changeUnder(model, move)) ==
          doctest::Approx((costAt(1e-6) - costAt(-1e-6)) / 2e-6));
  }
  const auto resistance = [&](const Energy& energy) {
    const Residual change = changeUnder(energy.modelAt(0, w, 0), {timesI(w[0]), timesI(w[1]), timesI(w[2])});
    return dot(change, change);
  };
  CHECK(resistance(usual) > 1e-3);
  CHECK(resistance(bold) < 1e-20);
}

}  // namespace
}  // namespace circlet::testing
