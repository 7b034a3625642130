// Which edges a progressive mesh collapses. The cost of moving a vertex onto a neighbour is its squared
// distance from the planes of its present triangles, by area (after Garland and Heckbert 1997, but without
// memory, as in Lindstrom and Turk 1998). Collapses are made in passes over the cheaper half, so no heap is
// needed.
#include <algorithm>
#include <limits>
#include <span>
#include <utility>

#include "base/disjoint_sets.h"
#include "base/size.h"
#include "relax/progressive_mesh.h"

namespace circlet {
namespace {

/// A vertex with more neighbours neither goes nor takes another in, until its neighbours have gone.
constexpr int kMostNeighbours = 24;
/// The weight of an edge's length to the fourth power, which keeps flat regions evenly meshed.
constexpr double kLengthWeight = 0.01;
/// A collapse may leave triangles this high, over their longest side, or half as high as it found them.
constexpr double kFairShape = 0.15;
/// The least cosine of the angle by which a triangle may turn.
constexpr double kLeastTurnCosine = 0.2;

constexpr float kNever = std::numeric_limits<float>::infinity();

/// The square of a triangle's least height over its longest side.
double squaredShape(const Vec3& a, const Vec3& b) noexcept {
  const Vec3 normal = cross(a, b);
  const double longest = std::max({dot(a, a), dot(b, b), dot(a - b, a - b)});
  return longest > 0 ? dot(normal, normal) / (longest * longest) : 0;
}

}  // namespace

/// A vertex's neighbours, counterclockwise. Triangle i lies between neighbours i and i + 1.
struct ProgressiveMesh::Ring {
  int triangles = 0;
  bool open = false;
  std::array<int, kMostNeighbours + 1> edges;
  std::array<int, kMostNeighbours + 1> vertices;

  /// Returns false if there are too many.
  bool gather(const ProgressiveMesh& mesh, int vertex) noexcept {
    int edge = mesh.start_[vertex];
    do {
      if (triangles == kMostNeighbours) return false;
      edges[triangles] = edge;
      vertices[triangles++] = mesh.to(edge);
      edge = mesh.twin_[previousEdge(edge)];
    } while (edge != kNoTwin && edge != edges[0]);
    open = edge == kNoTwin;
    vertices[triangles] = mesh.from(previousEdge(edges[triangles - 1]));
    return true;
  }

  [[nodiscard]] int neighbours() const noexcept { return triangles + static_cast<int>(open); }
  /// A boundary vertex only moves forward along the boundary.
  [[nodiscard]] int targets() const noexcept { return open ? 1 : triangles; }
};

class ProgressiveMesh::Coarsener {
 public:
  Coarsener(ProgressiveMesh& mesh, int leastPerPart, ThreadPool& pool)
      : mesh_(mesh),
        pool_(pool),
        parts_(sizeOf(mesh.start_)),
        spare_(mesh.start_.size(), -leastPerPart),
        costs_(mesh.start_.size(), kNever),
        stale_(mesh.start_.size(), 1) {
    double sum = 0;
    for (const auto& [a, b, c] : mesh.triangles_) {
      parts_.join(a, b);
      parts_.join(a, c);
      sum += length(mesh.positions_[b] - mesh.positions_[a]);
    }
    unit_ = sum > 0 ? sizeOf(mesh.triangles_) / sum : 1;
    for (int v = 0; v < sizeOf(spare_); ++v) {
      if (!mesh.hasVertex(v)) continue;
      left_.push_back(v);
      ++spare_[parts_.find(v)];
    }
  }

  void run(int vertices) {
    constexpr int kStalled = 50;
    while (mesh_.vertexCount_ > vertices) {
      const int before = mesh_.vertexCount_;
      const float limit = renewCosts();
      for (const int v : left_) {
        if (stale_[v] == 0 && costs_[v] <= limit && mesh_.vertexCount_ > vertices) tryToRemove(v, limit);
      }
      std::erase_if(left_, [&](int v) { return !mesh_.hasVertex(v) || spare_[parts_.find(v)] <= 0; });
      idlePasses_ = kStalled * (before - mesh_.vertexCount_) > sizeOf(left_) ? 0 : idlePasses_ + 1;
      if (idlePasses_ < 3) continue;
      if (mayTurn_) return;
      // A crumpled surface cannot lose its wrinkles without turning triangles over.
      mayTurn_ = true;
      idlePasses_ = 0;
      for (const int v : left_) stale_[v] = 1;
    }
  }

 private:
  using Offsets = std::array<Vec3, kMostNeighbours + 1>;
  using Costs = std::array<float, kMostNeighbours>;

