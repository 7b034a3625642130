#include <Eigen/OrderingMethods>

#include "base/size.h"
#include "sparse/ordering.h"

namespace circlet {
namespace {

/// A subtree of at most this many columns is one front: its zeros cost less than handling its parts would.
constexpr int kSmallSubtree = 4;

struct Tree {
  std::vector<int> order;   ///< The node of each column.
  std::vector<int> parent;  ///< The first row of each column below the diagonal, or −1.
  std::vector<int> below;   ///< How many rows each column of the factor has below the diagonal.
};

std::vector<int> minimumDegreeOrder(const Graph& graph) {
  const int nodes = graph.nodes();
  Eigen::SparseMatrix<char> pattern(nodes, nodes);
  pattern.resizeNonZeros(graph.degreeSum() + nodes);
  int* entry = pattern.innerIndexPtr();
  for (int node = 0; node < nodes; ++node) {
    *entry++ = node;
    for (const int other : graph.neighbours(node)) *entry++ = other;
    pattern.outerIndexPtr()[node + 1] = static_cast<int>(entry - pattern.innerIndexPtr());
  }
  // Eigen::AMDOrdering is this call after forming A + Aᵀ, which a symmetric pattern can skip.
  Eigen::PermutationMatrix<Eigen::Dynamic, Eigen::Dynamic, int> order;
  Eigen::internal::minimum_degree_ordering(pattern, order);
  return {order.indices().data(), order.indices().data() + nodes};
}

/// Each row of the factor is the union of the tree paths that lead up to it from the matrix's entries.
Tree eliminationTree(const Graph& graph) {
  const int n = graph.nodes();
  Tree tree{minimumDegreeOrder(graph), std::vector<int>(n, -1), std::vector<int>(n, 0)};
  const std::vector<int> columnOf = columnsOf(tree.order);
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

}  // namespace

Ordering orderByDegree(const Graph& graph) {
  Tree tree = postordered(eliminationTree(graph));
  std::vector<Front> fronts = groupColumns(tree);
  std::vector<int> frontOf(tree.order.size());
  for (int f = 0; f < sizeOf(fronts); ++f)
    std::fill_n(frontOf.begin() + fronts[f].first, fronts[f].columns, f);
  for (Front& front : fronts) {
    const int parent = tree.parent[front.first + front.columns - 1];
    if (parent >= 0) front.parent = frontOf[parent];
  }
  return {std::move(tree.order), std::move(fronts)};
}

}  // namespace circlet
