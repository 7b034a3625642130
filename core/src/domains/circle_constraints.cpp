#include "domains/circle_constraints.h"

#include <numbers>

#include "base/size.h"
#include "koebe/meeting_holes.h"

namespace circlet {
namespace {

/// The holes that are not where they should be: inside the outer circle, and apart. One may be listed twice.
std::vector<int> strayHoles(std::span<const Circle> circles, int outer) {
  std::vector<int> strays;
  for (int hole = 0; hole < sizeOf(circles); ++hole) {
    const double room = circles[outer].radius - circles[hole].radius;
    const bool inside = circles[hole].radius > 0 && room > 0 &&
                        norm(circles[hole].centre - circles[outer].centre) < room * room;
    if (hole != outer && !inside) strays.push_back(hole);
  }
  for (const auto& [one, other] : meetingHoles(circles, outer)) strays.insert(strays.end(), {one, other});
  return strays;
}

/// z + move + conj(z)·move²/2, to second order. A tangent move keeps a point on the unit circle, and bends
/// the paths of points near it alike. On straight paths, small triangles there would fold long before the
/// boundary had slid far.
Complex moveInDisk(Complex z, Complex move) noexcept {
  return z + move / (Complex{1, 0} - 0.5 * conj(z) * move);
}

}  // namespace

Complex CircleConstraints::movedFreely(Complex z, Complex move) const noexcept { return moveInDisk(z, move); }

Complex CircleConstraints::movedAlong(const LayoutBefore& before, int vertex, double slide,
                                      const TrackMove& move) const noexcept {
  if (trackOf(vertex) != outer_) return HoleConstraints::movedAlong(before, vertex, slide, move);
  const Complex z = before.point(vertex);
  const Complex moved = moveInDisk(z, slide * timesI(z));
  return moved / abs(moved);
}

// To a hole's own term, moveInDisk adds one for the centre. It gives one to a free vertex too.
Complex CircleConstraints::curvatureAt(const Layout& layout, int vertex, double slide,
                                       const TrackMove& move) const noexcept {
  if (trackOf(vertex) == outer_) return {};
  const auto& [centre, radius] = layout.circles[trackOf(vertex)];
  const Complex shift = move[0];
  const Complex z = layout.points[vertex];
  const Complex velocity = shift + (z - centre) / radius * Complex{move[1].re, slide};
  return HoleConstraints::curvatureAt(layout, vertex, slide, move) +
         0.5 * (conj(centre) * shift * shift - conj(z) * velocity * velocity);
}

void CircleConstraints::findOffenders(const LayoutBefore& before, Offenders& offenders) const {
  const Layout& layout = *before.now;
  for (int loop = 0; loop < sizeOf(layout.circles); ++loop) findOvertakers(before, loop, offenders);
  for (const int hole : strayHoles(layout.circles, outer_)) {
    const auto& [centre, radius] = before.circles[hole];
    if (layout.circles[hole].centre != centre || layout.circles[hole].radius != radius)
      offenders.tracks.push_back(hole);
  }
}

// An inner vertex and one on the outer circle fix the three degrees of freedom of a Möbius map.
std::vector<int> CircleConstraints::anchors(const Layout& layout) const {
  // Keeps a tie from being decided by rounding.
  constexpr double kSlack = 1e-7;
  int central = -1;
  for (int vertex = 0; vertex < sizeOf(layout.points); ++vertex) {
    if (trackOf(vertex) >= 0) continue;
    if (central < 0 || norm(layout.points[vertex]) < norm(layout.points[central]) - kSlack) central = vertex;
  }
  const int first = surface_.from(surface_.loops[outer_].front());
  return central < 0 ? std::vector{first} : std::vector{central, first};
}

bool boundaryIsEmbedded(const Surface& surface, int outer, const Layout& layout) {
  constexpr double kTurn = 2 * std::numbers::pi;
  // Vertices that coincide on the surface may swap by a rounding error.
  constexpr double kSlack = 1e-9;
  for (int loop = 0; loop < sizeOf(layout.circles); ++loop) {
    const Complex centre = layout.circles[loop].centre;
    double turned = 0;
    for (const int edge : surface.loops[loop]) {
      const double angle = (loop == outer ? 1 : -1) * arg((layout.points[surface.to(edge)] - centre) *
                                                          conj(layout.points[surface.from(edge)] - centre));
      turned += angle < -kSlack ? angle + kTurn : angle;
    }
    if (!(std::fabs(turned - kTurn) < 1)) return false;
  }
  return strayHoles(layout.circles, outer).empty();
}

}  // namespace circlet
