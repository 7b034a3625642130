#include "results.h"

#include <cstdint>

namespace circlet::binding {
namespace {

template <class Names, class Enum>
val nameOf(const Names& names, Enum value) {
  return textOf(names.at(static_cast<std::size_t>(value)));
}

val repairOf(const Repair& repair) {
  val result = val::object();
  result.set("kind", nameOf(kRepairNames, repair.kind));
  result.set("count", repair.count);
  result.set("message", repair.message);
  return result;
}

val loopsOf(const RepairedMesh& surface) {
  val loops = val::array();
  for (int number = 0; number < std::ssize(surface.loops); ++number) {
    const int part = surface.partOfLoop[number];
    val loop = val::object();
    loop.set("vertices", copyOf<std::uint32_t>(surface.loops[number]));
    loop.set("part", part);
    loop.set("outer", surface.outerLoop[part] == number);
    loops.call<void>("push", loop);
  }
  return loops;
}

val secondsOf(const StageSeconds& seconds) {
  val result = val::object();
  for (std::size_t stage = 0; stage < seconds.size(); ++stage) {
    result.set(nameOf(kStageNames, stage), seconds[stage]);
  }
  return result;
}

val capOf(const Cap& cap) {
  val result = val::object();
  result.set("centre",
             arrayOf(std::array{cap.centre.x, cap.centre.y, cap.centre.z}, [](double x) { return x; }));
  result.set("angle", cap.angle);
  return result;
}

val outlineOf(const PatchOutline& outline) {
  val result = val::object();
  result.set("patch", outline.patch);
  result.set("loops", arrayOf(outline.loops, copyOf<double, std::vector<Complex>>));
  result.set("vertices", arrayOf(outline.vertices, copyOf<int, std::vector<int>>));
  return result;
}

}  // namespace

val meshOf(const Mesh& mesh) {
  val result = val::object();
  result.set("positions", copyOf<double>(mesh.positions));
  result.set("triangles", copyOf<std::uint32_t>(mesh.triangles));
  return result;
}

val factsOf(const MeshFile& file) {
  val extras = val::array();
  for (std::size_t extra = 0; extra < kExtraNames.size(); ++extra) {
    if (file.extras[extra]) extras.call<void>("push", textOf(kExtraNames[extra]));
  }
  val result = val::object();
  result.set("format", textOf(file.format));
  result.set("extras", extras);
  result.set("warnings", arrayOf(file.warnings, textOf));
  return result;
}

val infoOf(const MeshInfo& info) {
  val result = val::object();
  result.set("vertices", info.vertices);
  result.set("triangles", info.triangles);
  result.set("storedParts", info.storedParts);
  result.set("parts", info.parts);
  result.set("closedParts", info.closedParts);
  result.set("loops", info.loops);
  result.set("genus", info.genus);
  result.set("orientable", info.orientable);
  result.set("tinyHoles", info.tinyHoles);
  result.set("inPlane", info.inPlane);
  result.set("summary", info.summary);
  result.set("repairs", arrayOf(info.repairs, repairOf));
  return result;
}

val surfaceOf(const RepairedMesh& surface, const MeshInfo& info) {
  val result = meshOf(*surface.mesh);
  result.set("info", infoOf(info));
  result.set("sourceVertex", copyOf<int>(surface.sourceVertex));
  result.set("sourceTriangle", copyOf<int>(surface.sourceTriangle));
  result.set("storedTriangles", copyOf<std::uint32_t>(surface.storedTriangles));
  result.set("part", copyOf<int>(surface.partOf));
  result.set("marks", copyOf<std::uint16_t>(surface.marks));
  result.set("loops", loopsOf(surface));
  result.set("seamEdges", copyOf<std::uint32_t>(surface.seamEdges));
  return result;
}

void setTextureQuality(val& result, const TextureQuality& texture) {
  result.set("even", texture.even);
  result.set("starved", texture.starved);
  result.set("seams", texture.seams);
  result.set("charts", texture.charts);
  result.set("coverage", texture.coverage);
  result.set("overlap", texture.overlap);
  result.set("singlePrecisionFolds", texture.singlePrecisionFolds);
}

val reportOf(const Map& map) {
  const Report& report = map.report;
  val result = val::object();
  result.set("status", textOf(report.degraded ? "degraded" : "ok"));
  result.set("target", textOf(targetName(report.target)));
  result.set("vertices", map.surface->mesh->positions.size());
  result.set("triangles", map.surface->mesh->triangles.size());
  result.set("parts", map.surface->outerLoop.size());
  result.set("holes", report.holes);
  result.set("patches", report.patches);
  result.set("threads", pool().threads());
  result.set("meanError", report.quality.meanError);
  result.set("areaError", report.quality.areaError);
  result.set("maxError", report.quality.maxError);
  result.set("patchErrors", arrayOf(report.quality.patchErrors, [](double error) { return error; }));
  result.set("folds", report.quality.folds);
  result.set("circularity", report.quality.circularity);
  result.set("widestArc", report.quality.widestArc);
  setTextureQuality(result, report.texture);
  result.set("circles", arrayOf(report.circles, circleOf));
  result.set("disks", arrayOf(report.disks, circleOf));
  result.set("ringModulus", report.ringModulus ? val(*report.ringModulus) : val::null());
  result.set("modulus", report.figure.modulus ? val(*report.figure.modulus) : val::null());
  result.set("corners", arrayOf(report.figure.corners, pairOf));
  result.set("caps", arrayOf(report.figure.caps, capOf));
  if (report.tolerance) result.set("tolerance", nameOf(kToleranceOutcomeNames, *report.tolerance));
  result.set("repairs", arrayOf(map.info->repairs, repairOf));
  result.set("recoveries",
             arrayOf(report.recoveries, [](Recovery recovery) { return nameOf(kRecoveryNames, recovery); }));
  result.set("unmetPins", arrayOf(report.unmetPins, [](int pin) { return pin; }));
  result.set("warnings", arrayOf(report.warnings, textOf));
  val seconds = secondsOf(report.seconds);
  seconds.set("map", report.totalSeconds);
  result.set("seconds", seconds);
  return result;
}

val stepOf(const Step& step) {
  val result = val::object();
  result.set("stage", nameOf(kStageNames, step.stage));
  result.set("thread", step.thread);
  result.set("start", step.start);
  result.set("end", step.end);
  result.set("outlines", arrayOf(step.outlines, outlineOf));
  result.set("loop", step.loop);
  result.set("circularity", step.circularity);
  return result;
}

val fieldsOf(const Map& map, const val& copy) {
  const Distortion distortion = measureDistortion(map, pool());
  val result = val::object();
  result.set("uv", copy(viewOf<double>(map.uv)));
  if (!map.sphere.empty()) result.set("sphere", copy(viewOf<double>(map.sphere)));
  result.set("patch", copy(viewOf<int>(map.patchOf)));
  result.set("muAsked", map.mu.empty() ? val::global("Float64Array").new_(2 * map.patchOf.size())
                                       : copy(viewOf<double>(map.mu)));
  result.set("muAchieved", copy(viewOf<double>(distortion.mu)));
  result.set("error", copy(viewOf<double>(distortion.error)));
  result.set("areaDistortion", copy(viewOf<double>(distortion.area)));
  if (map.subdivision.parentTriangle.empty()) return result;
  val subdivision = val::object();
  subdivision.set("parentTriangle", copyOf<int>(map.subdivision.parentTriangle));
  subdivision.set("midpoints", copyOf<std::uint32_t>(map.subdivision.midpoints));
  result.set("subdivision", subdivision);
  return result;
}

}  // namespace circlet::binding
