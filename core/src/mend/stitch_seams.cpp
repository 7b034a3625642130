// Stitching by edges, never by vertices alone: two vertices become one only where two edges lie on one
// another. Parts that merely touch stay apart, and a sound solid is never changed.
#include "mend/cracks.h"
#include "mend/edge_groups.h"
#include "mend/places.h"
#include "mend/steps.h"

namespace circlet::repair {
namespace {

/// The input's triangles that were stored joined by edges.
struct Component {
  int triangles = 0;
  int openEdges = 0;    ///< As stored.
  int unmatched = 0;    ///< Those of them that lie on no other.
  bool isSolid = true;  ///< Closed, and on vertices of its own.
  bool takesPart = false;
};

int sourceCount(const Draft& draft) noexcept {
  return *std::max_element(draft.sourceTriangle.begin(), draft.sourceTriangle.end()) + 1;
}

class Stitcher {
 public:
  Stitcher(Draft& draft, const RepairOptions& options)
      : draft_(draft),
        options_(options),
        sets_(sourceCount(draft)),
        components_(sourceCount(draft), {.takesPart = options.weld == Weld::Always}) {
    std::vector<int> unpaired;
    forGroups([&](std::span<const int> group) {
      note(group);
      if (group.size() != 2) unpaired.push_back(group[0]);
      for (const int edge : group)
        sets_.join(draft_.sourceTriangle[triangleOf(group[0])], draft_.sourceTriangle[triangleOf(edge)]);
    });
    for (int t = 0; t < sizeOf(draft_.triangles); ++t) {
      Component& component = componentOf(3 * t);
      ++component.triangles;
      if ((draft_.marks[t] & bitOf(RepairKind::WeldedVertices)) != 0) component.takesPart = true;
    }
    for (const int edge : open_) ++componentOf(edge).openEdges;
    for (const int edge : unpaired) componentOf(edge).isSolid = false;
    // A mesh with twins has one fan at each vertex.
    if (draft_.twin.empty()) noteSharedVertices();
  }

  /// Returns whether some faces may be repeats.
  bool run(double size) {
    // Exact matches go first, so that a tolerance can close cracks but cannot spoil what fits.
    stitchWholeEdges(0);
    stitchWholeEdges(kCrackOfSize * size);
    if (!options_.legacy) stitchJunctions(size);
    return mayRepeat_;
  }

 private:
  template <typename Visit>
  void forGroups(Visit visit) const {
    if (draft_.twin.empty()) return EdgeGroups(draft_).forEach(visit);
    for (int edge = 0; edge < sizeOf(draft_.twin); ++edge) {
      const std::array pair = {edge, draft_.twin[edge]};
      if (pair[1] == kNoTwin || pair[1] > edge) visit(std::span(pair.data(), pair[1] == kNoTwin ? 1 : 2));
    }
  }

  void note(std::span<const int> group) {
    if (group.size() == 1) open_.push_back(group[0]);
    if (isSuspect(fitOf(draft_, group))) suspects_.insert(suspects_.end(), group.begin(), group.end());
    mayRepeat_ = mayRepeat_ || group.size() > 2 || (group.size() == 2 && liesOn(group[0], group[1]));
  }

  void noteSharedVertices() {
    std::vector<Component*> owner(draft_.positions.size(), nullptr);
    for (int t = 0; t < sizeOf(draft_.triangles); ++t) {
      Component& component = componentOf(3 * t);
      for (const int v : draft_.triangles[t]) {
        if (owner[v] != nullptr && owner[v] != &component) owner[v]->isSolid = component.isSolid = false;
        owner[v] = &component;
      }
    }
  }

  /// Merges the ends of open edges that lie on one another.
  void stitchWholeEdges(double tolerance) {
    if (open_.empty()) return;
    DisjointSets places = findPlaces(draft_, open_, tolerance);
    const EdgeGroups seams(draft_, open_, sizeOf(draft_.positions), [&](int v) { return places.find(v); });
    std::vector<std::uint8_t> openSides(draft_.triangles.size(), 0);
    for (const int edge : open_) ++openSides[triangleOf(edge)];
    for (Component& component : components_) component.unmatched = 0;
    seams.forEach([&](std::span<const int> group) {
      if (group.size() == 1) ++componentOf(group[0]).unmatched;
    });
    const auto isSeam = [&](std::span<const int> group) {
      return group.size() > 2 || (group.size() == 2 && mayJoin(group[0], group[1]) &&
                                  !(openSides[triangleOf(group[0])] < 3 && liesOn(group[0], group[1])));
    };
    seams.forEach([&](std::span<const int> group) {
      if (isSeam(group)) enlistComponents(group);
    });
    DisjointSets merged(sizeOf(draft_.positions));
    int count = 0;
    seams.forEach([&](std::span<const int> group) {
      if (isSeam(group) && componentOf(group[0]).takesPart) count += stitch(group, places, merged);
    });
    if (count == 0) return;
    draft_.count(RepairKind::WeldedVertices) += count;
    rename(merged);
  }

