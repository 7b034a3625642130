// Two sheets that touch, and are wound in opposite ways, have the same shape as one sheet with a patch of
// flipped faces. They are told apart by how they meet, and by how the file lists them.
#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "base/disjoint_sets.h"
#include "mend/steps.h"

namespace circlet::repair {
namespace {

/// Faces that are joined, and wound alike.
struct Sheet {
  int first = 0;  ///< Of the input's triangles.
  int last = 0;
  int triangles = 0;
  double freeLength = 0;
  double seamLength = 0;
  int innerEdges = 0;
  double squaredGaps = 0;  ///< The sum over those, of how far apart the file has their faces.

  /// A stray face or two, or a patch that others mostly surround, is a fault.
  [[nodiscard]] bool isSound() const noexcept {
    constexpr double kSlack = 1.01;
    return triangles > 2 && seamLength <= kSlack * freeLength;
  }
  /// Whether the file has no other faces among its own.
  [[nodiscard]] bool isListedWhole() const noexcept { return last - first < triangles; }
  [[nodiscard]] double usualGap() const noexcept { return std::sqrt(squaredGaps / innerEdges); }
};

/// Where two sheets meet. The numbers are sums over the edges.
struct Seam {
  std::vector<int> edges;
  double fold = 0;
  double gap = 0;
  int junctions = 0;
  bool wasTwoSided = false;  ///< The side that was kept then tells nothing.
  /// Edges that are shared as stored, by faces that have the same place in their sheets' lists.
  int mirrored = 0;
};

class Parter {
 public:
  explicit Parter(Draft& draft) : draft_(draft), sets_(sizeOf(draft.triangles)) {
    for (int edge = 0; edge < sizeOf(draft.twin); ++edge) {
      if (draft.twin[edge] > edge && !isOnSeam(edge))
        sets_.join(triangleOf(edge), triangleOf(draft.twin[edge]));
    }
    for (int t = 0; t < sizeOf(draft.triangles); ++t) measure(t);
    for (int edge = 0; edge < sizeOf(draft.twin); ++edge) {
      if (draft.twin[edge] > edge && isOnSeam(edge)) addToSeam(edge, draft.twin[edge]);
    }
  }

  void part() {
    const bool isTidy = std::all_of(sheets_.begin(), sheets_.end(), [](const Sheet& sheet) {
      return sheet.seamLength == 0 || (sheet.isSound() && sheet.isListedWhole());
    });
    DisjointSets surfaces(sizeOf(sheets_));
    for (const auto& [pair, seam] : seams_) {
      if (!areTwo(sheets_[pair.first], sheets_[pair.second], seam, isTidy))
        surfaces.join(pair.first, pair.second);
    }
    for (const auto& [pair, seam] : seams_) {
      if (surfaces.find(pair.first) == surfaces.find(pair.second)) continue;
      for (const int edge : seam.edges) draft_.unlink(edge, RepairKind::OrientationCuts);
      draft_.partedEdges += sizeOf(seam.edges);
    }
  }

 private:
  [[nodiscard]] bool isOnSeam(int edge) const noexcept {
    return draft_.from(edge) == draft_.from(draft_.twin[edge]);
  }
  [[nodiscard]] int sourceOf(int edge) const noexcept { return draft_.sourceTriangle[triangleOf(edge)]; }
  [[nodiscard]] int marksOf(int edge) const noexcept { return draft_.marks[triangleOf(edge)]; }

  void measure(int t) {
    const int source = draft_.sourceTriangle[t];
    if (sets_.find(t) == t) sheets_.push_back({source, source});
    sheetOf_.push_back(sets_.find(t) == t ? sizeOf(sheets_) - 1 : sheetOf_[sets_.find(t)]);
    Sheet& sheet = sheets_[sheetOf_[t]];
    sheet.first = std::min(sheet.first, source);
    sheet.last = std::max(sheet.last, source);
    ++sheet.triangles;
    for (int edge = 3 * t; edge < 3 * t + 3; ++edge) {
      if (draft_.twin[edge] == kNoTwin) {
        sheet.freeLength += edgeLength(draft_, edge);
      } else if (isOnSeam(edge)) {
        sheet.seamLength += edgeLength(draft_, edge);
      } else {
        const double gap = source - sourceOf(draft_.twin[edge]);
        sheet.squaredGaps += gap * gap;
        ++sheet.innerEdges;
      }
    }
  }

  void addToSeam(int edge, int other) {
    const int a = sheetOf_[triangleOf(edge)];
    const int b = sheetOf_[triangleOf(other)];
    Seam& seam = seams_[std::minmax(a, b)];
    const int marks = marksOf(edge) | marksOf(other);
    seam.edges.push_back(edge);
    seam.fold += foldBetween(draft_, edge, other);
    seam.gap += std::abs(sourceOf(edge) - sourceOf(other));
    if ((marks & bitOf(RepairKind::TJunctions)) != 0) ++seam.junctions;
    if ((marks & bitOf(RepairKind::RepeatedFaces)) != 0) seam.wasTwoSided = true;
    if ((marks & bitOf(RepairKind::WeldedVertices)) == 0 &&
        sourceOf(edge) - sheets_[a].first == sourceOf(other) - sheets_[b].first)
      ++seam.mirrored;
  }

  /// `isTidy` is whether all that meet at a seam are sound, and listed one after another.
  static bool areTwo(const Sheet& a, const Sheet& b, const Seam& seam, bool isTidy) noexcept {
    // Cosines of the angle between the two. At an acute one, they face the same way as they are.
    constexpr double kAcute = 0.1;
    constexpr double kCrease = -0.75;
    const int edges = sizeOf(seam.edges);
    if (!a.isSound() || !b.isSound() || seam.wasTwoSided) return false;
    if (seam.fold > kAcute * edges || 2 * seam.junctions > edges) return true;
    // A modeller's mirror joins the halves, and may forget to turn one over.
    if (!isTidy || seam.mirrored == edges) return false;
    // The list of one surface runs on across the seam, as it does everywhere else.
    const double farApart =
        std::max({2 * a.usualGap(), 2 * b.usualGap(), 0.5 * std::min(a.triangles, b.triangles)});
    return seam.fold > kCrease * edges || seam.gap > farApart * edges;
  }

  Draft& draft_;
  DisjointSets sets_;
  std::vector<Sheet> sheets_;
  std::vector<int> sheetOf_;  ///< For each triangle.
  std::map<std::pair<int, int>, Seam> seams_;
};

}  // namespace

void partOppositeSheets(Draft& draft) {
  bool isMixed = false;
  bool isOpen = false;
  for (int edge = 0; edge < sizeOf(draft.twin); ++edge) {
    isOpen = isOpen || draft.twin[edge] == kNoTwin;
    isMixed = isMixed || (draft.twin[edge] > edge && draft.from(edge) == draft.from(draft.twin[edge]));
  }
  if (isMixed && isOpen) Parter(draft).part();
}

}  // namespace circlet::repair
