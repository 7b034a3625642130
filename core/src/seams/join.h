// Making one layout of two that nearly fit together.
#pragma once

#include <array>
#include <span>

#include "seams/island.h"

namespace circlet {

/// Sews pairs of half-edges, numbered as `sideBySide` does. One island is bent to meet the other.
Island joinIslands(const Island& first, const Island& second, std::span<const std::array<int, 2>> pairs,
                   bool bendsFirst);

/// Slivers along a stitch fold at the least bend. This opens most of them.
void openFolds(Island& island);

}  // namespace circlet
