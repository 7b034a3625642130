#include "verdict/combine.h"

#include <algorithm>

#include "base/size.h"
#include "verdict/verdict.h"

namespace circlet {
namespace {

std::vector<int> numberPatches(const CutSurface& cut, std::span<Solution> maps) {
  if (cut.parts[0].isWhole()) return std::move(maps[0].partition.patchOf);
  std::vector<int> patchOf(cut.surface->partOf.size());
  for (int p = 0, first = 0; p < sizeOf(maps); first += maps[p++].partition.patches) {
    for (int t = 0; t < sizeOf(maps[p].partition.patchOf); ++t)
      patchOf[cut.parts[p].triangle(t)] = first + maps[p].partition.patchOf[t];
  }
  return patchOf;
}

Quality combineQuality(const CutSurface& cut, std::span<const Solution> maps) {
  Quality total;
  double area = 0;
  for (const Solution& map : maps) total.measured += map.quality.measured;
  for (const Part& part : cut.parts) area += part.area;
  for (int p = 0; p < sizeOf(maps); ++p) {
    const Quality& own = maps[p].quality;
    total.areaError += own.areaError * (cut.parts[p].area / area);
    total.widestArc = std::max(total.widestArc, own.widestArc);
    total.meanError += own.meanError * (static_cast<double>(own.measured) / std::max(1, total.measured));
    total.maxError = std::max(total.maxError, own.maxError);
    total.circularity = std::max(total.circularity, own.circularity);
    total.folds += own.folds;
    total.patchErrors.insert(total.patchErrors.end(), own.patchErrors.begin(), own.patchErrors.end());
  }
  return total;
}

std::vector<Circle> gatherCircles(const CutSurface& cut, std::span<const Solution> maps) {
  std::vector<Circle> circles;
  for (int p = 0; p < sizeOf(maps); ++p) {
    for (int loop = 0; loop < sizeOf(maps[p].layout.circles); ++loop) {
      circles.resize(cut.surface->loops.size());
      circles[cut.parts[p].loops[loop]] = maps[p].layout.circles[loop];
    }
  }
  return circles;
}

/// Moves each part's unit disk onto its disk in the unit square.
void placeInDisks(Mapping& mapping) noexcept {
  for (int p = 0; p < sizeOf(mapping.disks); ++p) {
    const auto& [centre, radius] = mapping.disks[p];
    Layout& layout = mapping.parts[p].layout;
    for (Complex& z : layout.points) {
      const Complex uv = centre + radius * z;
      z = {std::clamp(uv.re, 0.0, 1.0), std::clamp(uv.im, 0.0, 1.0)};
    }
    for (Circle& circle : layout.circles) circle = {centre + radius * circle.centre, radius * circle.radius};
  }
}

Report combineReports(const Mapping& mapping, Target asked) {
  const CutSurface& cut = *mapping.cut;
  const std::vector<Solution>& maps = mapping.parts;
  Report report;
  report.target = asked;
  for (const Part& part : cut.parts) report.holes += std::max(0, sizeOf(part.loops) - 1);
  report.quality = combineQuality(cut, maps);
  report.circles = gatherCircles(cut, maps);
  report.disks = mapping.disks;
  report.unmetPins = mapping.unmetPins;
  for (const Solution& map : maps) {
    if (map.target != asked) report.target = map.target;
    report.patches += map.partition.patches;
    report.recoveries.insert(report.recoveries.end(), map.recoveries.begin(), map.recoveries.end());
  }
  std::sort(report.recoveries.begin(), report.recoveries.end());
  report.recoveries.erase(std::unique(report.recoveries.begin(), report.recoveries.end()),
                          report.recoveries.end());
  return report;
}

}  // namespace

std::vector<Complex> gatherPoints(const Mapping& mapping, Complex unused) {
  const CutSurface& cut = *mapping.cut;
  if (cut.parts[0].isWhole()) return mapping.parts[0].layout.points;
  std::vector<Complex> points(cut.whole->positions.size(), unused);
  for (int p = 0; p < sizeOf(cut.parts); ++p) {
    const std::vector<Complex>& own = mapping.parts[p].layout.points;
    for (int v = 0; v < sizeOf(own); ++v) points[cut.parts[p].vertex(v)] = own[v];
  }
  for (const auto& [vertex, kept] : cut.weldedInto) points[vertex] = points[kept];
  return points;
}

Map combineParts(const Job& job, Mapping mapping) {
  const CutSurface& cut = *mapping.cut;
  Map map{cut.surface, cut.info, {}, {}, job.muOn(cut), {}};
  placeInDisks(mapping);
  map.report = combineReports(mapping, job.options.target);
  map.uv = cut.parts[0].isWhole()
               ? std::move(mapping.parts[0].layout.points)
               : gatherPoints(mapping, mapping.disks.empty() ? Complex{0.5, 0.5} : mapping.disks[0].centre);
  map.patchOf = numberPatches(cut, mapping.parts);
  if (mapping.complete) mapping.complete(map);
  judgeMap(mapping, job.options, map, job.pool);
  return map;
}

}  // namespace circlet
