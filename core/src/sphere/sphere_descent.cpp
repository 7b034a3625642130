// The unknowns are stereographic coordinates, in which holes are circles of the plane. The energy lifts each
// triangle back onto the sphere, so the one that holds the chart's pole is like any other.
#include "sphere/sphere_descent.h"

#include <algorithm>

#include "base/size.h"
#include "correct/untangle.h"
#include "descent/distortion.h"
#include "problem/hole_constraints.h"

namespace circlet {
namespace {

/// A lifted triangle, seen along its normal. As it nears a great circle, where it folds, it is seen more and
/// more from above, so that its area falls to 0 there.
struct LiftedTriangle {
  Vec3 x;
  Vec3 y;
  Corners corners;

  LiftedTriangle(const Stereographic& chart, const Corners& w) noexcept {
    const Vec3 first = chart.lift(w[0]);
    const Vec3 a = chart.lift(w[1]) - first;
    const Vec3 b = chart.lift(w[2]) - first;
    const Vec3 up = unit(3 * first + a + b);
    const Vec3 normal = unit(cross(a, b));
    const double cosine = dot(up, normal);
    const Vec3 view = unit(cosine * std::fabs(cosine) * normal + (1 - cosine * cosine) * up);
    y = unit(cross(view, a));
    x = cross(y, view);
    corners = {Complex{}, seen(a), seen(b)};
  }

  [[nodiscard]] Complex seen(const Vec3& step) const noexcept { return {dot(step, x), dot(step, y)}; }
};

Corners imageOn(const Stereographic& chart, const Layout& layout, const Triangle& t) noexcept {
  return LiftedTriangle(chart, {layout.points[t[0]], layout.points[t[1]], layout.points[t[2]]}).corners;
}

class SphereEnergy final : public Energy {
 public:
  SphereEnergy(const Stereographic& chart, std::span<const Shape> shapes, double threshold) noexcept
      : chart_(chart), angles_(shapes, threshold) {}

  [[nodiscard]] TriangleValue valueAt(int triangle, const Corners& w,
                                      double softening) const noexcept override {
    return angles_.valueAt(triangle, LiftedTriangle(chart_, w).corners, softening);
  }

  [[nodiscard]] TriangleModel modelAt(int triangle, const Corners& w,
                                      double softening) const noexcept override {
    const LiftedTriangle lifted(chart_, w);
    TriangleModel model = angles_.modelAt(triangle, lifted.corners, softening);
    for (int k = 0; k < 3; ++k) {
      const std::array<Vec3, 2> moves = chart_.slopes(w[k]);
      model.slopes[k] = {along(model.slopes[k], lifted.seen(moves[0])),
                         along(model.slopes[k], lifted.seen(moves[1]))};
    }
    return model;
  }

 private:
  const Stereographic& chart_;
  AngleEnergy angles_;
};

class SphereConstraints final : public HoleConstraints {
 public:
  using HoleConstraints::HoleConstraints;

