#include "parts/job.h"

#include <numeric>

#include "base/size.h"
#include "circlet/error.h"
#include "parts/part_solvers.h"

namespace circlet {
namespace {

/// For each triangle of one cut, the first of another that lies in the same mended triangle, or −1.
std::vector<int> matchTriangles(const MendedMesh& mended, const CutSurface& cut, const CutSurface& other) {
  std::vector<int> first(mended.surface().triangles.size(), -1);
  for (int t = sizeOf(other.whole->triangles) - 1; t >= 0; --t) first[other.triangleBeforeCut(t)] = t;
  std::vector<int> matches(cut.whole->triangles.size());
  for (int t = 0; t < sizeOf(matches); ++t) matches[t] = first[cut.triangleBeforeCut(t)];
  return matches;
}

double frameAngleOf(const CutSurface& cut, int triangle) noexcept {
  return cut.frameAngle.empty() ? 0 : cut.frameAngle[triangle];
}

}  // namespace

std::vector<Complex> Job::muOn(const CutSurface& cut) const {
  if (mu.empty()) return {};
  const CutSurface& given = *standard.cut();
  if (&cut == &given) return {mu.begin(), mu.end()};
  const std::vector<int> matches = matchTriangles(mended, cut, given);
  std::vector<Complex> carried(matches.size());
  for (int t = 0; t < sizeOf(carried); ++t) {
    if (matches[t] < 0) continue;
    const double turn = frameAngleOf(cut, t) - frameAngleOf(given, matches[t]);
    carried[t] = turn == 0 ? mu[matches[t]] : mu[matches[t]] * polar(1, -2 * turn);
  }
  return carried;
}

std::vector<int> Job::partitionOn(const CutSurface& cut) const {
  if (options.partition.empty()) return {};
  std::vector<int> carried = standardTriangles(cut);
  for (int& value : carried) value = value < 0 ? 0 : options.partition[value];
  return carried;
}

std::vector<int> Job::standardTriangles(const CutSurface& cut) const {
  if (&cut != standard.cut().get()) return matchTriangles(mended, cut, *standard.cut());
  std::vector<int> same(cut.whole->triangles.size());
  std::iota(same.begin(), same.end(), 0);
  return same;
}

void Job::reportProgress(Stage stage, double fraction) const {
  if (monitor.progress && !monitor.progress(stage, fraction))
    throw Error(ErrorCode::Cancelled, "The map was cancelled.");
}

}  // namespace circlet
