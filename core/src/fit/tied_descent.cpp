#include "fit/tied_descent.h"

#include <algorithm>

#include "base/size.h"

namespace circlet {
namespace {

/// Stiffnesses, over the sheet's. The tethers on the boundary only keep it from turning where that is free.
constexpr double kPinStiffness = 1e10;
constexpr double kLimitStiffness = 1e6;
constexpr double kTetherStiffness = 1e-4;

/// Over Sheet::scaleAt.
constexpr double kMostMiss = 3e-8;

constexpr int kMostHalvings = 8;

constexpr std::array<Complex, 2> kAxes{{{1, 0}, {0, 1}}};

}  // namespace

TiedDescent::TiedDescent(Sheet& sheet, std::span<const SheetPin> pins, const Layout& ideal, Layout& layout,
                         const FitContext& context)
    : sheet_(sheet), pins_(pins), ideal_(ideal), layout_(layout), context_(context), pulls_(pins.size()) {
  double area = 0;
  for (const Triangle& triangle : sheet.problem().surface.triangles) area += ideal.doubleArea(triangle) / 2;
  stiffness_ = 1 / area;
}

double TiedDescent::miss() const noexcept {
  double worst = 0;
  for (const SheetPin& pin : pins_) worst = std::max(worst, abs(layout_.points[pin.vertex] - pin.point));
  return worst;
}

bool TiedDescent::meetsPins() const noexcept {
  return std::all_of(pins_.begin(), pins_.end(), [&](const SheetPin& pin) {
    return abs(layout_.points[pin.vertex] - pin.point) <= kMostMiss * sheet_.scaleAt(layout_, pin.vertex);
  });
}

std::vector<Tie> TiedDescent::pinTies() const {
  std::vector<Tie> ties;
  for (const SheetPin& pin : pins_) {
    for (const Complex axis : kAxes) {
      ties.push_back(Tie::on(pin.vertex, axis, dot(axis, layout_.points[pin.vertex] - pin.point),
                             kPinStiffness * stiffness_));
    }
  }
  return ties;
}

std::vector<Tie> TiedDescent::braces() const {
  std::vector<Tie> ties = sheet_.braces(ideal_, layout_);
  for (Tie& tie : ties) tie.stiffness *= stiffness_;
  return ties;
}

void TiedDescent::addTethers(std::vector<Tie>& ties) const {
  const Surface& surface = sheet_.problem().surface;
  int count = 0;
  for (const std::vector<int>& loop : surface.loops) count += sizeOf(loop);
  for (const std::vector<int>& loop : surface.loops) {
    for (const int edge : loop) {
      for (const Complex axis : kAxes)
        ties.push_back(Tie::on(surface.from(edge), axis, 0, kTetherStiffness * stiffness_ / count));
    }
  }
}

/// A limit gives way to the pins where they alone decide it.
std::vector<Tie> TiedDescent::limitsOfUnpinned() const {
  std::vector<Tie> limits = sheet_.limits(ideal_, layout_);
  if (limits.empty()) return limits;
  std::vector<bool> pinned(layout_.points.size(), false);
  for (const SheetPin& pin : pins_) pinned[pin.vertex] = true;
  std::erase_if(limits, [&](const Tie& limit) {
    return std::all_of(limit.vertices.begin(), limit.vertices.end(),
                       [&](int v) { return v < 0 || pinned[v]; });
  });
  for (Tie& limit : limits) limit.stiffness = kLimitStiffness * stiffness_;
  return limits;
}

/// Makes ties of the limits that a step would pass first. Later ones may not be reached once those hold.
bool TiedDescent::engageLimits(const Unknowns& unknowns, const Direction& direction, std::vector<Tie>& limits,
                               std::vector<Tie>& ties) const {
  constexpr double kSoonAfter = 0.3;
  const auto shareToReach = [&](const Tie& limit) {
    double change = 0;
    for (int k = 0; k < 3 && limit.vertices[k] >= 0; ++k)
      change += dot(limit.slopes[k], direction.first[unknowns.nodeOf(limit.vertices[k])]);
    return change < 0 ? -limit.value / change : HUGE_VAL;
  };
  double first = 1;
  for (const Tie& limit : limits) first = std::min(first, shareToReach(limit));
  const double last = std::min(1.0, first + kSoonAfter);
  const auto engaged = std::stable_partition(limits.begin(), limits.end(),
                                             [&](const Tie& limit) { return shareToReach(limit) >= last; });
  ties.insert(ties.end(), engaged, limits.end());
  limits.erase(engaged, limits.end());
  return first < 1;
}

/// Lowers the energy, and returns by what share.
double TiedDescent::relax(LineSearch& search, const Direction& direction) const {
  const auto withBraces = [&](double cost) {
    for (const Tie& brace : braces()) cost += brace.stiffness * brace.value * brace.value;
    return cost;
  };
  const double before = withBraces(search.start().cost);
  for (int halvings = 0; halvings <= kMostHalvings; ++halvings) {
    const std::optional<Totals> end = search.tryShare(direction, 1.0 / (1 << halvings));
    if (const double after = end ? withBraces(end->cost) : HUGE_VAL; after < before)
      return 1 - after / before;
  }
  search.restore();
  return 0;
}

/// Returns the share of the step that was taken. Holding many nodes back would leave a lump, so it is
/// shortened until only a few triangles suffer.
double TiedDescent::pull(LineSearch& search, const Direction& direction) const {
  constexpr int kTrianglesPerSufferer = 500;
  const int few = 2 + sizeOf(sheet_.areas()) / kTrianglesPerSufferer;
  for (int halvings = 0; halvings <= kMostHalvings; ++halvings) {
    const double share = 1.0 / (1 << halvings);
    if (search.tryShare(direction, share, few)) return share;
  }
  search.restore();
  return 0;
}

void TiedDescent::closeGaps(const Energy& energy) {
  constexpr int kMostSolves = 6;
  for (int solves = 0; solves < kMostSolves && !meetsPins(); ++solves) {
    const double before = miss();
    LineSearch search(sheet_.problem(), *response_.unknowns, energy, layout_, {}, context_.pool);
    if (!search.tryShare(response_.factor->directionTo(pinTies()), 1) || !(miss() < before / 2))
      return search.restore();
  }
}

void TiedDescent::coast(const PinResponse& response, const Energy& energy) {
  constexpr double kNear = 0.04;  // Over Sheet::scaleAt.
  const auto isNear = [&](const SheetPin& now, const SheetPin& then) {
    return now.vertex == then.vertex &&
           abs(now.point - then.point) < kNear * sheet_.scaleAt(layout_, now.vertex);
  };
  if (!std::equal(pins_.begin(), pins_.end(), response.pins.begin(), response.pins.end(), isNear)) return;
  response_ = response;
  closeGaps(energy);
}

std::optional<double> TiedDescent::step(const Energy& energy) {
  constexpr int kMostSolves = 3;
  context_.heartbeat();
  const bool wereMet = meetsPins();
  std::vector<Tie> ties = pinTies();
  addTethers(ties);
  for (const Tie& brace : braces()) ties.push_back(brace);
  std::vector<Tie> limits = limitsOfUnpinned();
  // A limit that is pressed on has given way a little.
  const auto pressed =
      std::stable_partition(limits.begin(), limits.end(), [](const Tie& limit) { return limit.value > 0; });
  ties.insert(ties.end(), pressed, limits.end());
  limits.erase(pressed, limits.end());

  for (int solves = 1;; ++solves) {
    response_ = {{pins_.begin(), pins_.end()}, nullptr, nullptr};
    response_.unknowns = sheet_.unknownsFor(ties);
    const Unknowns& unknowns = *response_.unknowns;
    LineSearch search(sheet_.problem(), unknowns, energy, layout_, {}, context_.pool);
    NewtonSystem system(sheet_.problem(), unknowns, energy, layout_, search.softenings(), context_.pool,
                        ties);
    const Direction direction = system.direction();
    response_.factor = std::make_shared<const TiedFactor>(std::move(system).takeFactor());
    if (solves < kMostSolves && engageLimits(unknowns, direction, limits, ties)) continue;
    for (int pin = 0; pin < sizeOf(pins_); ++pin) {
      pulls_[pin] =
          abs(Complex{ties[2 * pin].value + response_.factor->changeOfTie(2 * pin, direction),
                      ties[2 * pin + 1].value + response_.factor->changeOfTie(2 * pin + 1, direction)});
    }
    std::optional<double> gain;
    if (wereMet) gain = relax(search, direction);
    if (wereMet || pull(search, direction) == 1) closeGaps(energy);
    return gain;
  }
}

}  // namespace circlet
