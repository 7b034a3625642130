// The unit sphere, with round holes. The surface is mapped uncut; only its UVs need a seam.
#include "base/size.h"
#include "base/words.h"
#include "domains/one_part.h"
#include "domains/targets.h"
#include "frame/framed_domain.h"
#include "sphere/equirectangular.h"
#include "sphere/solve_sphere.h"

namespace circlet {
namespace {

struct KeptGlobe {
  std::optional<PartSolvers> uncut;
  /// The last cut for the UVs, and the half-edges that it opened.
  std::shared_ptr<const CutSurface> cut;
  std::vector<int> seams;
};

CutSurface uncutGlobe(const Job& job) {
  const MeshInfo& info = job.mended.info;
  if (!info.orientable)
    refuseTarget("This surface has only one side, so it does not fit on a sphere. An atlas takes it.");
  if (info.genus > 0)
    refuseTarget("This surface has " + countText(info.genus, "handle", "handles") +
                 ", so it does not fit on a sphere. An atlas takes it.");
  const std::shared_ptr<const CutSurface> cut = cutWithoutSlit(job);
  const int outer = cut->surface->outerLoop[0];
  if (outer < 0 && cut->whole->triangles.size() < 4)
    refuseTarget("A closed surface needs 4 triangles or more to cover a sphere.");
  // On the sphere, the outer loop is a hole like the others.
  const Recut plan{.halves = outer < 0 ? nullptr : chordsOf(*cut, outer)};
  return changes(*cut, plan) ? recut(job.mended, *cut, plan, job.pool) : *cut;
}

/// The half-edges of the whole across which the corners' UVs differ.
std::vector<int> seamsOfUvs(const Part& part, std::span<const Complex> uvs) {
  std::vector<int> seams;
  for (int edge = 0; edge < sizeOf(uvs); ++edge) {
    const int twin = part.surface->twin[edge];
    if (twin > edge && (uvs[edge] != uvs[nextEdge(twin)] || uvs[nextEdge(edge)] != uvs[twin]))
      seams.push_back(3 * part.triangle(triangleOf(edge)) + cornerOf(edge));
  }
  return seams;
}

}  // namespace

Mapping mapOntoSphere(const Job& job) {
  auto& kept = job.kept<KeptGlobe>();
  if (!kept.uncut) kept.uncut.emplace(uncutGlobe(job));
  const CutSurface& uncut = *kept.uncut->cut();
  const Surface& surface = *uncut.parts[0].surface;
  Mapping mapping{{}, kept.uncut->solve(job, FramedDomain(Target::Sphere), solveOntoSphere), {}};
  Layout& layout = mapping.parts[0].layout;
  const SpherePoints points = Stereographic().lift(layout.points);
  const std::vector<int> ofWhole = keptPolygons(job, uncut);
  std::vector<int> polygons(ofWhole.empty() ? 0 : surface.triangles.size());
  for (int t = 0; t < sizeOf(polygons); ++t) polygons[t] = ofWhole[uncut.parts[0].triangle(t)];
  const std::vector<Complex> uvs = equirectangularUvs(surface, points, polygons);
  if (std::vector<int> seams = seamsOfUvs(uncut.parts[0], uvs); !kept.cut || seams != kept.seams) {
    kept.cut = std::make_shared<const CutSurface>(recut(job.mended, uncut, {.seams = seams}, job.pool));
    kept.seams = std::move(seams);
  }
  mapping.cut = kept.cut;

  const Part& part = kept.cut->parts[0];
  layout.points.resize(part.surface->positions.size());
  std::vector<Vec3> sphere(kept.cut->whole->positions.size(), {0, 0, 1});
  for (int corner = 0; corner < sizeOf(uvs); ++corner) {
    layout.points[part.surface->from(corner)] = uvs[corner];
    sphere[part.vertex(part.surface->from(corner))] = points[surface.from(corner)];
  }
  for (const auto& [welded, into] : kept.cut->weldedInto) sphere[welded] = sphere[into];
  std::vector<Cap> caps(surface.loops.size());
  for (int loop = 0; loop < sizeOf(surface.loops); ++loop)
    caps[uncut.parts[0].loops[loop]] = capOf(surface, loop, points);
  mapping.complete = [sphere = std::move(sphere), caps = std::move(caps)](Map& map) {
    map.sphere = sphere;
    map.report.holes = sizeOf(caps);
    map.report.figure.caps = caps;
  };
  return mapping;
}

}  // namespace circlet