  void measure(int vertex, const Ring& ring, Offsets& offsets, Costs& costs) const noexcept {
    for (int i = 0; i <= ring.triangles; ++i)
      offsets[i] = unit_ * (mesh_.positions_[ring.vertices[i]] - mesh_.positions_[vertex]);
    std::array<Vec3, 3> quadric{};
    for (int i = 0; i < ring.triangles; ++i) {
      const Vec3 normal = cross(offsets[i], offsets[i + 1]);
      const Vec3 half = (0.5 / (length(normal) + 1e-100)) * normal;
      quadric = {quadric[0] + normal.x * half, quadric[1] + normal.y * half, quadric[2] + normal.z * half};
    }
    for (int i = 0; i < ring.targets(); ++i) {
      const Vec3& d = offsets[i];
      const Vec3 lost = ring.open ? cross(d, offsets[ring.triangles]) : Vec3{};
      costs[i] = static_cast<float>(dot(d, {dot(quadric[0], d), dot(quadric[1], d), dot(quadric[2], d)}) +
                                    dot(lost, lost) + kLengthWeight * dot(d, d) * dot(d, d));
    }
  }

  /// Returns the median of the finite costs.
  float renewCosts() {
    constexpr int kSamples = 512;
    constexpr int kGrain = 1024;
    pool_.forRanges(sizeOf(left_), kGrain, [&](int begin, int end) noexcept {
      Offsets offsets;
      for (const int v : std::span(left_).subspan(begin, end - begin)) {
        if (std::exchange(stale_[v], 0) != 0) costs_[v] = leastCost(v, offsets);
      }
    });
    samples_.clear();
    const int stride = sizeOf(left_) / kSamples + 1;
    int finite = 0;
    for (const int v : left_) {
      if (costs_[v] < kNever && finite++ % stride == 0) samples_.push_back(costs_[v]);
    }
    if (samples_.empty()) return -1;
    const auto middle = samples_.begin() + sizeOf(samples_) / 2;
    std::nth_element(samples_.begin(), middle, samples_.end());
    return *middle;
  }

  float leastCost(int vertex, Offsets& offsets) const noexcept {
    Ring ring;
    if (!ring.gather(mesh_, vertex)) return kNever;
    Costs costs;
    measure(vertex, ring, offsets, costs);
    return *std::min_element(costs.begin(), costs.begin() + ring.targets());
  }

  /// The link condition: the two ends share no neighbours but the apexes of the edge's triangles.
  [[nodiscard]] bool keepsTopology(const Ring& ring, int target) const noexcept {
    Ring other;
    if (!other.gather(mesh_, ring.vertices[target])) return false;
    int shared = 0;
    for (int i = 0; i < ring.neighbours(); ++i) {
      for (int j = 0; j < other.neighbours(); ++j)
        shared += static_cast<int>(ring.vertices[i] == other.vertices[j]);
    }
    return shared == (ring.open ? 1 : 2);
  }

  [[nodiscard]] bool keepsShapes(const Ring& ring, int target) const noexcept {
    double worstBefore = HUGE_VAL;
    double worstAfter = HUGE_VAL;
    for (int i = 0; i < ring.triangles; ++i) {
      const double shape = squaredShape(offsets_[i], offsets_[i + 1]);
      worstBefore = std::min(worstBefore, shape);
      if (i == target || ring.vertices[i + 1] == ring.vertices[target]) continue;
      const Vec3 a = offsets_[i] - offsets_[target];
      const Vec3 b = offsets_[i + 1] - offsets_[target];
      worstAfter = std::min(worstAfter, squaredShape(a, b));
      if (mayTurn_ || shape < 1e-12) continue;
      const Vec3 before = cross(offsets_[i], offsets_[i + 1]);
      const Vec3 after = cross(a, b);
      const double along = dot(before, after);
      if (along * std::fabs(along) <
          kLeastTurnCosine * kLeastTurnCosine * dot(before, before) * dot(after, after))
        return false;
    }
    return worstAfter >= std::min(kFairShape * kFairShape, worstBefore / 4);
  }

  void tryToRemove(int vertex, float limit) noexcept {
    Ring ring;
    int& spare = spare_[parts_.find(vertex)];
    if (spare <= 0 || !ring.gather(mesh_, vertex)) return;
    measure(vertex, ring, offsets_, targetCosts_);
    for (;;) {
      float* const best = std::min_element(targetCosts_.data(), targetCosts_.data() + ring.targets());
      costs_[vertex] = *best;
      if (!(*best <= limit)) return;
      const int target = static_cast<int>(best - targetCosts_.data());
      *best = kNever;
      if (!keepsShapes(ring, target) || !keepsTopology(ring, target)) continue;
      mesh_.collapse(ring.edges[target]);
      for (int i = 0; i < ring.neighbours(); ++i) stale_[ring.vertices[i]] = 1;
      --spare;
      return;
    }
  }

  ProgressiveMesh& mesh_;
  ThreadPool& pool_;
  DisjointSets parts_;
  std::vector<int> spare_;  ///< For each part, how many more vertices it may lose.
  std::vector<int> left_;
  std::vector<float> costs_;
  std::vector<char> stale_;
  std::vector<float> samples_;
  Offsets offsets_;
  Costs targetCosts_{};
  double unit_ = 1;
  int idlePasses_ = 0;
  bool mayTurn_ = false;
};

void ProgressiveMesh::coarsen(int vertices, int leastPerPart, ThreadPool& pool) {
  Coarsener(*this, leastPerPart, pool).run(vertices);
}

}  // namespace circlet
