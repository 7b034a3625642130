#include "pack/chart_outline.h"

#include <algorithm>
#include <array>
#include <numbers>
#include <optional>

#include "base/size.h"

namespace circlet {
namespace {

/// How much a triangle shows to a viewer in front, from its scaled normal.
double exposure(const Vec3& normal) noexcept {
  constexpr double kAway = 0.2;
  constexpr double kSideways = 0.3;
  return std::max(kAway, kSideways + (1 - kSideways) * normal.z / (length(normal) + 1e-100));
}

/// Sums over a layout, in which the surface's front counts for more than its back.
class Bearing {
 public:
  Bearing(const Surface& surface, std::span<const Complex> points) noexcept {
    for (const auto& [a, b, c] : surface.triangles) {
      const Vec3 first = surface.positions[b] - surface.positions[a];
      const Vec3 second = surface.positions[c] - surface.positions[a];
      const double weight = exposure(cross(first, second)) / 2;
      const Complex toB = points[b] - points[a];
      const Complex toC = points[c] - points[a];
      const Complex own = weight * timesI(dot(kUp, second) * toB - dot(kUp, first) * toC);
      upward_ += own;
      shown_ += weight * cross(toB, toC);
      const double turns = arg(own) / (2 * std::numbers::pi) + 1;
      if (std::isfinite(turns)) bySector_[static_cast<int>(turns * kSectors) % kSectors] += own;
    }
  }

  /// Of the gradient of the surface's height, by area.
  [[nodiscard]] Complex upward() const noexcept { return upward_; }
  /// Of the area.
  [[nodiscard]] double shown() const noexcept { return shown_; }

  /// The way up that much of the chart agrees on within a few degrees, as a large flat wall does.
  [[nodiscard]] std::optional<Complex> upwardOfWall() const noexcept {
    constexpr double kWallShare = 0.45;
    Complex best;
    double total = 0;
    for (int i = 0; i < kSectors; ++i) {
      const Complex near = bySector_[i] + bySector_[(i + 1) % kSectors] + bySector_[(i + 2) % kSectors];
      if (norm(near) > norm(best)) best = near;
      total += abs(bySector_[i]);
    }
    return abs(best) > kWallShare * total ? std::optional(best) : std::nullopt;
  }

 private:
  static constexpr int kSectors = 180;

  Complex upward_;
  double shown_ = 0;
  std::array<Complex, kSectors> bySector_{};
};

/// A turn of at most 45° that levels the outline's sides, if enough of them agree on it.
std::optional<Complex> levelling(const ChartOutline& outline) noexcept {
  constexpr double kAgreement = 0.4;
  // Directions a quarter turn apart have the same fourth power. A side counts by the square of its length.
  Complex sum;
  double total = 0;
  const auto forSides = [&](auto visit) {
    for (const Polygon& loop : outline.loops) {
      for (int i = 0, before = sizeOf(loop) - 1; i < sizeOf(loop); before = i++) {
        const Complex side = outline.upright * (loop[i] - loop[before]);
        const Complex square = side * side / (norm(side) + 1e-300);
        visit(norm(side), square * square);
      }
    }
  };
  forSides([&](double weight, Complex power) {
    sum += weight * power;
    total += weight;
  });
  if (!(abs(sum) > kAgreement * total)) return std::nullopt;
  // Slanting sides would tilt the mean, so only those near it count in the end.
  Complex agreeing = 1e-6 * sum;
  forSides([&](double weight, Complex power) {
    agreeing += dot(power, sum) > 0.9 * abs(sum) ? weight * power : Complex{};
  });
  return polar(1, -arg(agreeing) / 4);
}

}  // namespace

ChartOutline chartOutline(const Surface& surface, std::span<const Complex> points) {
  const Bearing bearing(surface, points);
  ChartOutline outline{.shown = bearing.shown(), .steep = abs(bearing.upward())};
  const std::optional<Complex> wall = bearing.upwardOfWall();
  const Complex up = wall.value_or(bearing.upward());
  outline.isSquared = wall.has_value();
  if (norm(up) > 0) outline.upright = timesI(conj(up)) / abs(up);
  for (const std::vector<int>& loop : surface.loops) {
    Polygon& polygon = outline.loops.emplace_back();
    polygon.reserve(loop.size());
    for (const int edge : loop) polygon.push_back(points[surface.from(edge)]);
  }
  if (const std::optional<Complex> turn = levelling(outline)) {
    outline.upright = outline.upright * *turn;
    outline.isSquared = true;
  }
  return outline;
}

}  // namespace circlet
