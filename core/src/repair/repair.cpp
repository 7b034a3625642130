#include "repair/repair.h"

#include <algorithm>
#include <string>

#include "circlet/error.h"
#include "repair/assemble.h"
#include "repair/check_input.h"
#include "repair/describe.h"
#include "repair/steps.h"

namespace circlet::repair {
namespace {

[[noreturn]] void refuseOption(const std::string& message) { throw Error(ErrorCode::InvalidOption, message); }

/// A face and its reverse are each other's twins on all sides, which passes for a manifold.
bool hasFaceBackToBack(const std::vector<int>& twin) noexcept {
  for (std::size_t edge = 0; edge < twin.size(); edge += 3) {
    if (twin[edge] != kNoTwin && twin[edge + 1] != kNoTwin && twin[edge] / 3 == twin[edge + 1] / 3)
      return true;
  }
  return false;
}

class Repairer {
 public:
  Repairer(Mesh mesh, const RepairOptions& options, ThreadPool& pool)
      : draft_(std::move(mesh)), options_(options), pool_(pool) {}

  Result run() {
    mendFaults();
    dropPartsWithoutArea();
    noteTopology();
    fillTinyHoles();
    std::vector<int> slits = openClosedParts();
    if (!slits.empty()) resurvey();
    if (info_.genus > 0) openHandles(slits);
    const LoopRoles roles = chooseRoles(slits, punch());
    splitChords(draft_, holesOf(roles));
    info_.repairs = describeRepairs(draft_, droppedZeroArea_);
    return assemble(std::move(draft_), survey_, roles, std::move(info_));
  }

 private:
  void resurvey() { survey_ = surveyParts(draft_, findPieces(draft_), pool_); }

  [[nodiscard]] double totalArea() const noexcept {
    double area = 0;
    for (const PartFacts& part : survey_.parts) area += part.area;
    return area;
  }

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

  bool linkIfManifold() {
    draft_.twin = findTwins(draft_, pool_).value_or(std::vector<int>());
    return !draft_.twin.empty() && !hasFaceBackToBack(draft_.twin) && hasOneFanEach(draft_, pool_);
  }

