// Orders of elimination that keep the Cholesky factor sparse.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/size.h"
#include "sparse/elimination_plan.h"

namespace circlet {

struct Ordering {
  std::vector<int> order;  ///< The node of each column.
  /// As in EliminationPlan, but with no more than their columns and parents.
  std::vector<Front> fronts;
};

inline std::vector<int> columnsOf(const std::vector<int>& order) {
  std::vector<int> columns(order.size());
  for (int i = 0; i < sizeOf(order); ++i) columns[order[i]] = i;
  return columns;
}

/// Approximate minimum degree, for any graph that has a node.
Ordering orderByDegree(const Graph& graph);

/// Nested dissection (George, 1973) along the lines of a quadtree. It is found in a fifth of the time of the
/// minimum degree order, and factors in a third more. Nothing if the places are so crowded or folded that it
/// would be slow.
std::optional<Ordering> dissect(const Graph& graph, std::span<const Complex> places);

}  // namespace circlet
