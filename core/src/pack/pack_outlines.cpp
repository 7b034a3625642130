#include "pack/pack_outlines.h"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <optional>
#include <random>
#include <utility>

#include "base/box.h"
#include "base/size.h"
#include "pack/padding.h"
#include "pack/silhouette.h"

namespace circlet {
namespace {

/// By this share of its side, the square may grow rather than have every chart upside down. Once the charts
/// cover less than a fair share of it, growing is dearer by the last factor.
constexpr double kPriceOfSlant = 1;
constexpr double kFairCoverage = 0.59;
constexpr double kDearer = 5;
/// How many widths higher a chart may be made to go rather than slant.
constexpr double kMostUprightness = 2;
/// The search stops after this many spans have been tried, or this many rounds of trials.
constexpr double kSearchWork = 5e6;
constexpr int kMostRounds = 100;
constexpr int kTrialsPerRound = 4;
/// With more charts, each looks only above the last one of about its size.
constexpr int kManyCharts = 200;

/// What the search varies.
struct Recipe {
  std::vector<int> order;
  std::vector<int> poses;  ///< For each chart; −1 lets it take the one that lies lowest.
  double width = 0;
  double uprightness = 0;
};

struct Arrangement {
  Recipe recipe;
  std::vector<Placement> placements;  ///< At the charts' own scale.
  std::vector<int> poses;
  Box box;  ///< Margins included.
  /// The whole square is turned by quarters so that the most stands upright. This share then still slants.
  Complex turn{1, 0};
  double slant = 0;
  std::int64_t work = 0;
  double cost = HUGE_VAL;  ///< No less than the side of the square. Infinite unless every chart has a place.
};

class Nester {
 public:
  /// `side` is a guess that is rather too large.
  Nester(std::span<const Silhouette> charts, double side, double padding, ThreadPool& pool)
      : charts_(charts),
        pool_(pool),
        margin_(padding * side / 2),
        bandHeight_(side / std::clamp(40 * std::sqrt(sizeOf(charts)), 256.0, 4096.0)),
        footprints_(charts.size()) {
    pool.forRanges(sizeOf(charts), 1 + sizeOf(charts) / 64, [&](int begin, int end) {
      for (int i = begin; i < end; ++i) {
        for (const Complex pose : charts[i].poses)
          footprints_[i].push_back(
              footprintOf(charts[i].loops, pose, margin_ + charts[i].tolerance, bandHeight_));
      }
    });
    for (int i = 0; i < sizeOf(charts); ++i) {
      area_ += charts[i].area;
      double least = HUGE_VAL;
      for (const Footprint& f : footprints_[i])
        least = std::min(least, std::max(f.width, (f.bands - 1) * bandHeight_));
      leastWidth_ = std::max(leastWidth_, least);
    }
  }

  [[nodiscard]] double margin() const noexcept { return margin_; }

  /// Makes the strip about as wide as it turns out high.
  [[nodiscard]] Arrangement first(double width) const {
    constexpr int kTries = 3;
    constexpr double kBadSlant = 0.1;
    Recipe recipe{std::vector<int>(charts_.size()), std::vector<int>(charts_.size(), -1), width, 0.01};
    std::iota(recipe.order.begin(), recipe.order.end(), 0);
    const auto bulk = [&](int i) {
      return charts_[i].hullArea + charts_[i].hullPerimeter * charts_[i].hullPerimeter / 32;
    };
    std::stable_sort(recipe.order.begin(), recipe.order.end(),
                     [&](int a, int b) { return bulk(a) > bulk(b); });
    Arrangement best;
    for (int i = 0; i < kTries; ++i) {
      recipe.width = std::max(recipe.width, leastWidth_);
      Arrangement next = arrange(recipe, HUGE_VAL);
      recipe.width = std::sqrt(recipe.width * (next.box.high.im - next.box.low.im));
      if (next.cost < best.cost) best = std::move(next);
    }
    // The search changes the width too little to find room for a large chart that has begun askew.
    if (best.slant < kBadSlant) return best;
    const int largest = recipe.order[0];
    recipe.poses[largest] = 0;
    recipe.width = std::max(recipe.width, footprints_[largest][0].width);
    recipe.uprightness = kMostUprightness / 2;
    Arrangement upright = arrange(recipe, HUGE_VAL);
    if (upright.cost < best.cost) best = std::move(upright);
    return best;
  }

