// From flattened patches to the pieces that are welded, and back.
//
// A weld costs (points on the seam) × (points carried), and the saw-teeth of a seam make the geodesic
// algorithm swing wide. So only some vertices of a seam, its keys, take part. The others are interpolated
// afterward.
#pragma once

#include <span>
#include <vector>

#include "partition/patch.h"
#include "weld/piece.h"

namespace circlet {

/// For each patch, where its rim vertices lie after flattening.
using FlatRims = std::vector<std::vector<Complex>>;

/// For each vertex of the surface, whether it is a key. Boundary vertices and the ends of seams always are.
std::vector<char> chooseKeys(const Surface& surface, const Partition& partition,
                             std::span<const Patch> patches, const FlatRims& rims, ThreadPool& pool);

/// `loopOf` gives the boundary loop of each boundary vertex.
Piece outlineOf(const Surface& surface, const Patch& patch, std::span<const Complex> rim,
                std::span<const char> keys, std::span<const int> loopOf);

/// Sets the point of every vertex that the piece holds.
void placeKeys(const Piece& piece, std::span<Complex> points) noexcept;

/// Sets the points of the seam vertices that are not keys, to the mean of what the patches on both sides say.
void placeBetweenKeys(std::span<const Patch> patches, const FlatRims& rims, std::span<const char> keys,
                      std::span<Complex> points);

}  // namespace circlet
