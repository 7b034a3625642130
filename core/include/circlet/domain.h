// What to map onto, and how good the result is.
#pragma once

#include <optional>
#include <string_view>
#include <vector>

#include "circlet/complex.h"
#include "circlet/mesh.h"
#include "circlet/target_list.h"

namespace circlet {

#define CIRCLET_VALUE(value, name, takes, words) value,
enum class Target { CIRCLET_TARGETS(CIRCLET_VALUE) };
#undef CIRCLET_VALUE

/// As the command spells it. Both throw ErrorCode::InvalidOption if there is no such target.
std::string_view targetName(Target target);
Target targetNamed(std::string_view name);

/// The automorphism z → e^(i·angle)·(z − centre)/(1 − conj(centre)·z) of the unit disk.
struct DiskMotion {
  Complex centre;
  double angle = 0;

  friend constexpr bool operator==(const DiskMotion& a, const DiskMotion& b) noexcept = default;
};

/// The input vertex lands on this point of the unit square.
struct Pin {
  int vertex = 0;
  Complex uv;

  friend constexpr bool operator==(const Pin& a, const Pin& b) noexcept = default;
};

/// What the map is bent to once it is made, in place of a μ that the caller would have to know.
struct FitOptions {
  /// Met exactly, with the least mean distortion, on circles, a free boundary or the atlas.
  std::vector<Pin> pins{};
  /// Meet the pins with the least greatest distortion: the Teichmüller map.
  bool extremal = false;
  /// From 0 to 1, at which every triangle has its share of the circle domain.
  double equalArea = 0;
  /// For dragging a pin: go on from the mapper's last map with pins, and stop as soon as they are met.
  bool draft = false;

  [[nodiscard]] bool bends() const noexcept { return !pins.empty() || equalArea > 0; }
  friend bool operator==(const FitOptions& a, const FitOptions& b) = default;
};

struct DomainOptions {
  Target target = Target::Circles;
  /// How many patches to cut; 0 chooses from the mesh.
  int patches = 0;
  /// One patch number per triangle, used instead of `patches`. A patch in several pieces is split.
  std::vector<int> partition;
  /// Spend more time for a lower error.
  bool refine = false;
  /// Turn the domain so that it lies as the mesh does when seen from outside with y up. Otherwise the lowest
  /// vertex of the outer loop lies on the positive real axis, and the map ignores rigid motions.
  bool upright = false;
  /// Applied after the Möbius map of least area distortion. A free boundary takes the angle alone.
  DiskMotion motion;
  /// For an atlas: from 0, for many seams and little stretch, to 1, for few seams and more.
  double stretch = 0.5;
  /// The least gap between two charts or disks, in texels of a texture that is `resolution` texels wide.
  double padding = 2;
  int resolution = 1024;
  /// For a rectangle or a polygon: vertices of Mapper::surface, in the order of the loop that they lie on.
  /// The side from the first to the second runs along u.
  std::vector<int> corners{};
  /// For a polygon: the inner angle at each corner, in degrees. Empty for equal ones.
  std::vector<double> angles{};
  /// For an outline: the corners of a simple polygon in the unit square.
  std::vector<Complex> outline{};
  /// For an annulus: the loop of Mapper::surface that is made concentric, or −1 for the longest hole.
  int hole = -1;
  FitOptions fit{};
  /// Above 0, the surface is subdivided where needed, until Quality::areaError is at most this and no
  /// boundary edge spans more than kWidestArc.
  double tolerance = 0;
  /// The most triangles that `tolerance` may make of the surface.
  int maxTriangles = 1'000'000;

  [[nodiscard]] double paddingShare() const noexcept { return padding / resolution; }
  friend bool operator==(const DomainOptions& a, const DomainOptions& b) = default;
};

/// A round hole in the unit sphere.
struct Cap {
  Vec3 centre;
  double angle = 0;  ///< From the centre to the rim, in radians.
};

/// What a map has found of a domain that is not a disk.
struct Figure {
  /// The width of a rectangle or a band over its height.
  std::optional<double> modulus{};
  std::vector<Complex> corners{};  ///< Of a rectangle, a polygon or an outline, in UV.
  std::vector<Cap> caps{};  ///< On the sphere, one for each loop of the surface before its UVs were cut.
};

/// In degrees.
inline constexpr double kWidestArc = 15;

/// The means by which a map is still reached when welding the first partition fails, mildest first.
enum class Recovery {
  SplitPatch,    ///< A patch overlapped itself when flattened, and was cut again.
  Untangle,      ///< Folded triangles were opened by a local solve.
  AnotherCut,    ///< A weld failed, and the surface was cut elsewhere.
  FewerPatches,  ///< Welds failed again, and fewer patches were used.
  Descent,       ///< The map was grown from one that cannot fold, without welding.
  FreeBoundary,  ///< No circle map could be held, and the free-boundary map is given.
};

/// The error measures of section 5.1 of the paper. Triangles without area on the surface are left out.
struct Quality {
  double meanError = 0;  ///< The mean of |μ achieved − μ asked|.
  double maxError = 0;
  int measured = 0;  ///< How many triangles the mean is over.
  int folds = 0;
  /// The worst distance of a boundary vertex from its circle, over the radius. Zero for a free boundary.
  double circularity = 0;
  std::vector<double> patchErrors;
  double areaError = 0;  ///< The mean error, weighted by area on the surface.
  /// The most degrees that one boundary edge spans, on the circle that fits its loop best.
  double widestArc = 0;
};

/// How well UVs carry a texture. Shares of the surface are by area, and stretch is against the mean scale.
struct TextureQuality {
  double even = 0;     ///< The share that is stretched or shrunk by at most 1.5, in every direction.
  double starved = 0;  ///< The share that gets under a quarter of the mean texels per unit of length.
  double seams = 0;    ///< Their length, over the square root of the area.
  int charts = 0;
  double coverage = 0;  ///< The area of the UVs, over that of the square that bounds them.
  double overlap = 0;   ///< The share of the covered texels, of 1024 × 1024, that two triangles cover.
  /// Triangles that are folded or collapsed once their UVs are rounded as GLB stores them.
  int singlePrecisionFolds = 0;
};

}  // namespace circlet