  /// Tries small changes to a good recipe in a slightly narrower strip. The recipe may get a little worse, so
  /// that it does not stick.
  [[nodiscard]] Arrangement improve(Arrangement best, double effort) const {
    constexpr double kSlack = 1.02;
    constexpr double kGain = 0.997;
    std::mt19937 random;
    Arrangement current = best;
    std::int64_t work = best.work;
    int lastGain = 0;
    for (int round = 0; round < effort * kMostRounds && round - lastGain < patienceWith(best) &&
                        work + 0.5 * kTrialsPerRound * best.work < effort * kSearchWork;
         ++round) {
      std::vector<Arrangement> trials(kTrialsPerRound);
      for (Arrangement& trial : trials) trial.recipe = varied(current, best.box.longerSide(), random);
      const double limit = std::max(current.cost, kSlack * best.cost);
      pool_.forEach(kTrialsPerRound, [&](int i) { trials[i] = arrange(trials[i].recipe, limit); });
      for (const Arrangement& trial : trials) work += trial.work;
      Arrangement& least = *std::min_element(trials.begin(), trials.end(),
                                             [](const auto& a, const auto& b) { return a.cost < b.cost; });
      if (least.cost < kGain * best.cost) lastGain = round;
      if (least.cost < best.cost) best = least;
      if (least.cost <= limit) current = std::move(least);
    }
    return best;
  }

 private:
  /// For how many rounds the search goes on without a gain.
  [[nodiscard]] int patienceWith(const Arrangement& best) const noexcept {
    constexpr double kGoodCoverage = 0.62;
    constexpr int kIfGood = 8;
    constexpr int kIfPoor = 40;
    return area_ > kGoodCoverage * best.cost * best.cost ? kIfGood : kIfPoor;
  }

  /// The charts before one chosen at random keep their poses. It gets another pose, or another place in the
  /// order, and those after it choose theirs anew.
  [[nodiscard]] Recipe varied(const Arrangement& from, double side, std::mt19937& random) const {
    const auto uniform = [&] { return static_cast<double>(random()) / (std::mt19937::max() + 1.0); };
    const int count = sizeOf(charts_);
    const auto early = [&] { return static_cast<int>(std::min(count, 24) * uniform() * uniform()); };
    Recipe recipe = from.recipe;
    const int place = early();
    for (int i = 0; i < count; ++i)
      recipe.poses[recipe.order[i]] = i < place ? from.poses[recipe.order[i]] : -1;
    const double kind = uniform();
    if (kind < 0.4)
      std::swap(recipe.order[place], recipe.order[std::min(count - 1, place + 1 + early() / 2)]);
    if (kind > 0.25)
      recipe.poses[recipe.order[place]] =
          static_cast<int>(uniform() * sizeOf(footprints_[recipe.order[place]]));
    if (kind > 0.9) recipe.poses[recipe.order[place]] = 0;
    const double share = uniform();
    recipe.uprightness = kMostUprightness * share * share;
    recipe.width = std::max(leastWidth_, side * (1.03 - 0.065 * uniform()));
    return recipe;
  }

  struct Choice {
    int pose = -1;
    Strip::Spot spot;
  };

  Choice lowestPose(Strip& strip, const Recipe& recipe, int chart, int firstBand,
                    double mostBands) const noexcept {
    Choice choice;
    double lowest = HUGE_VAL;
    const double slantInBands =
        recipe.uprightness * recipe.width / bandHeight_ * area_ / (charts_[chart].area + 1e-9 * area_);
    const int given = recipe.poses[chart];
    for (int pose = std::max(0, given); pose < (given < 0 ? sizeOf(footprints_[chart]) : given + 1); ++pose) {
      const Footprint& footprint = footprints_[chart][pose];
      const double height = 0.7 * footprint.meanBand + 0.3 * footprint.bands +
                            charts_[chart].slantOf(charts_[chart].poses[pose]) * slantInBands;
      const double lastBand = std::min({lowest - height, mostBands - footprint.bands, 1.0 * strip.bands()});
      const std::optional<Strip::Spot> spot =
          strip.lowestSpot(footprint, firstBand, static_cast<int>(std::floor(lastBand)));
      if (!spot || spot->band + height >= lowest) continue;
      lowest = spot->band + height;
      choice = {pose, *spot};
    }
    return choice;
  }

