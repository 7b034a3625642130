// Stitching by edges, never by vertices alone: two vertices become one only where two boundary edges meet
// along their whole length. Parts that merely touch stay apart, and the inside of a part is never changed.
#include <tuple>

#include "base/disjoint_sets.h"
#include "mend/edge_groups.h"
#include "mend/junctions.h"
#include "mend/steps.h"

namespace circlet::repair {
namespace {

/// Bounds the search among points that are heaped up.
constexpr int kMostNeighbours = 256;

struct Site {
  double key;  ///< The distance along a direction that no real mesh is aligned with.
  int vertex;
};

/// How far each vertex may reach for another; −1 for one that is not on the boundary.
std::vector<double> reachOfVertices(const Draft& draft, std::span<const int> open, double tolerance) {
  std::vector<double> reach(draft.positions.size(), -1);
  for (const int edge : open) {
    const double own = std::min(tolerance, kCrackOfEdge * edgeLength(draft, edge));
    for (const int v : {draft.from(edge), draft.to(edge)}) reach[v] = std::max(reach[v], own);
  }
  return reach;
}

/// Groups the boundary's vertices by place, in a sweep along one direction.
DisjointSets findPlaces(const Draft& draft, std::span<const int> open, double tolerance) {
  constexpr Vec3 kDirection{0.7381264307, 0.5512894112, 0.3889053671};
  const std::vector<double> reach = reachOfVertices(draft, open, tolerance);
  const std::vector<Vec3>& at = draft.positions;
  std::vector<Site> sites;
  for (int v = 0; v < sizeOf(reach); ++v) {
    if (reach[v] >= 0) sites.push_back({dot(at[v] - at[draft.from(0)], kDirection), v});
  }
  std::sort(sites.begin(), sites.end(),
            [](Site a, Site b) { return std::tie(a.key, a.vertex) < std::tie(b.key, b.vertex); });
  DisjointSets places(sizeOf(at));
  for (int i = 0; i < sizeOf(sites); ++i) {
    const int v = sites[i].vertex;
    const int last = std::min(sizeOf(sites), i + kMostNeighbours);
    for (int j = i + 1; j < last && sites[j].key - sites[i].key <= reach[v]; ++j) {
      const int w = sites[j].vertex;
      if (length(at[v] - at[w]) <= std::min(reach[v], reach[w])) places.join(v, w);
      if (at[v] == at[w]) break;  // The rest is left to w.
    }
  }
  return places;
}

/// The input's triangles that were stored joined by edges.
struct Component {
  int triangles = 0;
  int openEdges = 0;  ///< As stored.
  int unmatched = 0;  ///< Those of them that lie on no other.
  bool takesPart = false;
};

class Stitcher {
 public:
  Stitcher(Draft& draft, const RepairOptions& options)
      : draft_(draft),
        options_(options),
        sets_(draft.sourceTriangle.back() + 1),
        components_(draft.sourceTriangle.back() + 1, {.takesPart = options.weld == Weld::Always}) {
    EdgeGroups(draft_).forEach([&](std::span<const int> group) {
      if (group.size() == 1) open_.push_back(group[0]);
      for (const int edge : group)
        sets_.join(draft_.sourceTriangle[triangleOf(group[0])], draft_.sourceTriangle[triangleOf(edge)]);
    });
    for (int t = 0; t < sizeOf(draft_.triangles); ++t) ++componentOf(3 * t).triangles;
    wasOpen_.resize(3 * components_.size());
    for (const int edge : open_) {
      ++componentOf(edge).openEdges;
      wasOpen_[sideOfSource(edge)] = true;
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
    refresh();
  }

  void stitchJunctions(double size) {
    // Faces that lie on one another get each other's vertices only by way of a third.
    constexpr int kMostRounds = 3;
    const double tolerance = junctionTolerance(draft_, open_, size);
    const std::vector<Junction> found = findJunctions(draft_, open_, tolerance);
    if (found.empty()) return;
    for (int i = 0; i < sizeOf(found); ++i) {
      if (i == 0 || found[i].edge != found[i - 1].edge) --componentOf(found[i].edge).unmatched;
    }
    const std::vector<bool> onCrack = verticesOnEdges(draft_, open_, tolerance);
    int rounds = 0;
    do {
      reopen(onCrack);
    } while (rounds++ < kMostRounds && splitOverlaps(tolerance));
    if (draft_.count(RepairKind::TJunctions) > 0) stitchWholeEdges(tolerance);
  }

 private:
  /// The pieces of a split triangle have their corners in the places of its own.
  [[nodiscard]] int sideOfSource(int edge) const noexcept {
    return 3 * draft_.sourceTriangle[triangleOf(edge)] + cornerOf(edge);
  }

  /// Where solids touch, two edges that happen to match may have been stitched from one solid to the other.
  /// They lie along the crack that this leaves, and take part again.
  void reopen(const std::vector<bool>& onCrack) {
    for (int edge = 0; edge < 3 * sizeOf(draft_.triangles); ++edge) {
      if (wasOpen_[sideOfSource(edge)] && onCrack[draft_.from(edge)] && onCrack[draft_.to(edge)])
        open_.push_back(edge);
    }
    std::sort(open_.begin(), open_.end());
    open_.erase(std::unique(open_.begin(), open_.end()), open_.end());
  }

  /// Splits open edges that overlap in part, so that they lie on one another whole. Returns whether there
  /// were any.
  bool splitOverlaps(double tolerance) {
    std::vector<Junction> junctions;
    for (const Junction& junction : findJunctions(draft_, open_, tolerance)) {
      if (!mayJoin(junction.edge, junction.other)) continue;
      // Unlike a seam, a T-junction is never a deliberate cut.
      componentOf(junction.edge).takesPart = componentOf(junction.other).takesPart = true;
      const bool repeats =
          !junctions.empty() && junctions.back().edge == junction.edge &&
          length(draft_.positions[junctions.back().vertex] - draft_.positions[junction.vertex]) <=
              std::min(tolerance, kCrackOfEdge * edgeLength(draft_, junction.other));
      if (!repeats) junctions.push_back(junction);
    }
    if (junctions.empty()) return false;
    splitAtJunctions(draft_, junctions);
    refresh();
    return true;
  }

  void refresh() {
    dropBadFaces(draft_, options_);
    open_.clear();
    EdgeGroups(draft_).forEach([&](std::span<const int> group) {
      if (group.size() == 1) open_.push_back(group[0]);
    });
  }

  Component& componentOf(int edge) noexcept {
    return components_[sets_.find(draft_.sourceTriangle[triangleOf(edge)])];
  }

  /// Edges that run the same way can be joined only by turning one side over. That mends a stray face, or a
  /// patch that others surround. Two sheets that merely touch are sound as they are.
  bool mayJoin(int edge, int other) noexcept {
    const auto isStray = [](const Component& c) { return c.triangles <= 2 || 2 * c.unmatched < c.openEdges; };
    return options_.legacy || options_.weld == Weld::Always ||
           dot(edgeVector(draft_, edge), edgeVector(draft_, other)) <= 0 ||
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
    for (int t = 0; t < sizeOf(draft_.triangles); ++t) {
      for (int& v : draft_.triangles[t]) {
        if (merged.find(v) != v) draft_.mark(t, RepairKind::WeldedVertices);
        v = merged.find(v);
      }
    }
  }

  Draft& draft_;
  const RepairOptions& options_;
  DisjointSets sets_;  ///< Of the input's triangles.
  std::vector<Component> components_;
  std::vector<int> open_;
  std::vector<bool> wasOpen_;  ///< For each side of the input's triangles.
};

}  // namespace

bool stitchSeams(Draft& draft, const RepairOptions& options, double size) {
  if (draft.triangles.empty()) return false;
  Stitcher stitcher(draft, options);
  // Exact matches go first, so that a tolerance can close cracks but cannot spoil what fits.
  stitcher.stitchWholeEdges(0);
  stitcher.stitchWholeEdges(kCrackOfSize * size);
  if (!options.legacy) stitcher.stitchJunctions(size);
  return draft.count(RepairKind::WeldedVertices) + draft.count(RepairKind::TJunctions) > 0;
}

}  // namespace circlet::repair
