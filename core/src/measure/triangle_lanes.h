// Two triangles at a time, for the passes that measure every one.
#pragma once

#include <span>

#include "base/lanes.h"

namespace circlet {

/// The sides from the first corner to the other two, in the plane.
struct ImageLanes {
  ComplexLanes first;
  ComplexLanes second;

  static ImageLanes of(std::span<const Complex> points, const Triangle& s, const Triangle& t) noexcept {
    const auto side = [&](int k) {
      return ComplexLanes::ofParts(partsOf(points[s[k]]) - partsOf(points[s[0]]),
                                   partsOf(points[t[k]]) - partsOf(points[t[0]]));
    };
    return {side(1), side(2)};
  }

  [[nodiscard]] Lanes doubleArea() const noexcept { return cross(first, second); }
};

/// The same sides on the surface. This is FlatTriangle of measure/beltrami.h, scaled by its base to spare the
/// divisions.
struct SurfaceLanes {
  Vec3Lanes a;
  Vec3Lanes b;
  Lanes doubleArea;

  static SurfaceLanes of(std::span<const Vec3> positions, const Triangle& s, const Triangle& t) noexcept {
    const auto corner = [&](int k) { return Vec3Lanes::of(positions[s[k]], positions[t[k]]); };
    const Vec3Lanes a = corner(1) - corner(0);
    const Vec3Lanes b = corner(2) - corner(0);
    return {a, b, rootOf(dot(cross(a, b), cross(a, b)))};
  }

  [[nodiscard]] LaneMask hasArea() const noexcept { return doubleArea > 1e-12 * dot(a, a); }

  /// The Beltrami coefficient of the map onto an image, in the face frame.
  [[nodiscard]] ComplexLanes muOnto(const ImageLanes& image) const noexcept {
    const ComplexLanes dx = doubleArea * image.first;
    const ComplexLanes dy = dot(a, a) * image.second - dot(a, b) * image.first;
    const ComplexLanes dz = dx - timesI(dy);
    const ComplexLanes mu = (1 / norm(dz)) * ((dx + timesI(dy)) * conj(dz));
    const LaneMask isDefined = norm(dz) > 0;
    return {isDefined ? mu.re : inBoth(1), onlyWhere(isDefined, mu.im)};
  }
};

/// |μ achieved − μ asked|. An empty `asked` is 0.
inline Lanes errorOf(const ComplexLanes& achieved, std::span<const Complex> asked, LanePair pair) noexcept {
  return rootOf(
      norm(asked.empty() ? achieved : achieved - ComplexLanes::of(asked[pair.first], asked[pair.second])));
}

}  // namespace circlet
