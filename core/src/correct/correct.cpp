#include "correct/correct.h"

#include <algorithm>
#include <utility>

#include "base/size.h"
#include "correct/descent.h"
#include "correct/untangle.h"
#include "fill/tutte.h"

namespace circlet {
namespace {

/// From which error on a triangle is poor, in general and in a map whose mean error is next to nothing.
constexpr double kPoorError = 0.45;
constexpr double kPoorErrorIfExact = 0.007;
constexpr double kNearlyExact = 1e-3;

constexpr int kRingsAroundPoor = 4;

/// The knee, over the mean error. The first step goes for the largest errors, the kinks at seams; later ones
/// for the mean itself.
constexpr double kFirstKnee = 2;
constexpr double kLaterKnee = 0.5;

/// The knee takes the mean as no less than this, or it would gather what is left in a few triangles.
constexpr double kLeastMean = 0.01;

/// An inner vertex and one on the outer circle stay, which fixes the three degrees of freedom of a Möbius
/// map.
void pinDown(const Problem& problem, const Layout& layout, std::vector<int>& vertices) {
  int central = -1;
  for (int vertex = 0; vertex < sizeOf(layout.points); ++vertex) {
    if (problem.fans.loopOf()[vertex] >= 0) continue;
    if (central < 0 || norm(layout.points[vertex]) < norm(layout.points[central]) - 1e-7) central = vertex;
  }
  const int first = problem.surface.from(problem.surface.loops[problem.outer].front());
  std::erase_if(vertices, [&](int vertex) { return vertex == central || vertex == first; });
}

}  // namespace

Corrector::Corrector(const Problem& problem, Layout& layout, std::function<void()> heartbeat)
    : problem_(problem), layout_(layout), heartbeat_(std::move(heartbeat)), poorError_(kPoorError) {}

void Corrector::surveyRange(int begin, int end, Survey& part) const {
  double sum = 0;
  for (int t = begin; t < end; ++t) {
    const Triangle& triangle = problem_.surface.triangles[t];
    const Complex e1 = layout_.points[triangle[1]] - layout_.points[triangle[0]];
    const Complex e2 = layout_.points[triangle[2]] - layout_.points[triangle[0]];
    const double error = problem_.shapes[t].distortion(e1, e2);
    sum += error;
    if (error <= poorError_) continue;
    if (!(cross(e1, e2) > 0)) part.folded.insert(part.folded.end(), triangle.begin(), triangle.end());
    part.poor.insert(part.poor.end(), triangle.begin(), triangle.end());
  }
  part.error = sum;
}

const Corrector::Survey& Corrector::survey() {
  if (survey_) return *survey_;
  constexpr int kGrain = 4096;
  const int triangles = sizeOf(problem_.surface.triangles);
  std::vector<Survey> parts(triangles / kGrain + 1);
  problem_.pool.forRanges(triangles, kGrain,
                          [&](int begin, int end) { surveyRange(begin, end, parts[begin / kGrain]); });
  Survey& whole = survey_.emplace(Survey{});
  for (const Survey& part : parts) {
    whole.error += part.error;
    whole.folded.insert(whole.folded.end(), part.folded.begin(), part.folded.end());
    whole.poor.insert(whole.poor.end(), part.poor.begin(), part.poor.end());
  }
  return whole;
}

Unknowns Corrector::unknownsOf(Region region) const {
  const bool onCircles = !layout_.circles.empty();
  if (onCircles && region.vertices.size() == layout_.points.size())
    pinDown(problem_, layout_, region.vertices);
  return {problem_.fans, problem_.outer, onCircles, std::move(region)};
}

void Corrector::improve(const Unknowns& unknowns, Effort effort) {
  const int triangles = sizeOf(problem_.surface.triangles);
  double error = survey().error;
  for (int step = 0; step < effort.steps && error > 1e-9 * triangles; ++step) {
    heartbeat_();
    survey_.reset();
    const double knee = (step == 0 ? kFirstKnee : kLaterKnee) * std::max(error / triangles, kLeastMean);
    const Progress progress = descend(problem_, unknowns, {knee, {}}, layout_);
    const double gain = progress.errorBefore - progress.errorAfter;
    error -= gain;

    // The cost leads the error where a few triangles are far off, or all are.
    if (gain < effort.gain * error &&
        progress.costBefore - progress.costAfter < 2 * effort.gain * progress.costBefore)
      return;
  }
}

void Corrector::improveAll(Effort effort) {
  if (!all_) all_ = unknownsOf(problem_.fans.everything());
  improve(*all_, effort);
}

void Corrector::improvePoor(Effort effort) {
  if (meanDistortion() < kNearlyExact) {
    poorError_ = kPoorErrorIfExact;
    survey_.reset();
  }
  if (!survey().poor.empty())
    improve(unknownsOf(problem_.fans.around(survey().poor, kRingsAroundPoor)), effort);
}

double Corrector::meanDistortion() { return survey().error / sizeOf(problem_.shapes); }

int Corrector::countFolds() { return sizeOf(survey().folded) / 3; }

bool Corrector::untangle() {
  constexpr int kFirstRings = 2;
  constexpr int kMostRings = 18;
  for (int rings = kFirstRings; rings <= kMostRings && hasFolds(); rings *= 3) {
    Region region = problem_.fans.around(survey().folded, rings);
    survey_.reset();
    // A knot that a small region could not open is easier to lay out afresh than to pick apart.
    if (rings > kFirstRings) relaxRegion(problem_, region, layout_);
    if (openFolds(problem_, unknownsOf(std::move(region)), layout_, heartbeat_)) return true;
  }
  return !hasFolds();
}

}  // namespace circlet
