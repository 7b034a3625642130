// Walking round the vertices of a surface.
#pragma once

#include <span>
#include <vector>

#include "surface/surface.h"

namespace circlet {

/// For each vertex, a half-edge out of it, open if there is such a one; kNoTwin for an unused vertex.
std::vector<int> fanStarts(const Surface& surface);

/// Some vertices, and every triangle that touches one of them.
struct Region {
  std::vector<int> vertices;
  std::vector<int> triangles;
};

class Fans {
 public:
  explicit Fans(const Surface& surface);

  [[nodiscard]] const Surface& surface() const noexcept { return *surface_; }

  /// For each vertex, its boundary loop, or −1.
  [[nodiscard]] std::span<const int> loopOf() const noexcept { return loopOf_; }

  /// The boundary half-edge that leaves a boundary vertex.
  [[nodiscard]] int edgeFrom(int vertex) const noexcept { return firstEdge_[vertex]; }

  /// The vertices within `rings` edges of the seeds, which may repeat.
  [[nodiscard]] Region around(std::span<const int> seeds, int rings) const;

  [[nodiscard]] Region everything() const;

 private:
  const Surface* surface_;
  std::vector<int> firstEdge_;
  std::vector<int> loopOf_;
};

}  // namespace circlet
