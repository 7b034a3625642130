// The final check of a map: the error measures of section 5.1, and whether it is one-to-one.
#pragma once

#include <span>

#include "circlet/domain.h"
#include "correct/layout.h"
#include "partition/partition.h"

namespace circlet {

/// `mu` is empty, or in the face frame.
Quality measureQuality(const Surface& surface, const Layout& layout, std::span<const Complex> mu,
                       const Partition& partition, ThreadPool& pool);

/// Whether the circles are disjoint and each loop goes round its own once, in order. A map without folds that
/// passes this is one-to-one.
bool boundaryIsEmbedded(const Surface& surface, int outer, const Layout& layout) noexcept;

/// Whether a free boundary crosses itself, so that the image overlaps.
bool boundaryCrosses(const Surface& surface, const Layout& layout);

}  // namespace circlet
