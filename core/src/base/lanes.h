// Two numbers at a time, as WebAssembly's SIMD has them. Besides halving the work, lanes choose between
// values without a branch, which scalar doubles in WebAssembly cannot.
#pragma once

#include <cmath>
#include <cstring>
#include <span>

#include "circlet/complex.h"
#include "circlet/mesh.h"

namespace circlet {

using Lanes = double __attribute__((vector_size(16)));

/// What a comparison gives: −1 in each lane where it holds, and 0 elsewhere.
using LaneMask = decltype(Lanes{} < Lanes{});

inline Lanes inBoth(double x) noexcept { return Lanes{x, x}; }
inline Lanes rootOf(Lanes x) noexcept { return Lanes{std::sqrt(x[0]), std::sqrt(x[1])}; }
inline Lanes magnitudeOf(Lanes x) noexcept { return Lanes{std::fabs(x[0]), std::fabs(x[1])}; }
inline Lanes least(Lanes a, Lanes b) noexcept { return b < a ? b : a; }
inline Lanes most(Lanes a, Lanes b) noexcept { return a < b ? b : a; }
inline Lanes onlyWhere(LaneMask holds, Lanes x) noexcept { return holds ? x : Lanes{}; }
inline double totalOf(Lanes x) noexcept { return x[0] + x[1]; }

inline bool holdsInAny(LaneMask holds) noexcept { return (holds[0] | holds[1]) != 0; }

/// Of a sum of masks: how many of their lanes held.
inline int countOf(LaneMask sum) noexcept { return static_cast<int>(-sum[0] - sum[1]); }

/// One point in one value, with its real part first.
inline Lanes partsOf(const Complex& z) noexcept {
  Lanes parts;
  std::memcpy(&parts, &z, sizeof parts);
  return parts;
}

inline Complex pointOf(Lanes parts) noexcept { return {parts[0], parts[1]}; }

/// Two points.
struct ComplexLanes {
  Lanes re{};
  Lanes im{};

  static ComplexLanes ofParts(Lanes a, Lanes b) noexcept { return {Lanes{a[0], b[0]}, Lanes{a[1], b[1]}}; }
  static ComplexLanes of(const Complex& a, const Complex& b) noexcept {
    return ofParts(partsOf(a), partsOf(b));
  }
  static ComplexLanes inBoth(Complex z) noexcept { return {Lanes{z.re, z.re}, Lanes{z.im, z.im}}; }
  [[nodiscard]] Lanes parts(int lane) const noexcept { return Lanes{re[lane], im[lane]}; }

  friend ComplexLanes operator+(const ComplexLanes& a, const ComplexLanes& b) noexcept {
    return {a.re + b.re, a.im + b.im};
  }
  friend ComplexLanes operator-(const ComplexLanes& a, const ComplexLanes& b) noexcept {
    return {a.re - b.re, a.im - b.im};
  }
  friend ComplexLanes operator*(Lanes s, const ComplexLanes& z) noexcept { return {s * z.re, s * z.im}; }
  friend ComplexLanes operator*(const ComplexLanes& a, const ComplexLanes& b) noexcept {
    return {a.re * b.re - a.im * b.im, a.re * b.im + a.im * b.re};
  }
  friend ComplexLanes onlyWhere(LaneMask holds, const ComplexLanes& z) noexcept {
    return {onlyWhere(holds, z.re), onlyWhere(holds, z.im)};
  }
  friend ComplexLanes conj(const ComplexLanes& z) noexcept { return {z.re, -z.im}; }
  friend ComplexLanes timesI(const ComplexLanes& z) noexcept { return {-z.im, z.re}; }
  friend Lanes norm(const ComplexLanes& z) noexcept { return z.re * z.re + z.im * z.im; }
  friend Lanes cross(const ComplexLanes& a, const ComplexLanes& b) noexcept {
    return a.re * b.im - a.im * b.re;
  }
};

/// Two vectors.
struct Vec3Lanes {
  Lanes x;
  Lanes y;
  Lanes z;

  static Vec3Lanes of(const Vec3& a, const Vec3& b) noexcept {
    return {Lanes{a.x, b.x}, Lanes{a.y, b.y}, Lanes{a.z, b.z}};
  }

  friend Vec3Lanes operator-(const Vec3Lanes& a, const Vec3Lanes& b) noexcept {
    return {a.x - b.x, a.y - b.y, a.z - b.z};
  }
  friend Vec3Lanes operator*(Lanes s, const Vec3Lanes& a) noexcept { return {s * a.x, s * a.y, s * a.z}; }
  friend Lanes dot(const Vec3Lanes& a, const Vec3Lanes& b) noexcept {
    return a.x * b.x + a.y * b.y + a.z * b.z;
  }
  friend Vec3Lanes cross(const Vec3Lanes& a, const Vec3Lanes& b) noexcept {
    return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
  }
};

/// Two items of a range, for a loop that takes them in pairs. An odd one at the end is in both lanes.
struct LanePair {
  int first;
  int second;

  LanePair(int item, int end) noexcept : first(item), second(item + static_cast<int>(item + 1 < end)) {}

  /// Leaves the repeated item out.
  [[nodiscard]] LaneMask counts() const noexcept { return LaneMask{-1, first - second}; }
};

/// Replaces each of `count` points by its image, two at a time. `set` takes a point's number and its image.
/// No lane's image may depend on the other, or points that are crowded together would be parted.
template <typename Get, typename Image, typename Set>
void mapInPairs(int count, Get get, Image image, Set set) noexcept {
  for (int i = 0; i < count; i += 2) {
    const LanePair pair(i, count);
    const ComplexLanes z = image(ComplexLanes::of(get(pair.first), get(pair.second)));
    set(pair.first, pointOf(z.parts(0)));
    set(pair.second, pointOf(z.parts(1)));
  }
}

/// The same, for points given by their addresses.
template <typename Image>
void mapInPairs(std::span<Complex* const> points, Image image) noexcept {
  mapInPairs(
      static_cast<int>(points.size()), [&](int i) { return *points[i]; }, image,
      [&](int i, Complex z) { *points[i] = z; });
}

}  // namespace circlet
