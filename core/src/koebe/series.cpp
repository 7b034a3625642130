#include "koebe/series.h"

#include <algorithm>
#include <array>
#include <numbers>
#include <optional>
#include <vector>

#include "base/size.h"
#include "geodesic/taylor.h"

namespace circlet {
namespace {

constexpr int kMostTerms = 32;

/// Terms that move a point by less than this share of the radius are left out.
constexpr double kNegligible = 1e-10;

/// The shift z → −(z − c)·Σ aₖ·uᵏ, where u is (z − c)/r for the outer loop and its inverse for a hole. On the
/// circle the real part of the sum is the Fourier series of the loop's radial miss.
class Series {
 public:
  Series() = default;

  explicit Series(const Loop& loop) noexcept : circle_(fitCircle(loop).circle), outer_(signedArea(loop) > 0) {
    const auto direction = [&](const Node& node) {
      return (node.z - circle_.centre) / abs(node.z - circle_.centre);
    };
    double before = abs(direction(loop.front()) - direction(loop.back()));
    double widest = 0;
    for (int i = 0; i < sizeOf(loop); ++i) {
      const double next = abs(direction(after(loop, i)) - direction(loop[i]));
      const double miss = abs(loop[i].z - circle_.centre) / circle_.radius - 1;
      const Complex turn = outer_ ? conj(direction(loop[i])) : direction(loop[i]);
      Complex term{miss * (before + next) / (2 * std::numbers::pi), 0};
      for (Complex& coefficient : coefficients_) coefficient += (term = term * turn);
      widest = std::max(widest, next);
      before = next;
    }
    // Waves shorter than the gaps between the points cannot be measured.
    terms_ = static_cast<int>(std::clamp(2.3 / widest, 2.0, static_cast<double>(kMostTerms)));
    for (int k = 0; k < terms_; ++k) largest2_ = std::max(largest2_, norm(coefficients_[k]));
  }

  [[nodiscard]] ComplexLanes shift(const ComplexLanes& z) const noexcept {
    const ComplexLanes offset = z - ComplexLanes::inBoth(circle_.centre);
    const ComplexLanes u =
        outer_ ? inBoth(1 / circle_.radius) * offset : (circle_.radius / norm(offset)) * conj(offset);
    ComplexLanes sum;
    ComplexLanes power = offset * u;
    const double smallest = kNegligible * kNegligible * circle_.radius * circle_.radius;
    for (int k = 0; k < terms_; ++k, power = power * u) {
      const LaneMask matters = norm(power) * largest2_ > smallest;
      if (!holdsInAny(matters)) break;
      sum = sum - onlyWhere(matters, ComplexLanes::inBoth(coefficients_[k]) * power);
    }
    return sum;
  }

  /// Whether the shift is smooth enough on a disk for a short Taylor series.
  [[nodiscard]] bool isFarFrom(const Circle& disk) const noexcept {
    constexpr double kMargin = 3;
    const double gap = kMargin * disk.radius + circle_.radius;
    return !outer_ && norm(disk.centre - circle_.centre) > gap * gap;
  }

 private:
  Circle circle_;
  bool outer_ = false;
  int terms_ = 0;
  double largest2_ = 0;
  std::array<Complex, kMostTerms> coefficients_{};
};

/// The shifts of the loops that are far from a group of points, if any are.
using FarShift = std::optional<Taylor<12>>;

ComplexLanes shiftAt(const ComplexLanes& z, std::span<const Series* const> near,
                     const FarShift& far) noexcept {
  ComplexLanes shift = far ? (*far)(z) : ComplexLanes{};
  for (const Series* const one : near) shift = shift + one->shift(z);
  return shift;
}

/// Every loop moves every point, which would be quadratic in the holes. So the points are halved again and
/// again, and the loops that are far from a group of them are summed in one polynomial.
void shiftPoints(std::span<Complex*> points, std::span<const Series* const> near, const FarShift& far,
                 ThreadPool& pool) {
  constexpr int kFewLoops = 12;
  constexpr int kFewPoints = 48;
  constexpr int kPointsPerTask = 256;
  const Halving halving = halve(points, [](const Complex* z) { return *z; });
  const int half = halving.first;
  if (sizeOf(near) <= kFewLoops || sizeOf(points) <= kFewPoints || half == 0 || half == sizeOf(points)) {
    return pool.forRanges(sizeOf(points), kPointsPerTask, [&](int begin, int end) noexcept {
      mapInPairs(points.subspan(begin, end - begin),
                 [&](const ComplexLanes& z) { return z + shiftAt(z, near, far); });
    });
  }
  std::vector<const Series*> still;
  std::vector<const Series*> gone;
  for (const Series* const one : near) (one->isFarFrom(halving.disk) ? gone : still).push_back(one);
  FarShift sum = far;
  if (!gone.empty()) {
    auto values = FarShift::value_type::samplePoints(halving.disk);
    mapInPairs(
        sizeOf(values), [&](int i) { return values[i]; },
        [&](const ComplexLanes& z) { return shiftAt(z, gone, far); },
        [&](int i, Complex z) { values[i] = z; });
    sum = FarShift::value_type::through(halving.disk, values);
  }
  pool.forRanges(2, sizeOf(points) > kPointsPerTask ? 1 : 2, [&](int begin, int end) {
    for (int side = begin; side < end; ++side)
      shiftPoints(side == 0 ? points.first(half) : points.subspan(half), still, sum, pool);
  });
}

}  // namespace

void roundBySeries(Piece& piece, std::span<const int> loops, ThreadPool& pool) {
  std::vector<Series> series(loops.size());
  pool.forEach(sizeOf(loops), [&](int i) { series[i] = Series(piece.loops[loops[i]]); });
  std::vector<Complex*> points;
  appendPoints(piece, -1, points);
  std::vector<const Series*> all;
  all.reserve(series.size());
  for (const Series& one : series) all.push_back(&one);
  shiftPoints(points, all, {}, pool);
}

}  // namespace circlet
