#include "circlet/mapper.h"

#include <map>
#include <utility>

#include "base/starter.h"
#include "base/stopwatch.h"
#include "domains/targets.h"
#include "fit/fitter.h"
#include "fit/locate_pins.h"
#include "mapper/prescribe.h"
#include "parts/part_solvers.h"
#include "tolerance/tolerance.h"
#include "verdict/combine.h"

namespace circlet {
namespace {

bool asksForChart(const Mu& mu, const DomainOptions& options) noexcept {
  return std::holds_alternative<std::monostate>(mu) && options.target == Target::Circles &&
         options.patches == 0 && options.partition.empty() && !options.refine &&
         options.motion == DiskMotion{} && !options.fit.bends();
}

double& secondsOf(StageSeconds& seconds, Stage stage) noexcept {
  return seconds[static_cast<std::size_t>(stage)];
}

}  // namespace

struct Mapper::State {
  ThreadPool& pool;
  RepairOptions repair;
  MendedMesh mended;
  PartSolvers standard;
  std::map<Target, std::shared_ptr<void>> kept;
  Fitter fitter;
  /// The reference chart's points, which a conformal map leaves here if it happens to be that chart.
  std::vector<Complex> chartPoints;
  std::optional<Chart> chart;
  bool chartIsUpright = false;
  /// Time spent since the last map was handed out.
  StageSeconds seconds{};
  double totalSeconds = 0;

  State(Mesh mesh, RepairOptions options, ThreadPool& threads)
      : pool(threads),
        repair(std::move(options)),
        mended(mend(std::move(mesh), repair, threads)),
        standard([this] { return cutAsAsked(); }) {
    // Only cutting shows whether these fit the mesh.
    if (!repair.punch.empty() || !repair.openAt.empty() || !repair.outer.empty() || !repair.seams.empty())
      standard.cut();
  }

  CutSurface cutAsAsked() {
    const Stopwatch watch;
    CutSurface cut = cutMesh(mended, planOf(repair), pool);
    secondsOf(seconds, Stage::Repair) += watch.seconds();
    return cut;
  }

  const CutSurface& repaired() { return *standard.cut(); }

  /// For a call that makes no map.
  const CutSurface& timedCut() {
    const Stopwatch watch;
    const CutSurface& cut = repaired();
    totalSeconds += watch.seconds();
    return cut;
  }

  Job jobFor(std::span<const Complex> mu, const DomainOptions& options, const Monitor& monitor) {
    return {mended, repair, standard, mu, options, monitor, seconds, pool, kept[options.target]};
  }

  const Chart& referenceChart(bool upright, const Monitor& monitor) {
    const Mesh& mesh = *repaired().surface->mesh;
    if (chart && (mended.info.inPlane || upright == chartIsUpright)) return *chart;
    std::vector<Complex> points;
    if (mended.info.inPlane) {
      points.reserve(mesh.positions.size());
      for (const Vec3& p : mesh.positions) points.push_back({p.x, p.y});
    } else if (!chartPoints.empty() && upright == chartIsUpright) {
      points = std::exchange(chartPoints, {});
    } else {
      DomainOptions options;
      options.upright = upright;
      points = gatherPoints(mapOntoTarget(jobFor({}, options, {monitor.progress, {}})), {});
    }
    chart = makeChart(mesh, std::move(points), pool);
    chartPoints = {};
    chartIsUpright = upright;
    return *chart;
  }

  std::vector<Complex> faceMu(const Mu& mu, bool upright, const Monitor& monitor) {
    if (const auto* given = std::get_if<FaceMu>(&mu)) return prescribe(repaired(), *given);
    if (const auto* given = std::get_if<ChartMu>(&mu))
      return prescribe(repaired(), referenceChart(upright, monitor), *given);
    if (const auto* given = std::get_if<MuField>(&mu))
      return prescribe(repaired(), referenceChart(upright, monitor), *given);
    return {};
  }

