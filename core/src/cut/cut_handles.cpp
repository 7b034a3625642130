// Handles are cut along short loops that do not separate the surface.
//
// A spanning tree of the faces and one of the vertices leave two edges over for each handle (Eppstein's
// tree-cotree split). Giving those edges random bits, and the other edges whatever makes each face sum to
// zero, labels the edges so that a loop has a nonzero sum only if it goes around a handle. Loops that do not
// touch, and whose sums are independent, can be cut together.
#include <algorithm>
#include <limits>
#include <optional>

#include "base/disjoint_sets.h"
#include "cut/steps.h"

namespace circlet::repair {
namespace {

using Label = std::uint64_t;
using Length = ShortestPaths::Length;

/// Labels have 64 bits, which limits how many loops one round can tell apart.
constexpr int kSeedsPerRound = 96;
constexpr int kShortenings = 4;

struct TreeCotree {
  std::vector<int> entries;   ///< The half-edge by which the face tree enters each triangle, parents first.
  std::vector<bool> crossed;  ///< For each half-edge, whether the face tree crosses it.
  std::vector<int> leftOver;
};

/// Vertices, with each boundary loop drawn together into one.
DisjointSets contractLoops(const Draft& draft) {
  DisjointSets nodes(sizeOf(draft.positions));
  for (int edge = 0; edge < sizeOf(draft.twin); ++edge) {
    if (draft.twin[edge] == kNoTwin) nodes.join(draft.from(edge), draft.to(edge));
  }
  return nodes;
}

TreeCotree splitEdges(const Draft& draft) {
  TreeCotree split{{}, std::vector<bool>(draft.twin.size(), false), {}};
  std::vector<bool> seen(draft.triangles.size(), false);
  const auto enter = [&](int edge) {
    const int other = draft.twin[edge];
    if (other == kNoTwin || seen[triangleOf(other)]) return;
    seen[triangleOf(other)] = split.crossed[edge] = split.crossed[other] = true;
    split.entries.push_back(other);
  };
  // A polygon is taken whole as soon as it is entered, so that its diagonals are all crossed.
  int filled = 0;
  const auto crossDiagonals = [&](int t) {
    for (int edge = 3 * t; edge < 3 * t + 3; ++edge) {
      if (draft.isDiagonal(edge)) enter(edge);
    }
  };
  const auto expand = [&](int t) {
    crossDiagonals(t);
    for (int edge = 3 * t; edge <= 3 * t + 3; ++edge) {
      for (; filled < sizeOf(split.entries); ++filled) crossDiagonals(triangleOf(split.entries[filled]));
      if (edge < 3 * t + 3) enter(edge);
    }
  };
  for (int root = 0, next = 0; root < sizeOf(seen); ++root) {
    if (seen[root]) continue;
    seen[root] = true;
    for (expand(root); next < sizeOf(split.entries); ++next) expand(triangleOf(split.entries[next]));
  }
  DisjointSets nodes = contractLoops(draft);
  for (int edge = 0; edge < sizeOf(draft.twin); ++edge) {
    const bool free = draft.twin[edge] > edge && !split.crossed[edge];
    if (free && !nodes.join(draft.from(edge), draft.to(edge))) split.leftOver.push_back(edge);
  }
  return split;
}

/// The finaliser of SplitMix64.
Label scrambled(Label bits) noexcept {
  bits = (bits ^ bits >> 30U) * 0xBF58476D1CE4E5B9U;
  bits = (bits ^ bits >> 27U) * 0x94D049BB133111EBU;
  return bits ^ bits >> 31U;
}

std::vector<Label> labelEdges(const Draft& draft, const TreeCotree& split) {
  std::vector<Label> labels(draft.twin.size(), 0);
  for (const int edge : split.leftOver) labels[edge] = labels[draft.twin[edge]] = scrambled(edge + 1);
  for (int i = sizeOf(split.entries) - 1; i >= 0; --i) {
    const int entry = split.entries[i];
    labels[entry] = labels[draft.twin[entry]] = labels[nextEdge(entry)] ^ labels[previousEdge(entry)];
  }
  return labels;
}

struct HandleLoop {
  std::vector<int> edges;
  Length length = 0;
  Label label = 0;
};

/// Finds loops around handles that keep off the boundary.
class LoopFinder {
 public:
  LoopFinder(const Draft& draft, const TreeCotree& split, double area)
      : draft_(draft), labels_(labelEdges(draft, split)), paths_(draft, area), sums_(draft.positions.size()) {
    const std::vector<bool> onBoundary = boundaryVertices(draft);
    for (int v = 0; v < sizeOf(onBoundary); ++v) {
      if (onBoundary[v]) paths_.block(v);
    }
  }

  /// Starting again from the far side of a loop lets it slide toward a neck.
  void addLoopNear(int seed, std::vector<HandleLoop>& loops) {
    std::optional<HandleLoop> best = shortestFrom(seed);
    for (int round = 0; best && round < kShortenings; ++round) {
      std::optional<HandleLoop> next = shortestFrom(draft_.from(best->edges[0]));
      if (!next || next->length >= best->length) break;
      best = std::move(next);
    }
    if (best) loops.push_back(std::move(*best));
  }

