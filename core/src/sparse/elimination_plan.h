// The symbolic half of a multifrontal Cholesky factorization: everything that depends on the pattern alone.
#pragma once

#include <vector>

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

struct EliminationPlan {
  EliminationPlan() = default;
  explicit EliminationPlan(const Graph& graph);

  /// For each node, its column.
  std::vector<int> columnOf;
  /// The matrix's lower triangle by columns, each led by its diagonal entry.
  std::vector<int> columnStart;
  std::vector<int> entryRow;
  std::vector<int> entryLocalRow;
  /// Children come before their parents, and each subtree is consecutive.
  std::vector<Front> fronts;
  std::vector<int> rows;
  std::vector<int> rowInParent;
};

}  // namespace circlet
