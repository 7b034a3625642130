#include "sparse/cholesky.h"

#include <algorithm>

#include "base/size.h"

namespace circlet {
namespace {

/// Columns of an update that are formed in one go: their strips stay in cache, and make one parallel task.
constexpr int kUpdateColumns = 32;

/// Work, in multiplications, below which another thread is not worth waking.
constexpr double kTaskWork = 2e5;

/// Unlike std::make_unique, leaves the numbers unset, so that each page is first touched by its own thread.
std::unique_ptr<double[]> unsetNumbers(std::size_t count) {
  return std::unique_ptr<double[]>(new double[count]);
}

std::size_t updateSize(int rows) noexcept {
  return static_cast<std::size_t>(roundUpToTile(rows)) * roundUpToTile(rows);
}

/// Splits the fronts into groups of whole subtrees, which are independent, and a last group above them all.
std::vector<std::vector<int>> independentGroups(const EliminationPlan& plan, int threads) {
  const std::vector<Front>& fronts = plan.fronts;
  std::vector<double> work(fronts.size(), 0);
  double total = 0;
  for (int f = 0; f < sizeOf(fronts); ++f) {
    const double height = fronts[f].columns + fronts[f].rows;
    work[f] += (fronts[f].columns + 8) * height * height;
    (fronts[f].parent < 0 ? total : work[fronts[f].parent]) += work[f];
  }
  const double share = threads == 1 ? 0 : std::max(kTaskWork, total / (8 * threads));
  std::vector<std::vector<int>> groups(1);
  std::vector<int> top;
  double load = 0;
  for (int f = 0; f < sizeOf(fronts); ++f) {
    (work[f] > share ? top : groups.back()).push_back(f);
    if (work[f] > share || (fronts[f].parent >= 0 && work[fronts[f].parent] <= share)) continue;
    load += work[f];
    if (load < share / 2) continue;
    groups.emplace_back();
    load = 0;
  }
  groups.push_back(std::move(top));
  return groups;
}

/// Adds those columns of a child's update that fall among the parent's pivots, or else those that do not.
template <int Size, bool Pivots>
void extendAdd(const int* place, int rows, const double* from, const Panel& panel, double* update) noexcept {
  const int pivots = panel.columns / Size;
  const int split = static_cast<int>(std::lower_bound(place, place + rows, pivots) - place);
  const int fromStride = roundUpToTile(Size * rows);
  const int stride = Pivots ? 4 : roundUpToTile(panel.rows);
  const int padding = panel.pivotRows() - panel.columns;
  for (int j = Pivots ? 0 : split; j < (Pivots ? split : rows); ++j) {
    const double* const source = from + Size * j * fromStride;
    double* const target =
        Pivots ? panel.data + Size * place[j] * 4 : update + Size * (place[j] - pivots) * stride;
    for (int i = j; i < rows; ++i) {
      const int at =
          Pivots ? panel.rowOffset(Size * place[i] + (i < split ? 0 : padding)) : Size * (place[i] - pivots);
      for (int c = 0; c < Size; ++c) {
        std::array<double, Size> sum{};
        for (int r = 0; r < Size; ++r)
          sum[r] = target[c * stride + at + r] + source[c * fromStride + Size * i + r];
        for (int r = 0; r < Size; ++r) target[c * stride + at + r] = sum[r];
      }
    }
  }
}

template <int Size, bool Pivots>
void addChildren(const EliminationPlan& plan, int front, const std::vector<double*>& updates,
                 const Panel& panel) noexcept {
  for (int c = plan.fronts[front].lastChild; c >= 0; c = plan.fronts[c].previousSibling) {
    const Front& child = plan.fronts[c];
    extendAdd<Size, Pivots>(plan.rowInParent.data() + child.rowsBegin, child.rows, updates[c], panel,
                            updates[front]);
  }
}

void formWholeUpdate(const Panel& panel, double* update, ThreadPool& pool) {
  const int size = roundUpToTile(panel.rows);
  if (static_cast<double>(size) * size * panel.columns < 4 * kTaskWork)
    return formUpdate(panel, 0, size, update);
  pool.forRanges(size, kUpdateColumns, [&](int begin, int end) { formUpdate(panel, begin, end, update); });
}

/// Gives each front's update a place. A front and its children use different stacks, so nothing is moved; the
/// two stacks grow toward each other from the ends of one array.
std::unique_ptr<double[]> placeUpdates(const EliminationPlan& plan, int unknowns, std::span<const int> fronts,
                                       std::vector<double*>& updates) {
  const int base = fronts.front();
  std::vector<int> side(fronts.back() - base + 1, -1);
  for (int i = sizeOf(fronts) - 1; i >= 0; --i) {
    const int parent = plan.fronts[fronts[i]].parent;
    side[fronts[i] - base] = parent >= 0 && parent <= fronts.back() && side[parent - base] == 0 ? 1 : 0;
  }
  std::vector<std::size_t> depth(fronts.size());
  std::array<std::size_t, 2> used{};
  std::size_t peak = 0;
  for (int i = 0; i < sizeOf(fronts); ++i) {
    const int own = side[fronts[i] - base];
    const std::size_t size = updateSize(unknowns * plan.fronts[fronts[i]].rows);
    depth[i] = own == 0 ? used[0] : used[1] + size;
    used[own] += size;
    peak = std::max(peak, used[0] + used[1]);
    for (int c = plan.fronts[fronts[i]].lastChild; c >= base; c = plan.fronts[c].previousSibling) {
      if (side[c - base] >= 0) used[1 - own] -= updateSize(unknowns * plan.fronts[c].rows);
    }
  }
  std::unique_ptr<double[]> stacks = unsetNumbers(peak);
  for (int i = 0; i < sizeOf(fronts); ++i) {
    updates[fronts[i]] = stacks.get() + (side[fronts[i] - base] == 0 ? depth[i] : peak - depth[i]);
  }
  return stacks;
}

}  // namespace

template <int Size>
Cholesky<Size>::Cholesky(const EliminationPlan& plan)
    : plan_(&plan), entries_(plan.entryRow.size()), panelStart_(plan.fronts.size() + 1, 0) {
  for (int f = 0; f < sizeOf(plan.fronts); ++f) {
    const Panel panel{nullptr, Size * plan.fronts[f].columns, Size * plan.fronts[f].rows};
    panelStart_[f + 1] = panelStart_[f] + panel.size();
    // Addresses have 32 bits in WebAssembly.
    if (panelStart_[f + 1] < panelStart_[f]) throw std::bad_alloc();
    tallest_ = std::max(tallest_, panel.height());
  }
}

template <int Size>
Panel Cholesky<Size>::panelOf(int front) const noexcept {
  return {factor_.get() + panelStart_[front], Size * plan_->fronts[front].columns,
          Size * plan_->fronts[front].rows};
}

template <int Size>
void Cholesky<Size>::loadEntries(const Front& front, const Panel& panel) const noexcept {
  std::fill_n(panel.data, panel.size(), 0.0);
  const int padding = panel.pivotRows() - panel.columns;
  for (int column = 0; column < front.columns; ++column) {
    for (int e = plan_->columnStart[front.first + column]; e < plan_->columnStart[front.first + column + 1];
         ++e) {
      const int local = plan_->entryLocalRow[e];
      double* const at = panel.data + panel.rowOffset(Size * local + (local < front.columns ? 0 : padding)) +
                         4 * Size * column;
      for (int i = 0; i < Size * Size; ++i) at[4 * (i % Size) + i / Size] = entries_[e][i];
    }
  }
}

template <int Size>
void Cholesky<Size>::factorFronts(std::span<const int> fronts, std::vector<double*>& updates,
                                  std::unique_ptr<double[]>& stacks, ThreadPool& pool) {
  if (fronts.empty()) return;
  stacks = placeUpdates(*plan_, Size, fronts, updates);
  for (const int front : fronts) {
    const Panel panel = panelOf(front);
    loadEntries(plan_->fronts[front], panel);
    addChildren<Size, true>(*plan_, front, updates, panel);
    factorPanel(panel);
    formWholeUpdate(panel, updates[front], pool);
    addChildren<Size, false>(*plan_, front, updates, panel);
  }
}

template <int Size>
void Cholesky<Size>::factor(ThreadPool& pool) {
  factor_ = unsetNumbers(panelStart_.back());
  const std::vector<std::vector<int>> groups = independentGroups(*plan_, pool.threads());
  std::vector<double*> updates(plan_->fronts.size());
  std::vector<std::unique_ptr<double[]>> stacks(groups.size());
  pool.forEach(sizeOf(groups) - 1, [&](int g) { factorFronts(groups[g], updates, stacks[g], pool); });
  factorFronts(groups.back(), updates, stacks.back(), pool);
  entries_ = std::vector<Block>();
}

template <int Size>
void Cholesky<Size>::substitute(double* x, double* local) const noexcept {
  // Copies the front's unknowns out of x, runs a kernel on them, and copies them back.
  const auto onFront = [&](int f, auto kernel, bool changesRows) {
    const Front& front = plan_->fronts[f];
    const Panel panel = panelOf(f);
    const int* const rows = plan_->rows.data() + front.rowsBegin;
    double* const own = x + Size * front.first;
    double* const below = local + panel.pivotRows();
    std::fill_n(below - 4, 4, 0.0);
    std::fill_n(local + panel.height() - 4, 4, 0.0);
    for (int c = 0; c < panel.columns; ++c) local[c] = own[c];
    for (int r = 0; r < front.rows; ++r) std::copy_n(x + Size * rows[r], Size, below + Size * r);
    kernel(panel, local);
    for (int c = 0; c < panel.columns; ++c) own[c] = local[c];
    for (int r = 0; changesRows && r < front.rows; ++r)
      std::copy_n(below + Size * r, Size, x + Size * rows[r]);
  };
  for (int f = 0; f < sizeOf(plan_->fronts); ++f) onFront(f, substituteForward, true);
  for (int f = sizeOf(plan_->fronts) - 1; f >= 0; --f) onFront(f, substituteBackward, false);
}

template <int Size>
void Cholesky<Size>::solve(std::span<Complex> values) const {
  const int nodes = sizeOf(values);
  const int imaginary = Size == 1 ? nodes : 1;
  std::vector<double> x(2 * nodes + tallest_);
  for (int node = 0; node < nodes; ++node) {
    x[Size * plan_->columnOf[node]] = values[node].re;
    x[Size * plan_->columnOf[node] + imaginary] = values[node].im;
  }
  for (int side = 0; side < 2 / Size; ++side) substitute(x.data() + side * nodes, x.data() + 2 * nodes);
  for (int node = 0; node < nodes; ++node) {
    values[node] = {x[Size * plan_->columnOf[node]], x[Size * plan_->columnOf[node] + imaginary]};
  }
}

template class Cholesky<1>;
template class Cholesky<2>;

}  // namespace circlet
