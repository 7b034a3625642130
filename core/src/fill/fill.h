// The Laplace solve that fills a patch in from its rim (section 4.6 of the paper).
#pragma once

#include <span>
#include <vector>

#include "flatten/shape.h"
#include "partition/patch.h"
#include "sparse/cholesky.h"

namespace circlet {

/// Keeps the factorization of the patch's generalized Laplacian, so that each further rim costs one solve.
class PatchFiller {
 public:
  PatchFiller(const Patch& patch, const EliminationPlan& plan, std::span<const Shape> shapes,
              ThreadPool& pool);

  /// `points` has one entry per vertex of the surface. Reads the patch's rim, and writes its inner vertices.
  void fill(const Patch& patch, std::span<Complex> points) const;

  /// Shares out an amount at each inner vertex to the rim, by harmonic measure. Returns what each rim vertex
  /// gets.
  [[nodiscard]] std::vector<Complex> shareOut(const Patch& patch, std::vector<Complex> amounts) const;

 private:
  /// The weight of an edge from the rim inward.
  struct Pull {
    int rim;
    int inner;
    double weight;
  };

  Cholesky<Coupling::Real> laplacian_;
  std::vector<Pull> pulls_;
};

}  // namespace circlet
