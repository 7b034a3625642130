// The yardstick of the benchmarks: one native CHOLMOD ordering, factorization and two-column solve of a
// mesh's whole cotangent Laplacian. Reads the `v` and `f` lines of a triangle OBJ file, and prints the
// seconds.
#include <suitesparse/cholmod.h>

#include <chrono>
#include <cstdio>
#include <memory>

#include "circlet/mesh.h"

namespace {

using circlet::Mesh;
using circlet::Triangle;
using circlet::Vec3;

Mesh readObj(std::FILE* file) {
  Mesh mesh;
  std::array<char, 256> line{};
  while (std::fgets(line.data(), line.size(), file) != nullptr) {
    Vec3 p;
    Triangle t{};
    if (std::sscanf(line.data(), "v %lf %lf %lf", &p.x, &p.y, &p.z) == 3) mesh.positions.push_back(p);
    if (std::sscanf(line.data(), "f %d %d %d", &t[0], &t[1], &t[2]) == 3)
      mesh.triangles.push_back({t[0] - 1, t[1] - 1, t[2] - 1});
  }
  return mesh;
}

/// With a small shift, which makes it definite.
cholmod_sparse* laplacianOf(const Mesh& mesh, cholmod_common* common) {
  const std::size_t size = mesh.positions.size();
  cholmod_triplet* entries =
      cholmod_allocate_triplet(size, size, 9 * mesh.triangles.size() + size, 1, CHOLMOD_REAL, common);
  const auto add = [&](int row, int column, double value) {
    static_cast<int*>(entries->i)[entries->nnz] = row;
    static_cast<int*>(entries->j)[entries->nnz] = column;
    static_cast<double*>(entries->x)[entries->nnz++] = value;
  };
  for (int vertex = 0; vertex < static_cast<int>(size); ++vertex) add(vertex, vertex, 1e-6);
  for (const Triangle& t : mesh.triangles) {
    for (int k = 0; k < 3; ++k) {
      const int a = t[(k + 1) % 3];
      const int b = t[(k + 2) % 3];
      const Vec3 u = mesh.positions[a] - mesh.positions[t[k]];
      const Vec3 v = mesh.positions[b] - mesh.positions[t[k]];
      const double weight = dot(u, v) / (2 * length(cross(u, v)));
      add(a, a, weight);
      add(b, b, weight);
      add(a, b, -weight);
    }
  }
  cholmod_sparse* matrix = cholmod_triplet_to_sparse(entries, 0, common);
  cholmod_free_triplet(&entries, common);
  return matrix;
}

}  // namespace

int main() {
  const Mesh mesh = readObj(stdin);
  cholmod_common common;
  cholmod_start(&common);
  cholmod_sparse* matrix = laplacianOf(mesh, &common);
  cholmod_dense* sides = cholmod_ones(mesh.positions.size(), 2, CHOLMOD_REAL, &common);

  const auto start = std::chrono::steady_clock::now();
  cholmod_factor* factor = cholmod_analyze(matrix, &common);
  cholmod_factorize(matrix, factor, &common);
  const cholmod_dense* solution = cholmod_solve(CHOLMOD_A, factor, sides, &common);
  const std::chrono::duration<double> seconds = std::chrono::steady_clock::now() - start;

  if (solution == nullptr || common.status != CHOLMOD_OK) return 1;
  std::printf("%g\n", seconds.count());
  return 0;
}
