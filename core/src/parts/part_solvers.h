// A cut surface, with a solver for each of its parts.
#pragma once

#include <functional>
#include <memory>
#include <span>
#include <vector>

#include "parts/job.h"
#include "parts/pack_disks.h"
#include "parts/part_solver.h"

namespace circlet {

class PartSolvers {
 public:
  explicit PartSolvers(CutSurface cut);
  /// The cut is made when it is first used, which must be on the caller's thread.
  explicit PartSolvers(std::function<CutSurface()> makeCut) noexcept : makeCut_(std::move(makeCut)) {}

  const std::shared_ptr<const CutSurface>& cut();

  /// Solves every part onto the domain. The strategy may be called on any thread.
  std::vector<Solution> solve(const Job& job, const Domain& domain, const Strategy& strategy);

  /// The same, with each part's unit disk packed into the unit square in proportion to its area.
  Mapping solveIntoDisks(const Job& job, const Domain& domain, const Strategy& strategy);

 private:
  std::function<CutSurface()> makeCut_;
  std::shared_ptr<const CutSurface> cut_;
  std::vector<std::unique_ptr<PartSolver>> solvers_;
  DiskPacking packing_;
  double askedPadding_ = -1;
};

/// The values of a part's own triangles, or none if there are none.
template <typename Value>
std::vector<Value> gather(std::span<const Value> values, const Part& part) {
  if (values.empty() || part.isWhole()) return {values.begin(), values.end()};
  std::vector<Value> own;
  own.reserve(part.triangles.size());
  for (const int t : part.triangles) own.push_back(values[t]);
  return own;
}

}  // namespace circlet
