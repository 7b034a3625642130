#include "partition/partition.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>
#include <queue>
#include <utility>

#include "base/blocks.h"
#include "base/size.h"

namespace circlet {
namespace {

/// The neighbours of triangles, as Surface::twin gives them.
using Twins = std::span<const int>;

constexpr int kAnyReach = std::numeric_limits<int>::max();

/// Voronoi cells of seed triangles, by the number of edges crossed. Each cell is connected.
class Cells {
 public:
  /// No cell reaches as far as `reach` from its seed.
  explicit Cells(Twins twin, int reach = kAnyReach)
      : twin_(twin),
        distance_(twin.size() / 3, reach),
        cellOf_(twin.size() / 3, 0),
        queue_(twin.size() / 3 + 1) {
    for (int block = 0; block * kBlock < sizeOf(distance_); ++block) bounds_.emplace(distance_[0], block);
  }

  [[gnu::noinline]] void addSeed(int seed, int cell) noexcept {
    distance_[seed] = 0;
    queue_[0] = seed;
    for (int head = 0, tail = 1; head < tail; ++head) {
      const int triangle = queue_[head];
      const int next = distance_[triangle] + 1;
      cellOf_[triangle] = cell;
      for (int k = 0; k < 3; ++k) {
        const int twin = twin_[3 * triangle + k];
        const int other = twin == kNoTwin ? triangle : twin / 3;
        queue_[tail] = other;
        tail += static_cast<int>(distance_[other] > next);
        distance_[other] = std::min(distance_[other], next);
      }
    }
  }

  /// Distances only fall, so each block's old maximum bounds its present one, and few blocks need a new look.
  int farthest() {
    while (true) {
      const auto [bound, block] = bounds_.top();
      const auto begin = distance_.begin() + block * kBlock;
      const auto best = std::max_element(begin, begin + std::min(kBlock, sizeOf(distance_) - block * kBlock));
      if (*best == bound) return static_cast<int>(best - distance_.begin());
      bounds_.pop();
      bounds_.emplace(*best, block);
    }
  }

  [[nodiscard]] int distanceOf(int triangle) const noexcept { return distance_[triangle]; }

  std::vector<int> take() { return std::move(cellOf_); }

 private:
  static constexpr int kBlock = 256;
  Twins twin_;
  std::vector<int> distance_;
  std::vector<int> cellOf_;
  std::vector<int> queue_;
  std::priority_queue<std::pair<int, int>> bounds_;
};

/// Hands each tooth of an interface, a triangle with two neighbours in one other patch, over to that patch. A
/// tooth hangs on by one edge at most, so no patch falls apart.
void smoothInterfaces(Twins twin, std::vector<int>& patchOf) noexcept {
  forEachInBlocks(sizeOf(patchOf), [&](int start) noexcept {
    for (int triangle = start;;) {
      std::array<int, 3> beyond{};
      for (int k = 0; k < 3; ++k) {
        beyond[k] = twin[3 * triangle + k] == kNoTwin ? -1 : patchOf[twin[3 * triangle + k] / 3];
      }
      int stem = 0;
      const int own = patchOf[triangle];
      while (stem < 3 && beyond[stem] != own) ++stem;
      if (stem == 3) break;
      const int taker = beyond[(stem + 1) % 3];
      if (taker == own || taker < 0 || taker != beyond[(stem + 2) % 3]) break;
      patchOf[triangle] = taker;
      triangle = twin[3 * triangle + stem] / 3;
    }
  });
}

/// Each seed after the given ones is the triangle farthest from those before it. A limited reach spares the
/// early seeds from flooding the whole surface; if it leaves triangles uncovered, the cells are spread again
/// without it.
std::vector<int> spreadCells(Twins twin, int count, std::initializer_list<int> firstSeeds,
                             int reach = kAnyReach) {
  Cells cells(twin, reach);
  int cell = 0;
  for (const int seed : firstSeeds) cells.addSeed(seed, cell++);
  for (; cell < count; ++cell) cells.addSeed(cells.farthest(), cell);
  if (cells.distanceOf(cells.farthest()) == reach) return spreadCells(twin, count, firstSeeds);
  std::vector<int> patchOf = cells.take();
  smoothInterfaces(twin, patchOf);
  return patchOf;
}

int farthestFrom(Twins twin, int triangle) {
  Cells cells(twin);
  cells.addSeed(triangle, 0);
  return cells.farthest();
}

}  // namespace

int defaultPatchCount(const Surface& surface) {
  constexpr double kSmallestPatch = 1500;
  constexpr double kLargestPatch = 9000;
  const double triangles = sizeOf(surface.triangles);
  return static_cast<int>(
      std::max({1.0, std::min(6.0, triangles / kSmallestPatch), triangles / kLargestPatch}));
}

Partition growPatches(const Surface& surface, int count, int variant) {
  const int triangles = sizeOf(surface.triangles);
  count = std::min(count, triangles);
  if (count == 1) return {std::vector<int>(triangles, 0), 1};
  constexpr int kFewPatches = 16;
  constexpr double kGoldenRatio = 0.6180339887498949;
  int seed = static_cast<int>(std::fmod(variant * kGoldenRatio, 1.0) * triangles);
  // Among few patches, one seeded in the middle of the surface would take most of it.
  if (count <= kFewPatches && variant % 2 == 0) seed = farthestFrom(surface.twin, seed);
  // A round patch reaches about as far as the root of its size.
  const int reach =
      count <= kFewPatches ? kAnyReach : 2 + static_cast<int>(1.5 * std::sqrt(triangles / count));
  return {spreadCells(surface.twin, count, {seed}, reach), count};
}

Partition adoptPatches(const Surface& surface, std::span<const int> labels) {
  std::vector<int> order(labels.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return labels[a] < labels[b]; });
  Partition partition{std::vector<int>(labels.size(), -1), 0};
  std::vector<int> stack;
  for (const int seed : order) {
    if (partition.patchOf[seed] >= 0) continue;
    partition.patchOf[seed] = partition.patches++;
    for (stack.push_back(seed); !stack.empty();) {
      const int triangle = stack.back();
      stack.pop_back();
      for (int k = 0; k < 3; ++k) {
        const int twin = surface.twin[3 * triangle + k];
        if (twin == kNoTwin || labels[twin / 3] != labels[seed] || partition.patchOf[twin / 3] >= 0) continue;
        partition.patchOf[twin / 3] = partition.patchOf[seed];
        stack.push_back(twin / 3);
      }
    }
  }
  return partition;
}

void splitPatch(const Surface& surface, std::span<const int> triangles, std::pair<int, int> apart,
                Partition& partition) {
  const auto local = [&](int triangle) {
    return static_cast<int>(std::lower_bound(triangles.begin(), triangles.end(), triangle) -
                            triangles.begin());
  };
  const int patch = partition.patchOf[triangles[0]];
  std::vector<int> twin(3 * triangles.size(), kNoTwin);
  for (int edge = 0; edge < sizeOf(twin); ++edge) {
    const int other = surface.twin[3 * triangles[triangleOf(edge)] + cornerOf(edge)];
    if (other == kNoTwin || partition.patchOf[triangleOf(other)] != patch) continue;
    twin[edge] = 3 * local(triangleOf(other));
  }
  const std::vector<int> half = apart.first == apart.second
                                    ? spreadCells(twin, 2, {local(apart.first)})
                                    : spreadCells(twin, 2, {local(apart.first), local(apart.second)});
  for (int t = 0; t < sizeOf(triangles); ++t) {
    if (half[t] == 1) partition.patchOf[triangles[t]] = partition.patches;
  }
  ++partition.patches;
}

}  // namespace circlet
