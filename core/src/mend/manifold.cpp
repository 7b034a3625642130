// From any list of triangles to an oriented manifold.
#include <atomic>
#include <deque>
#include <tuple>

#include "base/disjoint_sets.h"
#include "mend/edge_groups.h"
#include "mend/steps.h"
#include "mend/walls.h"

namespace circlet::repair {
namespace {

/// Where more faces than this share an edge, the rest are left open.
constexpr std::size_t kMostPairedFaces = 16;

/// Where more than two faces share an edge, it pairs the halves of a polygon that is to stay whole, and the
/// faces of each solid where two touch. Then it pairs those that are joined elsewhere, then those wound
/// alike, then those that meet most smoothly.
class Gluer {
 public:
  explicit Gluer(Draft& draft) : draft_(draft), sheets_(sizeOf(draft.triangles)) {}

  void run(bool findSolids) {
    draft_.twin.assign(3 * draft_.triangles.size(), kNoTwin);
    const EdgeGroups groups(draft_);
    std::vector<std::span<const int>> crowded;
    groups.forEach([&](std::span<const int> group) {
      if (group.size() == 2) link(group[0], group[1]);
      if (group.size() > 2) crowded.push_back(group);
    });
    for (const std::span<const int> group : crowded) pairHalves(group);
    if (findSolids) {
      for (const auto& [a, b] : pairBySolids(draft_, crowded)) pair(a, b);
    }
    for (const std::span<const int> group : crowded) {
      pairRest(group);
      for (const int edge : group) draft_.mark(triangleOf(edge), RepairKind::NonManifoldEdges);
    }
    draft_.count(RepairKind::NonManifoldEdges) += sizeOf(crowded);
  }

 private:
  template <typename Visit>
  static void forPairs(std::span<const int> group, Visit visit) {
    for (std::size_t i = 0; i < std::min(group.size(), kMostPairedFaces); ++i) {
      for (std::size_t j = 0; j < i; ++j) visit(group[j], group[i]);
    }
  }

  void link(int a, int b) noexcept {
    draft_.link(a, b);
    sheets_.join(triangleOf(a), triangleOf(b));
  }

  void pair(int a, int b) noexcept {
    const bool sameFace = draft_.from(previousEdge(a)) == draft_.from(previousEdge(b));
    if (draft_.twin[a] == kNoTwin && draft_.twin[b] == kNoTwin && !sameFace) link(a, b);
  }

  void pairHalves(std::span<const int> group) {
    if (draft_.wholePolygon.empty()) return;
    const auto polygonOf = [&](int edge) {
      return draft_.wholePolygon[draft_.sourceTriangle[triangleOf(edge)]];
    };
    forPairs(group, [&](int a, int b) {
      if (polygonOf(a) == polygonOf(b)) pair(a, b);
    });
  }

  void pairRest(std::span<const int> group) {
    std::vector<std::tuple<bool, bool, long, int, int>> pairs;
    forPairs(group, [&](int a, int b) {
      pairs.emplace_back(sheets_.find(triangleOf(a)) != sheets_.find(triangleOf(b)),
                         draft_.from(a) == draft_.from(b), std::lround(1000 * foldBetween(draft_, a, b)), a,
                         b);
    });
    std::sort(pairs.begin(), pairs.end());
    for (const auto& [apart, against, fold, a, b] : pairs) pair(a, b);
  }

