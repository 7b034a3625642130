#include "weld/pole.h"

#include <algorithm>
#include <vector>

#include "base/breakdown.h"
#include "base/size.h"

namespace circlet {
namespace {

constexpr int kSamples = 64;

struct Sample {
  Segment side;
  double length;
};

std::vector<Sample> sampleSides(const Piece& piece) {
  int count = 0;
  for (const Loop& loop : piece.loops) count += sizeOf(loop);
  const int stride = count / kSamples + 1;
  std::vector<Sample> samples;
  int i = 0;
  for (const Loop& loop : piece.loops) {
    for (; i < sizeOf(loop); i += stride) samples.push_back({{loop[i].z, after(loop, i).z}, loop[i].length});
    i -= sizeOf(loop);
  }
  return samples;
}

/// The variance of the logarithm of the scale, weighted by length.
double unevenness(std::span<const Sample> samples, const Closing& closing, Complex pole) noexcept {
  double weight = 0;
  double sum = 0;
  double squares = 0;
  for (const auto& [side, length] : samples) {
    const double scale =
        std::log(abs(closing.ratio(side.to, {}, pole) - closing.ratio(side.from, {}, pole)) / length);
    if (!std::isfinite(scale)) continue;
    weight += length;
    sum += length * scale;
    squares += length * scale * scale;
  }
  return squares / weight - (sum / weight) * (sum / weight);
}

}  // namespace

Complex pointBeyond(const Loop& loop) {
  if (signedArea(loop) > 0) return kInfinity;
  // The middle of the stretch from the longest side straight across the hole.
  int longest = 0;
  const auto sideOf = [&](int i) { return after(loop, i).z - loop[i].z; };
  for (int i = 1; i < sizeOf(loop); ++i) {
    if (norm(sideOf(i)) > (1 + 1e-6) * norm(sideOf(longest))) longest = i;
  }
  const Complex start = loop[longest].z + 0.47 * sideOf(longest);
  const Complex across = -timesI(sideOf(longest));
  double reach = HUGE_VAL;
  for (int i = 0; i < sizeOf(loop); ++i) {
    const Complex from = (loop[i].z - start) / across;
    const Complex to = (after(loop, i).z - start) / across;
    if (i == longest || (from.im > 0) == (to.im > 0)) continue;
    const double hit = cross(from, to) / (to.im - from.im);
    if (hit > 0) reach = std::min(reach, hit);
  }
  return start + (reach / 2) * across;
}

void closeAround(Piece& piece, const Closing& closing, std::span<const Complex> candidates) {
  const std::vector<Sample> samples = sampleSides(piece);
  Complex pole;
  double least = HUGE_VAL;
  for (const Complex candidate : candidates) {
    const double value = unevenness(samples, closing, closing.square(candidate));
    if (!(value < least - 1e-6)) continue;
    least = value;
    pole = closing.square(candidate);
  }
  if (least == HUGE_VAL) throw Breakdown("no point outside a weld was found");
  std::vector<Complex*> points;
  appendPoints(piece, -1, points);
  for (Complex* const point : points) *point = closing.ratio(*point, {}, pole);
}

}  // namespace circlet
