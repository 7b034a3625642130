#include "relax/bend.h"

#include <algorithm>

#include "base/size.h"
#include "relax/scaffold.h"

namespace circlet {
namespace {

/// Makes a change of shape twenty times as dear as one of size.
constexpr double kAngleWeight = 150;
/// Of vertices times steps, beyond the least number of steps.
constexpr int kStepBudget = 400'000;
constexpr int kLeastSteps = 12;
constexpr int kMostSteps = 80;

/// μ turns with the triangle, from its face frame into the layout.
std::vector<RestTriangle> bentRests(const Surface& surface, std::span<const Complex> points,
                                    std::span<const Complex> mu) {
  std::vector<RestTriangle> rests = restTriangles(surface);
  for (int t = 0; t < sizeOf(rests); ++t) {
    const auto& [a, b, c] = surface.triangles[t];
    const Complex turn = rests[t].onto(surface.triangles[t], points).dz;
    rests[t] = restOfSides(points[b] - points[a], points[c] - points[a], mu[t] * turn / conj(turn));
  }
  return rests;
}

/// The similarity that gives `points` the area of `start`, and brings them nearest to it.
void alignWith(const Surface& surface, std::span<const Complex> start,
               std::vector<Complex>& points) noexcept {
  std::array<Complex, 2> centres{};
  for (int v = 0; v < sizeOf(points); ++v)
    centres = {centres[0] + start[v] / sizeOf(points), centres[1] + points[v] / sizeOf(points)};
  Complex turn{1e-100, 0};
  for (int v = 0; v < sizeOf(points); ++v) turn += (start[v] - centres[0]) * conj(points[v] - centres[1]);
  std::array<double, 2> areas{};
  for (const auto& [a, b, c] : surface.triangles) {
    areas[0] += cross(start[b] - start[a], start[c] - start[a]);
    areas[1] += cross(points[b] - points[a], points[c] - points[a]);
  }
  const Complex factor = (std::sqrt(areas[0] / areas[1]) / abs(turn)) * turn;
  for (Complex& point : points) point = centres[0] + factor * (point - centres[1]);
}

}  // namespace

std::vector<Complex> bendLayout(const Surface& surface, std::span<const Complex> start,
                                std::span<const Complex> mu, ThreadPool& pool) {
  constexpr double kGain = 0.03;
  std::vector<Complex> points(start.begin(), start.end());
  const int steps = std::min(kMostSteps, kLeastSteps + kStepBudget / sizeOf(points));
  relaxOneToOne(surface, bentRests(surface, start, mu), points, {steps, kGain}, pool, kAngleWeight);
  alignWith(surface, start, points);
  return points;
}

}  // namespace circlet
