// Any triangle mesh onto disks with circular holes, packed into the unit square.
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <variant>
#include <vector>

#include "circlet/domain.h"
#include "circlet/io.h"
#include "circlet/monitor.h"
#include "circlet/repair.h"
#include "circlet/thread_pool.h"

namespace circlet {

/// One μ for each triangle of the input, in its face frame.
struct FaceMu {
  std::span<const Complex> values;
};

/// One μ for each triangle of the repaired mesh, in the frame of the reference chart.
struct ChartMu {
  std::span<const Complex> values;
};

/// μ as a function on the reference chart. It is called at each centroid, on the caller's thread.
using MuField = std::function<Complex(Complex)>;

/// The Beltrami coefficient to prescribe. The default asks for a conformal map.
using Mu = std::variant<std::monostate, FaceMu, ChartMu, MuField>;

/// The xy-plane for a mesh that lies in it. Otherwise each part's conformal map into the unit disk.
struct Chart {
  std::vector<Complex> points;     ///< For each vertex of the repaired mesh.
  std::vector<Complex> centroids;  ///< For each of its triangles, like the two below.
  /// μ in the face frame is this unit number times μ in the chart, or times its conjugate where mirrored.
  std::vector<Complex> turns;
  std::vector<std::uint8_t> mirrored;  ///< 1 where a triangle runs clockwise in the chart.
};

/// Indexed by Recovery.
inline constexpr std::array<std::string_view, 6> kRecoveryNames = {
    "split-patch", "untangle", "another-cut", "fewer-patches", "descent", "free-boundary"};

enum class ToleranceOutcome {
  Met,
  Budget,   ///< DomainOptions::maxTriangles ran out.
  Stalled,  ///< Finer meshes gave no better map.
};

inline constexpr std::array<std::string_view, 3> kToleranceOutcomeNames = {"met", "budget", "stalled"};

struct Report {
  /// Whether the map falls short of what was asked. The first warning then says how. A map that does not may
  /// still have warnings, about its use as a texture.
  bool degraded = false;
  /// Free if any part has a free boundary.
  Target target = Target::Circles;
  int holes = 0;
  int patches = 0;
  Quality quality;
  /// In UV coordinates, one for each of RepairedMesh::loops. The radius is 0 for a loop of a part that has a
  /// free boundary, and the list is empty if all parts have.
  std::vector<Circle> circles;
  /// For each part, the disk in the unit square that stands for its unit disk.
  std::vector<Circle> disks;
  /// For one part with one hole: the q for which the domain is equivalent to the ring q < |w| < 1.
  std::optional<double> ringModulus;
  std::vector<Recovery> recoveries;
  std::vector<std::string> warnings;
  /// The repair counts toward a mapper's first map, and the reference chart toward the map after it.
  StageSeconds seconds{};
  double totalSeconds = 0;
  TextureQuality texture{};
  Figure figure{};
  std::vector<int> unmetPins{};                 ///< Their numbers. The map meets the others, and is degraded.
  std::optional<ToleranceOutcome> tolerance{};  ///< If one was asked for.
};

/// How a surface that a tolerance made finer lies on Mapper::surface, whose vertices keep their numbers.
struct Subdivision {
  std::vector<int> parentTriangle;  ///< For each triangle, the one that it lies in.
  /// For each vertex that follows those, the two earlier ones that it lies midway between. Those that a
  /// target's own cuts add come last, and are not listed.
  std::vector<std::array<int, 2>> midpoints;
};

/// A map owns or shares all that it refers to, so it may outlive its mapper.
struct Map {
  /// Mapper::surface, unless it was subdivided, or the target makes cuts of its own.
  std::shared_ptr<const RepairedMesh> surface;
  std::shared_ptr<const MeshInfo> info;
  /// For each vertex of the repaired mesh, in [0,1]². One that was welded away has the value of its corner.
  std::vector<Complex> uv;
  std::vector<int> patchOf;  ///< For each triangle.
  /// What was asked of each triangle, in its face frame. Empty for a conformal map.
  std::vector<Complex> mu;
  Report report;
  /// For Target::Sphere: each vertex on the unit sphere, where the errors are measured too.
  std::vector<Vec3> sphere{};
  Subdivision subdivision{};  ///< Empty if no triangle was split.
};

/// For each triangle of a map. All are zero for a triangle that has no area on the surface.
struct Distortion {
  std::vector<Complex> mu;    ///< As achieved, in the face frame. Its modulus is 1 or more at a fold.
  std::vector<double> error;  ///< |μ achieved − μ asked|.
  /// The natural logarithm of the triangle's share of the domain's area over its share of the surface's.
  std::vector<double> area;
};

/// Repairs a mesh once and maps it many times, redoing only the patches whose μ changed.
class Mapper {
 public:
  /// Throws an Error if the mesh has no surface or an option does not fit it. The pool must outlive the
  /// mapper.
  Mapper(Mesh mesh, const RepairOptions& options, ThreadPool& pool);
  Mapper(const Mapper&) = delete;
  Mapper& operator=(const Mapper&) = delete;
  ~Mapper();

  /// Slits closed parts and cuts handles, unless that is done. It waits until something needs it, since an
  /// atlas makes its own cuts. The two below need it, and cannot report that memory ran out, as this does.
  void cut();

  [[nodiscard]] const MeshInfo& info() const noexcept;
  [[nodiscard]] const RepairedMesh& surface() const noexcept;

  /// Computed when first needed, and kept. The reference is valid until a call with another `upright`.
  const Chart& chart(bool upright = false, const Monitor& monitor = {});

  /// `options.partition` has one number for each triangle of the input. `monitor.step` follows the largest
  /// part. The mapper can be used again after any Error.
  Map map(const Mu& mu = {}, const DomainOptions& options = {}, const Monitor& monitor = {});

 private:
  struct State;
  std::unique_ptr<State> state_;
};

/// Repairs and maps a mesh in one call.
Map mapMesh(Mesh mesh, ThreadPool& pool, const Mu& mu = {}, const DomainOptions& options = {});

Distortion measureDistortion(const Map& map, ThreadPool& pool);

/// Measures any UVs, one for each vertex, as a map's report does. Throws ErrorCode::InvalidMesh.
TextureQuality measureTexture(const Mesh& mesh, std::span<const Complex> uv, ThreadPool& pool);

/// The map as the writers take it. The view refers to both arguments.
TexturedMesh texturedMesh(const Map& map, const Distortion* distortion = nullptr);

}  // namespace circlet
