#include "koebe/round.h"

#include <algorithm>
#include <array>
#include <numbers>
#include <vector>

#include "base/lanes.h"
#include "base/size.h"
#include "geodesic/taylor.h"
#include "geodesic/zipper.h"

namespace circlet {
namespace {

constexpr int kLeastSides = 16;

/// Beyond so many of its own radii, a hole's map is taken from so many terms of its Laurent series.
constexpr double kSeriesFrom = 3;
constexpr std::size_t kLaurentTerms = 22;

using Laurent = std::array<Complex, kLaurentTerms>;

/// What lies deep in an inlet, as seen from the first point, loses digits. So start where the piece is
/// widest: at a hole's farthest point, and at the outer loop's nearest. The first point goes to infinity, so
/// it must stand clear of its neighbours, which a weld may have crowded onto it.
void startInTheOpen(Loop& loop) noexcept {
  constexpr double kShortest = 1e-2;
  Complex mean;
  double meanSide = 0;
  for (int i = 0; i < sizeOf(loop); ++i) {
    mean += loop[i].z / sizeOf(loop);
    meanSide += abs(after(loop, i).z - loop[i].z) / sizeOf(loop);
  }
  const auto isLong = [&](int i) { return abs(after(loop, i).z - loop[i].z) > kShortest * meanSide; };
  const double sign = signedArea(loop) > 0 ? -1 : 1;
  const auto openness = [&](int i) { return sign * norm(loop[i].z - mean); };
  int start = -1;
  for (int i = 0, before = sizeOf(loop) - 1; i < sizeOf(loop); before = i++) {
    const bool wider = start < 0 || openness(i) - openness(start) > 1e-6 * std::fabs(openness(start));
    if (wider && isLong(before) && isLong(i)) start = i;
  }
  std::rotate(loop.begin(), loop.begin() + std::max(start, 0), loop.end());
}

/// All points of the piece, the loop's first.
std::vector<Complex*> loopThenRest(Piece& piece, int loop) {
  startInTheOpen(piece.loops[loop]);
  std::vector<Complex*> points;
  for (Node& node : piece.loops[loop]) points.push_back(&node.z);
  appendPoints(piece, loop, points);
  return points;
}

/// An unzipped loop bounds the second quadrant, so its square bounds the lower half-plane. The first point is
/// at infinity.
void closeOnCircle(std::span<Complex* const> points, Complex zero, Complex pole) noexcept {
  for (Complex* const point : points) *point = (*point * *point - zero) / (*point * *point - pole);
}

/// The point of the lower half-plane from which each third of the unzipped loop looks alike.
Complex middleOfThirds(const Loop& loop) noexcept {
  const double third = flatLength(loop) / 3;
  std::array<double, 2> marks{};
  double walked = 0;
  for (int mark = 0, node = 0; mark < 2; ++mark) {
    do {
      walked += loop[node++].length;
    } while (walked < (mark + 1 - 1e-6) * third && node + 2 - mark < sizeOf(loop));
    marks[mark] = norm(loop[node].z);
  }
  // The two marks may be crowded into one, while the rest of the loop is fine.
  const double gap = std::max(marks[0] - marks[1], 1e-9 * marks[0]);
  return {(marks[0] + marks[1]) / 2, -gap * std::numbers::sqrt3 / 2};
}

Circle enclosingCircle(const Loop& loop) noexcept {
  Circle circle;
  for (const Node& node : loop) circle.centre += node.z / sizeOf(loop);
  for (const Node& node : loop) circle.radius = std::max(circle.radius, abs(node.z - circle.centre));
  return circle;
}

/// Adds Σ cₖ·(radius/(z − centre))^(k − 1), from k = 2, to points outside the circle.
void addTail(std::span<Complex* const> points, const Circle& circle, const Laurent& c) noexcept {
  // In the circle's radius. The coefficients fall at least as the powers of kSeriesFrom.
  constexpr double kNegligible = 1e-9;
  mapInPairs(points, [&](const ComplexLanes& z) {
    const ComplexLanes offset = z - ComplexLanes::inBoth(circle.centre);
    const ComplexLanes u = (circle.radius / norm(offset)) * conj(offset);
    const Lanes decay2 = norm(u) / (kSeriesFrom * kSeriesFrom);
    ComplexLanes sum;
    ComplexLanes power = u;
    Lanes size2 = decay2 / (kSeriesFrom * kSeriesFrom);
    for (std::size_t k = 2; k < kLaurentTerms; ++k) {
      const LaneMask matters = size2 > kNegligible * kNegligible;
      if (!holdsInAny(matters)) break;
      sum = sum + onlyWhere(matters, ComplexLanes::inBoth(c[k]) * power);
      power = power * u;
      size2 *= decay2;
    }
    return z + sum;
  });
}

}  // namespace

void guideLoop(Piece& piece, int loop, const SegmentTree& tree) {
  Loop& nodes = piece.loops[loop];
  std::vector<Divisions> divisions(nodes.size(), evenDivisions(sizeOf(nodes), kLeastSides));
  for (int i = 0; i < sizeOf(nodes); ++i) divisions[i] |= guidingDivisions(tree, nodes, i);
  divideSides(nodes, divisions);
}

void dropGuides(Loop& loop, double radius) noexcept {
  constexpr double kLongestChord = 0.6;
  const auto firstVertex =
      std::find_if(loop.begin(), loop.end(), [](const Node& node) { return node.vertex >= 0; });
  std::rotate(loop.begin(), firstVertex, loop.end());
  int last = 0;
  for (int i = 1; i < sizeOf(loop); ++i) {
    if (loop[i].vertex < 0 && abs(after(loop, i).z - loop[last].z) < kLongestChord * radius) {
      loop[last].length += loop[i].length;
    } else {
      loop[++last] = loop[i];
    }
  }
  loop.erase(loop.begin() + last + 1, loop.end());
}

// Only the points near the hole go through the zipper, with a ring of samples that gives the series for the
// rest.
void roundHole(Piece& piece, int loop, ThreadPool& pool) {
  constexpr int kPointsPerTask = 2048;
  Circle ring = enclosingCircle(piece.loops[loop]);
  ring.radius *= kSeriesFrom;
  std::vector<Complex*> far = loopThenRest(piece, loop);
  std::vector<Complex*> near;
  auto kept = far.begin();
  for (Complex* const point : far) {
    if (norm(*point - ring.centre) > ring.radius * ring.radius) {
      *kept++ = point;
    } else {
      near.push_back(point);
    }
  }
  far.erase(kept, far.end());
  const Laurent& roots = Taylor<kLaurentTerms>::rootsOfUnity();
  Laurent samples;
  for (std::size_t j = 0; j < kLaurentTerms; ++j)
    near.push_back(&(samples[j] = ring.centre + ring.radius * conj(roots[j])));
  Complex infinity = kInfinity;
  near.push_back(&infinity);
  unzip(near, sizeOf(piece.loops[loop]), Side::Left, pool);
  near.pop_back();
  closeOnCircle(near, conj(infinity * infinity), infinity * infinity);

  // The similarity that makes the map z + O(1/z).
  for (std::size_t j = 0; j < kLaurentTerms; ++j) samples[j] = samples[j] * roots[j];
  Laurent series = Taylor<kLaurentTerms>::through({{}, 1}, samples).coefficients;
  const Complex scale = Complex{ring.radius, 0} / series[0];
  for (Complex* const point : near) *point = ring.centre + scale * (*point - series[1]);
  for (Complex& coefficient : series) coefficient = scale * coefficient;
  pool.forRanges(sizeOf(far), kPointsPerTask, [&](int begin, int end) noexcept {
    addTail(std::span(far).subspan(begin, end - begin), ring, series);
  });
}

void roundOuter(Piece& piece, int loop, ThreadPool& pool) {
  const std::vector<Complex*> points = loopThenRest(piece, loop);
  unzip(points, sizeOf(piece.loops[loop]), Side::Left, pool);
  const Complex middle = middleOfThirds(piece.loops[loop]);
  closeOnCircle(points, middle, conj(middle));
}

}  // namespace circlet
