// What μ asks of each triangle.
//
// A map has Beltrami coefficient μ on a triangle exactly when it makes it similar to its image under
// z → z + μ·conj(z). So μ only changes the shapes that the triangles should have, and from there on every
// step of the method is the conformal one.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "circlet/complex.h"
#include "circlet/mesh.h"
#include "circlet/thread_pool.h"

namespace circlet {

/// The triangle with corners 0, 1 and `apex`, up to similarity.
struct Shape {
  Complex apex;

  /// The apex of the same shape, with its corner `k` at 0 and the next one at 1.
  [[nodiscard]] Complex apexFrom(int k) const noexcept {
    constexpr Complex kOne{1, 0};
    if (k == 0) return apex;
    return k == 1 ? kOne / (kOne - apex) : kOne - kOne / apex;
  }

  /// The weights g for which Σ g·w over the image's corners w is its part that does not keep angles: the
  /// derivative by conj(z), scaled by the root of the area. With conj(g) it is the part that does, and the
  /// difference of the squared moduli of the two is the image's signed area.
  [[nodiscard]] std::array<Complex, 3> weights() const noexcept {
    const double scale = 1 / std::sqrt(8 * apex.im);
    return {scale * (apex - Complex{1, 0}), -scale * apex, Complex{scale, 0}};
  }

  /// |ν|, the modulus of the Beltrami coefficient onto the triangle with corners 0, w1 and w2; 1 if that is
  /// folded.
  [[nodiscard]] double distortion(Complex w1, Complex w2) const noexcept {
    return cross(w1, w2) > 0 ? std::sqrt(norm(w2 - apex * w1) / norm(w2 - conj(apex) * w1)) : 1;
  }
};

/// `mu` is empty, or in the face frame. Triangles with next to no area are thickened, to keep weights finite.
std::vector<Shape> targetShapes(const Mesh& mesh, std::span<const Complex> mu, ThreadPool& pool);

/// Makes the shapes of `before` those of `mu`. Returns for each triangle whether its μ differs.
std::vector<char> changeShapes(const Mesh& mesh, std::span<const Complex> before, std::span<const Complex> mu,
                               std::span<Shape> shapes, ThreadPool& pool);

}  // namespace circlet
