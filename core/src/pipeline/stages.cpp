#include "pipeline/stages.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/breakdown.h"
#include "base/size.h"
#include "fill/develop.h"
#include "flatten/flatten.h"
#include "pipeline/trace.h"
#include "weld/weld.h"

namespace circlet {
namespace {

/// Large patches first, so that no thread is left with one at the end.
std::vector<int> largestFirst(const Patches& patches) {
  std::vector<int> numbers(patches.size());
  std::iota(numbers.begin(), numbers.end(), 0);
  std::stable_sort(numbers.begin(), numbers.end(),
                   [&](int a, int b) { return patches[a]->vertices.size() > patches[b]->vertices.size(); });
  return numbers;
}

/// From so many vertices on, a patch is small and smooth enough to try the quicker way to its rim. A domain
/// that does not unzip the boundary keeps something of the flattening, and so has its own.
constexpr int kFineSurface = 50'000;

/// A small surface is likely to be painted on, which uses its plans many times.
EliminationPlan planOf(const Problem& problem, const Patch& patch) {
  const bool isFine =
      sizeOf(problem.surface.positions) > kFineSurface && sizeOf(patch.vertices) < kFineSurface;
  return planPatch(patch, isFine ? shadowOf(problem.surface, patch) : std::vector<Complex>());
}

const PatchFiller& fillerOf(const Problem& problem, const Patch& patch, PatchCache& own, ThreadPool& pool) {
  if (!own.plan) own.plan = planOf(problem, patch);
  if (!own.filler) own.filler.emplace(patch, *own.plan, problem.shapes, pool);
  return *own.filler;
}

std::vector<Complex> flatRim(const Problem& problem, const Patch& patch, PatchCache& own,
                             const Resources& resources) {
  if (!own.plan) own.plan = planOf(problem, patch);
  if (sizeOf(problem.surface.positions) > kFineSurface && problem.domain.unzipsBoundary()) {
    std::optional<std::vector<Complex>> rim =
        developRim(problem.surface, patch, problem.shapes, fillerOf(problem, patch, own, resources.pool));
    if (resources.cache.isLarge()) own.filler.reset();
    if (rim) return std::move(*rim);
  }
  const std::vector<Complex> points = problem.domain.flatten(problem, patch, *own.plan, resources.pool);
  return {points.begin(), points.begin() + patch.rim()};
}

void flattenEach(const Problem& problem, PatchworkCache& kept, std::span<const int> numbers,
                 const Resources& resources) {
  Journal& journal = resources.journal;
  journal.begin(Stage::Flatten, sizeOf(numbers));
  resources.pool.forEach(sizeOf(numbers), [&](int i) {
    PatchCache& own = *kept.patches[numbers[i]];
    const double start = journal.now();
    own.rim = flatRim(problem, *kept.patchwork.patches[numbers[i]], own, resources);
    traceFlat(journal, {.stage = Stage::Flatten, .start = start}, kept.patchwork, numbers[i], own.rim);
    journal.advance();
  });
}

/// Finds the outlines. Returns how to split those that cross themselves, which the zipper cannot take.
std::vector<Split> outlinePatches(const Problem& problem, FlatPatches& flat, ThreadPool& pool) {
  const Patchwork& patchwork = flat.kept.patchwork;
  const int count = sizeOf(patchwork.patches);
  for (const std::shared_ptr<PatchCache>& patch : flat.kept.patches) flat.rims.emplace_back(patch->rim);
  flat.keys = chooseKeys(problem.surface, patchwork.partition, patchwork.patches, flat.rims, pool);
  flat.outlines.resize(count);
  const bool unzips = count > 1 || problem.domain.unzipsBoundary();
  std::vector<char> simple(count);
  pool.forEach(count, [&](int p) {
    flat.outlines[p] =
        outlineOf(problem.surface, *patchwork.patches[p], flat.rims[p], flat.keys, problem.fans.loopOf());
    simple[p] = static_cast<char>(!unzips || isSimple(flat.outlines[p]));
  });
  std::vector<Split> splits;
  for (int p = 0; p < count; ++p) {
    if (simple[p] != 0) continue;
    if (patchwork.patches[p]->triangles.size() == 1) throw Breakdown("a lone triangle has no outline");
    const auto [one, other] = overlappingNodes(flat.outlines[p]);
    splits.push_back({p, {triangleOf(one.side), triangleOf(other.side)}});
  }
  return splits;
}

/// The geodesic algorithm is not symmetric: a turn that throws it in one direction seldom does in the other.
Piece weldEitherWay(const Piece& a, const Piece& b, ThreadPool& pool) {
  try {
    return weld(a, b, pool);
  } catch (const Breakdown&) {
    return weld(b, a, pool);
  }
}

/// The triangles of a large surface are so small that a moderate motion costs them no accuracy. So all
/// vertices are moved, and only a far motion is worth factoring the patches again.
void normaliseWhole(const Problem& problem, const Patchwork& patchwork, Layout& layout,
                    const std::function<void()>& fill) {
  constexpr double kMostStretch = 10;
  const auto rimLengths = [&] {
    std::vector<double> lengths;
    for (const auto& patch : patchwork.patches) {
      double& sum = lengths.emplace_back();
      for (const int edge : patch->rimEdges)
        sum += abs(layout.points[problem.surface.to(edge)] - layout.points[problem.surface.from(edge)]);
    }
    return lengths;
  };
  std::vector<double> filled = rimLengths();
  std::vector<int> all(layout.points.size());
  std::iota(all.begin(), all.end(), 0);
  problem.domain.normalise(problem, layout, all, [&] {
    std::vector<double> moved = rimLengths();
    const auto isNear = [](double a, double b) { return a < kMostStretch * b && b < kMostStretch * a; };
    if (std::equal(moved.begin(), moved.end(), filled.begin(), isNear)) return;
    fill();
    filled = std::move(moved);
  });
}

/// One pass up the tree of welds.
struct Welder {
  const Problem& problem;
  const Patchwork& patchwork;
  std::span<Piece> outlines;
  std::span<char> shaped;
  WeldCache* kept;
  const Resources& resources;

