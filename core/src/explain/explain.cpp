#include "circlet/explain.h"

#include <algorithm>
#include <string>
#include <utility>

#include "base/breakdown.h"
#include "base/size.h"
#include "circlet/error.h"
#include "geodesic/zipper.h"
#include "weld/weld.h"

namespace circlet {
namespace {

/// A trace holds every point once for each corner, so these bound its time and memory.
constexpr int kMostCorners = 500;
constexpr int kMostCarried = 10000;

[[noreturn]] void refuse(const std::string& message) { throw Error(ErrorCode::InvalidOption, message); }

/// The shape as a piece whose corners are the vertices from `first` on, with nothing to weld yet.
Piece pieceOf(const PlaneShape& shape, int first) {
  const int corners = sizeOf(shape.outline);
  if (corners < 3 || corners > kMostCorners)
    refuse("An outline needs 3 to 500 corners, not " + std::to_string(corners) + ".");
  if (sizeOf(shape.carried) > kMostCarried) refuse("At most 10,000 points can be carried.");
  const auto finite = [](Complex z) { return isFinite(z); };
  if (!std::all_of(shape.outline.begin(), shape.outline.end(), finite) ||
      !std::all_of(shape.carried.begin(), shape.carried.end(), finite))
    refuse("A point is not finite.");
  Piece piece{{{}}, {}};
  for (int i = 0; i < corners; ++i) {
    const double length = abs(shape.outline[(i + 1) % corners] - shape.outline[i]);
    if (length == 0) refuse("Corner " + std::to_string(i) + " of the outline is repeated.");
    piece.loops[0].push_back({.z = shape.outline[i], .vertex = first + i, .boundary = 0, .length = length});
  }
  if (!isSimple(piece)) refuse("An outline must run counterclockwise, and must not cross or touch itself.");
  for (const Complex z : shape.carried) piece.inner.push_back({.z = z});
  return piece;
}

bool encloses(std::span<const Complex> outline, Complex z) noexcept {
  double turned = 0;
  for (int i = 0; i < sizeOf(outline); ++i)
    turned += arg((outline[(i + 1) % sizeOf(outline)] - z) / (outline[i] - z));
  return turned > 4;  // 2π inside, π on a side, 0 outside.
}

std::vector<Complex*> pointsOf(PlaneShape& shape) {
  std::vector<Complex*> points;
  for (Complex& z : shape.outline) points.push_back(&z);
  for (Complex& z : shape.carried) points.push_back(&z);
  return points;
}

/// The last two carried points are the centre and a point just to its right.
std::vector<Frame> zipperFrames(const PlaneShape& start, bool trace, ThreadPool& pool) {
  std::vector<Frame> frames;
  PlaneShape shape;
  const int corners = sizeOf(start.outline);
  const auto centre = [&] { return shape.carried[shape.carried.size() - 2]; };
  const auto apply = [&](std::string_view step, auto map) {
    for (Complex* const point : pointsOf(shape)) *point = map(*point);
    if (trace || step == "disk") frames.push_back({step, {shape}});
  };
  // Unzipping ever longer paths repeats work, but each frame then comes from the very code that maps meshes.
  for (int path = trace ? 2 : corners; path <= corners; ++path) {
    shape = start;
    unzip(pointsOf(shape), path, Side::Left, pool);
    apply("unzip", [size = abs(centre())](Complex w) { return w / size; });
  }
  apply("square", [](Complex w) { return -(w * w); });
  const auto toDisk = [zero = centre()](Complex w) { return (w - zero) / (w - conj(zero)); };
  const Complex turn = polar(1, -arg(toDisk(shape.carried.back())));
  apply("disk", [&](Complex w) { return turn * toDisk(w); });
  if (!isFinite(turn) || !(centre() == Complex{})) throw Crowding("the centre was lost");
  return frames;
}

/// Gives both ends of each pair one vertex, and has the sides between neighbouring pairs name each other.
void matchCorners(Loop& a, Loop& b, std::span<const std::array<int, 2>> pairs) {
  std::vector<int> partner(a.size(), -1);
  for (const auto& [i, j] : pairs) {
    if (i < 0 || i >= sizeOf(a) || j < 0 || j >= sizeOf(b) || partner[i] >= 0 || b[j].vertex < sizeOf(a))
      refuse("Each pair must name a corner of each outline, and no corner twice.");
    partner[i] = j;
    b[j].vertex = i;
  }
  int sides = 0;
  for (int i = 0; i < sizeOf(a); ++i) {
    const int j = partner[(i + 1) % sizeOf(a)];
    if (j < 0 || partner[i] != (j + 1) % sizeOf(b)) continue;
    a[i].side = b[j].mate = i;
    a[i].mate = b[j].side = sizeOf(a) + j;
    a[i].boundary = b[j].boundary = -1;
    ++sides;
  }
  for (const auto& [i, j] : pairs) {
    if (a[i].mate < 0 && b[j].mate < 0)
      refuse("A seam needs neighbouring pairs, which run forward on one outline and backward on the other.");
  }
  if (sides == 0 || sides == std::min(sizeOf(a), sizeOf(b)))
    refuse("A seam must take in some of each outline, and leave some free.");
}

/// Finds the corners of `outline` in a piece, among the guide points that the weld has put in.
PlaneShape shapeIn(const Piece& piece, const Loop& outline, std::span<const Node> carried) {
  std::vector<Complex> byVertex(2UL * kMostCorners);
  const auto note = [&](const std::vector<Node>& nodes) {
    for (const Node& node : nodes) {
      if (node.vertex >= 0) byVertex[node.vertex] = node.z;
    }
  };
  std::for_each(piece.loops.begin(), piece.loops.end(), note);
  note(piece.inner);
  PlaneShape shape;
  for (const Node& node : outline) shape.outline.push_back(byVertex[node.vertex]);
  for (const Node& node : carried) shape.carried.push_back(node.z);
  return shape;
}

/// Nothing for a zip that joins two guide points. What has just been joined lies at 0.
std::string_view nameOf(WeldStep step, const Loop& loop) noexcept {
  if (step != WeldStep::Zipped) return step == WeldStep::Unzipped ? "unzip" : "arrange";
  const auto joined =
      std::find_if(loop.begin(), loop.end(), [](const Node& node) { return node.z == Complex{}; });
  if (joined == loop.end()) return "bridge";
  return joined->vertex >= 0 ? "zip" : "";
}

}  // namespace

std::vector<Frame> explainZipper(const PlaneShape& shape, Complex centre, bool trace, ThreadPool& pool) {
  const double length = flatLength(pieceOf(shape, 0).loops[0]);
  if (!encloses(shape.outline, centre)) refuse("The centre must lie inside the outline.");
  PlaneShape start = shape;
  start.carried.insert(start.carried.end(), {centre, centre + Complex{1e-6 * length, 0}});
  try {
    std::vector<Frame> frames = zipperFrames(start, trace, pool);
    for (Frame& frame : frames) frame.shapes[0].carried.resize(shape.carried.size());
    return frames;
  } catch (const Breakdown&) {
    refuse("The outline has a part so narrow that the zipper loses its points. Make that part wider.");
  }
}

std::vector<Frame> explainWeld(const PlaneShape& a, const PlaneShape& b,
                               std::span<const std::array<int, 2>> pairs, ThreadPool& pool) {
  Piece first = pieceOf(a, 0);
  Piece second = pieceOf(b, sizeOf(a.outline));
  matchCorners(first.loops[0], second.loops[0], pairs);
  std::vector<Frame> frames;
  const auto observe = [&](WeldStep step, const Piece& left, const Piece& right) {
    const std::string_view name = nameOf(step, left.loops[0]);
    if (name.empty()) return;
    frames.push_back(
        {name, {shapeIn(left, first.loops[0], left.inner), shapeIn(right, second.loops[0], right.inner)}});
  };
  try {
    const Piece joined = weld(first, second, pool, observe);
    const std::span inner(joined.inner);
    frames.push_back({"close",
                      {shapeIn(joined, first.loops[0], inner.first(a.carried.size())),
                       shapeIn(joined, second.loops[0], inner.subspan(a.carried.size(), b.carried.size()))}});
    return frames;
  } catch (const Breakdown& breakdown) {
    refuse(std::string("The shapes cannot be welded: ") + breakdown.what() + ".");
  }
}

}  // namespace circlet
