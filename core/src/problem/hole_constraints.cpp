#include "problem/hole_constraints.h"

#include "base/size.h"

namespace circlet {
namespace {

Complex outwardAt(const Circle& circle, Complex z) noexcept { return (z - circle.centre) / circle.radius; }

}  // namespace

HoleConstraints::HoleConstraints(const Problem& problem) : surface_(problem.surface) {
  tracks_.assign(surface_.loops.size(), {.movable = true, .curves = true});
  if (problem.outer >= 0) tracks_[problem.outer] = {};
  trackOf_ = problem.fans.loopOf();
}

void HoleConstraints::addTrack(std::span<const int> vertices) {
  if (trackOfVertex_.empty()) trackOfVertex_.assign(trackOf_.begin(), trackOf_.end());
  trackOf_ = trackOfVertex_;
  for (const int vertex : vertices) trackOfVertex_[vertex] = sizeOf(tracks_);
  tracks_.push_back({.movable = true});
}

Tangents HoleConstraints::tangentsAt(const Layout& layout, int vertex) const noexcept {
  const Complex outward = outwardAt(layout.circles[trackOf(vertex)], layout.points[vertex]);
  return {timesI(outward), {{{Complex{1, 0}, Complex{0, 1}}, {outward, Complex{}}}}};
}

void HoleConstraints::moveTrack(const LayoutBefore& before, int track, const TrackMove& move,
                                Layout& layout) const noexcept {
  if (!isHole(track)) return;
  const auto& [centre, radius] = before.circles[track];
  layout.circles[track] = {movedFreely(centre, move[0]), radius + move[1].re};
}

Complex HoleConstraints::movedAlong(const LayoutBefore& before, int vertex, double slide,
                                    const TrackMove& /*move*/) const noexcept {
  const Circle& old = before.circles[trackOf(vertex)];
  const Circle& now = before.now->circles[trackOf(vertex)];
  const Complex turned = (before.point(vertex) - old.centre) * Complex{old.radius, slide};
  return now.centre + (now.radius / abs(turned)) * turned;
}

// The second-order term of (r + g)·n·e^(is/r), where n points outward, g is the radius's growth and s the
// slide.
Complex HoleConstraints::curvatureAt(const Layout& layout, int vertex, double slide,
                                     const TrackMove& move) const noexcept {
  if (!isHole(trackOf(vertex))) return {};
  const Circle& circle = layout.circles[trackOf(vertex)];
  return (slide / circle.radius) * outwardAt(circle, layout.points[vertex]) * Complex{-slide / 2, move[1].re};
}

void HoleConstraints::findOffenders(const LayoutBefore& before, Offenders& offenders) const {
  for (int hole = 0; hole < sizeOf(surface_.loops); ++hole) {
    if (!isHole(hole)) continue;
    if (!(before.now->circles[hole].radius > 0)) offenders.tracks.push_back(hole);
    findOvertakers(before, hole, offenders);
  }
}

void HoleConstraints::findOvertakers(const LayoutBefore& before, int loop, Offenders& offenders) const {
  const Layout& layout = *before.now;
  const double sense = isHole(loop) ? -1 : 1;
  const Complex oldCentre = before.circles[loop].centre;
  const Complex centre = layout.circles[loop].centre;
  for (const int edge : surface_.loops[loop]) {
    const int from = surface_.from(edge);
    const int to = surface_.to(edge);
    const Complex oldArc = (before.point(to) - oldCentre) * conj(before.point(from) - oldCentre);
    const Complex arc = (layout.points[to] - centre) * conj(layout.points[from] - centre);
    // An arc changes its sign, too, as it grows past a half turn.
    const bool overtakes = sense * oldArc.im > 0 && !(sense * arc.im > 0) && !(oldArc.re + arc.re < 0);
    if (overtakes) offenders.vertices.insert(offenders.vertices.end(), {from, to});
  }
}

}  // namespace circlet
