#include "parts/part_solvers.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/size.h"
#include "base/stopwatch.h"

namespace circlet {
namespace {

/// Smaller parts are mapped side by side, in batches between which the map can be cancelled.
constexpr int kTrianglesOfLargePart = 4000;
constexpr int kPartsPerBatch = 64;

/// Parts that ran side by side share the time that passed.
void addSeconds(std::span<const Solution> solutions, std::span<const int> batch, double passed,
                StageSeconds& seconds) noexcept {
  double spent = 0;
  for (const int part : batch)
    spent = std::accumulate(solutions[part].seconds.begin(), solutions[part].seconds.end(), spent);
  const double scale = spent > 0 ? std::min(1.0, passed / spent) : 0;
  for (const int part : batch) {
    for (std::size_t stage = 0; stage < seconds.size(); ++stage)
      seconds[stage] += scale * solutions[part].seconds[stage];
  }
}

std::vector<int> largestFirst(std::span<const Part> parts) {
  std::vector<int> order(parts.size());
  std::iota(order.begin(), order.end(), 0);
  std::stable_sort(order.begin(), order.end(), [&](int a, int b) {
    return parts[a].surface->triangles.size() > parts[b].surface->triangles.size();
  });
  return order;
}

}  // namespace

PartSolvers::PartSolvers(CutSurface cut) : cut_(std::make_shared<const CutSurface>(std::move(cut))) {}

const std::shared_ptr<const CutSurface>& PartSolvers::cut() {
  if (!cut_) cut_ = std::make_shared<const CutSurface>(makeCut_());
  return cut_;
}

std::vector<Solution> PartSolvers::solve(const Job& job, const Domain& domain, const Strategy& strategy) {
  const std::vector<Part>& parts = cut()->parts;
  solvers_.resize(parts.size());
  const std::vector<int> order = largestFirst(parts);
  const bool isStandard = this == &job.standard;
  const std::vector<Complex> carried = isStandard ? std::vector<Complex>() : job.muOn(*cut_);
  const std::span<const Complex> mu = isStandard ? job.mu : carried;
  const std::vector<int> partition = job.partitionOn(*cut_);
  DomainOptions shared = job.options;
  shared.partition = std::vector<int>();

  std::vector<Solution> solutions(parts.size());
  const auto solvePart = [&](int index, const Monitor& monitor) {
    const Part& part = parts[index];
    if (!solvers_[index]) solvers_[index] = std::make_unique<PartSolver>(*part.surface, part.outer);
    const double share = static_cast<double>(part.surface->triangles.size()) / sizeOf(cut_->whole->triangles);
    DomainOptions own = shared;
    own.patches = static_cast<int>(std::ceil(share * shared.patches));
    own.partition = gather<int>(partition, part);
    const std::vector<Complex> ownMu = part.isWhole() ? std::vector<Complex>() : gather(mu, part);
    solutions[index] =
        solvers_[index]->solve(domain, strategy, part.isWhole() ? mu : ownMu, own, monitor, job.pool);
  };
  const Monitor progressOnly{job.monitor.progress, {}};
  for (int done = 0; done < sizeOf(parts);) {
    const Stopwatch watch;
    const std::span<const int> rest = std::span(order).subspan(done);
    const bool alone = done == 0 || sizeOf(parts[rest[0]].triangles) >= kTrianglesOfLargePart;
    const std::span<const int> batch = rest.first(alone ? 1 : std::min(kPartsPerBatch, sizeOf(rest)));
    if (alone) {
      solvePart(batch[0], done == 0 ? job.monitor : progressOnly);
    } else {
      job.reportProgress(Stage::Flatten, static_cast<double>(done) / sizeOf(parts));
      job.pool.forEach(sizeOf(batch), [&](int i) { solvePart(batch[i], {}); });
    }
    addSeconds(solutions, batch, watch.seconds(), job.seconds);
    done += sizeOf(batch);
  }
  return solutions;
}

Mapping PartSolvers::solveIntoDisks(const Job& job, const Domain& domain, const Strategy& strategy) {
  std::vector<Solution> solutions = solve(job, domain, strategy);
  if (const double padding = job.options.paddingShare(); padding != askedPadding_) {
    std::vector<double> areas;
    areas.reserve(cut_->parts.size());
    for (const Part& part : cut_->parts) areas.push_back(part.area);
    packing_ = packDisks(areas, padding);
    askedPadding_ = padding;
  }
  return {.cut = cut_, .parts = std::move(solutions), .disks = packing_.disks, .padding = packing_.padding};
}

}  // namespace circlet
