#include "descent/line_search.h"

#include <algorithm>
#include <numeric>
#include <utility>

#include "base/size.h"
#include "descent/distortion.h"

namespace circlet {
namespace {

constexpr int kGrain = 2048;

}  // namespace

LineSearch::LineSearch(const Problem& problem, const Unknowns& unknowns, const Energy& energy, Layout& layout,
                       std::span<const double> softenings, ThreadPool& pool)
    : problem_(problem),
      unknowns_(unknowns),
      constraints_(unknowns.constraints()),
      energy_(energy),
      layout_(layout),
      pool_(pool),
      region_(unknowns.region()),
      before_{layout.circles, std::vector<Complex>(region_.vertices.size()), unknowns.nodeOfVertex(),
              &layout},
      softensFolds_(softenings.empty()),
      softenings_(softenings.begin(), softenings.end()),
      limits_(region_.triangles.size()),
      leastHeights_(constraints_.guardsSize() ? region_.triangles.size() : 0),
      suffers_(region_.triangles.size()) {
  softenings_.resize(region_.triangles.size());
  for (int node = 0; node < sizeOf(before_.moved); ++node)
    before_.moved[node] = layout.points[region_.vertices[node]];
  start_ = measure(true);
}

std::optional<Totals> LineSearch::tryShare(const Direction& direction, double share, int mostSuffering) {
  constexpr int kMostRestraints = 24;
  shares_.assign(direction.first.size(), share);
  changed_.assign(shares_.size(), 1);
  place(direction);
  const Totals unrestrained = measure(false);
  if (std::count(suffers_.begin(), suffers_.end(), 1) > mostSuffering) return std::nullopt;
  for (int round = 0; round < kMostRestraints; ++round) {
    if (!restrain(round)) return round == 0 ? unrestrained : measure(false);
    place(direction);
    measureChanged();
  }
  return std::nullopt;
}

void LineSearch::restore() noexcept {
  std::copy(before_.circles.begin(), before_.circles.end(), layout_.circles.begin());
  for (int node = 0; node < sizeOf(before_.moved); ++node)
    layout_.points[region_.vertices[node]] = before_.moved[node];
}

Complex LineSearch::moveOf(const Direction& direction, int node) const noexcept {
  const double share = shares_[node];
  if (share == 0) return {};
  return share * (direction.second.empty() ? direction.first[node]
                                           : direction.first[node] + share * direction.second[node]);
}

TrackMove LineSearch::moveOfTrack(const Direction& direction, int track) const noexcept {
  const int node = unknowns_.nodeOfTrack(track);
  return node < 0 ? TrackMove{} : TrackMove{moveOf(direction, node), moveOf(direction, node + 1)};
}

void LineSearch::place(const Direction& direction) noexcept {
  for (int track = 0; track < sizeOf(constraints_.tracks()); ++track) {
    if (unknowns_.nodeOfTrack(track) >= 0)
      constraints_.moveTrack(before_, track, moveOfTrack(direction, track), layout_);
  }
  for (int node = 0; node < sizeOf(before_.moved); ++node) {
    const int vertex = region_.vertices[node];
    const int track = constraints_.trackOf(vertex);
    if (track >= 0 && unknowns_.nodeOfTrack(track) >= 0 && changed_[unknowns_.nodeOfTrack(track)] != 0)
      changed_[node] = 1;
    if (changed_[node] == 0) continue;
    Complex& point = layout_.points[vertex];
    if (track < 0) {
      point = constraints_.movedFreely(before_.moved[node], moveOf(direction, node));
    } else if (shares_[node] == 0 &&
               (unknowns_.nodeOfTrack(track) < 0 || shares_[unknowns_.nodeOfTrack(track)] == 0)) {
      point = before_.moved[node];
    } else {
      point =
          constraints_.movedAlong(before_, vertex, moveOf(direction, node).re, moveOfTrack(direction, track));
    }
  }
}

bool LineSearch::vanishes(int place, const Triangle& triangle, bool start) noexcept {
  // A triangle that is too low already may not become much lower.
  constexpr double kShareKept = 0.99;
  // Growing would shrink the rest as well, once the layout is fitted into the disk.
  constexpr double kMostReach = 4;
  if (leastHeights_.empty() || softenings_[place] > 0) return false;
  if (start) leastHeights_[place] = std::min(kLeastHeight, kShareKept * layout_.height(triangle));
  return layout_.height(triangle) < leastHeights_[place] ||
         norm(layout_.points[triangle[0]]) > kMostReach * kMostReach;
}

Totals LineSearch::measureRange(int begin, int end, bool start) noexcept {
  // How much a step may raise the distortion of one triangle.
  constexpr double kMostGrowth = 4;
  Totals totals;
  for (int place = begin; place < end; ++place) {
    const int t = region_.triangles[place];
    const Triangle& triangle = problem_.surface.triangles[t];
    const Corners corners{layout_.points[triangle[0]], layout_.points[triangle[1]],
                          layout_.points[triangle[2]]};
    if (start && softensFolds_) softenings_[place] = softeningFor(problem_.shapes[t], corners);
    const auto [cost, distortion] = energy_.valueAt(t, corners, softenings_[place]);
    if (start) limits_[place] = kMostGrowth * distortion + 1;
    suffers_[place] = static_cast<char>(!(distortion <= limits_[place]) || vanishes(place, triangle, start));
    totals.cost += cost;
    totals.error += std::sqrt(distortion / (1 + distortion));
    totals.folds += static_cast<int>(!(layout_.doubleArea(triangle) > 0));
  }
  return totals;
}

Totals LineSearch::measure(bool start) {
  std::vector<Totals> parts(region_.triangles.size() / kGrain + 1);
  pool_.forRanges(sizeOf(region_.triangles), kGrain,
                  [&](int begin, int end) { parts[begin / kGrain] = measureRange(begin, end, start); });
  return std::accumulate(parts.begin(), parts.end(), Totals{}, [](const Totals& a, const Totals& b) {
    return Totals{a.cost + b.cost, a.error + b.error, a.folds + b.folds};
  });
}

/// Finds which triangles suffer now, among those at a node that was held back.
void LineSearch::measureChanged() {
  const std::span<const int> nodeOf = unknowns_.nodeOfVertex();
  const auto changeAt = [&](int vertex) { return nodeOf[vertex] < 0 ? 0 : changed_[nodeOf[vertex]]; };
  pool_.forRanges(sizeOf(region_.triangles), 2 * kGrain, [&](int begin, int end) noexcept {
    for (int place = begin; place < end; ++place) {
      const auto& [a, b, c] = problem_.surface.triangles[region_.triangles[place]];
      if (changeAt(a) + changeAt(b) + changeAt(c) != 0) measureRange(place, place + 1, false);
    }
  });
}

/// Shortens the moves of the nodes that do harm. Returns whether there were any.
bool LineSearch::restrain(int round) {
  constexpr int kRoundsBeforeTracks = 3;
  constexpr double kLeastShare = 0.01;
  Offenders offenders;
  for (int place = 0; place < sizeOf(suffers_); ++place) {
    if (suffers_[place] == 0) continue;
    for (const int vertex : problem_.surface.triangles[region_.triangles[place]]) {
      offenders.vertices.push_back(vertex);
      if (round >= kRoundsBeforeTracks) offenders.tracks.push_back(constraints_.trackOf(vertex));
    }
  }
  constraints_.findOffenders(before_, offenders);
  std::fill(changed_.begin(), changed_.end(), 0);
  bool anyIsHeld = false;
  const auto hold = [&](int node) {
    if (std::exchange(changed_[node], 1) == 0)
      shares_[node] = shares_[node] < 2 * kLeastShare ? 0 : shares_[node] / 2;
    anyIsHeld = true;
  };
  for (const int vertex : offenders.vertices) {
    if (unknowns_.nodeOf(vertex) >= 0) hold(unknowns_.nodeOf(vertex));
  }
  for (const int track : offenders.tracks) {
    if (const int node = unknowns_.nodeOfTrack(track); node >= 0) {
      hold(node);
      hold(node + 1);
    }
  }
  return anyIsHeld;
}

}  // namespace circlet
