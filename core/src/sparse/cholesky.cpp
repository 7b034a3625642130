#include "sparse/cholesky.h"

#include <algorithm>

#include "base/size.h"
#include "sparse/substitution.h"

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

template <Coupling Kind>
std::size_t updateSize(const Front& front) noexcept {
  const std::size_t rows = roundUpToTile(kRowsPerNode<Kind> * front.rows);
  return rows / kRowsPerNode<Kind> * kColumnsPerNode<Kind> * rows;
}

template <Coupling Kind>
Panel panelAt(double* data, const Front& front) noexcept {
  return {data, kColumnsPerNode<Kind> * front.columns, kRowsPerNode<Kind> * front.columns,
          kRowsPerNode<Kind> * front.rows};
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

template <int Count>
void addTo(double* target, const double* source) noexcept {
  std::array<double, Count> sum{};
  for (int r = 0; r < Count; ++r) sum[r] = target[r] + source[r];
  for (int r = 0; r < Count; ++r) target[r] = sum[r];
}

/// Adds those columns of a child's update that fall among the parent's pivots, or else those that do not.
/// `offsets` is room for a number for each row.
template <Coupling Kind, bool Pivots>
void extendAdd(const LocalRow* place, int rows, const double* from, const Panel& panel, double* update,
               int* offsets) noexcept {
  constexpr int kRows = kRowsPerNode<Kind>;
  constexpr int kColumns = kColumnsPerNode<Kind>;
  const int pivots = panel.pivots / kRows;
  const int split = static_cast<int>(std::lower_bound(place, place + rows, pivots) - place);
  const int fromStride = roundUpToTile(kRows * rows);
  const int stride = Pivots ? 4 : roundUpToTile(panel.rows);
  const int padding = panel.pivotRows() - panel.pivots;
  const int first = Pivots ? 0 : split;
  for (int i = first; i < rows; ++i) {
    offsets[i] = Pivots ? panel.rowOffset(kRows * place[i] + padding * static_cast<int>(i >= split))
                        : kRows * (place[i] - pivots);
  }
  for (int j = first; j < (Pivots ? split : rows); ++j) {
    const double* const source = from + kColumns * j * fromStride;
    double* const target =
        Pivots ? panel.data + kColumns * place[j] * 4 : update + kColumns * (place[j] - pivots) * stride;
    for (int i = j; i < rows; ++i) {
      for (int c = 0; c < kColumns; ++c)
        addTo<kRows>(target + c * stride + offsets[i], source + c * fromStride + kRows * i);
    }
  }
}

template <Coupling Kind, bool Pivots>
void addChildren(const EliminationPlan& plan, int front, const std::vector<double*>& updates,
                 const Panel& panel, int* offsets) noexcept {
  for (int c = plan.fronts[front].lastChild; c >= 0; c = plan.fronts[c].previousSibling) {
    const Front& child = plan.fronts[c];
    extendAdd<Kind, Pivots>(plan.rowInParent.data() + child.rowsBegin, child.rows, updates[c], panel,
                            updates[front], offsets);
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
template <Coupling Kind>
std::unique_ptr<double[]> placeUpdates(const EliminationPlan& plan, std::span<const int> fronts,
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
    const std::size_t size = updateSize<Kind>(plan.fronts[fronts[i]]);
    depth[i] = own == 0 ? used[0] : used[1] + size;
    used[own] += size;
    peak = std::max(peak, used[0] + used[1]);
    for (int c = plan.fronts[fronts[i]].lastChild; c >= base; c = plan.fronts[c].previousSibling) {
      if (side[c - base] >= 0) used[1 - own] -= updateSize<Kind>(plan.fronts[c]);
    }
  }
  std::unique_ptr<double[]> stacks = unsetNumbers(peak);
  for (int i = 0; i < sizeOf(fronts); ++i) {
    updates[fronts[i]] = stacks.get() + (side[fronts[i] - base] == 0 ? depth[i] : peak - depth[i]);
  }
  return stacks;
}

}  // namespace

template <Coupling Kind>
Cholesky<Kind>::Cholesky(const EliminationPlan& plan)
    : plan_(&plan), entries_(plan.entryRow.size()), panelStart_(plan.fronts.size() + 1, 0) {
  for (int f = 0; f < sizeOf(plan.fronts); ++f) {
    const Panel panel = panelAt<Kind>(nullptr, plan.fronts[f]);
    panelStart_[f + 1] = panelStart_[f] + panel.size();
    // Addresses have 32 bits in WebAssembly.
    if (panelStart_[f + 1] < panelStart_[f]) throw std::bad_alloc();
  }
}

template <Coupling Kind>
Panel Cholesky<Kind>::panelOf(int front) const noexcept {
  return panelAt<Kind>(factor_.get() + panelStart_[front], plan_->fronts[front]);
}

template <Coupling Kind>
void Cholesky<Kind>::loadEntries(const Front& front, const Panel& panel) const noexcept {
  std::fill_n(panel.data, panel.size(), 0.0);
  const int padding = panel.pivotRows() - panel.pivots;
  for (int column = 0; column < front.columns; ++column) {
    for (int e = plan_->columnStart[front.first + column]; e < plan_->columnStart[front.first + column + 1];
         ++e) {
      const int local = plan_->entryLocalRow[e];
      double* const at = panel.data + panel.rowOffset(kRows * local + (local < front.columns ? 0 : padding)) +
                         4 * kColumns * column;
      for (int i = 0; i < kRows * kColumns; ++i) at[4 * (i % kColumns) + i / kColumns] = entries_[e][i];
    }
  }
}

template <Coupling Kind>
void Cholesky<Kind>::factorFronts(std::span<const int> fronts, std::vector<double*>& updates,
                                  std::unique_ptr<double[]>& stacks, ThreadPool& pool) {
  if (fronts.empty()) return;
  stacks = placeUpdates<Kind>(*plan_, fronts, updates);
  std::vector<int> offsets;
  for (const int front : fronts) {
    const Panel panel = panelOf(front);
    if (sizeOf(offsets) < panel.height()) offsets.resize(panel.height());
    loadEntries(plan_->fronts[front], panel);
    addChildren<Kind, true>(*plan_, front, updates, panel, offsets.data());
    factorPanel(panel);
    formWholeUpdate(panel, updates[front], pool);
    addChildren<Kind, false>(*plan_, front, updates, panel, offsets.data());
  }
}

template <Coupling Kind>
void Cholesky<Kind>::factor(ThreadPool& pool) {
  factor_ = unsetNumbers(panelStart_.back());
  const std::vector<std::vector<int>> groups = independentGroups(*plan_, pool.threads());
  std::vector<double*> updates(plan_->fronts.size());
  std::vector<std::unique_ptr<double[]>> stacks(groups.size());
  pool.forEach(sizeOf(groups) - 1, [&](int g) { factorFronts(groups[g], updates, stacks[g], pool); });
  factorFronts(groups.back(), updates, stacks.back(), pool);
  entries_ = std::vector<Block>();
}

template <Coupling Kind>
void Cholesky<Kind>::solve(std::span<Complex> values) const {
  const int nodes = sizeOf(values);
  std::vector<Complex> x(nodes + EliminationPlan::kPadding);
  for (int node = 0; node < nodes; ++node) x[plan_->columnOf[node]] = values[node];
  const auto onFront = [&](int f) {
    const Front& front = plan_->fronts[f];
    return Substitution<Kind>(panelOf(f), x.data(), front.first, plan_->rows.data() + front.rowsBegin);
  };
  for (int f = 0; f < sizeOf(plan_->fronts); ++f) onFront(f).forward();
  for (int f = sizeOf(plan_->fronts) - 1; f >= 0; --f) onFront(f).backward();
  for (int node = 0; node < nodes; ++node) values[node] = x[plan_->columnOf[node]];
}

template class Cholesky<Coupling::Real>;
template class Cholesky<Coupling::Hermitian>;
template class Cholesky<Coupling::General>;

}  // namespace circlet