  Draft& draft_;
  DisjointSets sheets_;
};

enum class Winding : std::uint8_t { Unknown, Kept, Flipped };

Winding opposite(Winding winding) noexcept {
  return winding == Winding::Kept ? Winding::Flipped : Winding::Kept;
}

/// Winds one part as most of its triangles are. Regions that agree as stored are taken whole, so that a
/// one-sided part is cut where its stored winding changes.
void windPart(const Draft& draft, int seed, std::vector<Winding>& winding) {
  std::vector<int> part;
  std::deque<std::pair<int, Winding>> waiting = {{seed, Winding::Kept}};
  std::size_t flipped = 0;
  while (!waiting.empty()) {
    const auto [t, own] = waiting.front();
    waiting.pop_front();
    if (winding[t] != Winding::Unknown) continue;
    winding[t] = own;
    part.push_back(t);
    if (own == Winding::Flipped) ++flipped;
    for (int edge = 3 * t; edge < 3 * t + 3; ++edge) {
      const int other = draft.twin[edge];
      if (other == kNoTwin || winding[triangleOf(other)] != Winding::Unknown) continue;
      if (draft.from(other) == draft.from(edge)) {
        waiting.emplace_back(triangleOf(other), opposite(own));
      } else {
        waiting.emplace_front(triangleOf(other), own);
      }
    }
  }
  if (2 * flipped <= part.size()) return;
  for (const int t : part) winding[t] = opposite(winding[t]);
}

/// Swapping the first two corners keeps the line of the face frame's axis, so that μ is only conjugated.
void flipTriangle(Draft& draft, int t) noexcept {
  std::swap(draft.triangles[t][0], draft.triangles[t][1]);
  if (!draft.stored.empty()) std::swap(draft.stored[t][0], draft.stored[t][1]);
  if (!draft.frameAngle.empty()) draft.frameAngle[t] = -draft.frameAngle[t];
  const int second = draft.twin[3 * t + 1];
  draft.link(3 * t + 1, draft.twin[3 * t + 2]);
  draft.link(3 * t + 2, second);
  draft.mark(t, RepairKind::FlippedFaces);
  ++draft.count(RepairKind::FlippedFaces);
}

void orientFaces(Draft& draft) {
  std::vector<Winding> winding(draft.triangles.size(), Winding::Unknown);
  for (int t = 0; t < sizeOf(winding); ++t) {
    if (winding[t] == Winding::Unknown) windPart(draft, t, winding);
  }
  for (int t = 0; t < sizeOf(winding); ++t) {
    if (winding[t] == Winding::Flipped) flipTriangle(draft, t);
  }
  for (int edge = 0; edge < sizeOf(draft.twin); ++edge) {
    const int other = draft.twin[edge];
    if (other == kNoTwin || draft.from(other) != draft.from(edge)) continue;
    draft.unlink(edge, RepairKind::OrientationCuts);
    ++draft.count(RepairKind::OrientationCuts);
  }
}

}  // namespace

bool hasOneFanEach(const Draft& draft, ThreadPool& pool) {
  // If so, the fans that begin here take in every corner.
  const std::vector<int> starts = fanStarts(draft);
  std::atomic<int> corners = 0;
  pool.forRanges(sizeOf(starts), 16384, [&](int begin, int end) noexcept {
    int count = 0;
    for (int v = begin; v < end; ++v) {
      if (starts[v] != kNoTwin) draft.forFan(starts[v], [&](int) noexcept { ++count; });
    }
    corners += count;
  });
  return corners == sizeOf(draft.twin);
}

void glueAndOrient(Draft& draft, const RepairOptions& options) {
  Gluer(draft).run(!options.legacy);
  if (!options.legacy && options.weld != Weld::Always) partOppositeSheets(draft);
  orientFaces(draft);
}

void splitPinchedVertices(Draft& draft) {
  constexpr std::uint16_t kCut = bitOf(RepairKind::NonManifoldEdges) | bitOf(RepairKind::OrientationCuts);
  std::vector<bool> done(draft.twin.size(), false);
  std::vector<int> firstFan(draft.positions.size(), kNoTwin);
  std::vector<bool> pinched(draft.positions.size(), false);
  for (int corner = 0; corner < sizeOf(done); ++corner) {
    if (done[corner]) continue;
    const int v = draft.from(corner);
    const int start = draft.fanStart(corner);
    std::uint16_t marks = 0;
    draft.forFan(start, [&](int edge) {
      done[edge] = true;
      marks |= draft.marks[triangleOf(edge)];
    });
    if (firstFan[v] == kNoTwin) {
      firstFan[v] = start;
    } else if ((marks & kCut) != 0) {
      // The ends of an edge that was opened belong to that repair.
      const bool oneSided = (marks & bitOf(RepairKind::OrientationCuts)) != 0;
      draft.detachFan(start, oneSided ? RepairKind::OrientationCuts : RepairKind::NonManifoldEdges);
    } else {
      draft.detachFan(start, RepairKind::PinchedVertices);
      if (pinched[v]) continue;
      pinched[v] = true;
      draft.forFan(firstFan[v], [&](int edge) { draft.mark(triangleOf(edge), RepairKind::PinchedVertices); });
      ++draft.count(RepairKind::PinchedVertices);
    }
  }
}

void splitParallelEdges(Draft& draft) {
  for (bool again = true; again;) {
    again = false;
    // A split moves the other edges of its triangles, which must then wait for the next round.
    std::vector<bool> changed(draft.triangles.size(), false);
    std::vector<int> edges;
    EdgeGroups(draft).forEach([&](std::span<const int> group) {
      for (const int edge : group.subspan(1)) {
        const int other = draft.twin[edge] == kNoTwin ? edge : draft.twin[edge];
        if (other < edge) continue;
        again = true;
        if (changed[triangleOf(edge)] || changed[triangleOf(other)]) continue;
        changed[triangleOf(edge)] = changed[triangleOf(other)] = true;
        edges.push_back(edge);
      }
    });
    for (const int edge : edges) draft.splitEdge(edge);
  }
}

}  // namespace circlet::repair
