// The ends of edges in a k-d tree, to find those that lie on another edge.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "circlet/mesh.h"

namespace circlet::repair {

struct EdgeEnd {
  int vertex = 0;
  int edge = 0;
};

class EndTree {
 public:
  EndTree(std::span<const Vec3> positions, std::span<const EdgeEnd> ends);

  /// The ends within `reach` of a segment. They last until the next call.
  std::span<const EdgeEnd> near(const Vec3& from, const Vec3& to, double reach) noexcept;

 private:
  using Point = std::array<double, 3>;

  /// Each range that is no leaf has its median in the middle.
  struct Node {
    Point at;
    EdgeEnd end;
    int axis = 0;  ///< By which it splits its range.
  };

  struct Search;

  static void split(std::span<Node> range) noexcept;

  std::vector<Node> nodes_;
  std::vector<EdgeEnd> found_;
};

}  // namespace circlet::repair
