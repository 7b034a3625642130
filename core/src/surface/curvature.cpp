#include "surface/curvature.h"

#include <numbers>

#include "base/size.h"

namespace circlet {

double surfaceArea(const Surface& surface) noexcept {
  double area = 0;
  for (int t = 0; t < sizeOf(surface.triangles); ++t) area += length(scaledNormal(surface, t)) / 2;
  return area;
}

double dihedralAngle(const Surface& surface, int edge) noexcept {
  const Vec3 own = scaledNormal(surface, triangleOf(edge));
  const Vec3 other = scaledNormal(surface, triangleOf(surface.twin[edge]));
  const Vec3 along = edgeVector(surface, edge);
  return std::atan2(dot(cross(own, other), along), dot(own, other) * length(along) + 0.0);
}

std::vector<double> vertexCurvatures(const Surface& surface) {
  using std::numbers::pi;
  std::vector<double> curvature(surface.positions.size(), 2 * pi);
  for (int t = 0; t < sizeOf(surface.triangles); ++t) {
    const std::array<Vec3, 3> sides{edgeVector(surface, 3 * t), edgeVector(surface, 3 * t + 1),
                                    edgeVector(surface, 3 * t + 2)};
    const double doubleArea = length(cross(sides[0], sides[1]));
    // At a side of no length, both angles are right ones.
    const auto angle = [&](double cosine) { return cosine == 0 ? pi / 2 : std::atan2(doubleArea, cosine); };
    const double first = angle(-dot(sides[2], sides[0]));
    const double second = angle(-dot(sides[0], sides[1]));
    curvature[surface.triangles[t][0]] -= first;
    curvature[surface.triangles[t][1]] -= second;
    curvature[surface.triangles[t][2]] -= pi - first - second;
  }
  for (const std::vector<int>& loop : surface.loops) {
    for (const int edge : loop) curvature[surface.from(edge)] -= pi;
  }
  return curvature;
}

}  // namespace circlet
