#include "io/faces.h"

#include <algorithm>
#include <span>
#include <utility>

namespace circlet {
namespace {

/// Clipping ears takes time that grows with the square of this.
constexpr int kMostConcaveCorners = 20'000;

Vec3 areaVector(const Triangle& t, const std::vector<Vec3>& positions) noexcept {
  return cross(positions[t[1]] - positions[t[0]], positions[t[2]] - positions[t[0]]);
}

/// A polygon, seen along its normal, from which triangles are cut one at a time.
class EarClipper {
 public:
  EarClipper(std::span<const Triangle> fan, const std::vector<Vec3>& positions, const Vec3& normal) {
    const Vec3 axis = std::abs(normal.x) < 0.5 ? Vec3{1, 0, 0} : Vec3{0, 1, 0};
    const Vec3 across = cross(axis, normal);
    const Vec3 up = cross(normal, across);
    const int count = sizeOf(fan) + 2;
    for (int i = 0; i < count; ++i) {
      const int vertex = i < 2 ? fan[0][i] : fan[i - 2][2];
      const Vec3 offset = positions[vertex] - positions[fan[0][0]];
      corners_.push_back(
          {vertex, {dot(offset, across), dot(offset, up)}, (i + count - 1) % count, (i + 1) % count});
    }
    for (int i = 0; i < count; ++i) {
      if (!isConvex(i)) reflex_.push_back(i);
    }
  }

  void clipInto(std::span<Triangle> triangles) {
    int corner = 1;
    // A polygon that crosses itself can run out of ears. What is left of it is then cut anyhow.
    std::int64_t tries = std::int64_t{32} * sizeOf(corners_);
    for (Triangle& triangle : triangles) {
      while (tries > 0 && !isEar(corner)) {
        corner = corners_[corner].next;
        --tries;
      }
      Corner& ear = corners_[corner];
      triangle = {corners_[ear.previous].vertex, ear.vertex, corners_[ear.next].vertex};
      corners_[ear.previous].next = ear.next;
      corners_[ear.next].previous = ear.previous;
      ear.clipped = true;
      // Stepping back follows a winding corridor; skipping ahead avoids a fan of slivers.
      corner = isEar(corners_[ear.next].next) ? corners_[ear.next].next : ear.previous;
    }
  }

 private:
  struct Corner {
    int vertex;
    Complex point;
    int previous;
    int next;
    bool clipped = false;
  };

  /// The sine of the turn at b, less a margin that makes points in a row count as not turning.
  static double turn(Complex a, Complex b, Complex c, double margin) noexcept {
    return cross(b - a, c - b) - margin * (norm(b - a) + norm(c - b));
  }

  [[nodiscard]] bool isConvex(int i) const noexcept {
    const Corner& corner = corners_[i];
    return turn(corners_[corner.previous].point, corner.point, corners_[corner.next].point, 1e-10) > 0;
  }

  [[nodiscard]] bool isEar(int i) const noexcept {
    const Complex a = corners_[corners_[i].previous].point;
    const Complex b = corners_[i].point;
    const Complex c = corners_[corners_[i].next].point;
    const auto blocks = [&](int other) {
      const Complex p = corners_[other].point;
      if (corners_[other].clipped || p == a || p == b || p == c) return false;
      return turn(a, b, p, 0) >= 0 && turn(b, c, p, 0) >= 0 && turn(c, a, p, -1e-10) >= 0;
    };
    return isConvex(i) && std::none_of(reflex_.begin(), reflex_.end(), blocks);
  }

  std::vector<Corner> corners_;
  std::vector<int> reflex_;
};

void recutIfConcave(std::span<Triangle> fan, const std::vector<Vec3>& positions) {
  Vec3 normal;
  for (const Triangle& triangle : fan) normal = normal + areaVector(triangle, positions);
  const double squared = dot(normal, normal);
  const auto facesUp = [&](const Triangle& t) {
    return dot(areaVector(t, positions), normal) > 1e-14 * squared;
  };
  if (!std::isnormal(squared) || std::all_of(fan.begin(), fan.end(), facesUp)) return;
  if (sizeOf(fan) + 2 > kMostConcaveCorners) {
    throw Error(ErrorCode::TooLarge, "A concave face has " + std::to_string(fan.size() + 2) +
                                         " corners, above the limit of " +
                                         std::to_string(kMostConcaveCorners) + ".");
  }
  EarClipper(fan, positions, (1 / std::sqrt(squared)) * normal).clipInto(fan);
}

}  // namespace

void checkMeshSize(std::int64_t vertices, std::int64_t triangles) {
  const auto check = [](std::int64_t count, int limit, const char* what) {
    if (count <= limit) return;
    throw Error(ErrorCode::TooLarge, "The mesh is too large: it has at least " + std::to_string(count) +
                                         what + ", and the limit is " + std::to_string(limit) + ".");
  };
  check(triangles, kMaxTriangles, " triangles");
  check(vertices, kMaxVertices, " vertices");
}

std::vector<Triangle> FaceList::triangulate(const std::vector<Vec3>& positions) {
  for (const Fan& fan : std::exchange(polygons_, {})) {
    recutIfConcave(std::span(triangles_).subspan(fan.firstTriangle, fan.corners - 2), positions);
  }
  return std::exchange(triangles_, {});
}

}  // namespace circlet
