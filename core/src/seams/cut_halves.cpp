// A rounded body is first parted as a soft toy is, into a front and a back. That leaves the front whole, and
// gives charts that look like the model. Each triangle leans to the side that it faces, by its area as seen
// from there.
#include <numbers>
#include <utility>

#include "base/size.h"
#include "seams/cuts.h"
#include "surface/curvature.h"
#include "surface/least_cut.h"

namespace circlet {
namespace {

/// By half as much as a hemisphere. A tube or a cone unrolls as it is.
bool isRounded(const Surface& surface) {
  std::vector<double> curvatures = vertexCurvatures(surface);
  for (const std::vector<int>& loop : surface.loops) {
    for (const int edge : loop) curvatures[surface.from(edge)] = 0;
  }
  double total = 0;
  for (const double curvature : curvatures) total += std::fabs(curvature);
  return total > std::numbers::pi;
}

}  // namespace

std::vector<int> cutIntoHalves(const Island& island, const Prices& prices) {
  const Surface& surface = island.surface;
  if (!isRounded(surface)) return {};
  std::vector<double> leanings(surface.triangles.size());
  for (int t = 0; t < sizeOf(leanings); ++t)
    leanings[t] = scaledNormal(surface, t).z / (2 * prices.thinnestHalved);
  return leastCut(surface, std::move(leanings), prices.costsOf(island));
}

}  // namespace circlet
