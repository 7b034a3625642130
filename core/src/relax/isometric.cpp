#include "relax/isometric.h"

#include <algorithm>
#include <array>
#include <utility>

#include "base/size.h"
#include "relax/newton.h"
#include "relax/progressive_mesh.h"
#include "relax/starts.h"
#include "relax/vertex_move.h"
#include "surface/fans.h"

namespace circlet {
namespace {

constexpr int kCoarsestVertices = 24;
/// Above this, a level is only smoothed vertex by vertex: the coarser ones have settled its large features.
constexpr int kMostNewtonVertices = 3000;

constexpr Patience kFromTutte{100, 0.01};
constexpr Patience kOnLevel{8, 0.1};
constexpr Patience kOnFinest{20, 0.03};

/// A layout of a progressive mesh, which stays free of folds as vertices come back.
class GrowingLayout {
 public:
  GrowingLayout(const Surface& surface, ThreadPool& pool)
      : surface_(surface),
        pool_(pool),
        mesh_(surface),
        least_(negligibleLength(surface)),
        points_(surface.positions.size()),
        rests_(surface.triangles.size()) {}

  std::vector<Complex> run() {
    mesh_.coarsen(kCoarsestVertices, 4, pool_);
    if (!embedCoarsest()) return {};
    for (int doublings = 1; !mesh_.isFinest(); ++doublings) {
      for (const int goal = 2 * mesh_.vertexCount(); mesh_.vertexCount() < goal && !mesh_.isFinest();) {
        if (!insertVertex()) return {};
      }
      smooth();
      if (mesh_.vertexCount() > kMostNewtonVertices) {
        smooth();
      } else if (mesh_.isFinest()) {
        relaxLayout(surface_.triangles, rests_, points_, kOnFinest, pool_);
      } else if (doublings % 2 == 0 || 2 * mesh_.vertexCount() > kMostNewtonVertices) {
        relaxLevel(mesh_.level(), kOnLevel);
      }
    }
    scaleToRest(surface_.triangles, rests_, points_);
    return std::move(points_);
  }

 private:
  void renewRest(int triangle) noexcept {
    const auto& [a, b, c] = mesh_.corners(triangle);
    rests_[triangle] =
        restTriangle(surface_.positions[a], surface_.positions[b], surface_.positions[c], least_);
  }

  bool embedCoarsest() {
    const ProgressiveMesh::Level level = mesh_.level();
    for (const int t : level.triangles) renewRest(t);
    const std::vector<Complex> points = embedInDisk(level.surface, pool_);
    for (int v = 0; v < sizeOf(points); ++v) points_[level.vertices[v]] = points[v];
    return relaxLevel(level, kFromTutte);
  }

  /// Returns false if the level has folds.
  bool relaxLevel(const ProgressiveMesh::Level& level, Patience patience) {
    std::vector<RestTriangle> rests(level.triangles.size());
    std::vector<Complex> points(level.vertices.size());
    for (int t = 0; t < sizeOf(rests); ++t) rests[t] = rests_[level.triangles[t]];
    for (int v = 0; v < sizeOf(points); ++v) points[v] = points_[level.vertices[v]];
    if (!(totalEnergy(level.surface.triangles, rests, points) < HUGE_VAL)) return false;
    scaleToRest(level.surface.triangles, rests, points);
    relaxLayout(level.surface.triangles, rests, points, patience, pool_);
    for (int v = 0; v < sizeOf(points); ++v) points_[level.vertices[v]] = points[v];
    return true;
  }

  void gatherFan(int vertex, VertexMove& move) const {
    move.clear();
    mesh_.forFan(vertex, [&](int edge) {
      move.add(mesh_.corners(triangleOf(edge)), cornerOf(edge), rests_[triangleOf(edge)], points_);
    });
  }

  /// From the vertex that it had joined, a short enough move this way opens the triangles that came back, and
  /// folds no other.
  [[nodiscard]] Complex wayOut(int edge) const noexcept {
    const auto sideOf = [&](int half) {
      return points_[mesh_.from(previousEdge(half))] - points_[mesh_.to(edge)];
    };
    const Complex left = sideOf(edge);
    if (mesh_.twin(edge) == kNoTwin) return timesI(left);
    const Complex right = sideOf(mesh_.twin(edge));
    const Complex between = timesI(left / abs(left) - right / abs(right));
    return (std::min(abs(left), abs(right)) / abs(between)) * between;
  }

