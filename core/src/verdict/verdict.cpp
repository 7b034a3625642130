#include "verdict/verdict.h"

#include <algorithm>
#include <numbers>
#include <numeric>
#include <string>

#include "base/size.h"
#include "base/words.h"
#include "measure/crossing.h"
#include "measure/texture.h"
#include "parts/finer_trial.h"

namespace circlet {
namespace {

/// A map is degraded if more of its error than this is not shown to be the mesh's.
constexpr double kMostUnexplained = 0.05;

/// The method is only promised up to this |μ|. Beyond it, a map with a notable error is degraded.
constexpr double kPromisedMu = 0.8 + 1e-9;

/// In degrees.
constexpr double kWidestRoundArc = 90;

constexpr double kMostStarved = 0.1;

/// With many parts, the rest of their warnings are only counted.
constexpr int kMostPartWarnings = 4;

class Judge {
 public:
  Judge(const Mapping& mapping, const DomainOptions& options, Map& map)
      : mapping_(mapping),
        parts_(mapping.parts),
        cut_(*mapping.cut),
        surface_(*mapping.cut->whole),
        options_(options),
        map_(map),
        report_(map.report) {}

  void run(ThreadPool& pool) {
    measure(pool);
    report_.degraded = mapping_.degraded;
    (mapping_.degraded ? report_.warnings : cautions_) = mapping_.warnings;
    passOnPartsWarnings();
    judgeFolds();
    judgeError();
    judgeTexture();
    judgePadding();
    judgeRoundness();
    judgePartition();
    report_.warnings.insert(report_.warnings.end(), cautions_.begin(), cautions_.end());
  }

 private:
  void degrade(std::string warning) {
    report_.degraded = true;
    report_.warnings.push_back(std::move(warning));
  }

  void caution(std::string warning) { cautions_.push_back(std::move(warning)); }

  /// Equal areas take no tolerance. Under one, it is too loose, or a warning of its own says why it was not
  /// met.
  [[nodiscard]] const char* coarsenessRemedy() const noexcept {
    if (options_.fit.equalArea > 0) return "A smaller --equal-area, or a finer mesh, would help.";
    return options_.tolerance > 0 ? "Subdividing further would help."
                                  : "Subdividing (--tolerance 0.05) mends that.";
  }

  [[nodiscard]] bool used(Recovery recovery) const noexcept {
    return std::find(report_.recoveries.begin(), report_.recoveries.end(), recovery) !=
           report_.recoveries.end();
  }

  void measure(ThreadPool& pool) {
    StretchSurvey survey;
    double seams = 0;
    pool.forEach(2, [&](int task) {
      if (task == 1) return void(survey = surveyStretch(surface_, map_.uv, pool));
      seams = seamLength(surface_, map_.uv);
      // The sphere checks that for itself. Its UVs may touch along their seam.
      overlaps_ = map_.sphere.empty() && !isOneToOne(surface_, map_.uv);
    });
    area_ = survey.area;
    report_.quality.folds = survey.folds;
    report_.texture = survey.texture;
    report_.texture.seams = seams / std::sqrt(survey.area);
    report_.texture.charts = sizeOf(parts_);
    // A map that is known to be one-to-one need not be drawn.
    if (overlaps_ || survey.folds + survey.turnedSlivers > 0)
      report_.texture.overlap = overlapShare(surface_, map_.uv, survey.low, survey.side);
    overlaps_ = overlaps_ || report_.texture.overlap > 0;
  }

  /// Parts that fall short come first, and then the larger ones.
  void passOnPartsWarnings() {
    const auto rank = [&](int p) { return std::pair(parts_[p].degraded, parts_[p].quality.measured); };
    std::vector<int> order(parts_.size());
    std::iota(order.begin(), order.end(), 0);
    std::stable_sort(order.begin(), order.end(), [&](int a, int b) { return rank(a) > rank(b); });
    int listed = 0;
    int unlisted = 0;
    for (const int p : order) {
      report_.degraded = report_.degraded || parts_[p].degraded;
      if (listed >= kMostPartWarnings) {
        unlisted += parts_[p].warnings.empty() ? 0 : 1;
        continue;
      }
      const std::string prefix = parts_.size() == 1 ? "" : "Part " + std::to_string(p) + ": ";
      for (const std::string& warning : parts_[p].warnings)
        (parts_[p].degraded ? report_.warnings : cautions_).push_back(prefix + warning);
      listed += sizeOf(parts_[p].warnings);
    }
    if (unlisted > 0) caution("Further parts with warnings: " + std::to_string(unlisted) + ".");
  }

