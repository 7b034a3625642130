// A triangle with corners w has the residual r = Σ g·w, for g = (apex − 1, −apex, 1), and |ν| = |r|/|s|,
// where s is the same sum with conj(g). Reweighted least squares takes |r|² with the weight 1/(|s|²·√(|ν|² +
// δ²)). With its neighbours held, a vertex then has its optimum at a move of −Σ weight·conj(g)·r / Σ
// weight·|g|².
#include "correct/relax.h"

#include <algorithm>
#include <vector>

#include "base/size.h"
#include "measure/triangle_lanes.h"

namespace circlet {
namespace {

/// Beyond this |ν| the weights are too rough a model, and the corners stay.
constexpr double kRoughest = 0.5;

/// How far a vertex may move in all, over the least height of its triangles at the start. No such moves fold
/// one.
constexpr double kLongestMove = 0.4;

struct Pull {
  Lanes force{};
  /// The stiffness, and the inverse square of the least height.
  Lanes firmness{};
};

/// The heights are measured only at the start.
template <bool AtStart>
[[gnu::noinline]] void gatherPulls(const Submesh& mesh, std::span<const Shape> shapes, double threshold,
                                   std::span<const Complex> w, std::span<Pull> pulls) noexcept {
  for (int t = 0, end = sizeOf(mesh.triangles); t < end; t += 2) {
    const LanePair pair(t, end);
    const Triangle one = mesh.corners[pair.first];
    const Triangle other = mesh.corners[pair.second];
    const auto apex =
        ComplexLanes::of(shapes[mesh.triangles[pair.first]].apex, shapes[mesh.triangles[pair.second]].apex);
    const auto [base, side] = ImageLanes::of(w, one, other);
    const ComplexLanes r = side - apex * base;
    const Lanes s2 = norm(side - conj(apex) * base);
    const LaneMask isSound = norm(r) < kRoughest * kRoughest * s2;
    const Lanes weight =
        onlyWhere(isSound & pair.counts(), 1 / rootOf(s2 * (norm(r) + threshold * threshold * s2)));
    Lanes thinness{};
    if constexpr (AtStart) {
      const Lanes longest2 = most(most(norm(base), norm(side)), norm(side - base));
      thinness = isSound ? longest2 / (cross(base, side) * cross(base, side)) : inBoth(HUGE_VAL);
    }
    const auto add = [&](int corner, const ComplexLanes& force, Lanes stiffness) {
      const auto addLane = [&](Pull& pull, int lane) {
        pull.force += force.parts(lane);
        pull.firmness += Lanes{stiffness[lane], 0};
        if constexpr (AtStart) pull.firmness = most(pull.firmness, Lanes{0, thinness[lane]});
      };
      addLane(pulls[one[corner]], 0);
      addLane(pulls[other[corner]], 1);
    };
    const ComplexLanes own = weight * r;
    const ComplexLanes turned = conj(apex) * own;
    add(0, own - turned, weight * norm(apex - ComplexLanes{inBoth(1), Lanes{}}));
    add(1, turned, weight * norm(apex));
    add(2, ComplexLanes{} - own, weight);
  }
}

/// Returns the local vertices' new places.
std::vector<Complex> sweepOver(const Submesh& mesh, std::span<const Shape> shapes, double threshold,
                               int sweeps, std::span<const Complex> points) {
  std::vector<Complex> w(mesh.vertices.size());
  for (int v = 0; v < sizeOf(w); ++v) w[v] = points[mesh.vertices[v]];
  std::vector<Pull> pulls(w.size());
  for (int sweep = 0; sweep < sweeps; ++sweep) {
    (sweep == 0 ? gatherPulls<true> : gatherPulls<false>)(mesh, shapes, threshold, w, pulls);
    for (int v = mesh.held; v < sizeOf(w); ++v) {
      const auto [force, firmness] = pulls[v];
      const Complex moved = w[v] + pointOf(force) / firmness[0];
      if (norm(moved - points[mesh.vertices[v]]) * firmness[1] < kLongestMove * kLongestMove) w[v] = moved;
      pulls[v] = {Lanes{}, Lanes{0, firmness[1]}};
    }
  }
  return w;
}

}  // namespace

void relaxVertices(std::span<const Submesh> meshes, std::span<const Shape> shapes, double threshold,
                   int sweeps, std::span<Complex> points, ThreadPool& pool) {
  std::vector<std::vector<Complex>> moved(meshes.size());
  pool.forEach(sizeOf(meshes),
               [&](int m) { moved[m] = sweepOver(meshes[m], shapes, threshold, sweeps, points); });
  pool.forEach(sizeOf(meshes), [&](int m) noexcept {
    for (int v = meshes[m].held; v < sizeOf(moved[m]); ++v) points[meshes[m].vertices[v]] = moved[m][v];
  });
}

}  // namespace circlet
