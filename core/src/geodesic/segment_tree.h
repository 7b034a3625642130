// Nearness and crossing queries on polygons.
#pragma once

#include <optional>
#include <utility>
#include <vector>

#include "circlet/complex.h"

namespace circlet {

struct Segment {
  Complex from;
  Complex to;
};

/// Bounding boxes over runs of segments. Segments that follow each other along a curve lie close together, so
/// their given order makes a good tree.
class SegmentTree {
 public:
  explicit SegmentTree(std::vector<Segment> segments);

  /// Whether some segment starts within `radius` of `centre`, and counts(its number, its start).
  template <typename Counts>
  [[nodiscard]] bool anyStartWithin(Complex centre, double radius, Counts counts) const noexcept {
    const Box box{centre - Complex{radius, radius}, centre + Complex{radius, radius}};
    return any(box, 1, [&](int i) {
      return norm(segments_[i].from - centre) < radius * radius && counts(i, segments_[i].from);
    });
  }

  /// The numbers of two segments that cross, if any do. Sharing an end is no crossing.
  [[nodiscard]] std::optional<std::pair<int, int>> findCrossing() const noexcept;

 private:
  static constexpr int kLeaf = 8;

  struct Box {
    Complex low{HUGE_VAL, HUGE_VAL};
    Complex high{-HUGE_VAL, -HUGE_VAL};

    void include(const Box& other) noexcept;
    [[nodiscard]] bool meets(const Box& other) const noexcept {
      return low.re <= other.high.re && other.low.re <= high.re && low.im <= other.high.im &&
             other.low.im <= high.im;
    }
  };

  template <typename Test>
  [[nodiscard]] bool any(const Box& box, int node, const Test& test) const noexcept {
    if (!boxes_[node].meets(box)) return false;
    if (node < leaves_) return any(box, 2 * node, test) || any(box, 2 * node + 1, test);
    const int first = (node - leaves_) * kLeaf;
    for (int i = first; i < first + kLeaf && i < static_cast<int>(segments_.size()); ++i) {
      if (test(i)) return true;
    }
    return false;
  }

  std::vector<Segment> segments_;
  int leaves_ = 1;
  std::vector<Box> boxes_;
};

}  // namespace circlet
