// The symbolic half of a multifrontal Cholesky factorization: everything that depends on the pattern alone.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "circlet/complex.h"
#include "sparse/graph.h"

namespace circlet {

/// Consecutive columns that are eliminated together as one dense block. Its local numbering lists its own
/// columns, then the later rows that they touch.
struct Front {
  int first = 0;
  int columns = 0;
  int rowsBegin = 0;  ///< Into EliminationPlan::rows.
  int rows = 0;
  int parent = -1;
  int lastChild = -1;
  int previousSibling = -1;
};

/// A row in a front's own numbering. A taller front than this can name would need 16 GB.
using LocalRow = std::uint16_t;

struct EliminationPlan {
  /// `entryRow` and `rows` end in so many zeros, so that loops can take them four at a time.
  static constexpr int kPadding = 3;

  EliminationPlan() = default;
  /// With the nodes' `places` in the plane, the plan is found much sooner, and is a little slower to use.
  explicit EliminationPlan(const Graph& graph, std::span<const Complex> places = {});

  /// For each node, its column.
  std::vector<int> columnOf;
  /// The matrix's lower triangle by columns, each led by its diagonal entry.
  std::vector<int> columnStart;
  std::vector<int> entryRow;
  std::vector<LocalRow> entryLocalRow;
  /// Children come before their parents, and each subtree is consecutive.
  std::vector<Front> fronts;
  std::vector<int> rows;
  std::vector<LocalRow> rowInParent;
};

}  // namespace circlet
