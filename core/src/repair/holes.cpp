// Filling holes, punching them, and making them fit to become circles.
#include <algorithm>
#include <string>

#include "circlet/error.h"
#include "repair/steps.h"

namespace circlet::repair {
namespace {

/// A hole is tiny if its length is under a part of the square root of the area: a larger part if it has few
/// edges.
constexpr double kTinyHole = 0.1;
constexpr double kTinyHoleOfFewEdges = 0.5;
constexpr int kFewEdges = 6;

void fillLoop(Draft& draft, const std::vector<int>& loop) {
  const int count = sizeOf(loop);
  if (count == 3) {
    const int t = draft.addTriangle({draft.from(loop[0]), draft.from(loop[2]), draft.from(loop[1])}, -1,
                                    RepairKind::FilledHoles);
    for (int k = 0; k < 3; ++k) draft.link(3 * t + k, loop[2 - k]);
    return;
  }
  const Vec3 origin = draft.positions[draft.from(loop[0])];
  Vec3 sum;
  for (const int edge : loop) sum = sum + (draft.positions[draft.from(edge)] - origin);
  const int centre = draft.addPoint(origin + (1.0 / count) * sum);
  const int first = sizeOf(draft.triangles);
  for (const int edge : loop) {
    draft.link(3 * draft.addTriangle({draft.to(edge), draft.from(edge), centre}, -1, RepairKind::FilledHoles),
               edge);
  }
  for (int i = 0; i < count; ++i) draft.link(3 * (first + i) + 2, 3 * (first + (i + 1) % count) + 1);
}

/// Grows holes one triangle at a time, in such a way that each stays a disk that touches no other boundary.
class Puncher {
 public:
  explicit Puncher(Draft& draft)
      : draft_(draft), onBoundary_(boundaryVertices(draft)), dropped_(draft.triangles.size(), false) {}

  /// Returns a vertex on the rim.
  int punch(const Punch& hole) {
    const Triangle& seed = draft_.triangles[hole.triangle];
    if (std::any_of(seed.begin(), seed.end(), [&](int v) { return onBoundary_[v]; })) {
      throw Error(ErrorCode::InvalidOption, "No hole can be punched at triangle " +
                                                std::to_string(draft_.sourceTriangle[hole.triangle]) +
                                                ": it touches a boundary or another hole.");
    }
    rim_.clear();
    take(hole.triangle);
    for (int next = 0; next < sizeOf(rim_) && hole.radius > 0; ++next) {
      if (canTake(rim_[next], hole)) take(rim_[next] / 3);
    }
    rim_.erase(std::remove_if(rim_.begin(), rim_.end(), [&](int edge) { return dropped_[edge / 3]; }),
               rim_.end());
    for (const int edge : rim_) draft_.mark(edge / 3, RepairKind::PunchedHoles);
    return draft_.from(rim_[0]);
  }

  void finish() { draft_.dropTriangles(dropped_); }

 private:
  [[nodiscard]] bool facesHole(int edge) const {
    return draft_.twin[edge] != kNoTwin && dropped_[draft_.twin[edge] / 3];
  }

  [[nodiscard]] bool canTake(int edge, const Punch& hole) const {
    if (dropped_[edge / 3]) return false;
    Vec3 offset;
    for (int k = 0; k < 3; ++k) {
      offset = offset + (draft_.positions[draft_.triangles[edge / 3][k]] -
                         draft_.positions[draft_.triangles[hole.triangle][k]]);
    }
    const double distance = length(offset) / 3;
    // A tooth that juts into the hole goes even from a little farther out, which leaves a smoother rim.
    if (facesHole(nextEdge(edge)) != facesHole(previousEdge(edge))) return distance <= 1.25 * hole.radius;
    return distance <= hole.radius && !onBoundary_[draft_.from(previousEdge(edge))];
  }

  void take(int t) {
    dropped_[t] = true;
    for (int edge = 3 * t; edge < 3 * t + 3; ++edge) {
      onBoundary_[draft_.from(edge)] = true;
      if (!facesHole(edge)) rim_.push_back(draft_.twin[edge]);
    }
  }

  Draft& draft_;
  std::vector<bool> onBoundary_;
  std::vector<bool> dropped_;
  std::vector<int>
      rim_;  ///< Half-edges of the triangles around the hole, some of which have since been taken.
};

}  // namespace

std::vector<int> findTinyHoles(const Draft& draft, const Survey& survey) {
  std::vector<int> tiny;
  for (const PartFacts& part : survey.parts) {
    for (const int loop : part.loops) {
      const double limit = sizeOf(draft.loops[loop]) <= kFewEdges ? kTinyHoleOfFewEdges : kTinyHole;
      if (loopLength(draft, loop) < limit * std::sqrt(part.area)) tiny.push_back(loop);
    }
  }
  return tiny;
}

void fillHoles(Draft& draft, std::span<const int> loops) {
  for (const int loop : loops) fillLoop(draft, draft.loops[loop]);
  draft.count(RepairKind::FilledHoles) += sizeOf(loops);
}

std::vector<int> punchHoles(Draft& draft, std::span<const Punch> punches) {
  Puncher puncher(draft);
  std::vector<int> rims;
  rims.reserve(punches.size());
  for (const Punch& hole : punches) rims.push_back(puncher.punch(hole));
  puncher.finish();
  draft.count(RepairKind::PunchedHoles) += sizeOf(punches);
  return rims;
}

void splitChords(Draft& draft, std::span<const int> holes) {
  if (holes.empty()) return;
  std::vector<int> holeOf(draft.positions.size(), -1);
  std::vector<int> nearby;
  for (const int hole : holes) {
    for (const int open : draft.loops[hole]) {
      holeOf[draft.from(open)] = hole;
      draft.forFan(open, [&](int edge) { nearby.push_back(edge / 3); });
    }
  }
  const auto holeAt = [&](int v) { return v < sizeOf(holeOf) ? holeOf[v] : -1; };
  const auto splitAround = [&](int t) {
    for (int edge = 3 * t; edge < 3 * t + 3; ++edge) {
      const int hole = holeAt(draft.from(edge));
      if (hole >= 0 && hole == holeAt(draft.to(edge)) && draft.twin[edge] != kNoTwin) draft.splitEdge(edge);
    }
  };
  const int before = sizeOf(draft.triangles);
  for (const int t : nearby) splitAround(t);
  // A split moves one of a triangle's other edges into its added half.
  for (int t = before; t < sizeOf(draft.triangles); ++t) splitAround(t);
  if (sizeOf(draft.triangles) > before) draft.traceLoops();
}

}  // namespace circlet::repair
