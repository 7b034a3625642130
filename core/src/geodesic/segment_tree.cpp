#include "geodesic/segment_tree.h"

#include <algorithm>
#include <utility>

#include "base/size.h"

namespace circlet {
namespace {

bool straddles(const Segment& line, const Segment& other) noexcept {
  const double from = cross(line.to - line.from, other.from - line.from);
  const double to = cross(line.to - line.from, other.to - line.from);
  // Points of one straight side, turned into general position, fall on either side of it by rounding.
  if ((from > 0) == (to > 0)) return false;
  const double size = abs(line.to - line.from);
  const double noise = size * (1e-9 * size + 1e-13 * (std::fabs(line.from.re) + std::fabs(line.from.im)));
  return (from > noise && to < -noise) || (from < -noise && to > noise);
}

}  // namespace

void SegmentTree::Box::include(const Box& other) noexcept {
  low = {std::min(low.re, other.low.re), std::min(low.im, other.low.im)};
  high = {std::max(high.re, other.high.re), std::max(high.im, other.high.im)};
}

SegmentTree::SegmentTree(std::vector<Segment> segments) : segments_(std::move(segments)) {
  while (leaves_ * kLeaf < sizeOf(segments_)) leaves_ *= 2;
  boxes_.resize(2 * static_cast<std::size_t>(leaves_));
  for (int i = 0; i < sizeOf(segments_); ++i) {
    for (const Complex end : {segments_[i].from, segments_[i].to})
      boxes_[leaves_ + i / kLeaf].include({end, end});
  }
  for (int node = 2 * leaves_ - 1; node > 1; --node) boxes_[node / 2].include(boxes_[node]);
}

std::optional<std::pair<int, int>> SegmentTree::findCrossing() const noexcept {
  std::optional<std::pair<int, int>> found;
  for (int first = 0; first < sizeOf(segments_); first += kLeaf) {
    const auto crossesLeaf = [&](int other) {
      for (int i = first; i < std::min(other, first + kLeaf) && !found; ++i) {
        if (straddles(segments_[i], segments_[other]) && straddles(segments_[other], segments_[i]))
          found = {i, other};
      }
      return found.has_value();
    };
    if (any(boxes_[leaves_ + first / kLeaf], 1, crossesLeaf)) break;
  }
  return found;
}

}  // namespace circlet