  /// Gives up once the strip would be higher than `limit`.
  [[nodiscard]] Arrangement arrange(const Recipe& recipe, double limit) const {
    constexpr double kSmaller = 0.8;
    Arrangement result{recipe, std::vector<Placement>(charts_.size()), std::vector<int>(charts_.size()), {}};
    Strip strip(recipe.width);
    int firstBand = 0;
    double areaAtRestart = HUGE_VAL;
    for (const int chart : recipe.order) {
      const Silhouette& silhouette = charts_[chart];
      const double area = silhouette.hullArea + margin_ * (silhouette.hullPerimeter + 4 * margin_);
      if (sizeOf(charts_) <= kManyCharts || area < kSmaller * areaAtRestart) {
        firstBand = 0;
        areaAtRestart = area;
      }
      const auto [pose, spot] = lowestPose(strip, recipe, chart, firstBand, limit / bandHeight_ + 1);
      result.work = strip.work();
      if (pose < 0) return result;
      const Footprint& footprint = footprints_[chart][pose];
      strip.take(footprint, spot);
      firstBand = std::max(firstBand, spot.band - footprint.bands);
      result.poses[chart] = pose;
      const Placement& placement = result.placements[chart] = {
          silhouette.poses[pose], Complex{spot.x, spot.band * bandHeight_} - footprint.corner};
      for (const Complex point : silhouette.hull)
        result.box.include(
            {placement(point) - Complex{margin_, margin_}, placement(point) + Complex{margin_, margin_}});
    }
    standUp(result);
    const double side = result.box.longerSide();
    result.cost = side * (1 + kPriceOfSlant * result.slant) +
                  (kDearer - 1) * std::max(0.0, side - std::sqrt(area_ / kFairCoverage));
    return result;
  }

  void standUp(Arrangement& result) const noexcept {
    result.slant = HUGE_VAL;
    for (const Complex turn : {Complex{1, 0}, Complex{0, 1}, Complex{0, -1}, Complex{-1, 0}}) {
      double slant = 0;
      for (int i = 0; i < sizeOf(charts_); ++i)
        slant += charts_[i].slantOf(turn * result.placements[i].factor);
      if (slant < result.slant) result.turn = turn;
      result.slant = std::min(result.slant, slant);
    }
  }

  std::span<const Silhouette> charts_;
  ThreadPool& pool_;
  double margin_;
  double bandHeight_;
  std::vector<std::vector<Footprint>> footprints_;  ///< For each chart and pose.
  double area_ = 0;
  double leastWidth_ = 0;
};

/// The side s for which the hulls, grown by a margin of padding·s/2, would cover a usual share of s².
double likelySide(std::span<const Silhouette> charts, double padding) noexcept {
  constexpr double kUsualShare = 0.7;
  double area = 0;
  double perimeter = 0;
  double longest = 0;
  for (const Silhouette& chart : charts) {
    area += chart.hullArea;
    perimeter += chart.hullPerimeter;
    longest = std::max(longest, chart.hullPerimeter / std::numbers::pi);
  }
  const double square = kUsualShare - sizeOf(charts) * padding * padding;
  const double linear = perimeter * padding / 2;
  return std::max(longest, (linear + std::sqrt(linear * linear + 4 * square * area)) / (2 * square));
}

}  // namespace

Packing packOutlines(std::span<const ChartOutline> charts, double padding, ThreadPool& pool, double effort) {
  const std::vector<Silhouette> silhouettes = silhouettesOf(charts, pool);
  Packing packing{{}, roomyPadding(padding, sizeOf(charts))};
  for (double side = 1.1 * likelySide(silhouettes, packing.padding);;) {
    const Nester nester(silhouettes, side, std::max(1e-6, packing.padding), pool);
    Arrangement best = nester.first(side / 1.1);
    if (best.box.longerSide() < 1.1 * side) best = nester.improve(std::move(best), effort);
    if (best.box.longerSide() > side) {
      side = 1.05 * best.box.longerSide();
      continue;
    }
    const Complex scale = best.turn / best.box.longerSide();
    const Complex centre = 0.5 * (best.box.low + best.box.high);
    for (const auto& [turn, shift] : best.placements)
      packing.placements.push_back({scale * turn, scale * (shift - centre) + Complex{0.5, 0.5}});
    return packing;
  }
}

}  // namespace circlet
