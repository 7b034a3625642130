// Punching holes, and making holes fit to become circles.
#include <algorithm>
#include <string>

#include "circlet/error.h"
#include "cut/steps.h"

namespace circlet::repair {
namespace {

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
      if (canTake(rim_[next], hole)) take(triangleOf(rim_[next]));
    }
    rim_.erase(std::remove_if(rim_.begin(), rim_.end(), [&](int edge) { return dropped_[triangleOf(edge)]; }),
               rim_.end());
    for (const int edge : rim_) draft_.mark(triangleOf(edge), RepairKind::PunchedHoles);
    return draft_.from(rim_[0]);
  }

  void finish() { draft_.dropTriangles(dropped_); }

 private:
  [[nodiscard]] bool facesHole(int edge) const {
    return draft_.twin[edge] != kNoTwin && dropped_[triangleOf(draft_.twin[edge])];
  }

  [[nodiscard]] bool canTake(int edge, const Punch& hole) const {
    if (dropped_[triangleOf(edge)]) return false;
    Vec3 offset;
    for (int k = 0; k < 3; ++k) {
      offset = offset + (draft_.positions[draft_.triangles[triangleOf(edge)][k]] -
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

std::vector<int> punchHoles(Draft& draft, std::span<const Punch> punches) {
  Puncher puncher(draft);
  std::vector<int> rims;
  rims.reserve(punches.size());
  for (const Punch& hole : punches) rims.push_back(puncher.punch(hole));
  puncher.finish();
  draft.count(RepairKind::PunchedHoles) += sizeOf(punches);
  return rims;
}

bool hasChords(const Draft& draft, std::span<const int> holes) {
  if (holes.empty()) return false;
  std::vector<int> holeOf(draft.positions.size(), -1);
  bool found = false;
  for (const int hole : holes) {
    for (const int open : draft.loops[hole]) holeOf[draft.from(open)] = hole;
    for (const int open : draft.loops[hole])
      draft.forFan(open,
                   [&](int edge) { found = found || (edge != open && holeOf[draft.to(edge)] == hole); });
  }
  return found;
}

void splitChords(Draft& draft, std::span<const int> holes) {
  std::vector<int> holeOf(draft.positions.size(), -1);
  std::vector<int> nearby;
  for (const int hole : holes) {
    for (const int open : draft.loops[hole]) {
      holeOf[draft.from(open)] = hole;
      draft.forFan(open, [&](int edge) { nearby.push_back(triangleOf(edge)); });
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
  draft.traceLoops();
}

}  // namespace circlet::repair
