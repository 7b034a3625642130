// Moving a layout along a direction, as far as its triangles and its constraints allow.
#pragma once

#include <limits>
#include <optional>
#include <span>
#include <vector>

#include "descent/descent.h"

namespace circlet {

/// Where a few triangles would suffer, only the nodes near them are held back, so that one sliver does not
/// shorten the step of the whole region.
class LineSearch {
 public:
  /// Measures the layout as it is, and fixes how bad each triangle may become. `softenings` is as for
  /// `descend`.
  LineSearch(const Problem& problem, const Unknowns& unknowns, const Energy& energy, Layout& layout,
             std::span<const double> softenings, ThreadPool& pool);

  [[nodiscard]] const Totals& start() const noexcept { return start_; }
  [[nodiscard]] std::span<const double> softenings() const noexcept { return softenings_; }

  /// Moves each node by at most the given share of the direction, counted from the start. Returns nothing if
  /// more than `mostSuffering` triangles would suffer, or holding nodes back does not make the step harmless;
  /// the layout must then be moved again, or restored.
  std::optional<Totals> tryShare(const Direction& direction, double share,
                                 int mostSuffering = std::numeric_limits<int>::max());

  void restore() noexcept;

 private:
  [[nodiscard]] Complex moveOf(const Direction& direction, int node) const noexcept;
  [[nodiscard]] TrackMove moveOfTrack(const Direction& direction, int track) const noexcept;
  void place(const Direction& direction) noexcept;
  bool vanishes(int place, const Triangle& triangle, bool start) noexcept;
  Totals measureRange(int begin, int end, bool start) noexcept;
  Totals measure(bool start);
  void measureChanged();
  bool restrain(int round);

  const Problem& problem_;
  const Unknowns& unknowns_;
  const Constraints& constraints_;
  const Energy& energy_;
  Layout& layout_;
  ThreadPool& pool_;
  const Region& region_;
  LayoutBefore before_;
  bool softensFolds_;
  /// For each triangle of the region, like the three below.
  std::vector<double> softenings_;
  std::vector<double> limits_;
  std::vector<double> leastHeights_;
  std::vector<char> suffers_;
  std::vector<double> shares_;  ///< For each node.
  std::vector<char> changed_;   ///< Whether its share has, since the layout was last placed.
  Totals start_;
};

}  // namespace circlet