 private:
  std::optional<HandleLoop> shortestFrom(int seed) {
    if (!paths_.isUsable(seed)) return std::nullopt;
    int closing = kNoTwin;
    Length shortest = std::numeric_limits<Length>::max();
    paths_.search(seed, [&](int v) {
      const int arrival = paths_.arrival(v);
      sums_[v] = arrival == kNoTwin ? 0 : sums_[draft_.from(arrival)] ^ labels_[arrival];
      draft_.forFan(paths_.fanStart(v), [&](int edge) {
        const int w = draft_.to(edge);
        if (!paths_.wasVisited(w) || (sums_[v] ^ sums_[w]) == labels_[edge] || draft_.isDiagonal(edge))
          return;
        const Length around = paths_.distance(v) + paths_.distance(w) + paths_.lengthOf(edge);
        if (around < shortest) closing = edge;
        shortest = std::min(shortest, around);
      });
      return 2 * paths_.distance(v) < shortest;
    });
    if (closing != kNoTwin) return closedBy(closing);
    for (const int v : paths_.reached()) paths_.block(v);
    return std::nullopt;
  }

  /// The edge and the paths to its ends, without the stem that they share.
  [[nodiscard]] HandleLoop closedBy(int closing) const {
    std::vector<int> left = paths_.pathTo(draft_.from(closing));
    std::vector<int> right = paths_.pathTo(draft_.to(closing));
    while (!left.empty() && !right.empty() && left.back() == right.back()) {
      left.pop_back();
      right.pop_back();
    }
    HandleLoop loop{{closing}};
    loop.edges.insert(loop.edges.end(), left.begin(), left.end());
    loop.edges.insert(loop.edges.end(), right.begin(), right.end());
    for (const int edge : loop.edges) {
      loop.length += paths_.lengthOf(edge);
      loop.label ^= labels_[edge];
    }
    return loop;
  }

  const Draft& draft_;
  std::vector<Label> labels_;
  ShortestPaths paths_;
  std::vector<Label> sums_;
};

std::vector<HandleLoop> findShortLoops(const Draft& draft, const TreeCotree& split, double area) {
  LoopFinder finder(draft, split, area);
  std::vector<HandleLoop> loops;
  const int stride = sizeOf(split.leftOver) / kSeedsPerRound + 1;
  for (int i = 0; i < sizeOf(split.leftOver); i += stride)
    finder.addLoopNear(draft.from(split.leftOver[i]), loops);
  const bool seedsFailed = loops.empty();
  for (int v = 0; seedsFailed && v < sizeOf(draft.positions) && loops.empty(); ++v)
    finder.addLoopNear(v, loops);
  std::stable_sort(loops.begin(), loops.end(),
                   [](const auto& a, const auto& b) { return a.length < b.length; });
  return loops;
}

/// Cuts the shortest loops that can be cut together.
void cutLoops(Draft& draft, const std::vector<HandleLoop>& loops) {
  std::vector<bool> taken(draft.positions.size(), false);
  std::vector<Label> basis;
  std::vector<int> edges;
  for (const HandleLoop& loop : loops) {
    Label rest = loop.label;
    for (const Label known : basis) rest = std::min(rest, rest ^ known);
    const auto touches = [&](int edge) { return taken[draft.from(edge)] || taken[draft.to(edge)]; };
    if (rest == 0 || std::any_of(loop.edges.begin(), loop.edges.end(), touches)) continue;
    basis.push_back(rest);
    for (const int edge : loop.edges) taken[draft.from(edge)] = taken[draft.to(edge)] = true;
    edges.insert(edges.end(), loop.edges.begin(), loop.edges.end());
  }
  for (const int edge : edges) draft.cutEdge(edge, RepairKind::HandleCuts);
}

/// For handles so coarse that every loop around them meets the boundary: cuts every edge that the face tree
/// does not cross, but for the branches that lead to no handle.
void cutAlongGraph(Draft& draft, const TreeCotree& split) {
  DisjointSets nodes = contractLoops(draft);
  std::vector<int> degree(draft.positions.size(), 0);
  std::vector<int> edgeSum(draft.positions.size(),
                           0);  // The exclusive or of a node's edges: a leaf's only one.
  std::vector<bool> cut(draft.twin.size(), false);
  const auto toggle = [&](int edge) {
    cut[edge] = !cut[edge];
    for (const int node : {nodes.find(draft.from(edge)), nodes.find(draft.to(edge))}) {
      degree[node] += cut[edge] ? 1 : -1;
      edgeSum[node] ^= edge;
    }
  };
  for (int edge = 0; edge < sizeOf(cut); ++edge) {
    if (draft.twin[edge] > edge && !split.crossed[edge]) toggle(edge);
  }
  for (int start = 0; start < sizeOf(degree); ++start) {
    for (int leaf = start; degree[leaf] == 1;) {
      const int edge = edgeSum[leaf];
      toggle(edge);
      leaf ^= nodes.find(draft.from(edge)) ^ nodes.find(draft.to(edge));
    }
  }
  for (int edge = 0; edge < sizeOf(cut); ++edge) {
    if (cut[edge]) draft.cutEdge(edge, RepairKind::HandleCuts);
  }
}

}  // namespace

void cutHandles(Draft& draft, double area) {
  TreeCotree split = splitEdges(draft);
  draft.count(RepairKind::HandleCuts) = sizeOf(split.leftOver) / 2;
  for (; !split.leftOver.empty(); split = splitEdges(draft)) {
    const std::vector<HandleLoop> loops = findShortLoops(draft, split, area);
    if (loops.empty()) {
      cutAlongGraph(draft, split);
    } else {
      cutLoops(draft, loops);
    }
  }
}

}  // namespace circlet::repair