  void judgeFolds() {
    const int folds = report_.quality.folds;
    if (folds > 0)
      degrade(countText(folds, "triangle is", "triangles are") +
              " folded, or too small for double precision. " + mapping_.remedy);
    if (overlaps_ && (folds == 0 || report_.texture.overlap > 0))
      degrade("The map is not one-to-one: " + percentText(report_.texture.overlap) +
              " of its texture is used twice. " + mapping_.remedy);
  }

  /// What some of the parts add to the whole's error: by count, and by area.
  template <typename Chosen>
  [[nodiscard]] std::pair<double, double> errorOf(Chosen chosen) const noexcept {
    double byCount = 0;
    double byArea = 0;
    for (int p = 0; p < sizeOf(parts_); ++p) {
      if (!chosen(parts_[p])) continue;
      const Quality& quality = parts_[p].beforePins ? *parts_[p].beforePins : parts_[p].quality;
      byCount += quality.meanError * quality.measured;
      byArea += quality.areaError * cut_.parts[p].area;
    }
    return {byCount / std::max(1, report_.quality.measured), byArea / area_};
  }

  void judgeError() {
    const auto [byCount, byArea] = errorOf([](const Solution& part) { return part.keepsAngles; });
    const double error = std::max(byCount, byArea);
    if (!(error > kNotableError)) return;
    const auto unexplained =
        errorOf([](const Solution& part) { return part.keepsAngles && part.errorIsUnexplained; });
    const std::string miss =
        "misses μ by " + decimalText(error, 2) + (byArea < error ? " on average" : " on average, by area");
    if (std::any_of(map_.mu.begin(), map_.mu.end(), [](Complex mu) { return abs(mu) > kPromisedMu; })) {
      degrade("|μ| is above 0.8, and the map " + miss + ". A weaker μ would help.");
    } else if (std::max(unexplained.first, unexplained.second) > kMostUnexplained) {
      degrade("The map " + miss + ", and the mesh was not shown to be the cause. " + mapping_.remedy);
    } else if (error > kLargeError || used(Recovery::Descent)) {
      caution("The map " + miss + ": the mesh is too coarse to follow the exact map. " + coarsenessRemedy());
    }
  }

  void judgeTexture() {
    const TextureQuality& texture = report_.texture;
    if (texture.starved > kMostStarved)
      caution("The texture is starved: " + percentText(texture.starved) +
              " of the surface gets under a quarter of the mean resolution. " + mapping_.remedy);
    if (const int more = texture.singlePrecisionFolds - report_.quality.folds; more > 0) {
      caution(countText(more, "triangle collapses or turns", "triangles collapse or turn") +
              " over in single precision, which GLB files and graphics cards use. OBJ and PLY files keep the "
              "map whole.");
    }
  }

  void judgePadding() {
    if (mapping_.padding >= options_.paddingShare()) return;
    caution("The " + std::to_string(parts_.size()) + " pieces leave room for a padding of only " +
            decimalText(mapping_.padding * options_.resolution, 2) +
            " texels. A higher resolution (--resolution) makes room.");
  }

  void judgeRoundness() {
    double widest = 0;
    for (int loop = 0; loop < sizeOf(report_.circles); ++loop) {
      const std::vector<int>& vertices = map_.surface->loops[loop];
      const double diameter = 2 * report_.circles[loop].radius;
      for (int i = 0, before = sizeOf(vertices) - 1; i < sizeOf(vertices) && diameter > 0; before = i++)
        widest = std::max(widest, abs(map_.uv[vertices[i]] - map_.uv[vertices[before]]) / diameter);
    }
    const double degrees = 360 / std::numbers::pi * std::asin(std::min(1.0, widest));
    if (degrees > kWidestRoundArc + 1e-6)
      caution("A boundary is not round: one of its edges spans " + decimalText(degrees, 0) +
              "° of its circle. " + coarsenessRemedy());
  }

  void judgePartition() {
    if (!options_.partition.empty() &&
        (used(Recovery::AnotherCut) || used(Recovery::FewerPatches) || used(Recovery::Descent)))
      cautions_.insert(
          cautions_.begin(),
          "The given partition could not be welded, so it was not used. Compact patches weld best.");
  }

  const Mapping& mapping_;
  const std::vector<Solution>& parts_;
  const CutSurface& cut_;
  const Surface& surface_;
  const DomainOptions& options_;
  const Map& map_;
  Report& report_;
  double area_ = 0;
  bool overlaps_ = false;
  std::vector<std::string> cautions_;
};

}  // namespace

void judgeMap(const Mapping& mapping, const DomainOptions& options, Map& map, ThreadPool& pool) {
  Judge(mapping, options, map).run(pool);
}

}  // namespace circlet
