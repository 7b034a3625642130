#include "koebe/circle_fit.h"

#include <algorithm>

#include "base/size.h"

namespace circlet {

CircleFit fitCircle(const Loop& loop) noexcept {
  Complex mean;
  for (const Node& node : loop) mean += node.z / sizeOf(loop);
  // With d the offset from the mean, the normal equations for the centre c are  Σ|d|²·c + Σd²·conj(c) =
  // Σ|d|²·d.
  double spread = 0;
  Complex skew;
  Complex pull;
  for (const Node& node : loop) {
    const Complex d = node.z - mean;
    spread += norm(d);
    skew += d * d;
    pull += norm(d) * d;
  }
  CircleFit fit{{mean + (spread * pull - skew * conj(pull)) / (spread * spread - norm(skew)), 0}, 0};
  for (const Node& node : loop) fit.circle.radius += abs(node.z - fit.circle.centre) / sizeOf(loop);
  for (const Node& node : loop) {
    const double miss = std::fabs(abs(node.z - fit.circle.centre) / fit.circle.radius - 1);
    fit.circularity = std::isfinite(miss) ? std::max(fit.circularity, miss) : HUGE_VAL;
  }
  return fit;
}

}  // namespace circlet
