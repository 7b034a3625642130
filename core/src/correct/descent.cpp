#include "correct/descent.h"

#include <algorithm>
#include <numeric>

#include "base/size.h"

namespace circlet {
namespace {

constexpr int kGrain = 2048;
constexpr int kMostHalvings = 6;
constexpr int kMostRestraints = 24;

/// How much a step may raise the squared residual of one triangle.
constexpr double kMostGrowth = 4;

/// A free boundary can bend at almost no cost, and would wander without firmer damping.
constexpr double kDampingOnCircles = 1e-9;
constexpr double kDampingWhenFree = 1e-4;

struct Totals {
  double cost = 0;
  double error = 0;
  int folds = 0;
};

/// Searches along one Gauss–Newton move. Where a few triangles would suffer, only the nodes near them are
/// held back, so that one sliver does not shorten the step of the whole region.
class Search {
 public:
  Search(const Problem& problem, const Unknowns& unknowns, const Objective& objective, Layout& layout)
      : problem_(problem),
        unknowns_(unknowns),
        objective_(objective),
        layout_(layout),
        region_(unknowns.region()),
        startCircles_(layout.circles),
        startPoints_(region_.vertices.size()),
        allowances_(region_.triangles.size()),
        limits_(region_.triangles.size()),
        leastHeights_(layout.circles.empty() ? region_.triangles.size() : 0),
        suffers_(region_.triangles.size()) {
    for (int node = 0; node < sizeOf(startPoints_); ++node)
      startPoints_[node] = layout.points[region_.vertices[node]];
  }

  Progress run() {
    const Totals start = measure(true);
    course_ = unknowns_.solve(problem_, layout_, objective_, allowances_,
                              layout_.circles.empty() ? kDampingWhenFree : kDampingOnCircles);
    for (int halvings = 0; halvings <= kMostHalvings; ++halvings) {
      shares_.assign(course_.moves.size(), 1.0 / (1 << halvings));
      for (int round = 0; round < kMostRestraints; ++round) {
        place();
        const Totals end = measure(false);

        if (restrain(round)) continue;
        if (end.cost < start.cost) return {start.error, end.error, start.cost, end.cost, end.folds};
        break;
      }
    }
    layout_.circles = startCircles_;
    for (int node = 0; node < sizeOf(startPoints_); ++node)
      layout_.points[region_.vertices[node]] = startPoints_[node];
    return {start.error, start.error, start.cost, start.cost, start.folds};
  }

 private:
  [[nodiscard]] Complex moveOf(int node) const noexcept {
    const double share = shares_[node];
    if (share == 0) return {};
    return share *
           (course_.bends.empty() ? course_.moves[node] : course_.moves[node] + share * course_.bends[node]);
  }

  void place() noexcept {
    for (int loop = 0; loop < sizeOf(startCircles_); ++loop) {
      const int node = unknowns_.circleNode(loop);
      if (node < 0) continue;
      layout_.circles[loop] = {moveInDisk(startCircles_[loop].centre, moveOf(node)),
                               startCircles_[loop].radius + moveOf(node + 1).re};
    }
    for (int node = 0; node < sizeOf(startPoints_); ++node) {
      const int loop = unknowns_.railOf(region_.vertices[node]);
      Complex& point = layout_.points[region_.vertices[node]];
      if (loop < 0) {
        point = layout_.circles.empty() ? startPoints_[node] + moveOf(node)
                                        : moveInDisk(startPoints_[node], moveOf(node));
      } else if (shares_[node] == 0 &&
                 (unknowns_.circleNode(loop) < 0 || shares_[unknowns_.circleNode(loop)] == 0)) {
        point = startPoints_[node];
      } else if (loop == problem_.outer) {
        point = moveInDisk(startPoints_[node], moveOf(node).re * timesI(startPoints_[node]));
        point = point / abs(point);
      } else {
        const Complex outward = (startPoints_[node] - startCircles_[loop].centre) *
                                Complex{startCircles_[loop].radius, moveOf(node).re};
        point = layout_.circles[loop].centre + (layout_.circles[loop].radius / abs(outward)) * outward;
      }
    }
  }

  /// The cost does not mind a triangle's size, and would shrink a limb beyond doubles. On circles the check
  /// then fails, as it should, but a free boundary is the last resort.
  bool vanishes(int i, const Triangle& triangle, bool start) noexcept {
    if (leastHeights_.empty() || allowances_[i] > 0) return false;
    if (start) leastHeights_[i] = std::min(kLeastHeight, 0.99 * layout_.height(triangle));
    // Growing would shrink the rest as well, once the layout is fitted into the disk.
    return layout_.height(triangle) < leastHeights_[i] || norm(layout_.points[triangle[0]]) > 16;
  }

