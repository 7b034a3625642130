// A triangle mesh as plain arrays, with no promise about its topology.
#pragma once

#include <array>
#include <cmath>
#include <vector>

namespace circlet {

struct Vec3 {
  double x = 0;
  double y = 0;
  double z = 0;

  friend constexpr bool operator==(const Vec3& a, const Vec3& b) noexcept = default;
};

constexpr Vec3 operator+(const Vec3& a, const Vec3& b) noexcept { return {a.x + b.x, a.y + b.y, a.z + b.z}; }
constexpr Vec3 operator-(const Vec3& a, const Vec3& b) noexcept { return {a.x - b.x, a.y - b.y, a.z - b.z}; }
constexpr Vec3 operator*(double s, const Vec3& a) noexcept { return {s * a.x, s * a.y, s * a.z}; }
constexpr double dot(const Vec3& a, const Vec3& b) noexcept { return a.x * b.x + a.y * b.y + a.z * b.z; }
constexpr Vec3 cross(const Vec3& a, const Vec3& b) noexcept {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
inline double length(const Vec3& a) noexcept { return std::sqrt(dot(a, a)); }

/// Three vertex numbers, counterclockwise.
using Triangle = std::array<int, 3>;

struct Mesh {
  std::vector<Vec3> positions;
  std::vector<Triangle> triangles;
};

}  // namespace circlet
