#include "seams/lift.h"

#include <algorithm>
#include <numbers>
#include <utility>

#include "base/size.h"
#include "surface/cheapest_paths.h"

namespace circlet {
namespace {

/// When a vertex splits in two and seams leave from the new one, the edge between them becomes a seam too.
void refineWithSeams(ProgressiveMesh& mesh, std::vector<char>& isSeam) noexcept {
  while (!mesh.isFinest()) {
    const int edge = mesh.refine();
    const int back = mesh.twin(edge);
    // Of the two edges that were one, the seam stays on that of the old vertex.
    const auto keepOn = [&](int old, int fresh) {
      if (mesh.twin(old) != kNoTwin) isSeam[old] = isSeam[mesh.twin(old)];
      if (mesh.twin(fresh) != kNoTwin) isSeam[mesh.twin(fresh)] = 0;
    };
    keepOn(nextEdge(edge), previousEdge(edge));
    if (back == kNoTwin) continue;
    keepOn(previousEdge(back), nextEdge(back));
    mesh.forFan(mesh.from(edge), [&](int out) {
      if (isSeam[out] != 0) isSeam[edge] = isSeam[back] = 1;
    });
  }
}

class Straightener {
 public:
  Straightener(const Surface& whole, const ProgressiveMesh& mesh, const Prices& prices,
               std::vector<char> isSeam)
      : whole_(whole),
        mesh_(mesh),
        prices_(prices),
        paths_(whole),
        isSeam_(std::move(isSeam)),
        degree_(whole.positions.size(), 0) {
    for (int edge = 0; edge < sizeOf(isSeam_); ++edge) {
      // A boundary vertex is never a loose end, nor the middle of a chain.
      degree_[whole.from(edge)] += whole.twin[edge] == kNoTwin ? 3 : isSeam_[edge];
    }
  }

  /// Takes back the loose ends that lead to none of the tips.
  void prune(const std::vector<bool>& isTip) {
    for (int start = 0; start < sizeOf(degree_); ++start) {
      for (int v = start; degree_[v] == 1 && !isTip[v];) {
        const int edge = seamFrom(v, kNoTwin);
        mark(edge, false);
        v = whole_.to(edge);
      }
    }
  }

  /// A chain runs between vertices that stay: ends, forks and sharp corners of the surface.
  void straighten(const std::vector<bool>& isCoarse) {
    std::vector<std::vector<int>> chains;
    std::vector<bool> traced(isSeam_.size(), false);
    const auto stays = [&](int v) { return degree_[v] != 2 || isCorner(v, isCoarse); };
    for (const bool closed : {false, true}) {
      for (int first = 0; first < sizeOf(isSeam_); ++first) {
        if (isSeam_[first] == 0 || traced[first] || !(closed || stays(whole_.from(first)))) continue;
        std::vector<int>& chain = chains.emplace_back();
        for (int edge = first; !traced[edge]; edge = seamFrom(whole_.to(edge), whole_.twin[edge])) {
          traced[edge] = traced[whole_.twin[edge]] = true;
          chain.push_back(edge);
          if (stays(whole_.to(edge))) break;
        }
      }
    }
    for (std::vector<int>& chain : chains) straightenChain(std::move(chain), isCoarse);
  }

  void dropBarred() {
    for (int edge = 0; edge < sizeOf(isSeam_); ++edge) {
      if (isSeam_[edge] != 0 && prices_.costs[edge] >= prices_.barred) mark(edge, false);
    }
  }

  [[nodiscard]] std::vector<int> seams() const {
    std::vector<int> edges;
    for (int edge = 0; edge < sizeOf(isSeam_); ++edge) {
      if (isSeam_[edge] != 0 && degree_[whole_.from(edge)] + degree_[whole_.to(edge)] > 2)
        edges.push_back(edge);
    }
    return edges;
  }

 private:
  void mark(int edge, bool seam) noexcept {
    isSeam_[edge] = isSeam_[whole_.twin[edge]] = static_cast<char>(seam);
    for (const int v : {whole_.from(edge), whole_.to(edge)}) degree_[v] += seam ? 1 : -1;
  }

  [[nodiscard]] int seamFrom(int vertex, int except) const noexcept {
    int found = kNoTwin;
    mesh_.forFan(vertex, [&](int edge) {
      if (isSeam_[edge] != 0 && edge != except) found = edge;
    });
    return found;
  }

  [[nodiscard]] bool isCorner(int vertex, const std::vector<bool>& isCoarse) const noexcept {
    constexpr double kCorner = 0.5;  // The angle defect, in radians.
    if (!isCoarse[vertex]) return false;
    double left = 2 * std::numbers::pi;
    mesh_.forFan(vertex, [&](int edge) {
      left -= std::atan2(length(scaledNormal(whole_, triangleOf(edge))),
                         -dot(edgeVector(whole_, edge), edgeVector(whole_, previousEdge(edge))));
    });
    return std::fabs(left) > kCorner;
  }