  void keepAsChart(const Mapping& mapping, bool upright) {
    if (chart || mended.info.inPlane) return;
    chartPoints = gatherPoints(mapping, {});
    chartIsUpright = upright;
  }

  /// The test of kIsStarter leaves the fitter out of that build.
  Map mapOnce(const Job& job, bool isChart) {
    Mapping mapping = !kIsStarter && job.options.fit.bends() ? fitter.map(job) : mapOntoTarget(job);
    const Stopwatch finishing;
    if (isChart) keepAsChart(mapping, job.options.upright);
    Map map = combineParts(job, std::move(mapping));
    secondsOf(seconds, Stage::Check) += finishing.seconds();
    return map;
  }

  /// A field is evaluated anew on finer triangles, in the same chart, which `faceMu` has made.
  FinerMu finerMu(const Mu& mu) {
    const auto* field = std::get_if<MuField>(&mu);
    if (field == nullptr) return {};
    return [this, field](const CutSurface& finer, std::span<const std::array<int, 2>> midpoints) {
      std::vector<Complex> points = chart->points;
      for (const auto& [a, b] : midpoints) points.push_back(0.5 * (points[a] + points[b]));
      return prescribe(finer, makeChart(*finer.whole, std::move(points), pool), *field);
    };
  }
};

Mapper::Mapper(Mesh mesh, const RepairOptions& options, ThreadPool& pool) {
  const Stopwatch watch;
  state_ = std::make_unique<State>(std::move(mesh), options, pool);
  state_->totalSeconds = secondsOf(state_->seconds, Stage::Repair) = watch.seconds();
}

Mapper::~Mapper() = default;

void Mapper::cut() { state_->timedCut(); }

const MeshInfo& Mapper::info() const noexcept { return *state_->timedCut().info; }

const RepairedMesh& Mapper::surface() const noexcept { return *state_->timedCut().surface; }

const Chart& Mapper::chart(bool upright, const Monitor& monitor) {
  const Stopwatch watch;
  const Chart& chart = state_->referenceChart(upright, monitor);
  state_->totalSeconds += watch.seconds();
  return chart;
}

Map Mapper::map(const Mu& mu, const DomainOptions& options, const Monitor& monitor) {
  const Stopwatch watch;
  State& state = *state_;
  if (kIsStarter && (options.fit.bends() || options.tolerance > 0)) needWholeEngine();
  checkFit(options, state.mended.info.vertices);
  checkOptions(options);
  DomainOptions fitted = options;
  if (!options.partition.empty()) fitted.partition = fitPartition(state.repaired(), options.partition);
  state.jobFor({}, fitted, monitor).reportProgress(Stage::Repair, 1);
  const std::vector<Complex> asked = state.faceMu(mu, options.upright, monitor);
  const Job job = state.jobFor(asked, fitted, monitor);
  // The starter has refused a tolerance above, but only this test lets the linker drop the code.
  Map map = !kIsStarter && options.tolerance > 0 ? mapToTolerance(job, state.finerMu(mu))
                                                 : state.mapOnce(job, asksForChart(mu, options));
  map.report.seconds = std::exchange(state.seconds, {});
  map.report.totalSeconds = std::exchange(state.totalSeconds, 0) + watch.seconds();
  return map;
}

Map mapMesh(Mesh mesh, ThreadPool& pool, const Mu& mu, const DomainOptions& options) {
  return Mapper(std::move(mesh), {}, pool).map(mu, options);
}

TexturedMesh texturedMesh(const Map& map, const Distortion* distortion) {
  const RepairedMesh& surface = *map.surface;
  TexturedMesh view;
  view.positions = surface.mesh->positions;
  view.triangles = surface.mesh->triangles;
  view.uv = map.uv;
  view.storedTriangles = surface.storedTriangles;
  view.sourceVertex = surface.sourceVertex;
  view.patchOf = map.patchOf;
  if (distortion != nullptr) {
    view.mu = distortion->mu;
    view.error = distortion->error;
    view.areaDistortion = distortion->area;
  }
  return view;
}

}  // namespace circlet
