#include "geodesic/step_tree.h"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>

#include "base/size.h"
#include "geodesic/taylor.h"

namespace circlet {
namespace {

constexpr int kLongestLeaf = 16;
constexpr int kParts = 4;
constexpr int kPointsPerTask = 256;

/// With fewer steps in all, few points are far from any run.
constexpr int kLeastSteps = 150;

/// With fewer points in all, or in a cluster, samples save less than they cost.
constexpr int kLeastClustered = 1500;
constexpr int kLeastCluster = 80;

/// Room for the points of one task.
struct Buffer {
  std::array<double, kPointsPerTask> re;
  std::array<double, kPointsPerTask> im;

  Cloud cloud(int count) noexcept { return {re.data(), im.data(), count}; }
};

}  // namespace

StepTree::StepTree(Cloud path, int width, const Finder& find, ThreadPool& pool)
    : path_(path),
      width_(width),
      fitsSeries_(path.count >= width * kLeastSteps),
      find_(find),
      pool_(pool),
      steps_(path.count / width) {}

void StepTree::run(Cloud path, int width, std::span<const Cloud> others, const Finder& find,
                   ThreadPool& pool) {
  StepTree tree(path, width, find, pool);
  const Run whole = tree.build(0, path.count / width);
  for (const Cloud& cloud : others) {
    if (cloud.count < kLeastClustered || whole.parts.empty()) {
      tree.carryAll(whole, cloud);
      continue;
    }
    std::vector<int> all(cloud.count);
    std::iota(all.begin(), all.end(), 0);
    tree.carryClusters(whole, cloud, all);
  }
}

/// The run's own points have been through all earlier steps.
StepTree::Run StepTree::build(int begin, int end) {
  const Cloud own = pointsOf(begin, end);
  Run run{begin, end};
  if (fitsSeries_) run.field.emplace(1 / farEnd_.re, own);
  const int parts = std::min(kParts, (end - begin + kLongestLeaf - 1) / kLongestLeaf);
  if (parts == 1) {
    const std::span<ZipperStep> steps = std::span(steps_).subspan(begin, end - begin);
    find_(begin, own, steps);
    for (const ZipperStep& step : steps) farEnd_ = step(farEnd_);
  }
  for (int part = 0; part < parts && parts > 1; ++part) {
    const int from = begin + (end - begin) * part / parts;
    const int to = begin + (end - begin) * (part + 1) / parts;
    run.parts.push_back(build(from, to));
    carryAll(run.parts.back(), pointsOf(begin, from));
    carryAll(run.parts.back(), pointsOf(to, end));
  }
  if (!run.field) return run;
  FarField::Samples samples = run.field->samplePoints();
  carrySome(run, samples);
  if (!run.field->fit(samples, 1 / farEnd_.re)) run.field.reset();
  return run;
}

/// Returns false, and moves nothing, if the samples show that the run is not smooth enough on the disk.
bool StepTree::carryBySamples(const Run& run, Cloud cloud, std::span<const int> chosen,
                              const Circle& disk) const noexcept {
  constexpr int kTerms = 22;
  constexpr double kLeastHeight = 2.5;
  constexpr double kMostTail = 1e-9;
  if (!(disk.centre.im > kLeastHeight * disk.radius)) return false;
  Taylor<kTerms>::Values values = Taylor<kTerms>::samplePoints(disk);
  carrySome(run, values);
  const auto taylor = Taylor<kTerms>::through(disk, values);
  const auto& c = taylor.coefficients;
  if (!(abs(c[kTerms - 1]) + abs(c[kTerms - 2]) < kMostTail * abs(c[1]))) return false;
  mapInPairs(
      sizeOf(chosen), [&](int k) { return cloud.at(chosen[k]); }, std::cref(taylor),
      [&](int k, Complex z) { cloud.set(chosen[k], z); });
  return true;
}

void StepTree::carryClusters(const Run& run, Cloud cloud, std::span<int> chosen) const {
  if (sizeOf(chosen) >= kLeastCluster) {
    const Halving halving = halve(chosen, [&](int i) { return cloud.at(i); });
    if (carryBySamples(run, cloud, chosen, halving.disk)) return;
    const int first =
        halving.first > 0 && halving.first < sizeOf(chosen) ? halving.first : sizeOf(chosen) / 2;
    return pool_.forRanges(2, sizeOf(chosen) > kPointsPerTask ? 1 : 2, [&](int begin, int end) {
      for (int side = begin; side < end; ++side)
        carryClusters(run, cloud, side == 0 ? chosen.first(first) : chosen.subspan(first));
    });
  }
  std::array<Complex, kLeastCluster> points;
  for (int k = 0; k < sizeOf(chosen); ++k) points[k] = cloud.at(chosen[k]);
  carrySome(run, std::span(points).first(chosen.size()));
  for (int k = 0; k < sizeOf(chosen); ++k) cloud.set(chosen[k], points[k]);
}

void StepTree::carrySome(const Run& run, std::span<Complex> points) const noexcept {
  Buffer buffer;
  const Cloud cloud = buffer.cloud(sizeOf(points));
  for (int i = 0; i < cloud.count; ++i) cloud.set(i, points[i]);
  carryByParts(run, cloud);
  for (int i = 0; i < cloud.count; ++i) points[i] = cloud.at(i);
}

void StepTree::carryAll(const Run& run, Cloud cloud) const {
  if (cloud.count <= kPointsPerTask) return carry(run, cloud);
  pool_.forRanges(cloud.count, kPointsPerTask,
                  [&](int begin, int end) noexcept { carry(run, cloud.part(begin, end)); });
}

void StepTree::carry(const Run& run, Cloud cloud) const noexcept {
  if (!run.field) return carryByParts(run, cloud);
  // The near points gather at the front of the buffer, and the far ones at its back.
  Buffer buffer;
  std::array<int, kPointsPerTask> places;
  const Cloud sorted = buffer.cloud(cloud.count);
  int near = 0;
  for (int i = 0, far = cloud.count; i < cloud.count; ++i) {
    places[i] = run.field->covers(cloud.at(i)) ? --far : near++;
    sorted.set(places[i], cloud.at(i));
  }
  if (near > 0) carryByParts(run, sorted.part(0, near));
  run.field->apply(sorted.part(near, cloud.count));
  for (int i = 0; i < cloud.count; ++i) cloud.set(i, sorted.at(places[i]));
}

void StepTree::carryByParts(const Run& run, Cloud cloud) const noexcept {
  for (const Run& part : run.parts) carry(part, cloud);
  for (int step = run.begin; step < run.end && run.parts.empty(); ++step) cloud.transform(steps_[step]);
}

}  // namespace circlet
