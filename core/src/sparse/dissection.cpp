// A node's code has the bits of its two coordinates in turn, so each bit halves a cell. A link crosses the
// line of the highest bit in which its ends differ, and the end with the lower code joins that line's
// separator, unless the other is in a higher one already. In the order of the codes, a separator is complete
// when its cell is left.
#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <numeric>
#include <utility>

#include "base/box.h"
#include "base/size.h"
#include "sparse/ordering.h"

namespace circlet {
namespace {

constexpr int kBitsPerSide = 10;
constexpr int kLevels = 2 * kBitsPerSide + 1;

/// Cells of at most this many nodes are not parted: their zeros cost less than handling their parts would.
constexpr int kSmallCell = 6;

/// Puts a 0 before each bit.
unsigned spread(unsigned bits) noexcept {
  bits = (bits | bits << 8) & 0x00FF00FFU;
  bits = (bits | bits << 4) & 0x0F0F0F0FU;
  bits = (bits | bits << 2) & 0x33333333U;
  return (bits | bits << 1) & 0x55555555U;
}

std::vector<unsigned> codesOf(std::span<const Complex> places) {
  constexpr double kLast = (1 << kBitsPerSide) - 1;
  Box box;
  for (const Complex place : places) box.include(place);
  const Complex size = box.high - box.low;
  // The sides are halved in turn, the longer first, and each cell stays within twice as long as it is wide.
  const bool isWide = size.re > size.im;
  const double scale = kLast / box.longerSide();
  const double shorter = std::min(size.re, size.im);
  const double across = shorter > box.longerSide() / 2 ? kLast / shorter : scale;
  const auto bitsOf = [&](double x) {
    return spread(x > 0 ? static_cast<unsigned>(static_cast<int>(std::min(x, kLast))) : 0);
  };
  std::vector<unsigned> codes(places.size());
  for (int node = 0; node < sizeOf(places); ++node) {
    const Complex z = places[node] - box.low;
    codes[node] = bitsOf(scale * (isWide ? z.re : z.im)) << 1 | bitsOf(across * (isWide ? z.im : z.re));
  }
  return codes;
}

/// A radix sort, of one coordinate's worth of bits at a time.
std::vector<int> sortedByCode(const std::vector<unsigned>& codes) {
  std::vector<int> nodes(codes.size());
  std::vector<int> sorted(codes.size());
  std::iota(nodes.begin(), nodes.end(), 0);
  for (const int shift : {0, kBitsPerSide}) {
    const auto digitOf = [&](int node) { return codes[node] >> shift & ((1U << kBitsPerSide) - 1); };
    std::array<int, (1 << kBitsPerSide) + 1> next{};
    for (const int node : nodes) ++next[digitOf(node) + 1];
    std::partial_sum(next.begin(), next.end(), next.begin());
    for (const int node : nodes) sorted[next[digitOf(node)]++] = node;
    nodes.swap(sorted);
  }
  return nodes;
}

int levelBetween(unsigned a, unsigned b) noexcept { return static_cast<int>(std::bit_width(a ^ b)); }

/// For each node, the level of its separator, or 0.
std::vector<int> separatorLevels(const Graph& graph, const std::vector<unsigned>& codes,
                                 std::span<const int> sorted) {
  std::vector<int> levels(codes.size(), kLevels);
  for (int i = sizeOf(sorted) - 1; i >= 0; --i) {
    const int node = sorted[i];
    int highest = 0;
    for (const int other : graph.neighbours(node)) {
      const int level = levelBetween(codes[node], codes[other]);
      highest = std::max(highest, level & -static_cast<int>(level >= levels[other]));
    }
    levels[node] = highest;
  }
  return levels;
}

/// Makes a front of each separator as its cell ends.
class FrontMaker {
 public:
  explicit FrontMaker(int nodes) : earlier_(nodes) {
    last_.fill(-1);
    ordering_.order.reserve(nodes);
  }

  void add(int node, int level) noexcept {
    earlier_[node] = std::exchange(last_[level], node);
    waiting_ |= 1U << level;
  }

  /// Ends the cells below a level.
  void endBelow(int level) {
    for (unsigned ending = waiting_ & ((1U << level) - 1); ending != 0; ending &= ending - 1)
      endSeparator(std::countr_zero(ending));
    waiting_ = waiting_ >> level << level;
    for (auto orphan = orphans_.rbegin(); orphan != orphans_.rend() && orphan->level < level; ++orphan)
      orphan->level = level;
  }

  Ordering take() { return std::move(ordering_); }

 private:
  struct Orphan {
    int front;
    int level;  ///< The lowest that its parent can have.
    int first;  ///< The first column of its subtree.
  };

  void endSeparator(int level) {
    std::vector<Front>& fronts = ordering_.fronts;
    Front front{.first = sizeOf(ordering_.order)};
    for (int node = std::exchange(last_[level], -1); node >= 0; node = earlier_[node])
      ordering_.order.push_back(node);
    const int end = sizeOf(ordering_.order);
    int children = sizeOf(orphans_);
    while (children > 0 && orphans_[children - 1].level <= level) --children;
    const int first = children < sizeOf(orphans_) ? orphans_[children].first : front.first;
    if (end - first <= kSmallCell) {
      front.first = first;
      while (!fronts.empty() && fronts.back().first >= first) fronts.pop_back();
    } else {
      for (const Orphan& child : std::span(orphans_).subspan(children))
        fronts[child.front].parent = sizeOf(fronts);
    }
    front.columns = end - front.first;
    orphans_.resize(children);
    orphans_.push_back({sizeOf(fronts), level + 1, first});
    fronts.push_back(front);
  }

  Ordering ordering_;
  /// The nodes of each unfinished separator, as a linked list.
  std::array<int, kLevels> last_{};
  std::vector<int> earlier_;
  unsigned waiting_ = 0;  ///< One bit for each level that has some.
  std::vector<Orphan> orphans_;
};

}  // namespace

std::optional<Ordering> dissect(const Graph& graph, std::span<const Complex> places) {
  // On a square grid of n nodes, the cubes of the separators' sizes add up to 2.5·n^1.5.
  constexpr double kMostCubes = 6;
  const std::vector<unsigned> codes = codesOf(places);
  const std::vector<int> sorted = sortedByCode(codes);
  const std::vector<int> levels = separatorLevels(graph, codes, sorted);
  FrontMaker maker(graph.nodes());
  for (int i = 0; i < sizeOf(sorted); ++i) {
    maker.add(sorted[i], levels[sorted[i]]);
    maker.endBelow(i + 1 < sizeOf(sorted) ? levelBetween(codes[sorted[i]], codes[sorted[i + 1]]) : kLevels);
  }
  Ordering ordering = maker.take();
  double cubes = 0;
  for (const Front& front : ordering.fronts) cubes += 1.0 * front.columns * front.columns * front.columns;
  if (cubes > kMostCubes * std::pow(graph.nodes(), 1.5)) return std::nullopt;
  return ordering;
}

}  // namespace circlet
