#include "cut/cut.h"

#include <algorithm>
#include <numeric>
#include <string>

#include "circlet/error.h"
#include "cut/assemble.h"
#include "cut/steps.h"
#include "mend/describe.h"

namespace circlet::repair {
namespace {

[[noreturn]] void refuseOption(const std::string& message) { throw Error(ErrorCode::InvalidOption, message); }

class Cutter {
 public:
  Cutter(const MendedMesh& mended, const CutPlan& plan, ThreadPool& pool)
      : mended_(mended),
        plan_(plan),
        pool_(pool),
        draft_(mended.draft),
        survey_(mended.survey),
        punched_(mended.punched) {}

  CutSurface run() {
    openGivenSeams();
    std::vector<int> slits = plan_.slitClosedParts ? openClosedParts() : std::vector<int>();
    if (!slits.empty()) resurvey();
    const auto hasHandles = [](const PartFacts& part) { return part.genus() > 0; };
    if (plan_.cutHandles && std::any_of(survey_.parts.begin(), survey_.parts.end(), hasHandles))
      openHandles(slits);
    punch();
    const LoopRoles roles = chooseRoles(slits);
    if (plan_.splitChords && hasChords(*draft_, holesOf(roles))) splitChords(edit(), holesOf(roles));
    MeshInfo info = mended_.info;
    info.repairs = describeRepairs(*draft_, mended_.droppedZeroArea);
    return assemble(draft_, own_ ? std::move<Provenance&>(*own_) : Provenance(*draft_), survey_, roles,
                    std::move(info));
  }

  MendedMesh asGiven() {
    openGivenSeams();
    punch();
    return {draft_, std::move(survey_), mended_.info, mended_.droppedZeroArea, std::move(punched_)};
  }

 private:
  /// The mended mesh is copied only once something is to be cut.
  Draft& edit() {
    if (own_) return *own_;
    draft_ = own_ = std::make_shared<Draft>(*draft_);
    if (own_->mendedVertex.empty()) {
      own_->mendedVertex.resize(own_->positions.size());
      own_->mendedTriangle.resize(own_->triangles.size());
      std::iota(own_->mendedVertex.begin(), own_->mendedVertex.end(), 0);
      std::iota(own_->mendedTriangle.begin(), own_->mendedTriangle.end(), 0);
    }
    return *own_;
  }

  void resurvey() { survey_ = surveyParts(edit(), findPieces(*draft_), pool_); }

  [[nodiscard]] double totalArea() const noexcept {
    double area = 0;
    for (const PartFacts& part : survey_.parts) area += part.area;
    return area;
  }

  /// Where an input triangle is in the draft. The input's triangles come first, and in order.
  [[nodiscard]] int placeOf(int triangle, const char* purpose) const {
    const std::string start = "Triangle " + std::to_string(triangle) + ", " + purpose + ", ";
    if (triangle < 0 || triangle >= mended_.info.triangles) {
      refuseOption(start + "does not exist: the mesh has " + std::to_string(mended_.info.triangles) +
                   ", numbered from 0.");
    }
    const auto found = std::find(draft_->sourceTriangle.begin(), draft_->sourceTriangle.end(), triangle);
    if (found == draft_->sourceTriangle.end()) refuseOption(start + "was dropped as repeated or degenerate.");
    return static_cast<int>(found - draft_->sourceTriangle.begin());
  }

  void openGivenSeams() {
    std::vector<int> seams = traceSeams(*draft_, mended_.info.vertices, plan_.givenSeams, plan_.uvSeams);
    seams.insert(seams.end(), plan_.seams.begin(), plan_.seams.end());
    if (seams.empty()) return;
    openSeams(edit(), seams);
    resurvey();
  }

  /// Returns a vertex of each slit. A closed part with handles gets its own once those are cut.
  std::vector<int> openClosedParts() {
    std::vector<int> chosen(survey_.parts.size(), -1);
    for (const int triangle : plan_.openAt) {
      const int t = placeOf(triangle, "where the mesh is to be opened");
      const int part = survey_.partOf(*draft_, t);
      if (survey_.parts[part].loops.empty()) chosen[part] = t;
    }
    const auto isClosed = [](const PartFacts& part) { return part.loops.empty(); };
    if (std::none_of(survey_.parts.begin(), survey_.parts.end(), isClosed)) return {};
    std::vector<int> firstTriangle(survey_.parts.size());
    for (int t = sizeOf(draft_->triangles) - 1; t >= 0; --t) firstTriangle[survey_.partOf(*draft_, t)] = t;
    ShortestPaths paths(edit(), totalArea());
    std::vector<int> slits;
    for (int part = 0; part < sizeOf(chosen); ++part) {
      if (chosen[part] >= 0) {
        slits.push_back(openNear(edit(), paths, chosen[part]));
      } else if (isClosed(survey_.parts[part]) && survey_.parts[part].genus() == 0) {
        slits.push_back(openLengthwise(edit(), paths, firstTriangle[part]));
      }
    }
    return slits;
  }

