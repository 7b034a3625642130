#include "mend/describe.h"

#include <string_view>

namespace circlet::repair {
namespace {

/// Fills in a sentence: "#" is the count, and "[one|many]" follows it.
std::string counted(std::string_view pattern, int count) {
  std::string text;
  bool shown = true;
  for (const char c : pattern) {
    if (c == '[' || c == '|' || c == ']') {
      shown = c == ']' || (c == '[') == (count == 1);
    } else if (shown) {
      text += c == '#' ? std::to_string(count) : std::string(1, c);
    }
  }
  return text;
}

/// Indexed by RepairKind.
constexpr std::array<std::string_view, kRepairNames.size()> kSentences = {
    "Left # unused [vertex|vertices] out of the map.",
    "Welded # duplicate [vertex|vertices], to join faces that were stored apart.",
    "Dropped # degenerate [face|faces] with two corners at the same vertex.",
    "Dropped # repeated [face|faces].",
    "Kept # zero-area [face that holds|faces that hold] the surface together, but left [it|them] out of the "
    "error.",
    "Separated the faces along # non-manifold [edge|edges], where more than two met.",
    "Flipped # [face|faces] whose winding disagreed with the rest.",
    "Split # pinched [vertex|vertices], where the surface touched itself at a point.",
    "Filled # tiny [hole|holes].",
    "Punched # new [hole|holes].",
    "Cut along # [edge|edges], to make a non-orientable surface orientable.",
    "Cut through # [handle|handles], [|each ]along a short loop whose sides become boundaries.",
    "Opened # closed [part|parts] with a slit, which becomes the outer boundary.",
    "Split # [edge|edges] in half, since [it|they] could not lie flat beside a round hole or another edge.",
    "Stitched # [T-junction|T-junctions], where a vertex lay on the open edge of another face.",
    "Halved # [edge|edges], to bring the error within the tolerance."};

std::string shapeOf(const MeshInfo& info) {
  if (info.parts > 1) {
    std::string text = counted("# separate parts", info.parts);
    if (info.closedParts == info.parts) return text + ", all closed";
    if (info.closedParts > 0) text += counted(", # of them closed", info.closedParts);
    return text + counted(", with # boundary [loop|loops] in all", info.loops);
  }
  if (!info.orientable) return "One non-orientable surface, which has only one side";
  if (info.closedParts == 1)
    return info.genus == 0 ? "One closed surface, like a sphere" : "One closed surface";
  if (info.genus > 0) return counted("One surface with # boundary [loop|loops]", info.loops);
  if (info.loops == 1) return "One surface with one boundary loop and no holes, like a disk";
  return counted("One surface with an outer boundary and # [hole|holes]", info.loops - 1);
}

}  // namespace

std::vector<Repair> describeRepairs(const Draft& draft, int droppedZeroArea) {
  std::vector<Repair> repairs;
  for (std::size_t k = 0; k < kSentences.size(); ++k) {
    const auto kind = static_cast<RepairKind>(k);
    if (draft.counts[k] > 0)
      repairs.push_back({kind, draft.counts[k], counted(kSentences[k], draft.counts[k])});
    if (kind == RepairKind::OrientationCuts && draft.partedEdges > 0) {
      repairs.push_back(
          {kind, draft.partedEdges,
           counted("Parted sheets that touch along # [edge|edges], since they are wound in opposite ways.",
                   draft.partedEdges)});
    }
    if (kind == RepairKind::ZeroAreaFaces && droppedZeroArea > 0) {
      repairs.push_back(
          {kind, droppedZeroArea,
           counted("Dropped # zero-area [face|faces] that joined no surface.", droppedZeroArea)});
    }
  }
  return repairs;
}

std::string describeTopology(const MeshInfo& info) {
  std::string text = shapeOf(info) + ".";
  if (info.genus > 0 && info.parts == 1) text += counted(" It has # [handle|handles] (genus #).", info.genus);
  if (info.parts > 1) {
    if (info.genus > 0) text += counted(" They have # [handle|handles] between them.", info.genus);
    if (!info.orientable) text += " At least one is non-orientable.";
  }
  return text;
}

}  // namespace circlet::repair
