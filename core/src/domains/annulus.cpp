// A ring, unrolled by the logarithm to a band on which a texture repeats.
#include <algorithm>
#include <numbers>

#include "base/size.h"
#include "domains/one_part.h"
#include "domains/targets.h"
#include "frame/band_frame.h"
#include "frame/framed_domain.h"
#include "surface/cheapest_paths.h"

namespace circlet {
namespace {

/// Among RepairedMesh::loops.
struct Rims {
  int bottom = -1;
  int top = -1;
};

struct RimFacts {
  double length = 0;
  double height = 0;  ///< The mean of y.
};

RimFacts rimFactsOf(const CutSurface& ring, int loop) noexcept {
  const std::vector<int>& vertices = ring.surface->loops[loop];
  RimFacts facts;
  for (int i = 0, before = sizeOf(vertices) - 1; i < sizeOf(vertices); before = i++) {
    facts.length += length(ring.whole->positions[vertices[i]] - ring.whole->positions[vertices[before]]);
    facts.height += ring.whole->positions[vertices[i]].y / sizeOf(vertices);
  }
  return facts;
}

/// The caller numbers the loops of the standard cut. Returns −1 for its slit.
int sameLoop(const CutSurface& standard, int loop, const CutSurface& ring) noexcept {
  const std::vector<int>& vertices = standard.surface->loops[loop];
  const int found = loopThrough(ring, *std::min_element(vertices.begin(), vertices.end()));
  return found >= 0 && ring.surface->loops[found].size() == vertices.size() ? found : -1;
}

Rims chooseRims(const Job& job, const CutSurface& ring) {
  // Of the way round. Less than this is no reason to turn the band over.
  constexpr double kClearlyHigher = 0.05;
  const CutSurface& standard = *job.standard.cut();
  const int loops = sizeOf(ring.surface->loops);
  if (loops < 2) {
    refuseTarget(std::string("An annulus needs two boundary loops, and this surface has ") +
                 (loops == 0 ? "none. Punch two holes in it." : "one. Punch a hole in it."));
  }
  Rims rims{.top = sameLoop(standard, standard.surface->outerLoop[0], ring)};
  if (const int hole = job.options.hole; hole >= 0) {
    const std::string start = "Boundary loop " + std::to_string(hole) + " cannot be the annulus's hole: ";
    if (hole >= sizeOf(standard.surface->loops))
      refuseTarget(start + "the mesh has " + std::to_string(standard.surface->loops.size()) +
                   ", numbered from 0.");
    rims.bottom = sameLoop(standard, hole, ring);
    if (rims.bottom < 0 || rims.bottom == rims.top) refuseTarget(start + "it is the outer one.");
  }
  std::vector<RimFacts> facts(loops);
  for (int loop = 0; loop < loops; ++loop) facts[loop] = rimFactsOf(ring, loop);
  const auto longestBut = [&](int other) {
    int best = other == 0 ? 1 : 0;
    for (int loop = 0; loop < loops; ++loop)
      best = loop != other && facts[loop].length > (1 + 1e-6) * facts[best].length ? loop : best;
    return best;
  };
  if (rims.top < 0) rims.top = longestBut(rims.bottom);
  if (rims.bottom < 0) rims.bottom = longestBut(rims.top);
  const bool mayTurn =
      job.options.upright && job.options.hole < 0 && job.repair.outer.empty() && !ring.info->inPlane;
  if (mayTurn && facts[rims.bottom].height > facts[rims.top].height + kClearlyHigher * facts[rims.top].length)
    std::swap(rims.bottom, rims.top);
  return rims;
}

/// A ring that is cut open.
struct Band {
  PartSolvers solvers;
  BandCorners corners;