  /// Each costly step is taken only when a cheap check calls for it.
  void mendFaults() {
    Pieces pieces;
    bool clean = false;
    pool_.forEach(2, [&](int task) {
      if (task == 0) clean = linkIfManifold();
      if (task == 1) pieces = noteStoredMesh();
    });
    if (!clean) {
      draft_.twin = {};
      dropBadFaces(draft_);
    }
    const bool mayBeInPieces = !clean || pieces.count > 1;
    const bool mayWeld = options_.weld == Weld::Always || (options_.weld == Weld::Auto && mayBeInPieces);
    if (mayWeld && weldSeams(draft_, options_.weld, extent_.size)) clean = false;
    if (!clean) {
      glueAndOrient(draft_);
      splitPinchedVertices(draft_);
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

  /// Where an input triangle is in the draft. The input's triangles come first, and in order.
  [[nodiscard]] int placeOf(int triangle, const char* purpose) const {
    const std::string start = "Triangle " + std::to_string(triangle) + ", " + purpose + ", ";
    if (triangle < 0 || triangle >= info_.triangles) {
      refuseOption(start + "does not exist: the mesh has " + std::to_string(info_.triangles) +
                   ", numbered from 0.");
    }
    const auto found = std::find(draft_.sourceTriangle.begin(), draft_.sourceTriangle.end(), triangle);
    if (found == draft_.sourceTriangle.end()) refuseOption(start + "was dropped as repeated or degenerate.");
    return static_cast<int>(found - draft_.sourceTriangle.begin());
  }

  /// Returns a vertex of each slit. A closed part with handles gets its own once those are cut.
  std::vector<int> openClosedParts() {
    std::vector<int> chosen(survey_.parts.size(), -1);
    for (const int triangle : options_.openAt) {
      const int t = placeOf(triangle, "where the mesh is to be opened");
      const int part = survey_.partOf(draft_, t);
      if (survey_.parts[part].loops.empty()) chosen[part] = t;
    }
    const auto isClosed = [](const PartFacts& part) { return part.loops.empty(); };
    if (std::none_of(survey_.parts.begin(), survey_.parts.end(), isClosed)) return {};
    std::vector<int> firstTriangle(survey_.parts.size());
    for (int t = sizeOf(draft_.triangles) - 1; t >= 0; --t) firstTriangle[survey_.partOf(draft_, t)] = t;
    ShortestPaths paths(draft_, totalArea());
    std::vector<int> slits;
    for (int part = 0; part < sizeOf(chosen); ++part) {
      if (chosen[part] >= 0) {
        slits.push_back(openNear(draft_, paths, chosen[part]));
      } else if (isClosed(survey_.parts[part]) && survey_.parts[part].genus() == 0) {
        slits.push_back(openLengthwise(draft_, paths, firstTriangle[part]));
      }
    }
    return slits;
  }

  /// Through a handle's short cut alone, a closed part would come out as if through a keyhole.
  void openHandles(std::vector<int>& slits) {
    std::vector<bool> closed(survey_.parts.size());
    for (int part = 0; part < sizeOf(closed); ++part) closed[part] = survey_.parts[part].loops.empty();
    cutHandles(draft_, totalArea());
    resurvey();
    const std::vector<int> more = openBetweenCuts(draft_, survey_, closed, totalArea());
    slits.insert(slits.end(), more.begin(), more.end());
    if (!more.empty()) resurvey();
  }

  /// Returns a vertex of each new hole.
  std::vector<int> punch() {
    if (options_.punch.empty()) return {};
    std::vector<Punch> punches = options_.punch;
    for (Punch& hole : punches) {
      if (!(hole.radius >= 0)) refuseOption("The radius of a hole must be a number of 0 or more.");
      hole.triangle = placeOf(hole.triangle, "where a hole is to be punched");
    }
    std::vector<int> rims = punchHoles(draft_, punches);
    resurvey();
    return rims;
  }

  [[nodiscard]] std::vector<int> loopsThrough(const std::vector<int>& vertices) const {
    if (vertices.empty()) return {};
    std::vector<int> loopOf(draft_.positions.size(), -1);
    for (int loop = 0; loop < sizeOf(draft_.loops); ++loop) {
      for (const int edge : draft_.loops[loop]) loopOf[draft_.from(edge)] = loop;
    }
    std::vector<int> loops(vertices.size());
    std::transform(vertices.begin(), vertices.end(), loops.begin(), [&](int v) { return loopOf[v]; });
    return loops;
  }

  [[nodiscard]] int partOfLoop(int loop) const noexcept {
    return survey_.partOf(draft_, draft_.loops[loop][0] / 3);
  }

  /// Punched holes are numbered last and are never outer by default, so that punching one changes nothing
  /// else.
  [[nodiscard]] LoopRoles chooseRoles(const std::vector<int>& slits, const std::vector<int>& rims) const {
    const std::vector<int> punched = loopsThrough(rims);
    const auto isPunched = [&](int loop) {
      return std::find(punched.begin(), punched.end(), loop) != punched.end();
    };
    LoopRoles roles;
    for (int loop = 0; loop < sizeOf(draft_.loops); ++loop) {
      if (!isPunched(loop)) roles.order.push_back(loop);
    }
    roles.order.insert(roles.order.end(), punched.begin(), punched.end());
    for (const PartFacts& part : survey_.parts) {
      std::vector<int> loops = part.loops;
      loops.erase(std::remove_if(loops.begin(), loops.end(), isPunched), loops.end());
      roles.outer.push_back(naturalOuterLoop(draft_, loops, part.area));
    }
    for (const int loop : loopsThrough(slits)) roles.outer[partOfLoop(loop)] = loop;
    takeCallersOuterLoops(roles);
    return roles;
  }

  void takeCallersOuterLoops(LoopRoles& roles) const {
    std::vector<int> given(survey_.parts.size(), -1);
    for (const int number : options_.outer) {
      if (number < 0 || number >= sizeOf(roles.order)) {
        refuseOption("Boundary loop " + std::to_string(number) + " cannot be the outer one: the mesh has " +
                     std::to_string(roles.order.size()) + ", numbered from 0.");
      }
      const int part = partOfLoop(roles.order[number]);
      if (given[part] >= 0 && given[part] != number) {
        refuseOption("Boundary loops " + std::to_string(given[part]) + " and " + std::to_string(number) +
                     " belong to one part, so they cannot both be outer.");
      }
      given[part] = number;
      roles.outer[part] = roles.order[number];
    }
  }

  [[nodiscard]] std::vector<int> holesOf(const LoopRoles& roles) const {
    std::vector<int> holes;
    for (const int loop : roles.order) {
      if (roles.outer[partOfLoop(loop)] != loop) holes.push_back(loop);
    }
    return holes;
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

Result repairMesh(Mesh mesh, const RepairOptions& options, ThreadPool& pool) {
  checkArrays(mesh);
  return Repairer(std::move(mesh), options, pool).run();
}

}  // namespace circlet::repair
