#include "mapper/prescribe.h"

#include <algorithm>
#include <string>

#include "base/size.h"
#include "circlet/error.h"
#include "io/output.h"
#include "measure/beltrami.h"

namespace circlet {
namespace {

std::string roughly(double value) {
  return numberText(std::abs(value) < 1e9 ? std::round(value * 1e4) / 1e4 : value);
}

[[noreturn]] void refuseMu(Complex mu, const std::string& where) {
  throw Error(ErrorCode::InvalidMu, isFinite(mu)
                                        ? "|μ| must be below 1, but it is " + roughly(abs(mu)) + where + "."
                                        : "μ must be finite, but it is NaN or infinite" + where + ".");
}

[[noreturn]] void refuse(const std::string& message) { throw Error(ErrorCode::InvalidOption, message); }

void checkCountOf(const char* what, ErrorCode code, std::size_t count, int triangles) {
  if (count == static_cast<std::size_t>(triangles)) return;
  throw Error(code, what + std::to_string(count) + " values, but the mesh has " + std::to_string(triangles) +
                        " triangles, and each needs one.");
}

/// `mu(t)` is in the chart's frame.
template <typename Values>
std::vector<Complex> turnIntoFaces(const CutSurface& repaired, const Chart& chart, Values mu) {
  std::vector<Complex> values(chart.turns.size());
  for (int t = 0; t < sizeOf(values); ++t) {
    const Complex given = mu(t);
    values[t] = chart.turns[t] * (chart.mirrored[t] != 0 ? conj(given) : given);
    if (norm(given) < 1 && norm(values[t]) < 1) continue;
    const int source = repaired.surface->sourceTriangle[t];
    const Complex z = chart.centroids[t];
    refuseMu(given, " on triangle " + std::to_string(source < 0 ? t : source) + ", at z = " + roughly(z.re) +
                        (z.im < 0 ? " - " : " + ") + roughly(std::abs(z.im)) + "i");
  }
  return values;
}

/// A face that fills a hole joins the patch of a face at one of its corners.
std::vector<int> carryPartition(const RepairedMesh& surface, const std::vector<int>& partition) {
  std::vector<int> carried(surface.sourceTriangle.size());
  std::vector<int> patchAt(surface.sourceVertex.size(), -1);
  for (int t = 0; t < sizeOf(carried); ++t) {
    const auto& [a, b, c] = surface.mesh->triangles[t];
    const int source = surface.sourceTriangle[t];
    carried[t] = source >= 0 ? partition[source] : std::max({0, patchAt[a], patchAt[b], patchAt[c]});
    patchAt[a] = patchAt[b] = patchAt[c] = carried[t];
  }
  return carried;
}

}  // namespace

Chart makeChart(const Mesh& mesh, std::vector<Complex> points, ThreadPool& pool) {
  const std::size_t count = mesh.triangles.size();
  Chart chart{std::move(points), std::vector<Complex>(count), std::vector<Complex>(count, {1, 0}),
              std::vector<std::uint8_t>(count, 0)};
  pool.forRanges(sizeOf(mesh.triangles), 8192, [&](int begin, int end) noexcept {
    for (int t = begin; t < end; ++t) {
      const auto& [a, b, c] = mesh.triangles[t];
      chart.centroids[t] = (chart.points[a] + chart.points[b] + chart.points[c]) / 3;
      const FlatTriangle flat = layFlat(mesh, t);
      if (!flat.hasArea()) continue;
      // Only the chart's rotation is carried over, and not its own small distortion, so that 0 stays 0.
      const Differential d = differential(flat, chart.points[a], chart.points[b], chart.points[c]);
      const bool mirrored = norm(d.dzBar) > norm(d.dz);
      const Complex turn = mirrored ? d.dzBar : conj(d.dz);
      chart.mirrored[t] = mirrored ? 1 : 0;
      if (std::isnormal(norm(turn))) chart.turns[t] = turn / conj(turn);
    }
  });
  return chart;
}

std::vector<Complex> prescribe(const CutSurface& repaired, FaceMu mu) {
  checkCountOf("μ has ", ErrorCode::InvalidMu, mu.values.size(), repaired.info->triangles);
  for (int t = 0; t < sizeOf(mu.values); ++t) {
    if (!(norm(mu.values[t]) < 1)) refuseMu(mu.values[t], " on triangle " + std::to_string(t));
  }
  const std::vector<int>& sources = repaired.surface->sourceTriangle;
  std::vector<Complex> values(sources.size());
  for (int t = 0; t < sizeOf(values); ++t) {
    if (sources[t] >= 0) values[t] = repaired.inOwnFrame(t, mu.values[sources[t]]);
  }
  return values;
}

std::vector<Complex> prescribe(const CutSurface& repaired, const Chart& chart, ChartMu mu) {
  checkCountOf("μ has ", ErrorCode::InvalidMu, mu.values.size(), sizeOf(chart.turns));
  return turnIntoFaces(repaired, chart, [&](int t) noexcept { return mu.values[t]; });
}

std::vector<Complex> prescribe(const CutSurface& repaired, const Chart& chart, const MuField& mu) {
  if (!mu) throw Error(ErrorCode::InvalidMu, "The function that should give μ is empty.");
  return turnIntoFaces(repaired, chart, [&](int t) { return mu(chart.centroids[t]); });
}

void checkOptions(const DomainOptions& options) {
  if (options.patches < 0) refuse("The number of patches cannot be " + std::to_string(options.patches) + ".");
  if (!(norm(options.motion.centre) < 1) || !std::isfinite(options.motion.angle)) {
    refuse("A Möbius map needs a centre inside the unit disk and a finite angle.");
  }
  if (!(options.stretch >= 0 && options.stretch <= 1)) refuse("The stretch must be from 0 to 1.");
  if (options.resolution < 1) refuse("The resolution must be 1 texel or more.");
  if (!(options.padding >= 0 && options.paddingShare() <= 0.25))
    refuse("The padding must be from 0 to a quarter of the resolution.");
  if (!(options.tolerance >= 0) || !std::isfinite(options.tolerance))
    refuse("The tolerance must be a number above 0, or 0 for none.");
  if (options.tolerance > 0 && options.target == Target::Atlas)
    refuse("An atlas gives up angles for even areas, so no tolerance applies to it.");
  if (options.tolerance > 0 && options.fit.equalArea > 0)
    refuse("Equal areas give up angles, so no tolerance applies to them.");
  if (options.maxTriangles < 1 || options.maxTriangles > kMaxTriangles)
    refuse("The budget must be from 1 to " + std::to_string(kMaxTriangles) + " triangles.");
}

std::vector<int> fitPartition(const CutSurface& repaired, const std::vector<int>& partition) {
  checkCountOf("The partition has ", ErrorCode::InvalidOption, partition.size(), repaired.info->triangles);
  const auto negative = std::find_if(partition.begin(), partition.end(), [](int p) { return p < 0; });
  if (negative != partition.end())
    refuse("The patch number of triangle " + std::to_string(negative - partition.begin()) + " is negative.");
  return carryPartition(*repaired.surface, partition);
}

}  // namespace circlet
