// One mesh on its way from bytes to a map. It stays in WebAssembly memory between the steps, so that
// JavaScript copies only what it asks for.
#include <emscripten/bind.h>

#include <cstdint>
#include <memory>
#include <utility>

#include "files.h"
#include "options.h"
#include "results.h"

namespace circlet::binding {
namespace {

class Model {
 public:
  val read(const val& file) {
    return guarded([&] {
      file_ = readMesh(bytesOf(file), pool());
      return factsOf(file_);
    });
  }

  val assign(const val& mesh) {
    return guarded([&] {
      file_.mesh = {vectorOf<Vec3, double>(mesh["positions"]), vectorOf<Triangle, int>(mesh["triangles"])};
      file_.polygonOf = vectorOf<int>(mesh["polygon"]);
      file_.cornerUv = vectorOf<Complex, double>(mesh["cornerUv"]);
      return val::undefined();
    });
  }

  [[nodiscard]] val mesh() const {
    val result = meshOf(file_.mesh);
    if (!file_.polygonOf.empty()) result.set("polygon", copyOf<int>(file_.polygonOf));
    if (!file_.cornerUv.empty()) result.set("cornerUv", copyOf<double>(file_.cornerUv));
    return result;
  }

  /// Uses up the mesh, and returns how many triangles it had.
  val repair(const val& options) {
    return guarded([&] {
      RepairOptions repair = repairOptionsOf(options);
      repair.polygonOf = std::move(file_.polygonOf);
      if (options["uvSeams"].as<bool>()) repair.uvSeams = findUvSeams(file_.mesh, file_.cornerUv);
      file_.cornerUv = std::vector<Complex>();
      const auto triangles = static_cast<int>(file_.mesh.triangles.size());
      mapper_ = std::make_unique<Mapper>(std::move(file_.mesh), repair, pool());
      return val(triangles);
    });
  }

  val surface() {
    return guarded([&] {
      mapper_->cut();
      givenSurface_ = &mapper_->surface();
      return surfaceOf(*givenSurface_, mapper_->info());
    });
  }

  val chart(bool upright, const val& progress) {
    return guarded([&] {
      const Chart& chart = mapper_->chart(upright, monitorOf(progress));
      val result = val::object();
      result.set("points", copyOf<double>(chart.points));
      result.set("centroids", copyOf<double>(chart.centroids));
      result.set("mirrored", copyOf<std::uint8_t>(chart.mirrored));
      return result;
    });
  }

  val map(const val& options, const val& progress) {
    return guarded([&] {
      val steps = val::array();
      Monitor monitor = monitorOf(progress);
      if (options["trace"].as<bool>()) {
        monitor.step = [&](const Step& step) { steps.call<void>("push", stepOf(step)); };
      }
      const auto values = vectorOf<Complex, double>(options["mu"]);
      Mu mu;
      if (!options["mu"].isUndefined()) {
        mu = options["faceFrame"].as<bool>() ? Mu(FaceMu{values}) : Mu(ChartMu{values});
      }
      if (const val field = options["field"]; !field.isUndefined()) {
        mu = MuField([field](Complex z) {
          const val value = field(z.re, z.im);
          return Complex{value[0].as<double>(), value[1].as<double>()};
        });
      }
      map_ = {};
      map_ = mapper_->map(mu, domainOptionsOf(options), monitor);
      val result = val::object();
      result.set("report", reportOf(map_));
      result.set("steps", steps);
      return result;
    });
  }

  /// Of the last map, like `write`.
  [[nodiscard]] val fields(const val& copy) const {
    return guarded([&] { return fieldsOf(map_, copy); });
  }

  /// 0 if the last map lies on what `surface` gave. Any other number is the same for as long as the surface
  /// is.
  int surfaceNumber() {
    if (map_.surface.get() == givenSurface_) return 0;
    if (ownSurface_.lock() != map_.surface) ++ownSurfaces_;
    ownSurface_ = map_.surface;
    return ownSurfaces_;
  }

  /// The last map's own surface, with its UVs.
  [[nodiscard]] val mapped() const {
    return guarded([&] {
      val result = surfaceOf(*map_.surface, *map_.info);
      result.set("uv", copyOf<double>(map_.uv));
      return result;
    });
  }

  [[nodiscard]] val write(const val& options, const val& sink) const {
    return guarded([&] {
      const bool measured = options["format"].as<std::string>() == "ply";
      const Distortion distortion = measured ? measureDistortion(map_, pool()) : Distortion{};
      writeMesh(texturedMesh(map_, measured ? &distortion : nullptr), map_.sphere, options, sink);
      return val::undefined();
    });
  }

 private:
  MeshFile file_;
  std::unique_ptr<Mapper> mapper_;
  Map map_;
  const RepairedMesh* givenSurface_ = nullptr;
  std::weak_ptr<const RepairedMesh> ownSurface_;
  int ownSurfaces_ = 0;
};

}  // namespace

EMSCRIPTEN_BINDINGS(model) {
  emscripten::class_<Model>("Model")
      .constructor<>()
#ifndef CIRCLET_STARTER
      .function("read", &Model::read)
      .function("write", &Model::write)
#endif
      .function("assign", &Model::assign)
      .function("mesh", &Model::mesh)
      .function("repair", &Model::repair)
      .function("surface", &Model::surface)
      .function("chart", &Model::chart)
      .function("map", &Model::map)
      .function("fields", &Model::fields)
      .function("surfaceNumber", &Model::surfaceNumber)
      .function("mapped", &Model::mapped);
}

}  // namespace circlet::binding
