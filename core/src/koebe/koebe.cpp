#include "koebe/koebe.h"

#include <algorithm>
#include <optional>

#include "base/breakdown.h"
#include "base/size.h"
#include "koebe/circle_fit.h"
#include "koebe/meeting_holes.h"
#include "koebe/round.h"
#include "koebe/series.h"
#include "koebe/snap.h"

namespace circlet {
namespace {

constexpr double kTolerance = 1e-4;
constexpr int kMostSweeps = 40;
constexpr int kMostGeodesicSweeps = 8;

/// Below this circularity the series is a good enough step.
constexpr double kNearlyRound = 0.03;

/// A sweep that leaves more than this share of the circularity has reached what the points can resolve.
constexpr double kStalled = 0.9;

/// A hole may shrink to this share of its radius to keep clear of the others.
constexpr double kLeastShareKept = 0.8;

bool mostlyCollapsed(const Loop& loop) noexcept {
  // The guide points of a few spikes say nothing about the mesh's own vertices.
  constexpr int kLeastVertices = 32;
  int vertices = 0;
  int collapsed = 0;
  for (int i = 0; i < sizeOf(loop); ++i) {
    if (loop[i].vertex < 0) continue;
    ++vertices;
    collapsed += static_cast<int>(abs(after(loop, i).z - loop[i].z) <= 1e-15 * abs(loop[i].z));
  }
  return collapsed >= kLeastVertices && 2 * collapsed > vertices;
}

void roundLoop(Piece& piece, int loop, int outer, ThreadPool& pool, const RoundingObserver& observer) {
  const int boundary = boundaryOf(piece.loops[loop]);
  (boundary == outer ? roundOuter : roundHole)(piece, loop, pool);
  if (mostlyCollapsed(piece.loops[loop])) throw Crowding("most of a loop shrinks to a point");
  if (!(fitCircle(piece.loops[loop]).circularity < 1)) throw Breakdown("a loop is lost in rounding");
  observer(piece, boundary);
}

/// Guide points go in before any of the loops is rounded, while the sides are still straight.
void roundFirstTime(Piece& piece, std::span<const int> loops, int outer, std::span<char> rounded,
                    ThreadPool& pool, const RoundingObserver& observer) {
  if (loops.empty()) return;
  const SegmentTree tree = treeOf(piece);
  for (const int loop : loops) guideLoop(piece, loop, tree);
  for (const int loop : loops) {
    rounded[boundaryOf(piece.loops[loop])] = 1;
    roundLoop(piece, loop, outer, pool, observer);
    Loop& nodes = piece.loops[loop];
    if (boundaryOf(nodes) != outer) dropGuides(nodes, fitCircle(nodes).circle.radius);
  }
}

/// For each of the surface's loops, the piece's.
std::vector<int> loopsByBoundary(const Piece& piece, int count) {
  std::vector<int> loops(count, -1);
  for (int loop = 0; loop < sizeOf(piece.loops); ++loop) {
    const int boundary = boundaryOf(piece.loops[loop]);
    if (boundary >= 0) loops[boundary] = loop;
  }
  if (std::count(loops.begin(), loops.end(), -1) > 0) throw Breakdown("a boundary loop was lost in welding");
  return loops;
}

void sweepByGeodesics(Piece& piece, std::span<const int> loops, int outer, ThreadPool& pool,
                      const RoundingObserver& observer) {
  for (int sweep = 0, steps = 1; sweep < kMostGeodesicSweeps && steps > 0; ++sweep) {
    steps = 0;
    for (const int loop : loops) {
      if (fitCircle(piece.loops[loop]).circularity < kNearlyRound) continue;
      roundLoop(piece, loop, outer, pool, observer);
      ++steps;
    }
  }
}

void sweepBySeries(Piece& piece, std::span<const int> loops, ThreadPool& pool,
                   const RoundingObserver& observer) {
  double before = HUGE_VAL;
  for (int sweep = 0; sweep < kMostSweeps; ++sweep) {
    std::vector<int> unround;
    double total = 0;
    for (const int loop : loops) {
      const double circularity = fitCircle(piece.loops[loop]).circularity;
      if (!(circularity < 3 * kNearlyRound)) throw Breakdown("a loop does not become round");
      if (circularity > kTolerance) unround.push_back(loop);
      total += circularity;
    }
    if (unround.empty() || total > kStalled * before) return;
    before = total;
    roundBySeries(piece, unround, pool);
    observer(piece, -1);
  }
}

/// Circles that nearly touch may overlap by the little that the sweeps leave.
void keepApart(std::vector<Circle>& circles, int outer) {
  std::vector<std::vector<int>> met(circles.size());
  for (const auto& [i, j] : meetingHoles(circles, outer)) {
    met[i].push_back(j);
    met[j].push_back(i);
  }
  for (int i = 0; i < sizeOf(circles); ++i) {
    if (i == outer) continue;
    double share = (1 - abs(circles[i].centre)) / circles[i].radius;
    for (const int j : met[i]) {
      share = std::min(share,
                       (abs(circles[i].centre - circles[j].centre) - circles[j].radius) / circles[i].radius);
    }
    if (!(share > kLeastShareKept)) throw Breakdown("two circles overlap");
    if (share <= 1) circles[i].radius *= share * (share - kTolerance);
  }
}

}  // namespace

void roundNewHoles(Piece& piece, int outer, std::span<char> rounded, ThreadPool& pool,
                   const RoundingObserver& observer) {
  std::vector<int> holes;
  for (int loop = 0; loop < sizeOf(piece.loops); ++loop) {
    const int boundary = boundaryOf(piece.loops[loop]);
    if (boundary >= 0 && boundary != outer && rounded[boundary] == 0 && signedArea(piece.loops[loop]) < 0)
      holes.push_back(loop);
  }
  roundFirstTime(piece, holes, outer, rounded, pool, observer);
}

std::vector<Circle> roundAllLoops(Piece& piece, int outer, std::span<char> rounded, ThreadPool& pool,
                                  const RoundingObserver& observer) {
  const std::vector<int> loops = loopsByBoundary(piece, sizeOf(rounded));
  std::vector<int> fresh{loops[outer]};
  for (int boundary = 0; boundary < sizeOf(loops); ++boundary) {
    if (boundary != outer && rounded[boundary] == 0) fresh.push_back(loops[boundary]);
  }
  roundFirstTime(piece, fresh, outer, rounded, pool, observer);
  sweepByGeodesics(piece, loops, outer, pool, observer);
  sweepBySeries(piece, loops, pool, observer);

  const Circle rim = fitCircle(piece.loops[loops[outer]]).circle;
  std::vector<Complex*> points;
  appendPoints(piece, -1, points);
  for (Complex* const point : points) *point = (*point - rim.centre) / rim.radius;
  std::vector<Circle> circles(loops.size());
  for (int boundary = 0; boundary < sizeOf(loops); ++boundary)
    circles[boundary] = fitCircle(piece.loops[loops[boundary]]).circle;
  circles[outer] = {{}, 1};
  keepApart(circles, outer);
  snapToCircles(piece, loops, circles);
  return circles;
}

double worstCircularity(const Piece& piece, int except) noexcept {
  double worst = 0;
  for (const Loop& loop : piece.loops) {
    const int boundary = boundaryOf(loop);
    if (boundary >= 0 && boundary != except) worst = std::max(worst, fitCircle(loop).circularity);
  }
  return worst;
}

}  // namespace circlet