  [[nodiscard]] Piece piece(int number) const {
    if (kept == nullptr) return weldSubtree(number);
    std::optional<WeldCache::Welded>& welded = kept->pieces[number];
    if (!welded) {
      WeldCache::Welded fresh{weldSubtree(number), {}};
      for (const Loop& loop : fresh.piece.loops) {
        const int boundary = boundaryOf(loop);
        if (boundary >= 0 && shaped[boundary] != 0) fresh.shaped.push_back(boundary);
      }
      welded = std::move(fresh);
    }
    for (const int loop : welded->shaped) shaped[loop] = 1;
    return welded->piece;
  }

  [[nodiscard]] Piece weldSubtree(int number) const {
    Journal& journal = resources.journal;
    Piece result;
    if (number < sizeOf(outlines)) {
      result = std::move(outlines[number]);
    } else {
      const std::pair<int, int> parts = patchwork.tree[number - sizeOf(outlines)];
      std::array<Piece, 2> halves;
      resources.pool.forEach(2, [&](int i) { halves[i] = piece(i == 0 ? parts.first : parts.second); });
      const double start = journal.now();
      result = weldEitherWay(halves[0], halves[1], resources.pool);
      tracePiece(journal, {.stage = Stage::Weld, .start = start}, patchwork, number, result);
      journal.advance();
    }
    problem.domain.shapeHoles(
        problem, result, {shaped, traceShaping(journal, patchwork, number, problem.outer), resources.pool});
    return result;
  }
};

}  // namespace

FlatPatches flattenPatches(const Problem& problem, PatchworkCache& first, const Resources& resources) {
  constexpr int kMostSplits = 24;
  Journal& journal = resources.journal;
  int made = 0;
  for (PatchworkCache* kept = &first;;) {
    // A trace is to show the work of a whole map, so it does not take the first patchwork's rims from the
    // cache.
    std::vector<int> stale = largestFirst(kept->patchwork.patches);
    if (made > 0 || !journal.keepsSteps())
      std::erase_if(stale, [&](int p) { return !kept->patches[p]->rim.empty(); });
    flattenEach(problem, *kept, stale, resources);
    FlatPatches flat{*kept, made > 0};
    const std::vector<Split> splits = outlinePatches(problem, flat, resources.pool);
    if (splits.empty()) return flat;
    made += sizeOf(splits);
    if (made > kMostSplits + kept->patchwork.partition.patches / 2)
      throw Breakdown("patches keep overlapping themselves");
    const double start = journal.now();
    if (journal.keepsSteps()) kept->next.reset();
    kept = &kept->after(problem.surface, splits, resources.pool);
    journal.record({.stage = Stage::Partition, .start = start});
  }
}

WeldedOutline weldPatches(const Problem& problem, FlatPatches& flat, const Resources& resources) {
  const Patchwork& patchwork = flat.kept.patchwork;
  resources.journal.begin(Stage::Weld, sizeOf(patchwork.tree));
  WeldedOutline whole{{}, std::vector<char>(problem.surface.loops.size(), 0)};
  WeldCache* const kept =
      resources.cache.keepsWelds() && !resources.journal.keepsSteps() ? &flat.kept.welds : nullptr;
  if (kept != nullptr) kept->keepOnlyFor(flat.outlines, patchwork.tree);
  const Welder welder{problem, patchwork, flat.outlines, whole.shaped, kept, resources};
  // The top of the tree of welds leaves threads idle, so the correction is planned meanwhile.
  resources.pool.forEach(2, [&](int task) {
    if (task == 0) whole.piece = welder.piece(2 * sizeOf(patchwork.tree));
    if (task == 1 && flat.plansBand) bandOf(problem, flat.kept);
  });
  return whole;
}

Layout shapeBoundary(const Problem& problem, const FlatPatches& flat, WeldedOutline outline,
                     const Resources& resources) {
  const Patchwork& patchwork = flat.kept.patchwork;
  resources.journal.begin(Stage::Koebe);
  const LoopShaping shaping{
      outline.shaped, traceShaping(resources.journal, patchwork, 2 * sizeOf(patchwork.tree), problem.outer),
      resources.pool};
  Layout layout;
  // Shaping leaves threads idle. So the points are cleared meanwhile, and a map that follows another factors
  // the few patches that have changed.
  const bool factors = resources.cache.keepsWelds() && !resources.cache.isLarge();
  resources.pool.forEach(2 + (factors ? sizeOf(patchwork.patches) : 0), [&](int task) {
    if (task > 1)
      fillerOf(problem, *patchwork.patches[task - 2], *flat.kept.patches[task - 2], resources.pool);
    if (task == 0) layout.circles = problem.domain.shapeBoundary(problem, outline.piece, shaping);
    if (task == 1) layout.points.resize(problem.surface.positions.size());
  });
  placeKeys(outline.piece, layout.points);
  problem.domain.easeBoundary(problem, layout);
  placeBetweenKeys(patchwork.patches, flat.rims, flat.keys, layout.points);
  const auto isPlaced = [&](int vertex) { return isFinite(layout.points[vertex]); };
  if (!std::all_of(patchwork.rimVertices.begin(), patchwork.rimVertices.end(), isPlaced))
    throw Breakdown("a point of an interface was lost");
  return layout;
}

void fillPatches(const Problem& problem, const FlatPatches& flat, Layout& layout,
                 const Resources& resources) {
  const Patchwork& patchwork = flat.kept.patchwork;
  Journal& journal = resources.journal;
  const std::vector<int> order = largestFirst(patchwork.patches);
  const auto fill = [&] {
    resources.pool.forEach(sizeOf(order), [&](int i) {
      const Patch& patch = *patchwork.patches[order[i]];
      PatchCache& own = *flat.kept.patches[order[i]];
      const double start = journal.now();
      fillerOf(problem, patch, own, resources.pool).fill(patch, layout.points);
      if (resources.cache.isLarge()) own.filler.reset();
      traceLayout(journal, {.stage = Stage::Fill, .start = start}, patchwork, order[i], layout);
      journal.advance();
    });
  };
  journal.begin(Stage::Fill, 2 * sizeOf(order));
  fill();
  if (resources.cache.isLarge()) {
    normaliseWhole(problem, patchwork, layout, fill);
  } else {
    problem.domain.normalise(problem, layout, patchwork.rimVertices, fill);
  }
  resources.cache.finishFilling(flat.kept);
}

const CorrectionBand& bandOf(const Problem& problem, PatchworkCache& kept) {
  if (!kept.band) kept.band = makeBand(problem, kept.patchwork);
  return *kept.band;
}

}  // namespace circlet
