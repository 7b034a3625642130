#include "files.h"

#include <emscripten/bind.h>

#include <cstdint>

#include "circlet/error.h"

namespace circlet::binding {
namespace {

val readMu(const val& file, int triangles) {
  return guarded([&] { return copyOf<double>(readMuTable(bytesOf(file), triangles)); });
}

val readPartition(const val& file, int triangles) {
  return guarded([&] { return copyOf<int>(readPartitionTable(bytesOf(file), triangles)); });
}

val readSeams(const val& file) {
  return guarded([&] { return copyOf<int>(readSeamTable(bytesOf(file))); });
}

val readPins(const val& file) {
  return guarded([&] {
    std::vector<double> rows;
    for (const auto& [vertex, uv] : readPinTable(bytesOf(file)))
      rows.insert(rows.end(), {1.0 * vertex, uv.re, uv.im});
    return copyOf<double>(rows);
  });
}

val readOutline(const val& file) {
  return guarded([&] { return copyOf<double>(readOutlineTable(bytesOf(file))); });
}

val readTriangles(const val& file) {
  return guarded([&] { return copyOf<int>(readTriangleTable(bytesOf(file))); });
}

val material(const std::string& textureFile) {
  return guarded([&] { return val(materialFor(textureFile)); });
}

val writeArrays(const val& mesh, const val& options, const val& sink) {
  return guarded([&] {
    const auto positions = vectorOf<Vec3, double>(mesh["positions"]);
    const auto triangles = vectorOf<Triangle, int>(mesh["triangles"]);
    const auto uv = vectorOf<Complex, double>(mesh["uv"]);
    const auto storedTriangles = vectorOf<Triangle, int>(mesh["storedTriangles"]);
    const auto patchOf = vectorOf<int>(mesh["patch"]);
    const auto mu = vectorOf<Complex, double>(mesh["muAchieved"]);
    const auto error = vectorOf<double>(mesh["error"]);
    const auto areaDistortion = vectorOf<double>(mesh["areaDistortion"]);
    const auto sourceVertex = vectorOf<int>(mesh["sourceVertex"]);
    writeMesh({positions, triangles, uv, storedTriangles, patchOf, mu, error, areaDistortion, sourceVertex},
              vectorOf<Vec3, double>(mesh["sphere"]), options, sink);
    return val::undefined();
  });
}

}  // namespace

Sink sinkOf(const val& sink) {
  return [&sink](std::string_view piece) {
    if (!sink(viewOf<std::uint8_t>(piece)).as<bool>()) throw Error(ErrorCode::Cancelled, "Cancelled.");
  };
}

void writeMesh(TexturedMesh mesh, std::span<const Vec3> sphere, const val& options, const val& sink) {
  const bool flat = options["flat"].as<bool>();
  if (flat && !sphere.empty()) mesh.positions = sphere;
  const auto texture = vectorOf<char, std::uint8_t>(options["texture"]);
  const WriteOptions settings{.flat = flat && sphere.empty(),
                              .materialFile = options["materialFile"].as<std::string>(),
                              .texture = {texture.data(), texture.size()},
                              .name = options["name"].as<std::string>()};
  const Sink pass = sinkOf(sink);
  const auto format = options["format"].as<std::string>();
  if (format == "obj") writeObj(mesh, settings, pass, pool());
  if (format == "glb") writeGlb(mesh, settings, pass);
  if (format == "ply") writePly(mesh, settings, pass);
  if (format == "svg") writeSvg(mesh, settings, pass, pool());
}

EMSCRIPTEN_BINDINGS(files) {
  emscripten::function("readMu", &readMu);
  emscripten::function("readPartition", &readPartition);
  emscripten::function("readSeams", &readSeams);
  emscripten::function("readPins", &readPins);
  emscripten::function("readOutline", &readOutline);
  emscripten::function("readTriangles", &readTriangles);
  emscripten::function("material", &material);
  emscripten::function("writeArrays", &writeArrays);
}

}  // namespace circlet::binding
