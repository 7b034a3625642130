// Small meshes of each topology.
#pragma once

#include <algorithm>
#include <functional>
#include <numbers>

#include "base/size.h"
#include "circlet/mesh.h"

namespace circlet::testing {

/// Two triangles for each cell (i, j) that `keep` takes, on the vertices that `vertex` numbers.
inline void addCells(Mesh& mesh, int columns, int rows, const std::function<int(int, int)>& vertex,
                     const std::function<bool(int, int)>& keep = {}) {
  for (int j = 0; j < rows; ++j) {
    for (int i = 0; i < columns; ++i) {
      if (keep && !keep(i, j)) continue;
      mesh.triangles.push_back({vertex(i, j), vertex(i + 1, j), vertex(i + 1, j + 1)});
      mesh.triangles.push_back({vertex(i, j), vertex(i + 1, j + 1), vertex(i, j + 1)});
    }
  }
}

/// A square of n by n unit cells in the xy-plane.
inline Mesh plate(int n, const std::function<bool(int, int)>& keep = {}) {
  Mesh mesh;
  for (int j = 0; j <= n; ++j) {
    for (int i = 0; i <= n; ++i) mesh.positions.push_back({1.0 * i, 1.0 * j, 0});
  }
  addCells(
      mesh, n, n, [&](int i, int j) { return j * (n + 1) + i; }, keep);
  return mesh;
}

/// A torus, or with `twisted` a Klein bottle; without its last row of cells, a tube or a Möbius band.
inline Mesh ring(int around, int across, bool twisted = false, bool closed = true) {
  Mesh mesh;
  for (int i = 0; i < around; ++i) {
    for (int j = 0; j < across; ++j) {
      const double u = 2 * std::numbers::pi * i / around;
      const double v = 2 * std::numbers::pi * (j + 0.5) / across;
      mesh.positions.push_back(
          {(3 + std::cos(v)) * std::cos(u), (3 + std::cos(v)) * std::sin(u), std::sin(v)});
    }
  }
  addCells(mesh, around, closed ? across : across - 1, [&](int i, int j) {
    return i % around * across + (twisted && i == around ? across - 1 - j % across : j % across);
  });
  return mesh;
}

inline Mesh ball(int around, int rows) {
  Mesh mesh;
  for (int j = 1; j <= rows; ++j) {
    for (int i = 0; i < around; ++i) {
      const double u = 2 * std::numbers::pi * i / around;
      const double v = std::numbers::pi * j / (rows + 1);
      mesh.positions.push_back({std::sin(v) * std::cos(u), std::sin(v) * std::sin(u), -std::cos(v)});
    }
  }
  addCells(mesh, around, rows - 1, [&](int i, int j) { return j * around + i % around; });
  const int pole = sizeOf(mesh.positions);
  mesh.positions.insert(mesh.positions.end(), {{0, 0, -1}, {0, 0, 1}});
  for (int i = 0; i < around; ++i) {
    mesh.triangles.push_back({pole, (i + 1) % around, i});
    mesh.triangles.push_back({pole + 1, pole - around + i, pole - around + (i + 1) % around});
  }
  return mesh;
}

inline Mesh moved(Mesh mesh, const std::function<Vec3(const Vec3&)>& motion) {
  for (Vec3& p : mesh.positions) p = motion(p);
  return mesh;
}

inline Mesh together(Mesh mesh, const Mesh& other) {
  const int first = sizeOf(mesh.positions);
  mesh.positions.insert(mesh.positions.end(), other.positions.begin(), other.positions.end());
  for (const auto& [a, b, c] : other.triangles) mesh.triangles.push_back({first + a, first + b, first + c});
  return mesh;
}

inline Mesh turnedOver(Mesh mesh) {
  for (Triangle& triangle : mesh.triangles) std::swap(triangle[1], triangle[2]);
  return mesh;
}

/// Sides 2k and 2k + 1 of the unit cube lie across axis k, at 0 and at 1.
inline Mesh sideOfBox(int side, int cells) {
  const int axis = side / 2;
  const Mesh face = moved(plate(cells), [&](const Vec3& p) {
    const std::array<double, 3> q = {1.0 * (side % 2), p.x / cells, p.y / cells};
    return Vec3{q[(3 - axis) % 3], q[(4 - axis) % 3], q[(5 - axis) % 3]};
  });
  return side % 2 == 1 ? face : turnedOver(face);
}

/// The six sides, each with vertices of its own. Those across axis k have cells[k] cells each way.
inline Mesh box(const std::array<int, 3>& cells) {
  Mesh mesh;
  for (int side = 0; side < 6; ++side) mesh = together(mesh, sideOfBox(side, cells[side / 2]));
  return mesh;
}

/// With one vertex for each place.
inline Mesh indexed(Mesh mesh) {
  for (Triangle& triangle : mesh.triangles) {
    for (int& v : triangle)
      v = static_cast<int>(std::find(mesh.positions.begin(), mesh.positions.end(), mesh.positions[v]) -
                           mesh.positions.begin());
  }
  return mesh;
}

/// Each corner becomes a vertex of its own, off by up to `jitter`.
inline Mesh soupOf(const Mesh& mesh, double jitter = 0) {
  Mesh soup;
  for (const Triangle& triangle : mesh.triangles) {
    const int first = sizeOf(soup.positions);
    for (const int v : triangle)
      soup.positions.push_back(mesh.positions[v] + Vec3{jitter * std::sin(first + v), 0, 0});
    soup.triangles.push_back({first, first + 1, first + 2});
  }
  return soup;
}

}  // namespace circlet::testing
