#include "flatten/shape.h"

#include <algorithm>

#include "base/size.h"
#include "measure/beltrami.h"

namespace circlet {
namespace {

/// The least height of a triangle, over its longest side.
constexpr double kThinnest = 1e-6;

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

}  // namespace

std::vector<Shape> targetShapes(const Mesh& mesh, std::span<const Complex> mu, ThreadPool& pool) {
  std::vector<Shape> shapes(mesh.triangles.size());
  pool.forRanges(sizeOf(shapes), 1 << 13, [&](int begin, int end) {
    for (int t = begin; t < end; ++t) {
      const Complex apex = apexOf(layFlat(mesh, t));
      shapes[t].apex = mu.empty() ? apex : (apex + mu[t] * conj(apex)) / (Complex{1, 0} + mu[t]);
    }
  });
  return shapes;
}

}  // namespace circlet