  /// Through a handle's short cut alone, a closed part would come out as if through a keyhole.
  void openHandles(std::vector<int>& slits) {
    std::vector<bool> closed(survey_.parts.size());
    for (int part = 0; part < sizeOf(closed); ++part)
      closed[part] = plan_.slitClosedParts && survey_.parts[part].loops.empty();
    cutHandles(edit(), totalArea());
    resurvey();
    const std::vector<int> more = openBetweenCuts(edit(), survey_, closed, totalArea());
    slits.insert(slits.end(), more.begin(), more.end());
    if (!more.empty()) resurvey();
  }

  void punch() {
    if (plan_.punch.empty()) return;
    std::vector<Punch> punches = plan_.punch;
    for (Punch& hole : punches) {
      if (!(hole.radius >= 0)) refuseOption("The radius of a hole must be a number of 0 or more.");
      hole.triangle = placeOf(hole.triangle, "where a hole is to be punched");
    }
    for (const int rim : punchHoles(edit(), punches)) punched_.push_back(rim);
    resurvey();
  }

  [[nodiscard]] std::vector<int> loopsThrough(const std::vector<int>& vertices) const {
    if (vertices.empty()) return {};
    std::vector<int> loopOf(draft_->positions.size(), -1);
    for (int loop = 0; loop < sizeOf(draft_->loops); ++loop) {
      for (const int edge : draft_->loops[loop]) loopOf[draft_->from(edge)] = loop;
    }
    std::vector<int> loops(vertices.size());
    std::transform(vertices.begin(), vertices.end(), loops.begin(), [&](int v) { return loopOf[v]; });
    return loops;
  }

  [[nodiscard]] int partOfLoop(int loop) const noexcept {
    return survey_.partOf(*draft_, triangleOf(draft_->loops[loop][0]));
  }

  /// Punched holes are numbered last and are never outer by default, so that punching one changes nothing
  /// else.
  [[nodiscard]] LoopRoles chooseRoles(const std::vector<int>& slits) const {
    const std::vector<int> punched = loopsThrough(punched_);
    std::vector<bool> listed(draft_->loops.size(), false);
    std::vector<int> last;
    for (const int loop : punched) {
      if (!listed[loop]) last.push_back(loop);
      listed[loop] = true;
    }
    const auto isPunched = [&](int loop) -> bool { return listed[loop]; };
    LoopRoles roles;
    for (int loop = 0; loop < sizeOf(draft_->loops); ++loop) {
      if (!isPunched(loop)) roles.order.push_back(loop);
    }
    roles.order.insert(roles.order.end(), last.begin(), last.end());
    for (const PartFacts& part : survey_.parts) {
      std::vector<int> loops = part.loops;
      loops.erase(std::remove_if(loops.begin(), loops.end(), isPunched), loops.end());
      if (loops.empty()) loops = part.loops;
      roles.outer.push_back(loops.empty() ? -1 : naturalOuterLoop(*draft_, loops, part.area));
    }
    for (const int loop : loopsThrough(slits)) roles.outer[partOfLoop(loop)] = loop;
    takeCallersOuterLoops(roles);
    return roles;
  }

  void takeCallersOuterLoops(LoopRoles& roles) const {
    std::vector<int> given(survey_.parts.size(), -1);
    for (const int number : plan_.outer) {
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

  const MendedMesh& mended_;
  const CutPlan& plan_;
  ThreadPool& pool_;
  std::shared_ptr<const Draft> draft_;
  std::shared_ptr<Draft> own_;
  Survey survey_;
  std::vector<int> punched_;
};

}  // namespace
}  // namespace circlet::repair

namespace circlet {

CutPlan planOf(const RepairOptions& options) {
  return {.givenSeams = options.seams,
          .uvSeams = options.uvSeams.value_or(std::vector<VertexPair>()),
          .openAt = options.openAt,
          .punch = options.punch,
          .outer = options.outer};
}

CutSurface cutMesh(const MendedMesh& mended, const CutPlan& plan, ThreadPool& pool) {
  return repair::Cutter(mended, plan, pool).run();
}

MendedMesh cutAsGiven(const MendedMesh& mended, const CutPlan& plan, ThreadPool& pool) {
  return repair::Cutter(mended, plan, pool).asGiven();
}

Complex CutSurface::inOwnFrame(int triangle, Complex mu) const noexcept {
  if ((surface->marks[triangle] & repair::bitOf(RepairKind::FlippedFaces)) != 0) mu = conj(mu);
  return frameAngle.empty() || frameAngle[triangle] == 0 ? mu : mu * polar(1, -2 * frameAngle[triangle]);
}

}  // namespace circlet
