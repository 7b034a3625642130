// Faces that add nothing to the surface.
#include <tuple>

#include "base/disjoint_sets.h"
#include "mend/edge_groups.h"
#include "mend/steps.h"

namespace circlet::repair {
namespace {

class Repeats {
 public:
  explicit Repeats(Draft& draft) : draft_(draft), groups_(draft), dropped_(draft.triangles.size(), false) {
    groups_.forEach([&](std::span<const int> group) { compare(group); });
  }

  bool drop(bool keepWalls) {
    for (const std::vector<int>* doubleOf : {&copyOf_, &reverseOf_}) {
      if (doubleOf->empty()) continue;
      const std::vector<bool> walls = keepWalls ? findWalls() : std::vector<bool>(dropped_.size());
      for (int t = 0; t < sizeOf(walls); ++t) {
        const int other = (*doubleOf)[t];
        if (other >= 0 && !walls[t] && isEarlier(t, other)) dropRepeat(other, t);
      }
    }
    const auto count = static_cast<int>(std::count(dropped_.begin(), dropped_.end(), true));
    draft_.count(RepairKind::RepeatedFaces) += count;
    if (count > 0) draft_.dropTriangles(dropped_);
    return count > 0;
  }

 private:
  [[nodiscard]] bool isEarlier(int t, int other) const noexcept {
    return std::pair(draft_.sourceTriangle[t], t) < std::pair(draft_.sourceTriangle[other], other);
  }

  [[nodiscard]] bool isDoubled(int t) const noexcept {
    const auto hasDouble = [&](const std::vector<int>& doubleOf) {
      return !doubleOf.empty() && doubleOf[t] >= 0 && !dropped_[doubleOf[t]];
    };
    return hasDouble(copyOf_) || hasDouble(reverseOf_);
  }

  /// For each triangle, whether it is one side of a wall where two solids touch: a patch of doubled faces,
  /// with a face of each solid all along its rim.
  [[nodiscard]] std::vector<bool> findWalls() const {
    DisjointSets patches(sizeOf(dropped_));
    std::vector<int> onRim;
    std::vector<int> onFreeEdge;
    groups_.forEach([&](std::span<const int> group) {
      int first = -1;
      int doubled = 0;
      int single = 0;
      for (const int edge : group) {
        const int t = triangleOf(edge);
        if (dropped_[t]) continue;
        ++(isDoubled(t) ? doubled : single);
        if (!isDoubled(t)) continue;
        if (first < 0) first = t;
        patches.join(first, t);
      }
      if (doubled == 0) return;
      if (single % 2 == 1 || doubled % 2 == 1 || single + doubled == 2) onFreeEdge.push_back(first);
      // With one of each pair, a face would be left over here.
      if (doubled % 4 == 2) onRim.push_back(first);
    });
    std::vector<bool> walls(dropped_.size(), false);
    for (const int t : onRim) walls[patches.find(t)] = true;
    for (const int t : onFreeEdge) walls[patches.find(t)] = false;
    for (int t = 0; t < sizeOf(walls); ++t) walls[t] = walls[patches.find(t)];
    return walls;
  }

  void dropRepeat(int t, int first) {
    dropped_[t] = true;
    draft_.mark(first, RepairKind::RepeatedFaces);
  }

  /// Pairs the first face on each three vertices with its first copy and its first reverse.
  void compare(std::span<const int> group) {
    faces_.clear();
    for (const int edge : group) {
      const int t = triangleOf(edge);
      faces_.emplace_back(draft_.from(previousEdge(edge)), draft_.from(edge), draft_.sourceTriangle[t], t);
    }
    std::sort(faces_.begin(), faces_.end());
    for (int i = 1, kept = 0; i < sizeOf(faces_); ++i) {
      const auto [apex, start, source, t] = faces_[i];
      const auto [keptApex, keptStart, keptSource, first] = faces_[kept];
      const bool isCopy = apex == keptApex && start == keptStart;
      if (isCopy && i > kept + 1) {
        dropRepeat(t, first);
      } else if (apex == keptApex) {
        std::vector<int>& doubleOf = isCopy ? copyOf_ : reverseOf_;
        doubleOf.resize(dropped_.size(), -1);
        doubleOf[t] = first;
        doubleOf[first] = t;
      }
      if (!isCopy) kept = i;
    }
  }

  Draft& draft_;
  EdgeGroups groups_;
  std::vector<bool> dropped_;
  /// Each is empty if there is none.
  std::vector<int> copyOf_;
  std::vector<int> reverseOf_;
  /// The apex, the start of the edge, the input's triangle and the draft's.
  std::vector<std::tuple<int, int, int, int>> faces_;
};

}  // namespace

void dropCollapsedFaces(Draft& draft) {
  std::vector<bool> dropped(draft.triangles.size(), false);
  int count = 0;
  for (int t = 0; t < sizeOf(dropped); ++t) {
    const auto [a, b, c] = draft.triangles[t];
    if (a != b && b != c && c != a) continue;
    dropped[t] = true;
    ++count;
  }
  draft.count(RepairKind::CollapsedFaces) += count;
  if (count > 0) draft.dropTriangles(dropped);
}

bool dropRepeatedFaces(Draft& draft, const RepairOptions& options) {
  return Repeats(draft).drop(!options.legacy);
}

}  // namespace circlet::repair
