// Binary PLY, with the map's measures as properties of the faces.
#include <array>
#include <cstdint>

#include "base/size.h"
#include "io/output.h"

namespace circlet {
namespace {

std::string plyHeaderFor(const TexturedMesh& mesh) {
  std::string header = "ply\nformat binary_little_endian 1.0\ncomment Texture coordinates by Circlet\n";
  header += "element vertex " + std::to_string(mesh.positions.size()) + "\n";
  header += "property double x\nproperty double y\nproperty double z\n";
  header += kPlyUvProperties;
  header += "element face " + std::to_string(mesh.triangles.size()) + "\n";
  header += "property list uchar int vertex_indices\n";
  if (!mesh.mu.empty()) header += "property double mu_re\nproperty double mu_im\n";
  if (!mesh.error.empty()) header += "property double mu_error\n";
  if (!mesh.areaDistortion.empty()) header += "property double area_distortion\n";
  if (!mesh.patchOf.empty()) header += "property int patch\n";
  return header + "end_header\n";
}

}  // namespace

void writePly(const TexturedMesh& mesh, const WriteOptions& options, const Sink& sink) {
  checkTexturedMesh(mesh);
  Output out(sink);
  out.text(plyHeaderFor(mesh));
  for (int v = 0; v < sizeOf(mesh.positions); ++v) {
    out.binary(writtenPosition(mesh, v, options));
    out.binary(mesh.uv[v]);
    out.binary(std::array{static_cast<float>(mesh.uv[v].re), static_cast<float>(mesh.uv[v].im)});
  }
  for (int t = 0; t < sizeOf(mesh.triangles); ++t) {
    out.binary(std::uint8_t{3});
    out.binary(options.flat ? mesh.triangles[t] : writtenTriangle(mesh, t));
    if (!mesh.mu.empty()) out.binary(mesh.mu[t]);
    if (!mesh.error.empty()) out.binary(mesh.error[t]);
    if (!mesh.areaDistortion.empty()) out.binary(mesh.areaDistortion[t]);
    if (!mesh.patchOf.empty()) out.binary(mesh.patchOf[t]);
  }
  out.flush();
}

}  // namespace circlet
