// The rim of a flattened patch, without its interior: a quicker way to what Algorithm 1 is needed for.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "fill/fill.h"

namespace circlet {

/// Uses only the filler's real factorization, at a third of the cost of the flattening's complex one. It is a
/// first-order method, so it declines a patch whose triangles are far from fitting together in the plane, as
/// it does one with holes. The rim has its true length, and is centred.
std::optional<std::vector<Complex>> developRim(const Surface& surface, const Patch& patch,
                                               std::span<const Shape> shapes, const PatchFiller& filler);

}  // namespace circlet