  /// At the start, this also fixes each triangle's allowance and how bad it may become.
  Totals measureRange(int begin, int end, bool start) noexcept {
    Totals totals;
    for (int i = begin; i < end; ++i) {
      const Shape& shape = problem_.shapes[region_.triangles[i]];
      const Triangle& triangle = problem_.surface.triangles[region_.triangles[i]];
      const Corners corners{layout_.points[triangle[0]], layout_.points[triangle[1]],
                            layout_.points[triangle[2]]};
      if (start)
        allowances_[i] =
            objective_.allowances.empty() ? foldAllowance(shape, corners) : objective_.allowances[i];
      const double square = TriangleCost(shape, corners, allowances_[i]).square();
      if (start) limits_[i] = kMostGrowth * square + 1;
      suffers_[i] = static_cast<char>(!(square <= limits_[i]) || vanishes(i, triangle, start));
      totals.cost += TriangleCost::cost(square, objective_);
      totals.error += std::sqrt(square / (1 + square));
      totals.folds += static_cast<int>(!(layout_.doubleArea(triangle) > 0));
    }
    return totals;
  }

  Totals measure(bool start) {
    std::vector<Totals> parts(region_.triangles.size() / kGrain + 1);
    problem_.pool.forRanges(sizeOf(region_.triangles), kGrain, [&](int begin, int end) {
      parts[begin / kGrain] = measureRange(begin, end, start);
    });
    return std::accumulate(parts.begin(), parts.end(), Totals{}, [](const Totals& a, const Totals& b) {
      return Totals{a.cost + b.cost, a.error + b.error, a.folds + b.folds};
    });
  }

  void holdCircle(int loop) {
    const int node = loop < 0 ? -1 : unknowns_.circleNode(loop);
    if (node >= 0) held_.insert(held_.end(), {node, node + 1});
  }

  void holdVertex(int vertex) {
    if (unknowns_.nodeOf(vertex) >= 0) held_.push_back(unknowns_.nodeOf(vertex));
  }

  [[nodiscard]] Complex startOf(int vertex) const noexcept {
    return unknowns_.nodeOf(vertex) < 0 ? layout_.points[vertex] : startPoints_[unknowns_.nodeOf(vertex)];
  }

  void holdIfOvertaking(int loop, int from, int to) {
    const double sense = loop == problem_.outer ? 1 : -1;
    const Complex before =
        (startOf(to) - startCircles_[loop].centre) * conj(startOf(from) - startCircles_[loop].centre);
    const Complex now = (layout_.points[to] - layout_.circles[loop].centre) *
                        conj(layout_.points[from] - layout_.circles[loop].centre);
    if (!(sense * before.im > 0) || sense * now.im > 0 || before.re + now.re < 0) return;

    holdVertex(from);
    holdVertex(to);
  }

  void holdOffendersOnCircles() {
    for (int loop = 0; loop < sizeOf(layout_.circles); ++loop) {
      for (const int edge : problem_.surface.loops[loop])
        holdIfOvertaking(loop, problem_.surface.from(edge), problem_.surface.to(edge));
      for (int other = 0; other < sizeOf(layout_.circles) && unknowns_.circleNode(loop) >= 0; ++other) {
        if (other != loop && !liesClear(layout_.circles, problem_.outer, loop, other)) holdCircle(loop);
      }
    }
  }

  /// Shortens the moves of the nodes that do harm. Returns whether there were any.
  bool restrain(int round) {
    constexpr int kRoundsBeforeCircles = 3;
    constexpr double kLeastShare = 0.01;
    held_.clear();
    for (int i = 0; i < sizeOf(suffers_); ++i) {
      if (suffers_[i] == 0) continue;
      for (const int vertex : problem_.surface.triangles[region_.triangles[i]]) {
        holdVertex(vertex);
        if (round >= kRoundsBeforeCircles) holdCircle(unknowns_.railOf(vertex));
      }
    }
    holdOffendersOnCircles();
    std::sort(held_.begin(), held_.end());
    held_.erase(std::unique(held_.begin(), held_.end()), held_.end());
    for (const int node : held_) shares_[node] = shares_[node] < 2 * kLeastShare ? 0 : shares_[node] / 2;
    return !held_.empty();
  }

  const Problem& problem_;
  const Unknowns& unknowns_;
  Objective objective_;
  Layout& layout_;
  const Region& region_;
  std::vector<Circle> startCircles_;
  std::vector<Complex> startPoints_;
  std::vector<double> allowances_;
  std::vector<double> limits_;
  std::vector<double> leastHeights_;
  std::vector<char> suffers_;
  Course course_;
  std::vector<double> shares_;
  std::vector<int> held_;
};

}  // namespace

Progress descend(const Problem& problem, const Unknowns& unknowns, const Objective& objective,
                 Layout& layout) {
  return Search(problem, unknowns, objective, layout).run();
}

}  // namespace circlet
