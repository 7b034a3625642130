#include "sparse/elimination_plan.h"

#include <algorithm>
#include <limits>
#include <new>
#include <utility>

#include "base/size.h"
#include "sparse/ordering.h"

namespace circlet {
namespace {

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

/// A front's rows are those that come to it, beyond its own columns.
void listRows(EliminationPlan& plan) {
  plan.entryLocalRow.resize(plan.entryRow.size());
  const int nodes = sizeOf(plan.columnOf);
  std::vector<int> seenIn(nodes, -1);
  std::vector<int> local(nodes);
  std::vector<int> rows(nodes + 1);
  for (int f = 0; f < sizeOf(plan.fronts); ++f) {
    Front& front = plan.fronts[f];
    int count = 0;
    std::fill_n(seenIn.begin() + front.first, front.columns, f);
    forEachIncomingRow(plan, front, [&](int row, LocalRow) {
      rows[count] = row;
      count += static_cast<int>(std::exchange(seenIn[row], f) != f);
    });
    if (front.columns + count > std::numeric_limits<LocalRow>::max()) throw std::bad_alloc();
    std::sort(rows.begin(), rows.begin() + count);
    for (int c = 0; c < front.columns; ++c) local[front.first + c] = c;
    for (int r = 0; r < count; ++r) local[rows[r]] = front.columns + r;
    forEachIncomingRow(plan, front,
                       [&](int row, LocalRow& number) { number = static_cast<LocalRow>(local[row]); });
    front.rowsBegin = sizeOf(plan.rows);
    front.rows = count;
    plan.rows.insert(plan.rows.end(), rows.begin(), rows.begin() + count);
    plan.rowInParent.resize(plan.rows.size());
    if (front.parent >= 0) front.previousSibling = std::exchange(plan.fronts[front.parent].lastChild, f);
  }
  plan.rows.resize(plan.rows.size() + EliminationPlan::kPadding);
  plan.rows.shrink_to_fit();
  plan.rowInParent.shrink_to_fit();
}

}  // namespace

EliminationPlan::EliminationPlan(const Graph& graph, std::span<const Complex> places) {
  if (graph.nodes() == 0) return;
  std::optional<Ordering> ordering = places.empty() ? std::nullopt : dissect(graph, places);
  if (!ordering) ordering = orderByDegree(graph);
  columnOf = columnsOf(ordering->order);
  fronts.assign(ordering->fronts.begin(), ordering->fronts.end());
  listEntries(*this, graph, ordering->order);
  listRows(*this);
}

}  // namespace circlet
