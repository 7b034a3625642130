// Seeded random problems, shared by the property tests and the long survey.
#pragma once

#include <string>
#include <vector>

#include "circlet/domain.h"
#include "circlet/mesh.h"

namespace circlet::testing {

/// A connected manifold mesh of genus 0 with a boundary, and what to ask of it.
struct RandomCase {
  Mesh mesh;
  std::vector<Complex> mu;  ///< Empty, or in the face frame.
  DomainOptions options;
  std::string description;
};

/// μ stretches a limb up to ninefold, and a long one then has no circle map in double precision.
enum class Limbs { ShortenedForMu, Any };

/// Draws a lattice of 2 to about 2·side² triangles; an outline with limbs; round, spiky and three-edged
/// holes; slivers; a bend into space; a μ of modulus up to 0.8; and a partition.
RandomCase randomCase(unsigned seed, int side = 48, Limbs limbs = Limbs::ShortenedForMu);

}  // namespace circlet::testing
