#include "sparse/elimination_plan.h"

#include <algorithm>
#include <limits>
#include <new>

#include "base/size.h"

namespace circlet {
namespace {

/// A subtree of at most this many columns is one front: its zeros cost less than handling its parts would.
constexpr int kSmallSubtree = 4;

struct Tree {
  std::vector<int> order;   ///< The node of each column.
  std::vector<int> parent;  ///< The first row of each column below the diagonal, or −1.
  std::vector<int> below;   ///< How many rows each column of the factor has below the diagonal.
};

std::vector<int> inverse(const std::vector<int>& order) {
  std::vector<int> place(order.size());
  for (int i = 0; i < sizeOf(order); ++i) place[order[i]] = i;
  return place;
}

/// Each row of the factor is the union of the tree paths that lead up to it from the matrix's entries.
Tree eliminationTree(const Graph& graph) {
  const int n = graph.nodes();
  Tree tree{minimumDegreeOrder(graph), std::vector<int>(n, -1), std::vector<int>(n, 0)};
  const std::vector<int> columnOf = inverse(tree.order);
  std::vector<int> lastRow(n);
  for (int row = 0; row < n; ++row) {
    lastRow[row] = row;
    for (const int node : graph.neighbours(tree.order[row])) {
      for (int column = columnOf[node]; column < row && lastRow[column] != row;
           column = tree.parent[column]) {
        if (tree.parent[column] < 0) tree.parent[column] = row;
        lastRow[column] = row;
        ++tree.below[column];
      }
    }
  }
  return tree;
}

std::vector<int> subtreeSizes(const std::vector<int>& parent) {
  std::vector<int> size(parent.size(), 1);
  for (int column = 0; column < sizeOf(parent); ++column) {
    if (parent[column] >= 0) size[parent[column]] += size[column];
  }
  return size;
}

/// Renumbers the columns so that every subtree is consecutive.
Tree postordered(const Tree& tree) {
  const int n = sizeOf(tree.order);
  const std::vector<int> size = subtreeSizes(tree.parent);
  std::vector<int> place(n);
  std::vector<int> nextFree(n);
  Tree result = tree;
  for (int column = n - 1, nextRoot = n - 1; column >= 0; --column) {
    const int parent = tree.parent[column];
    int& free = parent < 0 ? nextRoot : nextFree[parent];
    place[column] = free;
    nextFree[column] = free - 1;
    free -= size[column];
    result.order[place[column]] = tree.order[column];
    result.parent[place[column]] = parent < 0 ? -1 : place[parent];
    result.below[place[column]] = tree.below[column];
  }
  return result;
}

/// A column joins the front of its last child as long as that stores few zeros.
std::vector<Front> groupColumns(const Tree& tree) {
  const std::vector<int> size = subtreeSizes(tree.parent);
  std::vector<Front> fronts;
  fronts.reserve(tree.order.size() / 2);
  double zeros = 0;
  for (int column = 0; column < sizeOf(tree.order); ++column) {
    const int below = tree.below[column];
    Front front{.first = column, .columns = 1, .rows = below};
    if (size[column] <= kSmallSubtree) {
      front.first = column + 1 - size[column];
      while (!fronts.empty() && fronts.back().first >= front.first) fronts.pop_back();
      zeros = 0;
    } else {
      const Front& child = fronts.back();
      zeros += static_cast<double>(child.columns) * (below + 1 - child.rows);
      if (zeros <= 4 + 0.12 * child.columns * (child.columns / 2.0 + below)) {
        front.first = child.first;
        fronts.pop_back();
      } else {
        zeros = 0;
      }
    }
    front.columns = column + 1 - front.first;
    fronts.push_back(front);
  }
  return fronts;
}

void linkFronts(std::vector<Front>& fronts, const Tree& tree) {
  std::vector<int> frontOf(tree.order.size());
  for (int f = 0; f < sizeOf(fronts); ++f)
    std::fill_n(frontOf.begin() + fronts[f].first, fronts[f].columns, f);
  for (int f = 0, rows = 0; f < sizeOf(fronts); rows += fronts[f++].rows) {
    Front& front = fronts[f];
    front.rowsBegin = rows;
    const int parent = tree.parent[front.first + front.columns - 1];
    if (parent < 0) continue;
    front.parent = frontOf[parent];
    front.previousSibling = std::exchange(fronts[front.parent].lastChild, f);
  }
}

void listEntries(EliminationPlan& plan, const Graph& graph, const std::vector<int>& order) {
  plan.columnStart.assign(order.size() + 1, 0);
  plan.entryRow.resize(graph.degreeSum() / 2 + order.size() + EliminationPlan::kPadding);
  int entry = 0;
  for (int column = 0; column < sizeOf(order); ++column) {
    plan.entryRow[entry++] = column;
    for (const int node : graph.neighbours(order[column])) {
      plan.entryRow[entry] = plan.columnOf[node];
      entry += static_cast<int>(plan.columnOf[node] > column);
    }
    plan.columnStart[column + 1] = entry;
  }
  plan.entryRow[entry] = 0;
}

/// Calls visit(row, its local number) for every row that the matrix or a child brings to the front.
template <typename Visit>
void forEachIncomingRow(EliminationPlan& plan, const Front& front, Visit visit) noexcept {
  for (int e = plan.columnStart[front.first]; e < plan.columnStart[front.first + front.columns]; ++e) {
    visit(plan.entryRow[e], plan.entryLocalRow[e]);
  }
  for (int c = front.lastChild; c >= 0; c = plan.fronts[c].previousSibling) {
    const Front& child = plan.fronts[c];
    for (int r = child.rowsBegin; r < child.rowsBegin + child.rows; ++r)
      visit(plan.rows[r], plan.rowInParent[r]);
  }
}

void listRows(EliminationPlan& plan) {
  plan.entryLocalRow.resize(plan.entryRow.size());
  plan.rows.resize(plan.fronts.back().rowsBegin + EliminationPlan::kPadding);
  plan.rowInParent.resize(plan.rows.size());
  std::vector<int> seenIn(plan.columnOf.size(), -1);
  std::vector<int> local(plan.columnOf.size());
  for (const Front& front : plan.fronts) {
    int* const rows = plan.rows.data() + front.rowsBegin;
    int count = 0;
    if (front.columns + front.rows > std::numeric_limits<LocalRow>::max()) throw std::bad_alloc();
    forEachIncomingRow(plan, front, [&](int row, LocalRow) {
      if (row < front.first + front.columns || seenIn[row] == front.first) return;
      seenIn[row] = front.first;
      rows[count++] = row;
    });
    std::sort(rows, rows + count);
    for (int c = 0; c < front.columns; ++c) local[front.first + c] = c;
    for (int r = 0; r < count; ++r) local[rows[r]] = front.columns + r;
    forEachIncomingRow(plan, front,
                       [&](int row, LocalRow& number) { number = static_cast<LocalRow>(local[row]); });
  }
}

}  // namespace

EliminationPlan::EliminationPlan(const Graph& graph) {
  if (graph.nodes() == 0) return;
  const Tree tree = postordered(eliminationTree(graph));
  columnOf = inverse(tree.order);
  fronts = groupColumns(tree);
  linkFronts(fronts, tree);
  listEntries(*this, graph, tree.order);
  listRows(*this);
}

}  // namespace circlet
