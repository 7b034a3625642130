#include <algorithm>
#include <bit>
#include <cstdint>
#include <cstring>

#include "base/blocks.h"
#include "base/size.h"
#include "measure/texture.h"

namespace circlet {
namespace {

std::uint64_t hashOf(const Vec3& p) noexcept {
  std::uint64_t hash = 0;
  // Adding 0 turns −0 into 0.
  for (const double x : {p.x + 0.0, p.y + 0.0, p.z + 0.0}) {
    std::uint64_t bits = 0;
    std::memcpy(&bits, &x, sizeof bits);
    hash = (hash ^ bits ^ bits >> 32U) * 0x9E3779B97F4A7C15U;
    hash ^= hash >> 32U;
  }
  return hash;
}

/// The used vertices that may share their position: about one in ten, besides those that do. Unlike a table
/// of all vertices, two bits for each hash stay in the cache.
std::vector<int> sieveVertices(const Mesh& mesh) {
  std::vector<char> used(mesh.positions.size(), 0);
  for (const auto& [a, b, c] : mesh.triangles) used[a] = used[b] = used[c] = 1;
  constexpr std::uint32_t kOnce = 1;
  constexpr std::uint32_t kTwice = 2;
  std::vector<std::uint32_t> marks(std::bit_ceil(used.size() / 2));
  const auto forEachUsed = [&](auto visit) {
    forEachInBlocks(sizeOf(used), [&](int v) {
      const std::uint64_t hash = hashOf(mesh.positions[v]);
      if (used[v] != 0)
        visit(v, marks[hash >> 4U & (marks.size() - 1)], 2 * static_cast<unsigned>(hash & 15U));
    });
  };
  forEachUsed(
      [](int, std::uint32_t& word, unsigned bit) { word |= (word & kOnce << bit) << 1U | kOnce << bit; });
  std::vector<int> suspects;
  forEachUsed([&](int v, std::uint32_t word, unsigned bit) {
    if ((word >> bit & kTwice) != 0) suspects.push_back(v);
  });
  return suspects;
}

/// For each used vertex that shares its position with another, the first one there, and −1 for the rest.
/// Empty if none does.
std::vector<int> findSharedPlaces(const Mesh& mesh) {
  const std::vector<int> suspects = sieveVertices(mesh);
  std::vector<int> table(std::bit_ceil(2 * suspects.size()), -1);
  std::vector<int> places;
  for (const int v : suspects) {
    std::size_t slot = hashOf(mesh.positions[v]) & (table.size() - 1);
    while (table[slot] >= 0 && mesh.positions[table[slot]] != mesh.positions[v])
      slot = (slot + 1) & (table.size() - 1);
    if (table[slot] < 0) {
      table[slot] = v;
    } else {
      places.resize(mesh.positions.size(), -1);
      places[v] = places[table[slot]] = table[slot];
    }
  }
  return places;
}

}  // namespace

double seamLength(const Mesh& mesh, std::span<const Complex> uv) {
  // UVs that are closer than this count as the same.
  constexpr double kSame = 1e-12;
  const std::vector<int> shared = findSharedPlaces(mesh);
  if (shared.empty()) return 0;
  // The places of an edge's ends, its triangle, and its ends in the same order.
  std::vector<std::array<int, 5>> edges;
  for (int t = 0; t < sizeOf(mesh.triangles); ++t) {
    const Triangle& corners = mesh.triangles[t];
    if (shared[corners[0]] < 0 && shared[corners[1]] < 0 && shared[corners[2]] < 0) continue;
    for (int k = 0; k < 3; ++k) {
      const int a = corners[k];
      const int b = corners[(k + 1) % 3];
      if (shared[a] < 0 && shared[b] < 0) continue;
      const int p = shared[a] < 0 ? a : shared[a];
      const int q = shared[b] < 0 ? b : shared[b];
      edges.push_back(p < q ? std::array{p, q, t, a, b} : std::array{q, p, t, b, a});
    }
  }
  std::sort(edges.begin(), edges.end());
  double total = 0;
  for (int i = 0, first = 0; i < sizeOf(edges); ++i) {
    const auto& [p, q, t, a, b] = edges[i];
    if (p != edges[first][0] || q != edges[first][1]) first = i;
    if (abs(uv[a] - uv[edges[first][3]]) + abs(uv[b] - uv[edges[first][4]]) > kSame)
      total += length(mesh.positions[a] - mesh.positions[b]);
  }
  return total;
}

}  // namespace circlet
