// A polygon whose corners are chosen vertices, and the rectangle as the one with four right angles.
#include <algorithm>
#include <numeric>
#include <set>

#include "base/size.h"
#include "base/words.h"
#include "domains/one_part.h"
#include "domains/targets.h"
#include "frame/framed_domain.h"
#include "frame/polygon_frame.h"

namespace circlet {
namespace {

std::string listText(std::span<const int> numbers) {
  std::string text;
  for (const int number : numbers) {
    if (!text.empty()) text.push_back(',');
    text += std::to_string(number);
  }
  return text;
}

/// A vertex that was welded away stands for the one that took its place.
int cornerVertex(const CutSurface& cut, int vertex) {
  const std::string start = "Vertex " + std::to_string(vertex) + " cannot be a corner: ";
  if (vertex < 0 || vertex >= sizeOf(cut.whole->positions))
    refuseTarget(start + "the mesh has " + std::to_string(cut.whole->positions.size()) +
                 ", numbered from 0.");
  for (const auto& [welded, kept] : cut.weldedInto) vertex = welded == vertex ? kept : vertex;
  if (loopThrough(cut, vertex) >= 0) return vertex;
  refuseTarget(start + (cut.info->closedParts > 0
                            ? "the surface is closed, and it is not on the cut that opens it."
                            : "it is not on the boundary."));
}

/// For each vertex of the corners' loop, the side that leaves it, and −1 for all others.
std::vector<int> numberSides(const CutSurface& cut, std::span<const int> corners,
                             std::span<const int> asGiven) {
  const std::vector<int>& loop = cut.surface->loops[loopThrough(cut, corners[0])];
  std::vector<int> cornerAt(cut.whole->positions.size(), -1);
  for (int k = 0; k < sizeOf(corners); ++k) {
    if (cornerAt[corners[k]] >= 0)
      refuseTarget("Vertex " + std::to_string(asGiven[k]) + " is given as two corners.");
    if (std::find(loop.begin(), loop.end(), corners[k]) == loop.end())
      refuseTarget("The corners " + listText(std::array{asGiven[0], asGiven[k]}) +
                   " lie on different boundary loops.");
    cornerAt[corners[k]] = k;
  }
  const auto first = std::find(loop.begin(), loop.end(), corners[0]) - loop.begin();
  std::vector<int> sideOf(cornerAt.size(), -1);
  std::vector<int> met;
  for (int i = 0; i < sizeOf(loop); ++i) {
    const int vertex = loop[(first + i) % loop.size()];
    if (cornerAt[vertex] >= 0) met.push_back(asGiven[cornerAt[vertex]]);
    sideOf[vertex] = sizeOf(met) - 1;
  }
  if (!std::equal(met.begin(), met.end(), asGiven.begin()))
    refuseTarget("The corners are not in anticlockwise order, which is " + listText(met) + ".");
  return sideOf;
}

std::vector<double> checkedAngles(const DomainOptions& options) {
  constexpr double kLeastTurn = 1;
  // Lets angles such as 180·5/7 be given with two decimals.
  constexpr double kSlackPerCorner = 0.01;
  const int count = sizeOf(options.corners);
  const double sum = 180.0 * (count - 2);
  std::vector<double> angles = options.angles.empty() ? std::vector(count, sum / count) : options.angles;
  if (sizeOf(angles) != count)
    refuseTarget("There are " + countText(sizeOf(angles), "angle", "angles") + " for " +
                 std::to_string(count) + " corners.");
  for (const double angle : angles) {
    if (angle >= kLeastTurn && angle <= 360 - kLeastTurn && std::fabs(angle - 180) >= kLeastTurn) continue;
    refuseTarget("A corner's angle must be from 1° to 179°, or from 181° to 359°, not " +
                 decimalText(angle, 1) + "°.");
  }
  const double given = std::accumulate(angles.begin(), angles.end(), 0.0);
  if (std::fabs(given - sum) > kSlackPerCorner * count) {
    refuseTarget("The angles of " + std::to_string(count) + " corners must add up to " + decimalText(sum, 0) +
                 "°, not " + decimalText(given, 2) + "°.");
  }
  for (double& angle : angles) angle += (sum - given) / count;
  return angles;
}

/// The edges across from each reflex corner that has too few triangles to span its angle.
std::set<std::pair<int, int>> edgesAcrossWideCorners(const Surface& surface, std::span<const int> corners,
                                                     std::span<const double> angles) {
  constexpr double kWidestShare = 90;
  std::set<std::pair<int, int>> edges;
  for (int k = 0; k < sizeOf(corners); ++k) {
    std::vector<std::pair<int, int>> across;
    for (int edge = 0; edge < sizeOf(surface.twin) && angles[k] > 180; ++edge) {
      if (surface.from(previousEdge(edge)) == corners[k])
        across.emplace_back(std::minmax({surface.from(edge), surface.to(edge)}));
    }
    if (kWidestShare * sizeOf(across) < angles[k]) edges.insert(across.begin(), across.end());
  }
  return edges;
}

}  // namespace

Mapping mapOntoPolygon(const Job& job) {
  constexpr int kMostCorners = 64;
  const int count = sizeOf(job.options.corners);
  if (count < 3 || count > kMostCorners)
    refuseTarget("A polygon needs from 3 to 64 corners, and was given " + std::to_string(count) + ".");
  const std::vector<double> angles = checkedAngles(job.options);
  std::vector<int> corners = job.options.corners;
  for (int& corner : corners) corner = cornerVertex(*job.standard.cut(), corner);
  const std::vector<int> sideOf = numberSides(*job.standard.cut(), corners, job.options.corners);
  const auto endsSideOf = [&](int a, int b) {
    return sideOf[b] >= 0 && a == corners[(sideOf[b] + 1) % count];
  };
  const std::set<std::pair<int, int>> across =
      edgesAcrossWideCorners(*job.standard.cut()->whole, corners, angles);
  const bool isConcave = *std::max_element(angles.begin(), angles.end()) > 180;
  // An edge between two vertices of one side would lie on it, and one between two sides may cross a notch.
  const auto halves = [&](int a, int b) {
    return (sideOf[a] >= 0 && sideOf[b] >= 0 && (isConcave || sideOf[a] == sideOf[b])) || endsSideOf(a, b) ||
           endsSideOf(b, a) || across.count(std::minmax(a, b)) > 0;
  };
  std::vector<int> key = corners;
  key.insert(key.begin(), isConcave ? 1 : 0);
  for (const auto& [a, b] : across) key.insert(key.end(), {-1, a, b});
  PartSolvers& solvers = job.kept<KeptRecut>().solvers(job, key, {.halves = halves, .outer = corners[0]});
  for (int& corner : corners) corner = ownVertex(solvers.cut()->parts[0], corner);

  const auto strategy = [&](const Problem& problem, Solver& solver) {
    return solveOntoPolygon(
        problem, corners, angles, [&] { return pointsOnDisk(problem, solver); }, solver);
  };
  Mapping mapping{solvers.cut(), solvers.solve(job, FramedDomain(job.options.target), strategy), {}};
  Figure figure;
  for (const int corner : corners) figure.corners.push_back(mapping.parts[0].layout.points[corner]);
  if (job.options.target == Target::Rectangle) {
    const Complex diagonal = figure.corners[2] - figure.corners[0];
    figure.modulus = diagonal.re / diagonal.im;
  }
  mapping.complete = [figure](Map& map) { map.report.figure = figure; };
  return mapping;
}

Mapping mapOntoRectangle(const Job& job) {
  if (job.options.corners.size() != 4) {
    refuseTarget("A rectangle needs 4 corners, which are boundary vertices, and was given " +
                 std::to_string(job.options.corners.size()) + ".");
  }
  return mapOntoPolygon(job);
}

}  // namespace circlet
