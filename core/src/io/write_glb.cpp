// Binary glTF: one mesh, with normals, UVs and an embedded texture.
#include <algorithm>
#include <array>
#include <cstdint>

#include "base/size.h"
#include "circlet/error.h"
#include "io/output.h"

namespace circlet {
namespace {

using Floats = std::array<float, 3>;

Floats asFloats(const Vec3& p) noexcept {
  return {static_cast<float>(p.x), static_cast<float>(p.y), static_cast<float>(p.z)};
}

struct Bounds {
  Vec3 low;
  Vec3 high;
};

Bounds boundsOf(const TexturedMesh& mesh, const WriteOptions& options) noexcept {
  Bounds bounds{writtenPosition(mesh, 0, options), writtenPosition(mesh, 0, options)};
  for (int v = 1; v < sizeOf(mesh.positions); ++v) {
    const Vec3 p = writtenPosition(mesh, v, options);
    bounds.low = {std::min(bounds.low.x, p.x), std::min(bounds.low.y, p.y), std::min(bounds.low.z, p.z)};
    bounds.high = {std::max(bounds.high.x, p.x), std::max(bounds.high.y, p.y), std::max(bounds.high.z, p.z)};
  }
  return bounds;
}

/// Floats cannot hold a mesh that lies far from the origin, so its offset goes into the node, as doubles.
Vec3 originFor(const Bounds& bounds) noexcept {
  const Vec3 middle = 0.5 * (bounds.low + bounds.high);
  return length(middle) > 100 * length(bounds.high - bounds.low) ? middle : Vec3{};
}

std::vector<Vec3> vertexNormals(const TexturedMesh& mesh, const WriteOptions& options) {
  std::vector<Vec3> normals(mesh.positions.size());
  for (int t = 0; t < sizeOf(mesh.triangles) && !options.flat; ++t) {
    // Summed over the stored corners, so that a cut leaves no crease in the shading.
    const auto& [a, b, c] = mesh.storedTriangles.empty() ? mesh.triangles[t] : mesh.storedTriangles[t];
    const Vec3 area = cross(mesh.positions[b] - mesh.positions[a], mesh.positions[c] - mesh.positions[a]);
    for (const int v : {a, b, c}) normals[v] = normals[v] + area;
  }
  for (int t = 0; t < sizeOf(mesh.storedTriangles); ++t) {
    for (int k = 0; k < 3; ++k) {
      Vec3& normal = normals[mesh.triangles[t][k]];
      if (normal == Vec3{}) normal = normals[mesh.storedTriangles[t][k]];
    }
  }
  for (Vec3& normal : normals) {
    normal = std::isnormal(dot(normal, normal)) ? (1 / length(normal)) * normal : Vec3{0, 0, 1};
  }
  return normals;
}

std::string jsonArray(double x, double y, double z) {
  return "[" + numberText(x) + "," + numberText(y) + "," + numberText(z) + "]";
}

std::string jsonArray(const Floats& p) { return jsonArray(p[0], p[1], p[2]); }

std::string mimeTypeOf(std::string_view image) {
  if (image.starts_with("\x89PNG")) return "image/png";
  if (image.starts_with("\xFF\xD8\xFF")) return "image/jpeg";
  throw Error(ErrorCode::InvalidOption, "The texture of a GLB file must be a PNG or JPEG image.");
}

/// The sizes of the positions, normals, UVs, indices and image, which lie in the buffer in that order.
using ViewSizes = std::array<std::size_t, 5>;

std::string buffersJson(const ViewSizes& sizes) {
  constexpr std::array<const char*, 5> kTargets = {R"(,"target":34962})", R"(,"target":34962})",
                                                   R"(,"target":34962})", R"(,"target":34963})", "}"};
  std::string json = R"("bufferViews":[)";
  std::size_t offset = 0;
  for (std::size_t view = 0; view < sizes.size() && sizes[view] > 0; offset += sizes[view++]) {
    json += std::string(view > 0 ? "," : "") + R"({"buffer":0,"byteOffset":)" + std::to_string(offset) +
            R"(,"byteLength":)" + std::to_string(sizes[view]) + kTargets[view];
  }
  return json + R"(],"buffers":[{"byteLength":)" + std::to_string(offset) + "}]";
}

std::string accessorsJson(const TexturedMesh& mesh, const Floats& low, const Floats& high) {
  const std::string floats = R"("componentType":5126,"count":)" + std::to_string(mesh.positions.size());
  return R"("accessors":[{"bufferView":0,"type":"VEC3",)" + floats + R"(,"min":)" + jsonArray(low) +
         R"(,"max":)" + jsonArray(high) + R"(},{"bufferView":1,"type":"VEC3",)" + floats +
         R"(},{"bufferView":2,"type":"VEC2",)" + floats +
         R"(},{"bufferView":3,"type":"SCALAR","componentType":5125,"count":)" +
         std::to_string(3 * mesh.triangles.size()) + "}]";
}

std::string materialJson(std::string_view texture) {
  const std::string start =
      R"("materials":[{"doubleSided":true,"pbrMetallicRoughness":{"metallicFactor":0,"roughnessFactor":0.8)";
  if (texture.empty()) return start + "}}]";
  return start + R"(,"baseColorTexture":{"index":0}}}],"textures":[{"sampler":0,"source":0}],)" +
         R"("samplers":[{"magFilter":9729,"minFilter":9987}],"images":[{"bufferView":4,"mimeType":")" +
         mimeTypeOf(texture) + R"("}])";
}