  /// `seam` runs from the top down, and each of its half-edges upward.
  Band(const Job& job, const CutSurface& ring, const std::vector<int>& seam)
      : solvers(recut(job.mended, ring, {.seams = seam}, job.pool)) {
    const Surface& cut = *solvers.cut()->whole;
    corners = {cut.to(ring.whole->twin[seam.back()]), cut.from(seam.back()), cut.to(seam.front()),
               cut.from(ring.whole->twin[seam.front()])};
    for (int& corner : corners) corner = ownVertex(solvers.cut()->parts[0], corner);
  }
};

/// The cheapest path from the bottom to the top that touches no other boundary.
template <typename Cost>
std::vector<int> findBandSeam(const CutSurface& ring, Rims rims, Cost costOf) {
  const Surface& surface = *ring.whole;
  std::vector<int> loopOf(surface.positions.size(), -1);
  for (int loop = 0; loop < sizeOf(ring.surface->loops); ++loop) {
    for (const int vertex : ring.surface->loops[loop]) loopOf[vertex] = loop;
  }
  CheapestPaths paths(surface);
  for (const int vertex : ring.surface->loops[rims.bottom]) paths.addSource(vertex);
  paths.grow([&](int edge) {
    const int goal = loopOf[surface.to(edge)];
    return loopOf[surface.from(edge)] != rims.top && (goal < 0 || goal == rims.top) ? costOf(edge) : HUGE_VAL;
  });
  const std::vector<int>& top = ring.surface->loops[rims.top];
  const int end =
      *std::min_element(top.begin(), top.end(), [&](int a, int b) { return paths.cost(a) < paths.cost(b); });
  if (paths.cost(end) == HUGE_VAL)
    refuseTarget(
        "No path of edges joins the annulus's two rims clear of its other holes. A finer mesh would have "
        "one.");
  std::vector<int> seam;
  paths.appendPath(end, seam);
  return seam;
}

/// The seam follows a line of constant u in the conformal map, which a first, short seam serves to find. It
/// lies at the back if the map is to be upright.
std::unique_ptr<Band> cutBand(const Job& job, const CutSurface& whole, Rims rims) {
  const int topVertex = whole.surface->loops[rims.top][0];
  const CutSurface ring =
      recut(job.mended, whole, {.halves = chordsOf(whole, rims.top), .outer = topVertex}, job.pool);
  const Surface& surface = *ring.whole;
  const std::vector<int> first =
      findBandSeam(ring, rims, [&](int edge) { return edgeLength(surface, edge); });
  Band trial(job, ring, first);
  const Part& part = trial.solvers.cut()->parts[0];
  const DomainOptions plain;
  Layout layout;
  const auto layOut = [&](const Problem& problem, Solver& solver) {
    layout = layOutBand(problem, trial.corners, solver);
    return Solution{};
  };
  PartSolver(*part.surface, part.outer)
      .solve(FramedDomain(Target::Annulus), layOut, {}, plain, {job.monitor.progress, {}}, job.pool);

  const auto pointOf = [&](int vertex) { return layout.points[ownVertex(part, vertex)]; };
  int start = surface.from(first.back());
  for (const int vertex : ring.surface->loops[rims.bottom])
    start = job.options.upright && surface.positions[vertex].z < surface.positions[start].z ? vertex : start;
  const auto away = [&](int vertex) {
    return std::fabs(std::remainder(pointOf(vertex).re - pointOf(start).re, 1));
  };
  const std::vector<int> polygons = keptPolygons(job, ring);
  const auto costOf = [&](int edge) {
    constexpr double kShort = 1e-9;
    constexpr double kThroughPolygon = 1e6;
    const int twin = surface.twin[edge];
    const int polygon = polygons.empty() || twin == kNoTwin ? -1 : polygons[triangleOf(edge)];
    if (polygon >= 0 && polygon == polygons[triangleOf(twin)]) return kThroughPolygon;
    const Complex step = pointOf(surface.to(edge)) - pointOf(surface.from(edge));
    const double size = std::hypot(std::remainder(step.re, 1), step.im) + kShort;
    const double cost = size * (size / 4 + away(surface.from(edge)) + away(surface.to(edge)));
    return std::isfinite(cost) ? cost : 1;
  };
  return std::make_unique<Band>(job, ring, findBandSeam(ring, rims, costOf));
}

struct KeptBand {
  int hole = -1;
  bool upright = false;
  std::unique_ptr<Band> band;
};

}  // namespace

Mapping mapOntoAnnulus(const Job& job) {
  constexpr double kTurn = 2 * std::numbers::pi;
  auto& kept = job.kept<KeptBand>();
  if (!kept.band || kept.hole != job.options.hole || kept.upright != job.options.upright) {
    const std::shared_ptr<const CutSurface> ring = cutWithoutSlit(job);
    kept = {job.options.hole, job.options.upright, cutBand(job, *ring, chooseRims(job, *ring))};
  }
  auto& [solvers, corners] = *kept.band;
  const auto strategy = [&corners = corners](const Problem& problem, Solver& solver) {
    return solveOntoBand(problem, corners, std::remainder(problem.options.motion.angle / kTurn, 1), solver);
  };
  Mapping mapping{solvers.cut(), solvers.solve(job, FramedDomain(Target::Annulus), strategy), {}};
  mapping.complete = [height = mapping.parts[0].layout.points[corners[2]].im](Map& map) {
    // The seam has joined the inner rim to the outer loop.
    ++map.report.holes;
    map.report.figure.modulus = 1 / height;
    map.report.ringModulus = std::exp(-kTurn * height);
  };
  return mapping;
}

}  // namespace circlet