  void stitchJunctions(double size) {
    const auto mayCrack = [&](int edge) { return !componentOf(edge).isSolid; };
    std::erase_if(suspects_, std::not_fn(mayCrack));
    if (suspects_.empty()) return;
    const double tolerance = junctionTolerance(draft_, suspects_, size);
    const std::vector<Crack> cracks = findCracks(draft_, suspects_, tolerance, mayCrack);
    noteMatches(cracks);
    std::vector<Junction> junctions;
    DisjointSets merged(sizeOf(draft_.positions));
    for (const Crack& crack : cracks) {
      const auto joins = [&](const Junction& junction) { return mayJoin(junction.edge, junction.other); };
      if (std::none_of(crack.junctions.begin(), crack.junctions.end(), joins)) continue;
      // Unlike a seam, a T-junction is never a deliberate cut.
      for (const int edge : crack.edges) componentOf(edge).takesPart = true;
      for (const auto& [a, b] : crack.welds)
        draft_.count(RepairKind::WeldedVertices) += merged.join(a, b) ? 1 : 0;
      junctions.insert(junctions.end(), crack.junctions.begin(), crack.junctions.end());
    }
    if (junctions.empty()) return;
    splitAtJunctions(draft_, std::move(junctions));
    rename(merged);
    stitchWholeEdges(tolerance);
  }

  void noteMatches(std::span<const Crack> cracks) {
    if (cracks.empty()) return;
    std::vector<bool> matched(3 * draft_.triangles.size(), false);
    for (const Crack& crack : cracks) {
      for (const int edge : crack.edges) matched[edge] = true;
    }
    for (Component& component : components_) component.unmatched = 0;
    for (const int edge : open_) componentOf(edge).unmatched += matched[edge] ? 0 : 1;
  }

  Component& componentOf(int edge) noexcept {
    return components_[sets_.find(draft_.sourceTriangle[triangleOf(edge)])];
  }

  /// Edges that run the same way can be joined only by turning one side over. That mends a stray face, or a
  /// patch that others surround. Two sheets that merely touch are sound as they are.
  bool mayJoin(int edge, int other) noexcept {
    const auto isStray = [](const Component& c) { return c.triangles <= 2 || 2 * c.unmatched < c.openEdges; };
    return options_.legacy || options_.weld == Weld::Always || !runAlike(draft_, edge, other) ||
           &componentOf(edge) == &componentOf(other) || isStray(componentOf(edge)) ||
           isStray(componentOf(other));
  }

  /// Whether the two triangles coincide. Stitching a sheet to its own copy would make a closed pillow.
  [[nodiscard]] bool liesOn(int edge, int other) const noexcept {
    return draft_.positions[draft_.from(previousEdge(edge))] ==
           draft_.positions[draft_.from(previousEdge(other))];
  }

  void enlistComponents(std::span<const int> group) {
    const auto elsewhere = [&](int edge) { return &componentOf(edge) != &componentOf(group[0]); };
    if (std::none_of(group.begin(), group.end(), elsewhere)) return;
    for (const int edge : group) componentOf(edge).takesPart = true;
  }

  int stitch(std::span<const int> group, DisjointSets& places, DisjointSets& merged) const noexcept {
    const int a = draft_.from(group[0]);
    const int b = draft_.to(group[0]);
    int count = 0;
    for (const int edge : group) {
      for (const int v : {draft_.from(edge), draft_.to(edge)}) {
        if (merged.join(v, places.find(v) == places.find(a) ? a : b)) ++count;
      }
    }
    return count;
  }

  void rename(DisjointSets& merged) {
    draft_.keepStoredCorners();
    draft_.twin = {};
    for (int t = 0; t < sizeOf(draft_.triangles); ++t) {
      for (int& v : draft_.triangles[t]) {
        if (merged.find(v) != v) draft_.mark(t, RepairKind::WeldedVertices);
        v = merged.find(v);
      }
    }
    dropCollapsedFaces(draft_);
    if (options_.legacy) dropRepeatedFaces(draft_, options_);
    open_.clear();
    suspects_.clear();
    forGroups([&](std::span<const int> group) { note(group); });
  }

  Draft& draft_;
  const RepairOptions& options_;
  DisjointSets sets_;  ///< Of the input's triangles.
  std::vector<Component> components_;
  std::vector<int> open_;
  std::vector<int> suspects_;
  bool mayRepeat_ = false;
};

}  // namespace

// Whether a face is a repeat or one side of a wall shows only once the cracks around it are closed. A repeat
// hides open edges, so these get a second turn.
bool stitchSeams(Draft& draft, const RepairOptions& options, double size) {
  for (int turn = 0; turn < 2 && !draft.triangles.empty(); ++turn) {
    const bool mayRepeat = Stitcher(draft, options).run(size);
    if (options.legacy || !mayRepeat || !dropRepeatedFaces(draft, options)) break;
  }
  return draft.count(RepairKind::WeldedVertices) > 0 || draft.count(RepairKind::TJunctions) > 0 ||
         draft.count(RepairKind::RepeatedFaces) > 0;
}

}  // namespace circlet::repair