std::string sceneJson(const Vec3& origin) {
  const std::string moved =
      origin == Vec3{} ? "" : R"(,"translation":)" + jsonArray(origin.x, origin.y, origin.z);
  return R"("asset":{"version":"2.0","generator":"Circlet"},"scene":0,"scenes":[{"nodes":[0]}],"nodes":[{"mesh":0)" +
         moved + R"(}],"meshes":[{"primitives":[{"attributes":{"POSITION":0,"NORMAL":1,"TEXCOORD_0":2},)" +
         R"("indices":3,"material":0}]}])";
}

std::size_t paddingOf(std::size_t size) noexcept { return (4 - size % 4) % 4; }

void writeGlbHeader(Output& out, std::string json, std::size_t binarySize) {
  json.append(paddingOf(json.size()), ' ');
  out.text("glTF");
  out.binary(std::uint32_t{2});
  out.binary(static_cast<std::uint32_t>(28 + json.size() + binarySize));
  out.binary(static_cast<std::uint32_t>(json.size()));
  out.text("JSON");
  out.text(json);
  out.binary(static_cast<std::uint32_t>(binarySize));
  out.text({"BIN\0", 4});
}

}  // namespace

void writeGlb(const TexturedMesh& mesh, const WriteOptions& options, const Sink& sink) {
  checkTexturedMesh(mesh);
  const Bounds bounds = boundsOf(mesh, options);
  const Vec3 origin = originFor(bounds);
  if (!(length(bounds.high - bounds.low) < 1e36)) {
    throw Error(ErrorCode::InvalidMesh, "The mesh is too wide for the single precision of a GLB file.");
  }
  const std::size_t vertices = mesh.positions.size();
  const ViewSizes sizes = {12 * vertices, 12 * vertices, 8 * vertices, 12 * mesh.triangles.size(),
                           options.texture.size()};
  const std::string padding(paddingOf(options.texture.size()), '\0');
  Output out(sink);
  writeGlbHeader(out,
                 "{" + sceneJson(origin) + "," + materialJson(options.texture) + "," +
                     accessorsJson(mesh, asFloats(bounds.low - origin), asFloats(bounds.high - origin)) +
                     "," + buffersJson(sizes) + "}",
                 sizes[0] + sizes[1] + sizes[2] + sizes[3] + sizes[4] + padding.size());
  for (int v = 0; v < sizeOf(mesh.positions); ++v)
    out.binary(asFloats(writtenPosition(mesh, v, options) - origin));
  for (const Vec3& normal : vertexNormals(mesh, options)) out.binary(asFloats(normal));
  // glTF counts v from the top of the image, and OBJ from the bottom.
  for (const Complex uv : mesh.uv)
    out.binary(std::array{static_cast<float>(uv.re), static_cast<float>(1 - uv.im)});
  for (int t = 0; t < sizeOf(mesh.triangles); ++t)
    out.binary(options.flat ? mesh.triangles[t] : writtenTriangle(mesh, t));
  out.text(options.texture);
  out.text(padding);
  out.flush();
}

}  // namespace circlet
