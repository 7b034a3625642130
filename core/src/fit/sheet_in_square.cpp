#include <algorithm>
#include <numbers>
#include <utility>

#include "base/box.h"
#include "base/size.h"
#include "domains/free.h"
#include "domains/free_overlap.h"
#include "fit/sheet.h"
#include "measure/crossing.h"

namespace circlet {
namespace {

/// How far the boundary keeps from the square's sides, unless it is pinned nearer.
constexpr double kMargin = 1e-4;

/// The sides of the square, each as its inward normal and its value at the origin.
constexpr std::array<std::pair<Complex, double>, 4> kWalls{
    {{{1, 0}, 0}, {{0, 1}, 0}, {{-1, 0}, 1}, {{0, -1}, 1}}};

/// A chart that is pinned to a side of the square starts beside it.
Complex inset(Complex point) noexcept {
  constexpr double kInset = 0.02;
  return {std::clamp(point.re, kInset, 1 - kInset), std::clamp(point.im, kInset, 1 - kInset)};
}

class SquareConstraints final : public Constraints {
 public:
  SquareConstraints(const Surface& surface, bool keepsApart) noexcept
      : surface_(surface), apart_(surface), keepsApart_(keepsApart) {}

  void findOffenders(const LayoutBefore& before, Offenders& offenders) const override {
    // A pin on a side of the square is approached from either hand.
    constexpr double kSlack = 1e-7;
    if (keepsApart_) apart_.findOffenders(before, offenders);
    for (const std::vector<int>& loop : surface_.loops) {
      for (const int edge : loop) {
        const Complex z = before.now->points[surface_.from(edge)];
        if (std::min({z.re, z.im, 1 - z.re, 1 - z.im}) < -kSlack)
          offenders.vertices.push_back(surface_.from(edge));
      }
    }
  }

  /// The energy's areas hold the boundary.
  [[nodiscard]] double damping() const noexcept override { return 1e-9; }

 private:
  const Surface& surface_;
  ApartConstraints apart_;
  bool keepsApart_;
};

class SquareSheet final : public Sheet {
 public:
  SquareSheet(std::shared_ptr<const Surface> surface, std::vector<int> firstVertices, Layout base,
              std::span<const Complex> mu, double gap, ThreadPool& pool)
      : Sheet(std::move(surface), 0, std::move(base), mu, freeDomain(), pool),
        firstVertices_(std::move(firstVertices)),
        gap_(gap),
        keepsApart_(isOneToOne(problem().surface, this->base().points)) {}

  /// Each chart takes the similarity that fits its pins best. It starts shrunk toward their middle, so far
  /// that it lies in the square and clear of the others.
  [[nodiscard]] Placing place(std::span<const SheetPin> pins) const override {
    constexpr int kMostTries = 30;
    constexpr double kShrink = 0.8;
    Placing placing{base(), base()};
    std::vector<Complex> middles;
    for (int chart = 0; chart + 1 < sizeOf(firstVertices_); ++chart)
      middles.push_back(carryChart(chart, pins, placing.ideal));
    double most = 1;
    for (int tries = 0; tries < kMostTries; ++tries, most *= kShrink) {
      for (int chart = 0; chart < sizeOf(middles); ++chart) shrinkChart(chart, middles[chart], most, placing);
      if (!keepsApart_ || isOneToOne(problem().surface, placing.start.points)) return placing;
    }
    return {std::move(placing.ideal), base()};
  }

  [[nodiscard]] std::vector<Tie> limits(const Layout& ideal, const Layout& layout) const override {
    // Farther edges are left to the next step.
    constexpr double kReach = 0.04;
    const Surface& surface = problem().surface;
    std::vector<Tie> ties;
    for (const std::vector<int>& loop : surface.loops) {
      for (const int edge : loop) {
        const int vertex = surface.from(edge);
        for (const auto& [normal, offset] : kWalls)
          ties.push_back(Tie::on(vertex, normal, dot(normal, layout.points[vertex]) + offset - kMargin));
      }
    }
    if (!keepsApart_) return ties;
    for (const auto& [first, second] : findFacingEdges(surface, layout.points, kReach)) {
      addContact(surface.from(first), second, ideal, layout, ties);
      addContact(surface.from(second), first, ideal, layout, ties);
    }
    return ties;
  }

  /// A hole would give way before any triangle, and an eye would close. Chords across it keep its shape about
  /// as firmly as surface would, and let it turn.
  [[nodiscard]] std::vector<Tie> braces(const Layout& ideal, const Layout& layout) const override {
    constexpr double kStiffness = 1;
    const Surface& surface = problem().surface;
    std::vector<Tie> ties;
    for (const std::vector<int>& loop : surface.loops) {
      const int count = sizeOf(loop);
      // At the golden section, no wave along the loop leaves all chords as they were.
      const int skip = std::max(1, static_cast<int>(count / (1 + std::numbers::phi)));
      const auto chord = [&](const Layout& in, int i) {
        return in.points[surface.from(loop[i])] - in.points[surface.from(loop[(i + skip) % count])];
      };
      double area = 0;
      Complex turn;
      for (int i = 0; i < count; ++i) {
        area += cross(ideal.points[surface.from(loop[i])], ideal.points[surface.to(loop[i])]);
        turn += conj(chord(ideal, i)) * chord(layout, i);
      }
      if (area > 0) continue;
      turn = polar(1, arg(turn));
      for (int i = 0; i < count; ++i) {
        for (const Complex axis : {Complex{1, 0}, Complex{0, 1}}) {
          ties.push_back({{surface.from(loop[i]), surface.from(loop[(i + skip) % count]), -1},
                          {axis, -axis, {}},
                          dot(axis, chord(layout, i) - turn * chord(ideal, i)),
                          kStiffness / count});
        }
      }
    }
    return ties;
  }

