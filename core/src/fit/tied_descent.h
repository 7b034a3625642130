// Gauss–Newton steps on a sheet that draw its pins to their points, keep to its limits, and never fold it.
//
// A pin is a pair of very stiff springs in the linear system, so a whole step meets it to first order. What
// is left is taken up by further solves with the same factorization. The limits that a step would pass become
// springs too, and the system is solved again: an active set.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "descent/line_search.h"
#include "fit/sheet.h"

namespace circlet {

/// What a fit runs on. `heartbeat` is called before each step, and may throw to cancel.
struct FitContext {
  ThreadPool& pool;
  std::function<void()> heartbeat;
};

/// How a sheet answers a small move of its pins, by the factorization of one step.
struct PinResponse {
  std::vector<SheetPin> pins;
  std::shared_ptr<const Unknowns> unknowns;
  std::shared_ptr<const TiedFactor> factor;
};

class TiedDescent {
 public:
  /// Works on `layout` in place. All arguments must outlive this.
  TiedDescent(Sheet& sheet, std::span<const SheetPin> pins, const Layout& ideal, Layout& layout,
              const FitContext& context);

  /// While a pin is not met, a step goes as far toward it as the triangles allow. From then on it lowers the
  /// energy, and returns by what share.
  std::optional<double> step(const Energy& energy);

  /// Tries to meet the pins with no new factorization, if they are near those of the response.
  void coast(const PinResponse& response, const Energy& energy);

  /// That of the last step, or of `coast`.
  [[nodiscard]] const PinResponse& response() const noexcept { return response_; }

  [[nodiscard]] bool meetsPins() const noexcept;
  /// The greatest distance of a pin from its point.
  [[nodiscard]] double miss() const noexcept;
  /// How hard each pin pulled in the last step.
  [[nodiscard]] std::span<const double> pulls() const noexcept { return pulls_; }

 private:
  [[nodiscard]] std::vector<Tie> pinTies() const;
  [[nodiscard]] std::vector<Tie> braces() const;
  void addTethers(std::vector<Tie>& ties) const;
  [[nodiscard]] std::vector<Tie> limitsOfUnpinned() const;
  bool engageLimits(const Unknowns& unknowns, const Direction& direction, std::vector<Tie>& limits,
                    std::vector<Tie>& ties) const;
  double relax(LineSearch& search, const Direction& direction) const;
  double pull(LineSearch& search, const Direction& direction) const;
  void closeGaps(const Energy& energy);

  Sheet& sheet_;
  std::span<const SheetPin> pins_;
  const Layout& ideal_;
  Layout& layout_;
  const FitContext& context_;
  /// About the stiffness of the whole sheet, under an energy whose weights sum to 1.
  double stiffness_ = 0;
  std::vector<double> pulls_;
  PinResponse response_;
};

}  // namespace circlet
