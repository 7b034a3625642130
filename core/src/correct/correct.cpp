#include "correct/correct.h"

#include <algorithm>
#include <utility>

#include "base/size.h"
#include "correct/untangle.h"
#include "descent/bold_energy.h"
#include "fill/tutte.h"
#include "measure/triangle_lanes.h"

namespace circlet {
namespace {

/// From which error on a triangle is poor, in general and in a map whose mean error is next to nothing.
constexpr double kPoorError = 0.45;
constexpr double kPoorErrorIfExact = 0.007;
constexpr double kNearlyExact = 1e-3;

/// A mean error that no step could lower.
constexpr double kExact = 1e-9;

constexpr int kRingsAroundPoor = 4;

/// The Huber threshold, over the mean error. The first step goes for the largest errors, the kinks at
/// interfaces; later ones for the mean itself.
constexpr double kFirstThreshold = 2;
constexpr double kLaterThreshold = 0.5;

/// The threshold takes the mean as no less than this, or it would gather what is left in a few triangles.
constexpr double kLeastMean = 0.01;

}  // namespace

Corrector::Corrector(const Problem& problem, std::shared_ptr<const Constraints> constraints, Layout& layout,
                     ThreadPool& pool, std::function<void()> heartbeat, Gait gait)
    : problem_(problem),
      constraints_(std::move(constraints)),
      layout_(layout),
      pool_(pool),
      heartbeat_(std::move(heartbeat)),
      gait_(gait),
      poorError_(kPoorError) {}

void Corrector::surveyRange(int begin, int end, Survey& part) const {
  const auto notePoor = [&](const Triangle& triangle) {
    if (!(layout_.doubleArea(triangle) > 0))
      part.folded.insert(part.folded.end(), triangle.begin(), triangle.end());
    part.poor.insert(part.poor.end(), triangle.begin(), triangle.end());
  };
  Lanes sum{};
  for (int t = begin; t < end; t += 2) {
    const LanePair pair(t, end);
    const Triangle& one = problem_.surface.triangles[pair.first];
    const Triangle& other = problem_.surface.triangles[pair.second];
    const auto [first, second] = ImageLanes::of(layout_.points, one, other);
    const auto apex = ComplexLanes::of(problem_.shapes[pair.first].apex, problem_.shapes[pair.second].apex);
    // As Shape::distortion.
    const Lanes unfolded = rootOf(norm(second - apex * first) / norm(second - conj(apex) * first));
    const Lanes error = onlyWhere(pair.counts(), cross(first, second) > 0 ? unfolded : inBoth(1));
    sum += error;
    if (!(error[0] <= poorError_)) notePoor(one);
    if (!(error[1] <= poorError_)) notePoor(other);
  }
  part.error = totalOf(sum);
}

const Corrector::Survey& Corrector::survey() {
  if (survey_) return *survey_;
  constexpr int kGrain = 4096;
  const int triangles = sizeOf(problem_.surface.triangles);
  std::vector<Survey> parts(triangles / kGrain + 1);
  pool_.forRanges(triangles, kGrain,
                  [&](int begin, int end) { surveyRange(begin, end, parts[begin / kGrain]); });
  Survey& whole = survey_.emplace(Survey{});
  for (const Survey& part : parts) {
    whole.error += part.error;
    whole.folded.insert(whole.folded.end(), part.folded.begin(), part.folded.end());
    whole.poor.insert(whole.poor.end(), part.poor.begin(), part.poor.end());
  }
  return whole;
}

Region Corrector::anchored(Region region) const {
  if (region.vertices.size() == layout_.points.size()) {
    for (const int anchor : constraints_->anchors(layout_)) std::erase(region.vertices, anchor);
  }
  return region;
}

Unknowns Corrector::unknownsOf(Region region) const {
  return {problem_.fans, constraints_, anchored(std::move(region))};
}

Progress Corrector::stepDown(const Unknowns& unknowns, double threshold, bool isFirst) {
  heartbeat_();
  survey_.reset();
  if (gait_ == Gait::Usual)
    return descend(problem_, unknowns, AngleEnergy(problem_.shapes, threshold), layout_, pool_);
  // From a map whose folds were only just opened, a whole step is too long. Following the holes' curves would
  // gain less than the time of its solve does.
  return descend(problem_, unknowns, BoldAngleEnergy(problem_.shapes, threshold), layout_, pool_, {},
                 {.firstShare = isFirst ? 0.5 : 1, .followsCurves = false});
}

double Corrector::improve(const Unknowns& unknowns, Effort effort) {
  const int triangles = sizeOf(problem_.surface.triangles);
  const double start = survey().error;
  double error = start;
  for (int step = 0; step < effort.steps && error > kExact * triangles; ++step) {
    const double threshold =
        (step == 0 ? kFirstThreshold : kLaterThreshold) * std::max(error / triangles, kLeastMean);
    const auto [before, after] = stepDown(unknowns, threshold, step == 0);
    const double gain = before.error - after.error;
    error -= gain;

    // The cost leads the error where a few triangles are far off, or all are.
    if (gain < effort.gain * error && before.cost - after.cost < 2 * effort.gain * before.cost) break;
  }
  return (start - error) / triangles;
}

double Corrector::improve(Region region, Effort effort) {
  return improve(unknownsOf(std::move(region)), effort);
}

double Corrector::improveAll(Effort effort) {
  if (!all_) all_ = unknownsOf(problem_.fans.everything());
  return improve(*all_, effort);
}

void Corrector::planAllDuring(const std::function<void()>& work) {
  Region region = anchored(problem_.fans.everything());
  pool_.forEach(2, [&](int task) {
    if (task == 0) work();
    if (task == 1) all_.emplace(problem_.fans, constraints_, std::move(region));
  });
}

double Corrector::improvePoor(Effort effort) {
  if (meanDistortion() < kNearlyExact) {
    poorError_ = kPoorErrorIfExact;
    survey_.reset();
  }
  return survey().poor.empty() ? 0 : improve(problem_.fans.around(survey().poor, kRingsAroundPoor), effort);
}

void Corrector::relaxKinks(std::span<const Submesh> band) {
  constexpr int kSweeps = 4;
  heartbeat_();
  survey_.reset();
  relaxVertices(band, problem_.shapes, kFirstThreshold * kLeastMean, kSweeps, layout_.points, pool_);
}

void Corrector::relaxPatches(const Patches& patches, double mean, int sweeps) {
  constexpr double kThreshold = 0.3;
  if (mean < kNearlyExact) return;
  heartbeat_();
  survey_.reset();
  pool_.forEach(sizeOf(patches), [&](int p) {
    const Patch& patch = *patches[p];
    const Submesh inside{patch.triangles, patch.corners, patch.vertices, patch.rim()};
    relaxVertices({&inside, 1}, problem_.shapes, kThreshold * mean, sweeps, layout_.points, pool_);
  });
}

double Corrector::meanDistortion() { return survey().error / sizeOf(problem_.shapes); }

int Corrector::countFolds() { return sizeOf(survey().folded) / 3; }

bool Corrector::easeFolds(const Fans& reach) {
  constexpr int kMostSteps = 10;
  // Between the sum of the errors, which gives up on a fold, and that of their squares, which strains the
  // rest.
  constexpr double kThreshold = 3;
  for (const int rings : {3, 4, 6, 8, 12}) {
    const int folds = countFolds();
    if (folds == 0) break;
    const Unknowns unknowns =
        unknownsOf(problem_.fans.around(reach.around(survey().folded, rings).vertices, 0));
    // Once most are open, the rest need a smaller region.
    for (int step = 0; step < kMostSteps; ++step) {
      if (4 * stepDown(unknowns, kThreshold, false).after.folds <= folds) break;
    }
  }
  return untangle();
}

bool Corrector::untangle() {
  constexpr int kFirstRings = 2;
  constexpr int kMostRings = 18;
  for (int rings = kFirstRings; rings <= kMostRings && hasFolds(); rings *= 3) {
    Region region = problem_.fans.around(survey().folded, rings);
    survey_.reset();
    // A knot that a small region could not open is easier to lay out afresh than to pick apart.
    if (rings > kFirstRings) relaxRegion(problem_, region, layout_, pool_);
    if (openFolds(problem_, unknownsOf(std::move(region)), layout_, pool_, heartbeat_)) return true;
  }
  return !hasFolds();
}

}  // namespace circlet
