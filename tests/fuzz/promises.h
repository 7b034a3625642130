// What the core promises of any mesh and any options. A broken promise aborts, and the fuzzer keeps the
// input.
#pragma once

#include <algorithm>
#include <cstdio>
#include <cstdlib>
#include <string>

#include "circlet/error.h"
#include "circlet/keep.h"
#include "circlet/mapper.h"
#include "files/contract.h"
#include "method/embedding.h"

namespace circlet::testing {

template <typename Task>
void allowingRefusal(Task task) {
  try {
    task();
  } catch (const Error&) {
    return;
  }
}

inline void require(bool holds, const std::string& fault) {
  if (holds) return;
  std::fprintf(stderr, "Broken promise: %s\n", fault.c_str());
  std::abort();
}

inline CutSurface cutAndCheck(const Mesh& mesh, const RepairOptions& options, ThreadPool& pool) {
  CutSurface cut = cutMesh(mend(mesh, options, pool), planOf(options), pool);
  const std::string fault = faultOf(cut);
  require(fault.empty(), "After repair, " + fault);
  return cut;
}

inline bool isInSquare(Complex uv) noexcept {
  return std::min(uv.re, uv.im) >= 0 && std::max(uv.re, uv.im) <= 1;
}

inline FaceUvs checkKept(std::string_view bytes, const MeshFile& file, const RepairedMesh& surface,
                         std::span<const Complex> uv, ThreadPool& pool) {
  FaceUvs faces = carryBack(file.mesh, file.polygonOf, surface, uv);
  std::string written;
  writeKept(bytes, file, faces, [&](std::string_view piece) { written += piece; });
  try {
    const MeshFile again = readMesh(written, pool);
    require(again.cornerUv.size() == 3 * again.mesh.triangles.size() &&
                std::all_of(again.cornerUv.begin(), again.cornerUv.end(), isFinite),
            "The kept file lacks UVs");
    require(!file.warnings.empty() || std::equal(file.mesh.positions.begin(), file.mesh.positions.end(),
                                                 again.mesh.positions.begin()),
            "The kept file has other vertices");
    require(faces.splitFaces > 0 || (again.polygonOf == file.polygonOf &&
                                     again.mesh.triangles.size() == file.mesh.triangles.size()),
            "The kept file has other faces");
  } catch (const Error& error) {
    require(false, std::string("The kept file cannot be read: ") + error.what());
  }
  return faces;
}

/// Faces that repair dropped are passed over, and so are those that are next to flat in the map itself.
inline void checkKeptFolds(const Map& map, const FaceUvs& faces) {
  const auto areaIn = [](std::span<const Complex> uv, const Triangle& t) {
    return cross(uv[t[1]] - uv[t[0]], uv[t[2]] - uv[t[0]]);
  };
  const RepairedMesh& surface = *map.surface;
  std::vector<bool> isWhole(faces.corners.size(), true);
  for (const FacePiece& piece : faces.pieces) isWhole[piece.source] = false;
  for (int t = 0; t < sizeOf(surface.sourceTriangle); ++t) {
    const int source = surface.sourceTriangle[t];
    if (source < 0 || !isWhole[source] || areaIn(map.uv, surface.mesh->triangles[t]) < 1e-9) continue;
    const bool isFlipped = (surface.marks[t] >> static_cast<unsigned>(RepairKind::FlippedFaces) & 1U) != 0;
    require((isFlipped ? -1 : 1) * areaIn(faces.uv, faces.corners[source]) > 0, "A kept face is folded");
  }
}

inline void checkMap(const Map& map, const DomainOptions& options) {
  const Report& report = map.report;
  const bool repeats = options.target == Target::Annulus || options.target == Target::Sphere;
  require(std::all_of(map.uv.begin(), map.uv.end(), isFinite), "A UV is not finite");
  require(repeats || std::all_of(map.uv.begin(), map.uv.end(), isInSquare),
          "A UV lies outside the unit square");
  require(std::isfinite(report.quality.meanError + report.quality.areaError + report.texture.even +
                        report.texture.starved + report.texture.seams),
          "A measure is not finite");
  require(!report.degraded || !report.warnings.empty(), "A degraded map has no warning");
  if (report.degraded) return;
  require(report.quality.folds == 0, "A map with folds passes");
  require(options.target == Target::Sphere || isEmbedded(map), "A map that is not one-to-one passes");
  for (const Pin& pin : options.fit.pins) {
    bool isMet = false;
    for (int v = 0; v < sizeOf(map.uv); ++v) isMet = isMet || abs(map.uv[v] - pin.uv) < 1e-9;
    require(isMet, "A map that misses a pin passes");
  }
}

}  // namespace circlet::testing
