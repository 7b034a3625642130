// Algorithm 5 of the paper for one surface, with its checks and recoveries.
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "circlet/domain.h"
#include "circlet/monitor.h"
#include "circlet/thread_pool.h"
#include "surface/surface.h"

namespace circlet {

struct DomainMap {
  /// The image of each vertex, in the closed unit disk. Always finite.
  std::vector<Complex> points;
  /// One circle for each of the surface's loops, in their order. Empty for a free boundary.
  std::vector<Circle> circles;
  /// What was reached, which falls short of what was asked only if `degraded` is set.
  Target target = Target::Circles;
  bool degraded = false;
  std::vector<std::string> warnings;
  std::vector<Recovery> recoveries;
  int patches = 0;
  std::vector<int> patchOf;  ///< For each triangle.
  Quality quality;
  StageSeconds seconds{};
};

/// Keeps the partition, the orderings and the flattened patches between maps, and redoes only the patches
/// whose μ changed.
///
/// Requires a connected surface of genus 0 with at least one boundary loop, in which every vertex is used and
/// has one fan of triangles. Triangles without area are tolerated. For a circle domain no inner edge may join
/// two vertices of one hole, since such a chord would lie inside the hole's circle.
class DomainMapper {
 public:
  /// `outer` is the loop that becomes the unit circle. The surface and the pool must outlive the mapper.
  DomainMapper(const Surface& surface, int outer, ThreadPool& pool);
  DomainMapper(const DomainMapper&) = delete;
  DomainMapper& operator=(const DomainMapper&) = delete;
  ~DomainMapper();

  /// `mu` is empty for a conformal map, or holds one value of modulus below 1 per triangle, in the face
  /// frame. Throws only when cancelled or out of memory, and can be called again after either.
  DomainMap map(std::span<const Complex> mu, const DomainOptions& options, const Monitor& monitor = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace circlet
