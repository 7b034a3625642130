#include "seams/quilt.h"

#include <algorithm>
#include <utility>

#include "base/size.h"
#include "surface/curvature.h"

namespace circlet {

Quilt::Quilt(const Surface& whole, std::vector<Island> islands, const Prices& prices)
    : whole_(whole), prices_(prices), islands_(std::move(islands)), places_(whole.triangles.size()) {
  for (int i = 0; i < sizeOf(islands_); ++i) noteTriangles(i);
}

void Quilt::noteTriangles(int index) noexcept {
  const std::vector<int>& triangles = islands_[index].triangles;
  for (int t = 0; t < sizeOf(triangles); ++t) places_[triangles[t]] = {index, 3 * t};
}

Complex Quilt::sideOf(int edge) const noexcept {
  const auto [island, own] = placeOf(edge);
  return islands_[island].endOf(own) - islands_[island].startOf(own);
}

/// By how much more a seam turns on this side than on the other, from one edge to the next.
double Quilt::kinkBetween(int edge, int next) const noexcept {
  return arg(sideOf(next) * conj(sideOf(edge)) * sideOf(whole_.twin[edge]) * conj(sideOf(whole_.twin[next])));
}

/// Whether a seam edge follows another on their other side too, and turns there much as it does here.
bool Quilt::continues(int edge, int next) const noexcept {
  constexpr double kMostKink = 0.9;
  if (whole_.twin[edge] == kNoTwin || whole_.twin[next] == kNoTwin || whole_.twin[edge] == next) return false;
  const Place later = placeOf(whole_.twin[edge]);
  const Place earlier = placeOf(whole_.twin[next]);
  const Surface& other = islands_[later.island].surface;
  return later.island == earlier.island && other.to(earlier.edge) == other.from(later.edge) &&
         std::fabs(kinkBetween(edge, next)) < kMostKink;
}

double Quilt::bendingOfStrip(const Stitch& stitch, double area) const noexcept {
  constexpr double kThinness = 20;
  constexpr double kStiffness = 0.1;
  double length = 0;
  for (const int edge : stitch.edges) length += edgeLength(whole_, edge);
  const double width = area / length;
  if (kThinness * width > length) return HUGE_VAL;
  double bending = 0;
  for (int i = 1; i < sizeOf(stitch.edges); ++i) {
    const double kink = kinkBetween(stitch.edges[i - 1], stitch.edges[i]);
    const double span = (edgeLength(whole_, stitch.edges[i - 1]) + edgeLength(whole_, stitch.edges[i])) / 2;
    bending += kink * kink * std::min(1.0, width / span);
  }
  return kStiffness * width * width * bending;
}

void Quilt::extend(Stitch& stitch, int edge) const {
  const double size = edgeLength(whole_, edge);
  stitch.edges.push_back(edge);
  stitch.rise += std::fabs(edgeVector(whole_, edge).y);
  stitch.saving += (size + std::min<double>(prices_.costs[edge], 2 * size)) / 2;
}

/// A wall with rounded corners cannot be sewn all round its floor, but it can along one side.
Stitch Quilt::bestExactPart(const Stitch& stitch) const {
  constexpr double kExactKink = 1e-3;
  Stitch best;
  Stitch part;
  for (int i = 0; i < sizeOf(stitch.edges); ++i) {
    extend(part, stitch.edges[i]);
    if (i + 1 < sizeOf(stitch.edges) &&
        std::fabs(kinkBetween(stitch.edges[i], stitch.edges[i + 1])) < kExactKink)
      continue;
    if (part.rank() > best.rank()) best = std::move(part);
    part = {};
  }
  return best;
}

void Quilt::findStitches(int index, std::vector<Stitch>& stitches) const {
  for (std::vector<int> loop : islands_[index].surface.loops) {
    for (int& edge : loop) edge = islands_[index].edgeInWhole(edge);
    const int count = sizeOf(loop);
    int first = 0;
    while (first < count && continues(loop[(first + count - 1) % count], loop[first])) ++first;
    Stitch stitch;
    for (int i = first; i < first + count; ++i) {
      const int edge = loop[i % count];
      if (whole_.twin[edge] == kNoTwin) continue;
      extend(stitch, edge);
      if (i + 1 < first + count && continues(edge, loop[(i + 1) % count])) continue;
      if (placeOf(whole_.twin[edge]).island > index) {
        if (Stitch part = bestExactPart(stitch);
            part.edges.size() < stitch.edges.size() && part.saving > prices_.islandCost())
          stitches.push_back(std::move(part));
        stitches.push_back(std::move(stitch));
      }
      stitch = {};
    }
  }
}

double Quilt::fit(const Stitch& stitch, const Island& first, Island& second) const {
  std::vector<std::array<Complex, 2>> pairs;
  for (const int edge : stitch.edges) {
    const int own = placeOf(edge).edge;
    const int other = placeOf(whole_.twin[edge]).edge;
    pairs.push_back({first.startOf(own), second.endOf(other)});
    pairs.push_back({first.endOf(own), second.startOf(other)});
  }
  std::array<Complex, 2> centres{};
  for (const auto& [a, b] : pairs) centres = {centres[0] + a / sizeOf(pairs), centres[1] + b / sizeOf(pairs)};
  Complex turn;
  for (const auto& [a, b] : pairs) turn += (a - centres[0]) * conj(b - centres[1]);
  if (!(norm(turn) > 0)) return HUGE_VAL;
  turn = turn / abs(turn);
  for (Complex& point : second.uv) point = centres[0] + turn * (point - centres[1]);
  double gap = 0;
  for (const auto& [a, b] : pairs) gap += norm(a - centres[0] - turn * (b - centres[1])) / sizeOf(pairs);
  return gap;
}

std::vector<int> Quilt::withCoinciding(const Stitch& stitch, int firstIndex, const Island& second) const {
  constexpr double kCoinciding = 0.02;
  std::vector<int> edges = stitch.edges;
  const Island& first = islands_[firstIndex];
  for (const std::vector<int>& loop : second.surface.loops) {
    for (const int own : loop) {
      const int edge = whole_.twin[second.edgeInWhole(own)];
      if (edge == kNoTwin || placeOf(edge).island != firstIndex) continue;
      const int other = placeOf(edge).edge;
      const double gap =
          abs(first.startOf(other) - second.endOf(own)) + abs(first.endOf(other) - second.startOf(own));
      if (gap < kCoinciding * abs(sideOf(edge))) edges.push_back(edge);
    }
  }
  std::sort(edges.begin(), edges.end());
  edges.erase(std::unique(edges.begin(), edges.end()), edges.end());
  return edges;
}

std::vector<Stitch> Quilt::stitches() const {
  std::vector<Stitch> all;
  for (int i = 0; i < sizeOf(islands_); ++i) findStitches(i, all);
  std::stable_sort(all.begin(), all.end(),
                   [](const Stitch& a, const Stitch& b) { return a.rank() > b.rank(); });
  return all;
}

void Quilt::replace(int first, int second, Island sewn) {
  islands_[first] = std::move(sewn);
  islands_[second] = {};
  noteTriangles(first);
}

std::vector<Island> Quilt::take() {
  std::erase_if(islands_, [](const Island& island) { return island.triangles.empty(); });
  return std::move(islands_);
}

}  // namespace circlet
