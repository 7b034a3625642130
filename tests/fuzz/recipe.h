// Bytes read as a small model and the options of its map. Mutated text would seldom give a surface at all.
#pragma once

#include <cstdint>
#include <span>
#include <string>

#include "base/size.h"
#include "circlet/mapper.h"
#include "files/shapes.h"
#include "io/output.h"

namespace circlet::testing {

/// Zero is always the plainest choice, and is given once the bytes run out.
class Choices {
 public:
  explicit Choices(std::span<const std::uint8_t> bytes) noexcept : bytes_(bytes) {}

  int below(int count) noexcept { return next() % count; }
  bool oneIn(int count) noexcept { return below(count) == count - 1; }
  double unit() noexcept { return next() / 255.0; }
  double signedUnit() noexcept { return static_cast<std::int8_t>(next()) / 128.0; }
  [[nodiscard]] bool isEmpty() const noexcept { return bytes_.empty(); }

 private:
  std::uint8_t next() noexcept {
    if (bytes_.empty()) return 0;
    const std::uint8_t byte = bytes_[0];
    bytes_ = bytes_.subspan(1);
    return byte;
  }

  std::span<const std::uint8_t> bytes_;
};

inline std::string vertexLine(const Vec3& p) {
  return "v " + numberText(p.x) + " " + numberText(p.y) + " " + numberText(p.z) + "\n";
}

inline std::string faceLine(std::initializer_list<int> corners) {
  std::string line = "f";
  for (const int corner : corners) line.append(" ").append(std::to_string(corner + 1));
  return line + "\n";
}

/// Boxes on a coarse grid, which touch and overlap. Their sides are meshed differently, and faces may be
/// missing, turned or repeated.
inline std::string drawBoxes(Choices& choose) {
  Mesh mesh;
  for (int left = 1 + choose.below(3); left > 0; --left) {
    const double size = choose.oneIn(4) ? 0.5 : 1;
    const Vec3 corner{0.5 * choose.below(3), 0.5 * choose.below(3), 0.5 * choose.below(3)};
    const Mesh sides = box({1 + choose.below(3), 1 + choose.below(2), 1 + choose.below(2)});
    const Mesh placed = moved(sides, [&](const Vec3& p) { return size * p + corner; });
    mesh = together(mesh, choose.oneIn(4) ? turnedOver(placed) : placed);
  }
  for (int left = choose.oneIn(2) ? choose.below(8) : 0; left > 0; --left) {
    const Triangle t = mesh.triangles[choose.below(sizeOf(mesh.triangles))];
    if (choose.oneIn(2)) std::erase(mesh.triangles, t);
    if (choose.oneIn(2)) mesh.triangles.push_back(choose.oneIn(2) ? t : Triangle{t[0], t[2], t[1]});
  }
  const int encoding = choose.below(4);
  if (encoding > 0)
    mesh = encoding == 1 ? indexed(mesh) : soupOf(mesh, encoding == 2 ? 0 : 3e-5 * choose.unit());
  std::string text;
  for (const Vec3& p : mesh.positions) text += vertexLine(p);
  for (const auto& [a, b, c] : mesh.triangles) text += faceLine({a, b, c});
  return text;
}

enum class Form { Sheet, Tube, Ball, Torus, Band, Dome };

/// With dents, holes, quads, turned faces and stray ones.
inline std::string drawGrid(Form form, Choices& choose) {
  const int columns = 3 + choose.below(4);
  const int rows = 1 + choose.below(5);
  const double scale = choose.oneIn(8) ? std::pow(10, 12 * choose.signedUnit()) : 1;
  const double length = choose.oneIn(4) ? std::pow(10, 3 * choose.signedUnit()) : 1;
  const double offset = choose.oneIn(16) ? 1e6 : 0;
  const auto pointAt = [&](int i, int j) -> Vec3 {
    const double s = static_cast<double>(i) / columns;
    const double t = static_cast<double>(j) / rows;
    const Complex round = polar(1, 2 * pi * (i % columns) / columns);
    const auto revolved = [&](double radius, double z) {
      return Vec3{radius * round.re, radius * round.im, z};
    };
    if (form == Form::Tube) return revolved(1, 2 * t);
    if (form == Form::Ball) return revolved(j % rows == 0 ? 0 : std::sin(pi * t), -std::cos(pi * t));
    if (form == Form::Torus) return revolved(2 + std::cos(2 * pi * t), std::sin(2 * pi * t));
    if (form == Form::Band) return revolved(2 + (t - 0.5) * std::cos(pi * s), (t - 0.5) * std::sin(pi * s));
    return {s, t, form == Form::Dome ? 4 * s * (1 - s) * t * (1 - t) : 0};
  };
  const auto vertexAt = [&](int i, int j) {
    if (form == Form::Band && i == columns) j = rows - j;
    if (form == Form::Ball && j % rows == 0) i = 0;
    if (form != Form::Sheet && form != Form::Dome) i %= columns;
    return (form == Form::Torus ? j % rows : j) * (columns + 1) + i;
  };
  std::string text;
  const auto addFace = [&](std::initializer_list<int> corners) { text += faceLine(corners); };
  const int vertices = (columns + 1) * (rows + 1);
  const int strays = choose.oneIn(4) ? choose.below(24) : 0;
  for (int v = 0; v < vertices; ++v) {
    Vec3 p = pointAt(v % (columns + 1), v / (columns + 1));
    if (choose.oneIn(8)) p = p + 0.5 * Vec3{choose.signedUnit(), choose.signedUnit(), choose.signedUnit()};
    text += vertexLine({scale * (p.x + offset), scale * length * p.y, scale * p.z});
  }
  for (int cell = 0; cell < columns * rows; ++cell) {
    const int i = cell % columns;
    const int j = cell / columns;
    const auto [a, b, c, d] =
        std::array{vertexAt(i, j), vertexAt(i + 1, j), vertexAt(i + 1, j + 1), vertexAt(i, j + 1)};
    const int kind = choose.below(32);
    if (kind < 12) addFace({a, b, c, d});
    if (kind >= 12 && kind < 20) addFace({a, b, d});
    if (kind >= 12 && kind < 19) addFace({b, c, d});
    if (kind >= 20 && kind < 29) addFace({a, b, c});
    if (kind >= 20 && kind < 28) addFace({a, c, d});
    if (kind == 28) addFace({d, c, a});
  }
  for (int k = 0; k < strays; ++k)
    addFace({choose.below(vertices), choose.below(vertices), choose.below(vertices)});
  return text;
}

inline std::string drawObj(Choices& choose) {
  const int kind = choose.below(256);
  return kind >= 192 ? drawBoxes(choose) : drawGrid(static_cast<Form>(kind % 6), choose);
}

inline RepairOptions drawRepair(Choices& choose, const MeshFile& file) {
  const int vertices = sizeOf(file.mesh.positions);
  const int triangles = sizeOf(file.mesh.triangles);
  RepairOptions options;
  options.polygonOf = file.polygonOf;
  options.keepPolygons = choose.oneIn(2);
  options.weld = static_cast<Weld>(choose.below(3));
  options.fillTinyHoles = choose.oneIn(4);
  options.legacy = choose.oneIn(16);
  if (choose.oneIn(8)) options.openAt = {choose.below(triangles)};
  if (choose.oneIn(8)) options.punch = {{choose.below(triangles), 0.3 * choose.unit()}};
  if (choose.oneIn(16)) options.outer = {choose.below(3)};
  while (choose.oneIn(8)) options.seams.push_back({choose.below(vertices), choose.below(vertices)});
  while (choose.oneIn(8)) options.seamless.push_back(choose.below(triangles));
  return options;
}

inline void drawCorners(Choices& choose, const RepairedMesh& surface, DomainOptions& options) {
  const std::vector<int>& loop = surface.loops[surface.outerLoop[0]];
  const int count = options.target == Target::Rectangle ? 4 : 3 + choose.below(4);
  const int first = choose.below(sizeOf(loop));
  const int span = choose.oneIn(4) ? count : sizeOf(loop);
  for (int k = 0; k < count; ++k) options.corners.push_back(loop[(first + k * span / count) % sizeOf(loop)]);
  if (options.target == Target::Rectangle || !choose.oneIn(2)) return;
  const double angle = 1 + 358 * choose.unit();
  options.angles.assign(count, (180 * (count - 2) - angle) / (count - 1));
  options.angles[0] = angle;
}

#define CIRCLET_VALUE(value, name, takes, words) Target::value,
inline constexpr std::array kEveryTarget{CIRCLET_TARGETS(CIRCLET_VALUE)};
#undef CIRCLET_VALUE

inline DomainOptions drawDomain(Choices& choose, const Mapper& mapper) {
  DomainOptions options;
  options.target = kEveryTarget[choose.below(sizeOf(kEveryTarget))];
  const auto pointInSquare = [&] { return Complex{choose.unit(), choose.unit()}; };
  if (options.target == Target::Rectangle || options.target == Target::Polygon)
    drawCorners(choose, mapper.surface(), options);
  const int points = options.target == Target::Outline ? 3 + choose.below(8) : 0;
  for (int k = 0; k < points; ++k)
    options.outline.push_back(Complex{0.5, 0.5} + polar(0.5 - 0.45 * choose.unit(), 2 * pi * k / points));
  options.patches = choose.oneIn(4) ? choose.below(6) : 0;
  options.refine = choose.oneIn(16);
  options.upright = choose.oneIn(4);
  options.stretch = choose.oneIn(4) ? choose.unit() : 0.5;
  if (choose.oneIn(16))
    options.motion = {0.7 * Complex{choose.signedUnit(), choose.signedUnit()}, choose.unit()};
  if (choose.oneIn(16)) options.tolerance = 0.01 + 0.2 * choose.unit();
  options.maxTriangles = 300;
  if (options.target == Target::Circles && choose.oneIn(8)) options.fit.equalArea = choose.unit();
  while (options.target <= Target::Atlas && options.fit.pins.size() < 4 && choose.oneIn(3))
    options.fit.pins.push_back({choose.below(mapper.info().vertices), pointInSquare()});
  options.fit.extremal = !options.fit.pins.empty() && choose.oneIn(8);
  return options;
}

/// Empty for a conformal map.
inline std::vector<Complex> drawMu(Choices& choose, int triangles) {
  if (!choose.oneIn(3)) return {};
  const double size = 0.98 * choose.unit();
  const double twist = choose.signedUnit();
  std::vector<Complex> mu(triangles);
  for (int t = 0; t < triangles; ++t) mu[t] = polar(size, twist * t);
  return mu;
}

}  // namespace circlet::testing
