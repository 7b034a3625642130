#include "mend/mend.h"

#include <algorithm>

#include "base/blocks.h"
#include "circlet/error.h"
#include "mend/check_input.h"
#include "mend/describe.h"
#include "mend/steps.h"

namespace circlet::repair {
namespace {

/// A face and its reverse are each other's twins on all sides, which passes for a manifold.
bool hasFaceBackToBack(const std::vector<int>& twin) noexcept {
  bool found = false;
  forEachInBlocks(sizeOf(twin) / 3, [&found, sides = twin.data()](int t) noexcept {
    const int first = 3 * t;
    if (sides[first] != kNoTwin && sides[first + 1] != kNoTwin &&
        triangleOf(sides[first]) == triangleOf(sides[first + 1]))
      found = true;
  });
  return found;
}

class Mender {
 public:
  Mender(Mesh mesh, const RepairOptions& options, ThreadPool& pool)
      : draft_(std::move(mesh)), options_(options), pool_(pool) {}

  MendedMesh run() {
    if (options_.keepPolygons) draft_.wholePolygon = options_.polygonOf;
    mendFaults();
    dropPartsWithoutArea();
    noteTopology();
    fillTinyHoles();
    info_.repairs = describeRepairs(draft_, droppedZeroArea_);
    return {std::make_shared<const Draft>(std::move(draft_)),
            std::move(survey_),
            std::move(info_),
            droppedZeroArea_,
            {}};
  }

 private:
  void resurvey() { survey_ = surveyParts(draft_, findPieces(draft_), pool_); }

  Pieces noteStoredMesh() {
    Pieces pieces = findPieces(draft_);
    extent_ = checkExtent(draft_, pieces.ofVertex);
    info_.vertices = sizeOf(draft_.positions);
    info_.triangles = sizeOf(draft_.triangles);
    info_.storedParts = pieces.count;
    info_.inPlane = extent_.inPlane;
    draft_.count(RepairKind::UnusedVertices) =
        static_cast<int>(std::count(pieces.ofVertex.begin(), pieces.ofVertex.end(), -1));
    return pieces;
  }

  /// Each costly step is taken only when a cheap check calls for it.
  void mendFaults() {
    Pieces pieces;
    pool_.forEach(2, [&](int task) {
      if (task == 0) draft_.twin = findTwins(draft_, pool_).value_or(std::vector<int>());
      if (task == 1) pieces = noteStoredMesh();
    });
    bool hasFans = false;
    bool hasPillow = false;
    bool isCracked = false;
    const bool seeksCracks = options_.weld == Weld::Auto && !options_.legacy && pieces.count == 1;
    pool_.forEach(draft_.twin.empty() ? 0 : 3, [&](int task) {
      if (task == 0) hasFans = hasOneFanEach(draft_, pool_);
      if (task == 1) isCracked = seeksCracks && mayHaveJunction(draft_, extent_.size);
      if (task == 2) hasPillow = hasFaceBackToBack(draft_.twin);
    });
    bool clean = hasFans && !hasPillow;
    if (!clean) {
      draft_.twin = {};
      dropCollapsedFaces(draft_);
    }
    const bool mayBeInPieces = !clean || pieces.count > 1;
    const bool mayWeld =
        options_.weld == Weld::Always || (options_.weld == Weld::Auto && (mayBeInPieces || isCracked));
    if (!clean && (options_.legacy || !mayWeld)) dropRepeatedFaces(draft_, options_);
    if (mayWeld && stitchSeams(draft_, options_, extent_.size)) clean = false;
    if (!clean) {
      glueAndOrient(draft_, options_);
      splitPinchedVertices(draft_);
      if (draft_.count(RepairKind::NonManifoldEdges) + draft_.count(RepairKind::OrientationCuts) +
              draft_.partedEdges >
          0)
        splitParallelEdges(draft_);
      pieces = findPieces(draft_);
    }
    survey_ = surveyParts(draft_, std::move(pieces), pool_);
  }

  void dropPartsWithoutArea() {
    for (const PartFacts& part : survey_.parts) {
      int& count = part.trianglesWithArea == 0 ? droppedZeroArea_ : draft_.count(RepairKind::ZeroAreaFaces);
      count += part.triangles - part.trianglesWithArea;
    }
    if (droppedZeroArea_ == sizeOf(draft_.triangles)) {
      throw Error(ErrorCode::InvalidMesh, "The mesh has no surface: all of its faces have zero area.");
    }
    if (droppedZeroArea_ == 0) return;
    std::vector<bool> dropped(draft_.triangles.size());
    for (int t = 0; t < sizeOf(dropped); ++t)
      dropped[t] = survey_.parts[survey_.partOf(draft_, t)].trianglesWithArea == 0;
    draft_.dropTriangles(dropped);
    resurvey();
  }

  void noteTopology() {
    info_.parts = sizeOf(survey_.parts);
    info_.loops = sizeOf(draft_.loops);
    info_.orientable = draft_.count(RepairKind::OrientationCuts) == 0;
    for (const PartFacts& part : survey_.parts) {
      info_.genus += part.genus();
      if (part.loops.empty()) ++info_.closedParts;
    }
    info_.summary = describeTopology(info_);
  }

  void fillTinyHoles() {
    const std::vector<int> tiny = findTinyHoles(draft_, survey_);
    info_.tinyHoles = sizeOf(tiny);
    if (!options_.fillTinyHoles || tiny.empty()) return;
    fillHoles(draft_, tiny);
    resurvey();
  }

  Draft draft_;
  const RepairOptions& options_;
  ThreadPool& pool_;
  Extent extent_;
  Survey survey_;
  MeshInfo info_;
  int droppedZeroArea_ = 0;
};

}  // namespace

}  // namespace circlet::repair

namespace circlet {

MendedMesh mend(Mesh mesh, const RepairOptions& options, ThreadPool& pool) {
  repair::checkArrays(mesh);
  if (!options.polygonOf.empty() && options.polygonOf.size() != mesh.triangles.size())
    throw Error(ErrorCode::InvalidOption, "There must be one polygon number for each triangle.");
  return repair::Mender(std::move(mesh), options, pool).run();
}

}  // namespace circlet
