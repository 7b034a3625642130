// The vertices near interfaces and boundaries, where welding leaves its errors.
#pragma once

#include <vector>

#include "correct/relax.h"
#include "descent/unknowns.h"
#include "partition/patchwork.h"
#include "problem/problem.h"

namespace circlet {

/// What a Submesh views.
struct BandStretch {
  std::vector<int> triangles;
  std::vector<Triangle> corners;
  std::vector<int> vertices;
  int held = 0;
};

/// A system over the whole band costs more than its size, since it joins all patches. So a large band is
/// parted: its system holds the interfaces still, which leaves a block for each patch, and sweeps smooth the
/// interfaces.
struct CorrectionBand {
  Unknowns unknowns;
  /// The whole band, if it is parted. Each of its inner vertices moves in one of these.
  std::vector<BandStretch> stretches{};

  [[nodiscard]] bool isParted() const noexcept { return !stretches.empty(); }
  [[nodiscard]] std::vector<Submesh> submeshes() const;
};

CorrectionBand makeBand(const Problem& problem, const Patchwork& patchwork);

/// Those of the vertices that lie on no interface, with their triangles.
Region offInterfaces(const Problem& problem, const Patchwork& patchwork, std::vector<int> vertices);

}  // namespace circlet
