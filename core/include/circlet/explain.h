// The zipper and the weld on outlines of the caller's own, one step at a time, for teaching.
#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "circlet/complex.h"
#include "circlet/thread_pool.h"

namespace circlet {

/// A simple counterclockwise polygon, and points inside it that are carried through each map.
struct PlaneShape {
  std::vector<Complex> outline;
  std::vector<Complex> carried;
};

/// Where the points of each shape lie after one step. The shapes keep their order and their counts.
struct Frame {
  /// "unzip", "square" and "disk" for the zipper; "unzip", "arrange", "zip", "bridge" and "close" for a weld.
  std::string_view step;
  std::vector<PlaneShape> shapes;
};

/// Maps the shape onto the unit disk by the geodesic algorithm, with f(centre) = 0 and f′(centre) > 0.
/// Without `trace`, only the last frame is made. Throws Error.
std::vector<Frame> explainZipper(const PlaneShape& shape, Complex centre, bool trace, ThreadPool& pool);

/// Welds two shapes. Each pair names a corner of the first and the corner of the second that it is to meet.
/// Throws Error.
std::vector<Frame> explainWeld(const PlaneShape& a, const PlaneShape& b,
                               std::span<const std::array<int, 2>> pairs, ThreadPool& pool);

}  // namespace circlet
