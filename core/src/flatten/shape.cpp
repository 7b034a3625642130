#include "flatten/shape.h"

#include <algorithm>

#include "base/size.h"
#include "measure/beltrami.h"

namespace circlet {
namespace {

/// The least height of a triangle, over its longest side.
constexpr double kThinnest = 1e-6;

constexpr int kShapesPerTask = 8192;

Complex apexOf(const FlatTriangle& flat) noexcept {
  const Complex third = flat.apex - Complex{flat.base, 0};
  const double longest2 = std::max({flat.base * flat.base, norm(flat.apex), norm(third)});
  if (flat.base * flat.apex.im > kThinnest * longest2) return flat.apex / flat.base;
  if (longest2 == 0) return {0.5, std::sqrt(0.75)};
  // Lengthening all three sides alike satisfies the triangle inequality with room to spare.
  const double extra = kThinnest * std::sqrt(longest2);
  const double b = (abs(flat.apex) + extra) / (flat.base + extra);
  const double c = (abs(third) + extra) / (flat.base + extra);
  const double height = std::sqrt((b + c + 1) * (b + c - 1) * (1 + b - c) * (1 - b + c)) / 2;
  return {(1 + (b - c) * (b + c)) / 2, height};
}

Shape shapeOf(const Mesh& mesh, std::span<const Complex> mu, int t) noexcept {
  const Complex apex = apexOf(layFlat(mesh, t));
  if (mu.empty()) return {apex};
  return {(apex + mu[t] * conj(apex)) / (Complex{1, 0} + mu[t])};
}

}  // namespace

std::vector<Shape> targetShapes(const Mesh& mesh, std::span<const Complex> mu, ThreadPool& pool) {
  std::vector<Shape> shapes(mesh.triangles.size());
  pool.forRanges(sizeOf(shapes), kShapesPerTask, [&](int begin, int end) {
    for (int t = begin; t < end; ++t) shapes[t] = shapeOf(mesh, mu, t);
  });
  return shapes;
}

std::vector<char> changeShapes(const Mesh& mesh, std::span<const Complex> before, std::span<const Complex> mu,
                               std::span<Shape> shapes, ThreadPool& pool) {
  std::vector<char> changed(shapes.size(), 0);
  pool.forRanges(sizeOf(shapes), kShapesPerTask, [&](int begin, int end) {
    for (int t = begin; t < end; ++t) {
      if ((before.empty() ? Complex{} : before[t]) == (mu.empty() ? Complex{} : mu[t])) continue;
      shapes[t] = shapeOf(mesh, mu, t);
      changed[t] = 1;
    }
  });
  return changed;
}

}  // namespace circlet
