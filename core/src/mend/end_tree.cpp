#include "mend/end_tree.h"

#include <algorithm>
#include <cmath>

#include "base/size.h"

namespace circlet::repair {
namespace {

constexpr int kLeaf = 8;
/// Halving any number of ends takes fewer steps.
constexpr int kMostDepth = 32;
/// Bounds the search among points that are heaped up.
constexpr int kMostVisits = 20'000;

}  // namespace

/// A range of nodes, and the part of the segment that may pass them, from 0 to 1.
struct EndTree::Search {
  int begin;
  int end;
  double first;
  double last;

  /// Keeps the part on which `start + part * slope` is at most 0, and returns whether there is any.
  bool clip(double start, double slope) noexcept {
    const bool isFirstOut = start + first * slope > 0;
    const bool isLastOut = start + last * slope > 0;
    if (isFirstOut != isLastOut) (isFirstOut ? first : last) = -start / slope;
    return !(isFirstOut && isLastOut);
  }
};

EndTree::EndTree(std::span<const Vec3> positions, std::span<const EdgeEnd> ends)
    : nodes_(ends.size()), found_(std::min<std::size_t>(ends.size(), kMostVisits + kLeaf)) {
  for (std::size_t i = 0; i < ends.size(); ++i) {
    const Vec3& p = positions[ends[i].vertex];
    nodes_[i] = {{p.x, p.y, p.z}, ends[i]};
  }
  std::array<std::span<Node>, kMostDepth> waiting = {nodes_};
  for (int count = 1; count > 0;) {
    const std::span<Node> range = waiting[--count];
    if (range.size() <= kLeaf) continue;
    split(range);
    waiting[count++] = range.first(range.size() / 2);
    waiting[count++] = range.subspan(range.size() / 2 + 1);
  }
}

void EndTree::split(std::span<Node> range) noexcept {
  Point spread{};
  for (const Node& node : range) {
    for (int k = 0; k < 3; ++k) spread[k] = std::max(spread[k], std::abs(node.at[k] - range[0].at[k]));
  }
  const auto axis = static_cast<int>(std::max_element(spread.begin(), spread.end()) - spread.begin());
  const auto middle = range.begin() + sizeOf(range) / 2;
  std::nth_element(range.begin(), middle, range.end(),
                   [axis](const Node& a, const Node& b) { return a.at[axis] < b.at[axis]; });
  middle->axis = axis;
}

std::span<const EdgeEnd> EndTree::near(const Vec3& from, const Vec3& to, double reach) noexcept {
  const Vec3 along = to - from;
  const Point start{from.x, from.y, from.z};
  const Point slope{along.x, along.y, along.z};
  const double perSquare = dot(along, along) > 0 ? 1 / dot(along, along) : 0;
  int found = 0;
  int visits = 0;
  const auto visit = [&](const Node& node) {
    const Vec3 offset = Vec3{node.at[0], node.at[1], node.at[2]} - from;
    const Vec3 off = offset - std::clamp(dot(offset, along) * perSquare, 0.0, 1.0) * along;
    if (dot(off, off) <= reach * reach) found_[found++] = node.end;
    ++visits;
  };
  std::array<Search, kMostDepth> waiting;
  waiting[0] = {0, sizeOf(nodes_), 0, 1};
  for (int count = 1; count > 0 && visits < kMostVisits;) {
    const Search search = waiting[--count];
    if (search.end - search.begin <= kLeaf) {
      for (int i = search.begin; i < search.end; ++i) visit(nodes_[i]);
      continue;
    }
    const int middle = search.begin + (search.end - search.begin) / 2;
    const Node& node = nodes_[middle];
    const double beyond = start[node.axis] - node.at[node.axis];
    Search below{search.begin, middle, search.first, search.last};
    Search above{middle + 1, search.end, search.first, search.last};
    const bool isBelow = below.clip(beyond - reach, slope[node.axis]);
    const bool isAbove = above.clip(-beyond - reach, -slope[node.axis]);
    if (isBelow) waiting[count++] = below;
    if (isAbove) waiting[count++] = above;
    if (isBelow && isAbove) visit(node);
  }
  const std::span<EdgeEnd> ends = std::span(found_).first(found);
  // Libraries differ in how they order the nodes.
  std::sort(ends.begin(), ends.end(), [](EdgeEnd a, EdgeEnd b) {
    return a.vertex != b.vertex ? a.vertex < b.vertex : a.edge < b.edge;
  });
  return ends;
}

}  // namespace circlet::repair
