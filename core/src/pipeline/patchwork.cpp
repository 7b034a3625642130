#include "pipeline/patchwork.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/breakdown.h"
#include "base/size.h"
#include "flatten/flatten.h"
#include "koebe/grade.h"
#include "weld/weld.h"

namespace circlet {
namespace {

/// Large patches first, so that no thread is left with one at the end.
void sortBySize(std::vector<int>& numbers, std::span<const Patch> patches) {
  std::stable_sort(numbers.begin(), numbers.end(),
                   [&](int a, int b) { return patches[a].vertices.size() > patches[b].vertices.size(); });
}

/// The geodesic algorithm is not symmetric: a turn that throws it in one direction seldom does in the other.
Piece weldEitherWay(const Piece& a, const Piece& b, ThreadPool& pool) {
  try {
    return weld(a, b, pool);
  } catch (const Breakdown&) {
    return weld(b, a, pool);
  }
}

std::vector<int> roundedLoops(const Piece& piece, std::span<const char> rounded) {
  std::vector<int> loops;
  for (const Loop& loop : piece.loops) {
    const int boundary = boundaryOf(loop);
    if (boundary >= 0 && rounded[boundary] != 0) loops.push_back(boundary);
  }
  return loops;
}

std::vector<int> numbersBelow(int count) {
  std::vector<int> numbers(count);
  std::iota(numbers.begin(), numbers.end(), 0);
  return numbers;
}

}  // namespace

Patchwork::Patchwork(const Surface& surface, Partition partition, Target target, ThreadPool& pool)
    : partition_(std::move(partition)), target_(target) {
  extract(surface, numbersBelow(partition_.patches), pool);
}

void Patchwork::extract(const Surface& surface, std::span<const int> numbers, ThreadPool& pool) {
  std::vector<Patch> fresh = extractPatches(surface, partition_, numbers, pool);
  patches_.resize(partition_.patches);
  solvers_.resize(partition_.patches);
  rims_.resize(partition_.patches);
  for (int i = 0; i < sizeOf(numbers); ++i) {
    patches_[numbers[i]] = std::move(fresh[i]);
    solvers_[numbers[i]].reset();
    rims_[numbers[i]].clear();
  }
  tree_ = planWelds(surface, partition_, patches_);
  welded_.clear();
  band_.reset();
  rimVertices_.clear();
  std::vector<bool> listed(surface.positions.size(), false);
  for (const Patch& patch : patches_) {
    for (const int vertex : std::span(patch.vertices).first(patch.rim())) {
      if (!listed[vertex]) rimVertices_.push_back(vertex);
      listed[vertex] = true;
    }
  }
}

void Patchwork::reshape(std::span<const char> changed) noexcept {
  for (int p = 0; p < sizeOf(patches_); ++p) {
    const std::vector<int>& triangles = patches_[p].triangles;
    if (std::none_of(triangles.begin(), triangles.end(), [&](int t) { return changed[t] != 0; })) continue;
    rims_[p].clear();
    if (solvers_[p]) solvers_[p]->filler.reset();
  }
}

void Patchwork::flattenStale(const Problem& problem, Journal& journal) {
  std::vector<int> stale = numbersBelow(sizeOf(patches_));
  std::erase_if(stale, [&](int p) { return !rims_[p].empty() && !journal.keepsSteps(); });
  sortBySize(stale, patches_);
  journal.begin(Stage::Flatten, sizeOf(stale));
  problem.pool.forEach(sizeOf(stale), [&](int i) {
    const int p = stale[i];
    const Patch& patch = patches_[p];
    const double start = journal.now();
    if (!solvers_[p]) solvers_[p] = std::make_unique<Solvers>(Solvers{planPatch(patch), {}});
    std::vector<Complex> points =
        flattenPatch(problem.surface, patch, solvers_[p]->plan, problem.shapes, problem.pool);
    if (target_ == Target::Free)
      restoreRimLengths(problem.surface, patch, solvers_[p]->plan, problem.shapes, points, problem.pool);
    rims_[p].assign(points.begin(), points.begin() + patch.rim());
    recordFlat(journal, {.stage = Stage::Flatten, .start = start}, p);
    journal.advance();
  });
}

void Patchwork::split(const Problem& problem, std::vector<int> numbers, std::span<const Piece> outlines) {
  constexpr int kMostSplits = 24;
  splits_ += sizeOf(numbers);
  const auto single = [&](int p) { return patches_[p].triangles.size() == 1; };
  if (splits_ > kMostSplits + partition_.patches / 2 || std::any_of(numbers.begin(), numbers.end(), single)) {
    throw Breakdown("patches keep overlapping themselves");
  }
  for (int i = sizeOf(numbers) - 1; i >= 0; --i) {
    numbers.push_back(partition_.patches);
    const auto [one, other] = overlappingNodes(outlines[numbers[i]]);

    splitPatch(problem.surface, patches_[numbers[i]].triangles, {one.side / 3, other.side / 3}, partition_);
  }
  extract(problem.surface, numbers, problem.pool);
}

std::vector<Piece> Patchwork::flatten(const Problem& problem, Journal& journal) {
  // One patch with a free boundary is never unzipped, so it may overlap.
  const bool unzips = target_ == Target::Circles || patches_.size() > 1;
  while (true) {
    flattenStale(problem, journal);
    keys_ = chooseKeys(problem.surface, partition_, patches_, rims_, problem.pool);
    std::vector<Piece> outlines(patches_.size());
    std::vector<char> simple(patches_.size());
    problem.pool.forEach(sizeOf(patches_), [&](int p) {
      outlines[p] = outlineOf(problem.surface, patches_[p], rims_[p], keys_, problem.fans.loopOf());
      simple[p] = static_cast<char>(!unzips || isSimple(outlines[p]));
    });
    std::vector<int> overlapping = numbersBelow(sizeOf(patches_));
    std::erase_if(overlapping, [&](int p) { return simple[p] != 0; });
    if (overlapping.empty()) return outlines;
    journal.forgetSteps();
    split(problem, std::move(overlapping), outlines);
  }
}

Piece Patchwork::weldSubtree(const Problem& problem, int piece, std::vector<Piece>& outlines,
                             Journal& journal) {
  const bool keeps = !welded_.empty();
  if (keeps && welded_[piece]) {
    for (const int loop : welded_[piece]->rounded) rounded_[loop] = 1;
    return welded_[piece]->piece;
  }
  Piece result;
  if (piece < sizeOf(patches_)) {
    result = std::move(outlines[piece]);
  } else {
    const std::pair<int, int> parts = tree_[piece - sizeOf(patches_)];
    std::array<Piece, 2> halves;
    problem.pool.forEach(2, [&](int i) {
      halves[i] = weldSubtree(problem, i == 0 ? parts.first : parts.second, outlines, journal);
    });
    const double start = journal.now();
    result = weldEitherWay(halves[0], halves[1], problem.pool);
    recordPiece(journal, {.stage = Stage::Weld, .start = start}, result, piece);
    journal.advance();
  }
  if (target_ == Target::Circles)
    roundNewHoles(result, problem.outer, rounded_, problem.pool, observeRounding(problem, journal, piece));
  if (keeps) welded_[piece] = {result, roundedLoops(result, rounded_)};
  return result;
}

void Patchwork::forgetChangedWelds(std::span<const Piece> outlines) {
  const int patches = sizeOf(patches_);
  weldedFrom_.resize(patches);
  welded_.resize(patches + tree_.size());
  for (int p = 0; p < patches; ++p) {
    if (outlines[p].loops != weldedFrom_[p]) welded_[p].reset();
  }
  for (int w = 0; w < sizeOf(tree_); ++w) {
    if (!welded_[tree_[w].first] || !welded_[tree_[w].second]) welded_[patches + w].reset();
  }
  for (int p = 0; p < patches; ++p) weldedFrom_[p] = outlines[p].loops;
}

Piece Patchwork::weld(const Problem& problem, std::vector<Piece> outlines, Journal& journal) {
  journal.begin(Stage::Weld, sizeOf(tree_));
  rounded_.assign(problem.surface.loops.size(), 0);
  if (maps_ > 0 && !journal.keepsSteps()) {
    forgetChangedWelds(outlines);
  } else {
    welded_.clear();
  }
  Piece whole;
  // The top of the tree of welds leaves threads idle, so the correction is planned meanwhile.
  problem.pool.forEach(2, [&](int task) {
    if (task == 0) whole = weldSubtree(problem, 2 * sizeOf(tree_), outlines, journal);
    if (task == 1) band(problem);
  });
  return whole;
}

Layout Patchwork::round(const Problem& problem, Piece outline, Journal& journal) {
  journal.begin(Stage::Koebe);
  Layout layout;
  // Clearing the points of a large surface takes long enough to be worth a thread that would be idle.
  problem.pool.forEach(2, [&](int task) {
    if (task == 1) layout.points.resize(problem.surface.positions.size());
    if (task == 1 || target_ == Target::Free) return;
    layout.circles = roundAllLoops(outline, problem.outer, rounded_, problem.pool,
                                   observeRounding(problem, journal, 2 * sizeOf(tree_)));
  });
  placeKeys(outline, layout.points);
  gradeBoundary(problem.surface, problem.outer, layout);
  placeBetweenKeys(patches_, rims_, keys_, layout.points);
  if (!std::all_of(rimVertices_.begin(), rimVertices_.end(),
                   [&](int vertex) { return isFinite(layout.points[vertex]); })) {
    throw Breakdown("a point of a seam was lost");
  }
  return layout;
}

void Patchwork::fill(const Problem& problem, Layout& layout, Journal& journal) {
  std::vector<int> order = numbersBelow(sizeOf(patches_));
  sortBySize(order, patches_);
  problem.pool.forEach(sizeOf(order), [&](int i) {
    const int p = order[i];
    const double start = journal.now();
    std::optional<PatchFiller>& filler = solvers_[p]->filler;
    if (!filler) filler.emplace(patches_[p], solvers_[p]->plan, problem.shapes, problem.pool);
    filler->fill(patches_[p], layout.points);
    recordLayout(journal, {.stage = Stage::Fill, .start = start}, layout, p);
    journal.advance();
  });
}

void Patchwork::finishFilling(const Problem& problem) noexcept {
  constexpr int kLargeSurface = 400'000;
  if (++maps_ > 1 && sizeOf(problem.surface.positions) <= kLargeSurface) return;
  for (const std::unique_ptr<Solvers>& solvers : solvers_) solvers->filler.reset();
}

const Unknowns& Patchwork::band(const Problem& problem) {
  constexpr int kRings = 3;
  if (!band_)
    band_.emplace(problem.fans, problem.outer, target_ == Target::Circles,
                  problem.fans.around(rimVertices_, kRings));
  return *band_;
}

}  // namespace circlet
