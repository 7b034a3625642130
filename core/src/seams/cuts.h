// The reasons to cut an island, in the order in which they are heard. Each function gives half-edges of the
// island, or none if it finds no reason.
#pragma once

#include <vector>

#include "relax/contacts.h"
#include "seams/prices.h"

namespace circlet {

/// Between the front and the back of a rounded body.
std::vector<int> cutIntoHalves(const Island& island, const Prices& prices);

/// For a closed island, a slit from end to end. For one with boundary and handles, cuts through those.
std::vector<int> cutToGenusZero(const Island& island, const Prices& prices);

/// To the tips of limbs and the ends of tubes, which a flattening would shrink the most. Requires genus 0 and
/// a boundary, but no layout.
std::vector<int> cutToTips(const Island& island, const Prices& prices, ThreadPool& pool);

/// Where the layout is strained: wherever a cut is worth its cost if `optional`, and always until the island
/// is even enough.
std::vector<int> cutWhereStrained(const Island& island, const Prices& prices, bool optional);

/// Across the neck whose two sides would gain the most, in room and by standing upright, if that is worth its
/// cost.
std::vector<int> cutForRoom(const Island& island, const Prices& prices, bool atAnyPrice = false);

/// Between places where the boundary meets itself. Always gives a cut if there are any. A cut that leaves a
/// scrap is `aversion` times as dear as usual.
std::vector<int> cutApart(const Island& island, const Prices& prices, std::span<const Contact> contacts,
                          double aversion);

/// Between two triangles, so that about half of the island lies on either side. It keeps off barred edges
/// unless they hold the whole island together, and may then part other triangles.
std::vector<int> cutBetween(const Island& island, const Prices& prices, int first, int second);

}  // namespace circlet