  /// Angles alone would not hold a free boundary: some holomorphic map meets any pins.
  [[nodiscard]] double areaWeight(bool /*extremal*/) const noexcept override { return 0.1; }

 private:
  [[nodiscard]] std::shared_ptr<const Constraints> constraints() const override {
    return std::make_shared<const SquareConstraints>(problem().surface, keepsApart_);
  }

  [[nodiscard]] int chartOf(int vertex) const noexcept {
    return static_cast<int>(std::upper_bound(firstVertices_.begin(), firstVertices_.end(), vertex) -
                            firstVertices_.begin() - 1);
  }

  /// Returns the middle of the points that the chart is pinned to.
  Complex carryChart(int chart, std::span<const SheetPin> pins, Layout& layout) const {
    std::vector<std::pair<Complex, Complex>> pairs;
    for (const SheetPin& pin : pins) {
      if (chartOf(pin.vertex) == chart) pairs.emplace_back(base().points[pin.vertex], pin.point);
    }
    if (pairs.empty()) return base().points[firstVertices_[chart]];
    Complex from;
    Complex to;
    for (const auto& [z, w] : pairs) {
      from += z / sizeOf(pairs);
      to += w / sizeOf(pairs);
    }
    Complex turn;
    double spreadFrom = 0;
    double spreadTo = 0;
    for (const auto& [z, w] : pairs) {
      turn += conj(z - from) * (w - to);
      spreadFrom += norm(z - from);
      spreadTo += norm(w - to);
    }
    const Complex factor =
        spreadFrom > 0 ? polar(std::sqrt(spreadTo / spreadFrom), arg(turn)) : turnToFit(chart, from, to);
    for (int v = firstVertices_[chart]; v < firstVertices_[chart + 1]; ++v)
      layout.points[v] = to + factor * (base().points[v] - from);
    return to;
  }

  /// One pin leaves a chart free to turn. It does if that is the way to keep most of its size in the square.
  [[nodiscard]] Complex turnToFit(int chart, Complex from, Complex to) const noexcept {
    constexpr int kTurns = 24;
    constexpr double kWorthATurn = 1.1;
    const auto sizeAt = [&](Complex turn) {
      return shrinkToFit(chart, to, 1, [&](int v) { return to + turn * (base().points[v] - from); });
    };
    Complex best{1, 0};
    double toBeat = kWorthATurn * sizeAt(best);
    for (int step = 1; step < kTurns && toBeat < 1; ++step) {
      // The least turns come first, to either side.
      const int steps = step % 2 == 0 ? -step / 2 : (step + 1) / 2;
      const Complex turn = polar(1, 2 * std::numbers::pi * steps / kTurns);
      if (const double size = sizeAt(turn); size > toBeat) {
        best = turn;
        toBeat = kWorthATurn * size;
      }
    }
    return best;
  }

  /// The greatest factor, up to `most`, that leaves a chart in the square if it is scaled about `middle`.
  template <typename PointOf>
  [[nodiscard]] double shrinkToFit(int chart, Complex middle, double most, PointOf pointOf) const noexcept {
    const Complex centre = inset(middle);
    for (int v = firstVertices_[chart]; v < firstVertices_[chart + 1]; ++v) {
      for (const auto& [normal, offset] : kWalls) {
        const double room = dot(normal, centre) + offset;
        const double reach = -dot(normal, pointOf(v) - centre);
        if (most * reach > room) most = room / reach;
      }
    }
    return most;
  }

  void shrinkChart(int chart, Complex middle, double most, Placing& placing) const noexcept {
    const std::vector<Complex>& ideal = placing.ideal.points;
    const double factor = shrinkToFit(chart, middle, most, [&](int v) { return ideal[v]; });
    for (int v = firstVertices_[chart]; v < firstVertices_[chart + 1]; ++v)
      placing.start.points[v] = inset(middle) + factor * (ideal[v] - inset(middle));
  }

  /// Keeps a vertex off a boundary edge that it faces: by the gap between charts, or within one by a share of
  /// the distance that they had.
  void addContact(int vertex, int edge, const Layout& ideal, const Layout& layout,
                  std::vector<Tie>& ties) const {
    constexpr double kShareKept = 0.25;
    const int a = problem().surface.from(edge);
    const int b = problem().surface.to(edge);
    if (vertex == a || vertex == b) return;
    const Complex side = layout.points[b] - layout.points[a];
    const Complex local = (layout.points[vertex] - layout.points[a]) / side;
    if (!(local.re >= 0 && local.re <= 1 && local.im < 0)) return;
    double least = gap_;
    if (chartOf(vertex) == chartOf(a)) {
      const std::vector<Complex>& w = ideal.points;
      const Complex nearest = w[a] + nearestShare(w[a], w[b], w[vertex]) * (w[b] - w[a]);
      least = std::min(least, kShareKept * abs(w[vertex] - nearest));
    }
    const Complex outward = -timesI(side) / abs(side);
    ties.push_back({{vertex, a, b},
                    {outward, (local.re - 1) * outward, -local.re * outward},
                    -local.im * abs(side) - least});
  }

  std::vector<int> firstVertices_;
  double gap_;
  /// Unless the base overlaps itself already.
  bool keepsApart_;
};

}  // namespace

std::unique_ptr<Sheet> sheetInSquare(std::shared_ptr<const Surface> surface, std::vector<int> firstVertices,
                                     Layout base, std::span<const Complex> mu, double gap, ThreadPool& pool) {
  return std::make_unique<SquareSheet>(std::move(surface), std::move(firstVertices), std::move(base), mu, gap,
                                       pool);
}

}  // namespace circlet
