#include "fill/fill.h"

#include <algorithm>

#include "base/size.h"

namespace circlet {

PatchFiller::PatchFiller(const Patch& patch, const EliminationPlan& plan, std::span<const Shape> shapes,
                         ThreadPool& pool)
    : laplacian_(plan) {
  const int rim = patch.rim();
  pulls_.reserve(5 * static_cast<std::size_t>(rim));
  for (int t = 0; t < sizeOf(patch.triangles); ++t) {
    const Complex apex = shapes[patch.triangles[t]].apex;
    // By edge, the cotangent across from it, times −1/8.
    const double scale = -1 / (8 * apex.im);
    const std::array entries{scale * (norm(apex) - apex.re), scale * apex.re, scale * (1 - apex.re)};
    for (int k = 0; k < 3; ++k) {
      const int a = patch.corners[t][k];
      const int b = patch.corners[t][(k + 1) % 3];
      const double entry = entries[k];
      // Rim vertices stay in the matrix, cut off from the rest, so that the flattening's plan serves here
      // too.
      laplacian_.addDiagonal(a, {-entry - entries[(k + 2) % 3]});
      if (a >= rim && b >= rim) {
        laplacian_.add(a, b, {entry});
      } else if (a >= rim || b >= rim) {
        pulls_.push_back({std::min(a, b), std::max(a, b), -entry});
      }
    }
  }
  laplacian_.factor(pool);
}

void PatchFiller::fill(const Patch& patch, std::span<Complex> points) const {
  // Working from a point of the patch keeps the digits of a patch that is tiny and far from the origin.
  const Complex origin = points[patch.vertices[0]];
  std::vector<Complex> local(patch.vertices.size());
  for (const Pull& pull : pulls_)
    local[pull.inner] += pull.weight * (points[patch.vertices[pull.rim]] - origin);
  laplacian_.solve(local);
  for (int v = patch.rim(); v < sizeOf(local); ++v) points[patch.vertices[v]] = origin + local[v];
}

std::vector<Complex> PatchFiller::shareOut(const Patch& patch, std::vector<Complex> amounts) const {
  laplacian_.solve(amounts);
  std::vector<Complex> shares(patch.rim());
  for (const Pull& pull : pulls_) shares[pull.rim] += pull.weight * amounts[pull.inner];
  return shares;
}

}  // namespace circlet
