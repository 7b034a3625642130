#include "geodesic/zipper.h"

#include <algorithm>
#include <array>
#include <vector>

#include "base/size.h"

namespace circlet {
namespace {

/// Each step depends on the one before. So a batch of steps is first found on the few points that define it,
/// and then applied to all the others, in parallel.
constexpr int kBatch = 24;
constexpr int kPointsPerTask = 256;

/// The points, with their coordinates in separate arrays for SIMD.
class Cloud {
 public:
  explicit Cloud(std::span<Complex* const> points) : points_(points), re_(points.size()), im_(points.size()) {
    for (int i = 0; i < sizeOf(points); ++i) set(i, *points[i]);
  }

  [[nodiscard]] Complex at(int i) const noexcept { return {re_[i], im_[i]}; }
  void set(int i, Complex z) noexcept {
    re_[i] = z.re;
    im_[i] = z.im;
  }

  void apply(const ZipperStep step, int begin, int end) noexcept {
    double* __restrict const re = re_.data();
    double* __restrict const im = im_.data();
    for (int i = begin; i < end; ++i) {
      const Complex w = step({re[i], im[i]});
      re[i] = w.re;
      im[i] = w.im;
    }
  }

  /// Applies the steps to every point outside [skipBegin, skipEnd).
  void catchUp(std::span<const ZipperStep> steps, int skipBegin, int skipEnd, ThreadPool& pool) {
    pool.forRanges(sizeOf(re_), kPointsPerTask, [&](int begin, int end) noexcept {
      for (const ZipperStep& step : steps) {
        apply(step, begin, std::min(end, skipBegin));
        apply(step, std::max(begin, skipEnd), end);
      }
    });
  }

  void writeBack() const noexcept {
    for (int i = 0; i < sizeOf(points_); ++i) *points_[i] = at(i);
  }

 private:
  std::span<Complex* const> points_;
  std::vector<double> re_;
  std::vector<double> im_;
};

/// A point that crowding has merged with the one before it is passed over, and shares that one's place.
constexpr ZipperStep kNoStep{};

/// A step takes the root of what rounding leaves between two such points, which would then pass for a side.
bool coincide(Complex a, Complex b) noexcept { return norm(a - b) <= 1e-26 * norm(a); }

ZipperStep openingOrNone(Complex tip) noexcept {
  const ZipperStep step = ZipperStep::opening(tip);
  return tip.im > 1e-9 * std::fabs(tip.re) && step.scale < 1e9 ? step : kNoStep;
}

ZipperStep closingOrNone(double left, double right) noexcept {
  constexpr double kMostImbalance = 1e5;
  const ZipperStep step = ZipperStep::closing(left, right);
  const bool balanced = std::fabs(left) < kMostImbalance * std::fabs(right) &&
                        std::fabs(right) < kMostImbalance * std::fabs(left);
  return balanced && step.scale > 0 && step.scale < 1e9 ? step : kNoStep;
}

}  // namespace

Complex openSegment(Complex z, Complex z0, Complex z1) noexcept {
  const Complex q = (z - z1) / (z - z0);
  const double larger = std::sqrt(0.5 * (abs(q) + std::fabs(q.re)));
  const double smaller = larger > 0 ? std::fabs(q.im) / (2 * larger) : 0;
  return q.re > 0 ? Complex{-std::copysign(smaller, q.im), larger}
                  : Complex{-std::copysign(larger, q.im), smaller};
}

void unzip(std::span<Complex* const> points, int path, Side side, ThreadPool& pool) {
  Cloud cloud(points);
  for (int i = 1; i < sizeOf(points); ++i) cloud.set(i, openSegment(*points[i], *points[0], *points[1]));
  cloud.set(0, kInfinity);
  // Just beside 0, so that the next step takes the tip to the right half of the axis.
  const Complex besideZero{static_cast<double>(side) * 1e-100, 0};
  cloud.set(1, besideZero);
  std::array<ZipperStep, kBatch> steps;
  for (int begin = 2; begin < path; begin += kBatch) {
    const int end = std::min(path, begin + kBatch);
    for (int tip = begin; tip < end; ++tip) {
      steps[tip - begin] = coincide(*points[tip - 1], *points[tip]) ? kNoStep : openingOrNone(cloud.at(tip));
      cloud.apply(steps[tip - begin], begin, end);
      cloud.set(tip, besideZero);
    }
    cloud.catchUp(std::span(steps).first(end - begin), begin, end, pool);
  }
  cloud.set(path - 1, {});
  const double bend = 1 / cloud.at(0).re;
  for (int i = 1; i < sizeOf(points); ++i) {
    const Complex w = cloud.at(i);
    const Complex below = Complex{1, 0} - bend * w;
    *points[i] = Complex{dot(w, below), w.im} / norm(below);
  }
  *points[0] = static_cast<double>(side) * kInfinity;
}

void zip(std::span<Complex* const> points, int pairs, ThreadPool& pool) {
  Cloud cloud(points);
  std::array<ZipperStep, kBatch> steps;
  for (int begin = 0; begin < pairs; begin += kBatch) {
    const int end = std::min(pairs, begin + kBatch);
    for (int pair = begin; pair < end; ++pair) {
      steps[pair - begin] = closingOrNone(cloud.at(2 * pair).re, cloud.at(2 * pair + 1).re);
      cloud.apply(steps[pair - begin], 2 * begin, 2 * end);
      cloud.set(2 * pair, {});
      cloud.set(2 * pair + 1, {});
    }
    cloud.catchUp(std::span(steps).first(end - begin), 2 * begin, 2 * end, pool);
  }
  cloud.writeBack();
}

}  // namespace circlet