  /// Replaces a stretch of a chain by the cheapest path between its ends that keeps off all other seams.
  void reroute(std::span<const int> stretch, std::vector<int>& chain) {
    const int start = whole_.from(stretch.front());
    const int goal = whole_.to(stretch.back());
    for (const int edge : stretch) mark(edge, false);
    paths_.clear();
    paths_.addSource(goal);
    paths_.grow(
        [&](int edge) {
          const bool blocked = whole_.twin[edge] == kNoTwin || isSeam_[edge] != 0 ||
                               (degree_[whole_.to(edge)] > 0 && whole_.to(edge) != start);
          // Even a barred edge is cheap enough here to keep the search near.
          return blocked ? HUGE_VAL : std::min<double>(prices_.costs[edge], 30 * edgeLength(whole_, edge));
        },
        start);
    const int first = sizeOf(chain);
    paths_.appendPath(start, chain);
    for (int i = first; i < sizeOf(chain); ++i) mark(chain[i] = whole_.twin[chain[i]], true);
  }

  /// Where the stretches of a chain end. They have a dozen or so coarse edges, or fewer where the chain
  /// curls: a longer one could slip off the limb that it goes round.
  [[nodiscard]] std::vector<int> stretchEnds(std::span<const int> chain,
                                             const std::vector<bool>& isCoarse) const {
    constexpr int kCoarseEdges = 14;
    constexpr double kLeastChord = 0.8;  // Over the way through its coarse vertices.
    const bool closed = whole_.from(chain.front()) == whole_.to(chain.back());
    const int longest = closed ? std::max(1, sizeOf(chain) / 4) : sizeOf(chain);
    std::vector<int> ends;
    Vec3 start = whole_.positions[whole_.from(chain.front())];
    Vec3 before = start;
    double way = 0;
    for (int i = 0, passed = 0, last = 0; i < sizeOf(chain); ++i) {
      const Vec3& point = whole_.positions[whole_.to(chain[i])];
      if (isCoarse[whole_.to(chain[i])]) {
        ++passed;
        way += length(point - std::exchange(before, point));
      }
      const bool curls = length(before - start) < kLeastChord * way;
      if (!curls && passed < kCoarseEdges && i + 1 < sizeOf(chain) && i + 1 - last < longest) continue;
      ends.push_back(last = i + 1);
      start = before = point;
      way = 0;
      passed = 0;
    }
    return ends;
  }

  /// Each stretch is rerouted, and then again the chain between their middles.
  void straightenChain(std::vector<int> chain, const std::vector<bool>& isCoarse) {
    constexpr int kPasses = 4;
    std::vector<int> ends = stretchEnds(chain, isCoarse);
    for (int pass = 0; pass < (ends.size() > 1 ? kPasses : 1); ++pass) {
      std::vector<int> next;
      std::vector<int> middles;
      for (int i = 0, begin = 0; i < sizeOf(ends); begin = ends[i++]) {
        const int before = sizeOf(next);
        if (begin < ends[i]) reroute(std::span(chain).subspan(begin, ends[i] - begin), next);
        middles.push_back((before + sizeOf(next)) / 2);
      }
      middles.push_back(sizeOf(next));
      chain = std::move(next);
      ends = std::move(middles);
    }
  }

  const Surface& whole_;
  const ProgressiveMesh& mesh_;
  const Prices& prices_;
  CheapestPaths paths_;
  std::vector<char> isSeam_;
  std::vector<int> degree_;
};

}  // namespace

std::vector<int> liftSeams(const Surface& whole, ProgressiveMesh& mesh, const ProgressiveMesh::Level& level,
                           std::span<const int> seams, const Prices& prices) {
  std::vector<char> isSeam(whole.twin.size(), 0);
  std::vector<int> degree(level.vertices.size(), 0);
  for (const int edge : seams) {
    isSeam[3 * level.triangles[triangleOf(edge)] + cornerOf(edge)] = 1;
    ++degree[level.surface.from(edge)];
  }
  std::vector<bool> isTip(whole.positions.size(), false);
  std::vector<bool> isCoarse(whole.positions.size(), false);
  for (int v = 0; v < sizeOf(degree); ++v) {
    isCoarse[level.vertices[v]] = true;
    isTip[level.vertices[v]] = degree[v] == 1;
  }
  refineWithSeams(mesh, isSeam);
  Straightener straightener(whole, mesh, prices, std::move(isSeam));
  straightener.prune(isTip);
  straightener.straighten(isCoarse);
  straightener.dropBarred();
  straightener.prune(isTip);
  return straightener.seams();
}

}  // namespace circlet