  /// Along a great circle.
  [[nodiscard]] Complex movedFreely(Complex z, Complex move) const noexcept override {
    const Complex step = move / (1 + norm(z));
    return (z + step) / (Complex{1, 0} - conj(z) * step);
  }
};

/// The middle of a triangle that is far from every hole.
Vec3 clearPole(const Surface& surface, std::span<const Vec3> points) {
  constexpr int kCandidates = 200;
  std::vector<Cap> caps(surface.loops.size());
  for (int loop = 0; loop < sizeOf(caps); ++loop) caps[loop] = capOf(surface, loop, points);
  Vec3 pole{0, 0, -1};
  double best = -HUGE_VAL;
  for (int t = 0; t < sizeOf(surface.triangles); t += sizeOf(surface.triangles) / kCandidates + 1) {
    const auto& [a, b, c] = surface.triangles[t];
    const Vec3 middle = unit(points[a] + points[b] + points[c]);
    double room = caps.empty() ? turnOf(points[a], points[b], points[c]) : HUGE_VAL;
    for (const auto& [centre, angle] : caps) room = std::min(room, angleBetween(centre, middle) - angle);
    if (room > best) pole = middle;
    best = std::max(best, room);
  }
  return pole;
}

/// Through the images of the cap's points that are nearest to the chart's pole and farthest from it.
Circle projectCap(const Stereographic& chart, const Cap& cap) noexcept {
  const Vec3 origin = chart.lift(Complex{});
  const double away = angleBetween(origin, cap.centre);
  const Complex toward = chart.project(cap.centre);
  const double near = std::tan((away - cap.angle) / 2);
  const double far = std::tan((away + cap.angle) / 2);
  return {abs(toward) > 0 ? ((near + far) / (2 * abs(toward))) * toward : Complex{},
          std::fabs(far - near) / 2};
}

/// Three vertices that are far apart fix what a Möbius map would change. One on a hole would hold its circle
/// too.
std::vector<int> farApart(const Problem& problem, std::span<const Vec3> points) {
  constexpr double kOnHole = 1e-3;
  std::vector<int> chosen;
  for (int k = 0; k < 3; ++k) {
    int best = 0;
    double farthest = -1;
    for (int vertex = 0; vertex < sizeOf(points); ++vertex) {
      double far = problem.fans.loopOf()[vertex] < 0 ? 1 : kOnHole;
      for (const int other : chosen) far *= length(points[vertex] - points[other]);
      if (far > farthest) best = vertex;
      farthest = std::max(farthest, far);
    }
    chosen.push_back(best);
  }
  return chosen;
}

}  // namespace

SphereCorrector::SphereCorrector(const Problem& problem, SpherePoints& points, Solver& solver)
    : problem_(problem), points_(points), solver_(solver), chart_(clearPole(problem.surface, points)) {
  problem_.outer = -1;
  constraints_ = std::make_shared<const SphereConstraints>(problem_);
  layout_.points = chart_.project(points);
  for (int loop = 0; loop < sizeOf(problem.surface.loops); ++loop)
    layout_.circles.push_back(projectCap(chart_, capOf(problem.surface, loop, points)));
}

std::vector<int> SphereCorrector::foldedCorners() const {
  std::vector<int> corners;
  for (const auto& [a, b, c] : problem_.surface.triangles) {
    if (!(turnOf(points_[a], points_[b], points_[c]) > 0)) corners.insert(corners.end(), {a, b, c});
  }
  return corners;
}

int SphereCorrector::countFolds() const { return sizeOf(foldedCorners()) / 3; }

Unknowns SphereCorrector::unknownsOf(Region region) const {
  if (region.vertices.size() == points_.size()) {
    for (const int anchor : farApart(problem_, points_)) std::erase(region.vertices, anchor);
  }
  return {problem_.fans, constraints_, std::move(region)};
}

void SphereCorrector::improve(Effort effort) {
  constexpr double kLeastMean = 0.01;
  constexpr double kExact = 1e-9;
  const Unknowns unknowns = unknownsOf(problem_.fans.everything());
  const std::vector<int>& triangles = unknowns.region().triangles;
  std::vector<double> softenings(triangles.size());
  for (int step = 0; step < effort.steps; ++step) {
    solver_.journal().advance(0);
    double mean = 0;
    for (int place = 0; place < sizeOf(triangles); ++place) {
      const Corners w = imageOn(chart_, layout_, problem_.surface.triangles[triangles[place]]);
      softenings[place] = softeningFor(problem_.shapes[triangles[place]], w);
      mean += problem_.shapes[triangles[place]].distortion(w[1], w[2]) / sizeOf(triangles);
    }
    if (mean < kExact) break;
    // As in the plane, the first step goes for the kinks at interfaces, and later ones for the mean.
    const SphereEnergy energy(chart_, problem_.shapes, (step == 0 ? 2 : 0.5) * std::max(mean, kLeastMean));
    const auto [before, after] = descend(problem_, unknowns, energy, layout_, solver_.pool(), softenings);
    if (step > 0 && before.error - after.error < effort.gain * after.error &&
        before.cost - after.cost < 2 * effort.gain * before.cost)
      break;
  }
  points_ = chart_.lift(layout_.points);
}

void SphereCorrector::openFoldsIn(Region region) {
  const auto imageOf = [&](const Triangle& t) { return imageOn(chart_, layout_, t); };
  openFolds(problem_, unknownsOf(std::move(region)),
            SphereEnergy(chart_, problem_.shapes, kUntanglingThreshold), imageOf, layout_, solver_.pool(),
            [&] { solver_.journal().advance(0); });
  points_ = chart_.lift(layout_.points);
}

bool SphereCorrector::untangle() {
  for (const int rings : {2, 6, 18}) {
    const std::vector<int> corners = foldedCorners();
    if (corners.empty()) return true;
    openFoldsIn(problem_.fans.around(corners, rings));
  }
  return countFolds() == 0;
}

}  // namespace circlet
