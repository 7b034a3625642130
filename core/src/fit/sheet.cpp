#include "fit/sheet.h"

#include <utility>

#include "base/size.h"
#include "measure/beltrami.h"

namespace circlet {

Sheet::Sheet(std::shared_ptr<const Surface> surface, int outer, Layout base, std::span<const Complex> mu,
             const Domain& domain, ThreadPool& pool)
    : surface_(std::move(surface)),
      fans_(*surface_),
      base_(std::move(base)),
      shapes_(targetShapes(*surface_, mu, pool)),
      baseShapes_(shapes_),
      areas_(shapes_.size()),
      shares_(shapes_.size()),
      problem_{*surface_, fans_, outer, {}, shapes_, domain, options_} {
  // Spread evenly over the triangles, so that the smallest are not crushed for nothing.
  constexpr double kEvenShare = 0.05;
  for (int t = 0; t < sizeOf(areas_); ++t) {
    const FlatTriangle flat = layFlat(*surface_, t);
    areas_[t] = flat.area();
    area_ += flat.area();
    const auto& [a, b, c] = surface_->triangles[t];
    const Complex apex = (base_.points[c] - base_.points[a]) / (base_.points[b] - base_.points[a]);
    if (flat.hasArea() && isFinite(apex) && apex.im > 0) baseShapes_[t] = {apex};
  }
  for (int t = 0; t < sizeOf(areas_); ++t)
    shares_[t] = (1 - kEvenShare) * areas_[t] / area_ + kEvenShare / sizeOf(areas_);
}

std::shared_ptr<const Unknowns> Sheet::unknownsFor(std::span<const Tie> ties) {
  std::vector<Link> links;
  for (const Tie& tie : ties) {
    for (int k = 1; k < 3 && tie.vertices[k] >= 0; ++k) {
      for (int j = 0; j < k; ++j) links.emplace_back(tie.vertices[j], tie.vertices[k]);
    }
  }
  // Spare links would change the order of elimination, and so the last bits.
  if (!unknowns_ || links != links_) {
    unknowns_.reset();
    unknowns_ = std::make_shared<const Unknowns>(fans_, constraints(), fans_.everything(), links);
    links_ = std::move(links);
  }
  return unknowns_;
}

}  // namespace circlet
