// Cracks: lines along which the faces that belong together have edges of different lengths.
//
// Where solids touch, a crack need not be open. An edge of one may happen to match an edge of the other,
// which leaves a face lying on its neighbour, or wound against it, or three faces on an edge.
#pragma once

#include <array>
#include <functional>
#include <span>
#include <vector>

#include "mend/junctions.h"

namespace circlet::repair {

/// How the faces on one edge go together.
enum class Fit {
  Smooth,   ///< Two that continue one another.
  Creased,  ///< Two at a sharp angle, or wound against each other.
  Crowded,  ///< Four, or another even number.
  Awkward,  ///< Two that are both of those, or lie on one another.
  Odd,      ///< One is left over, as at an open edge.
};

constexpr bool isSuspect(Fit fit) noexcept { return fit >= Fit::Awkward; }

/// `group` is the half-edges between two places.
Fit fitOf(const Draft& draft, std::span<const int> group) noexcept;

struct Crack {
  std::vector<int> edges;
  /// Each edge has one for each place along it, with the same vertex for one place.
  std::vector<Junction> junctions;
  /// The ends of the edges, each with the vertex that stands for its place.
  std::vector<std::array<int, 2>> welds;
};

/// Among the half-edges that `mayCrack` allows, of which `suspects` are those with a suspect fit. Faces that
/// only lie on one another have none, since stitching them would make a pillow.
std::vector<Crack> findCracks(const Draft& draft, std::span<const int> suspects, double tolerance,
                              const std::function<bool(int)>& mayCrack);

}  // namespace circlet::repair