  bool insertVertex() {
    constexpr int kMostHalvings = 50;
    constexpr int kMostSteps = 20;
    const int edge = mesh_.refine();
    const int vertex = mesh_.from(edge);
    mesh_.forFan(vertex, [&](int out) { renewRest(triangleOf(out)); });
    points_[vertex] = points_[mesh_.to(edge)];
    gatherFan(vertex, move_);
    Complex move = move_.conformal();
    for (int halvings = 0; !(move_.energy(move) < HUGE_VAL); ++halvings) {
      if (halvings == kMostHalvings) return false;
      move = 0.5 * (halvings == 0 ? wayOut(edge) : move);
    }
    points_[vertex] += move_.improve(move, kMostSteps);
    return true;
  }

  void smoothVertex(int vertex, VertexMove& move) {
    constexpr int kMostSteps = 3;
    gatherFan(vertex, move);
    points_[vertex] += move.improve({}, kMostSteps);
  }

  [[nodiscard]] bool hasNeighboursWithin(int vertex, int begin, int end) const noexcept {
    bool within = true;
    mesh_.forFan(vertex, [&](int edge) {
      for (const int other : mesh_.corners(triangleOf(edge)))
        within = within && other >= begin && other < end;
    });
    return within;
  }

  /// Runs of vertices are smoothed side by side. Those with a neighbour in another run wait for the end.
  void smooth() {
    constexpr int kRuns = 8;
    const int grain = 1 + sizeOf(points_) / (mesh_.vertexCount() <= kMostNewtonVertices ? 1 : kRuns);
    std::array<std::vector<int>, kRuns> waiting;
    pool_.forRanges(sizeOf(points_), grain, [&](int begin, int end) {
      VertexMove move;
      for (int v = begin; v < end; ++v) {
        if (!mesh_.hasVertex(v)) continue;
        if (hasNeighboursWithin(v, begin, end)) {
          smoothVertex(v, move);
        } else {
          waiting[begin / grain].push_back(v);
        }
      }
    });
    for (const std::vector<int>& run : waiting) {
      for (const int v : run) smoothVertex(v, move_);
    }
  }

  const Surface& surface_;
  ThreadPool& pool_;
  ProgressiveMesh mesh_;
  double least_;
  std::vector<Complex> points_;
  std::vector<RestTriangle> rests_;
  VertexMove move_;
};

}  // namespace

bool hasNoFold(const Surface& surface, const std::vector<Complex>& points) noexcept {
  return !points.empty() &&
         std::all_of(surface.triangles.begin(), surface.triangles.end(), [&](const Triangle& t) {
           return cross(points[t[1]] - points[t[0]], points[t[2]] - points[t[0]]) > 0;
         });
}

void relaxAround(const Surface& surface, std::span<const int> vertices, std::vector<Complex>& points) {
  constexpr int kRings = 3;
  constexpr int kSweeps = 8;
  constexpr int kMostSteps = 5;
  const Fans fans(surface);
  const double least = negligibleLength(surface);
  const Region region = fans.around(vertices, kRings);
  VertexMove move;
  for (int sweep = 0; sweep < kSweeps; ++sweep) {
    for (const int vertex : region.vertices) {
      move.clear();
      int edge = fans.edgeFrom(vertex);
      do {
        const auto& [a, b, c] = surface.triangles[triangleOf(edge)];
        move.add({a, b, c}, cornerOf(edge),
                 restTriangle(surface.positions[a], surface.positions[b], surface.positions[c], least),
                 points);
        edge = surface.twin[previousEdge(edge)];
      } while (edge != kNoTwin && edge != fans.edgeFrom(vertex));
      // The move that keeps angles best also opens most folds.
      points[vertex] += move.energy({}) < HUGE_VAL ? move.improve({}, kMostSteps) : move.conformal();
    }
  }
}

std::vector<Complex> flattenIsometric(const Surface& surface, ThreadPool& pool) {
  std::vector<Complex> points = unfold(surface);
  if (hasNoFold(surface, points)) return points;
  points = GrowingLayout(surface, pool).run();
  return hasNoFold(surface, points) ? points : std::vector<Complex>();
}

std::vector<Complex> flattenAgain(const Surface& surface, std::vector<Complex> points, ThreadPool& pool) {
  if (sizeOf(points) > kMostNewtonVertices || !hasNoFold(surface, points))
    return flattenIsometric(surface, pool);
  std::vector<Complex> exact = unfold(surface);
  if (hasNoFold(surface, exact)) return exact;
  relaxLayout(surface.triangles, restTriangles(surface), points, kOnFinest, pool);
  return hasNoFold(surface, points) ? points : std::vector<Complex>();
}

}  // namespace circlet
