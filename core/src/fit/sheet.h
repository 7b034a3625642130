// A finished map of one or more parts, taken up again to be bent, with what one fit leaves for the next.
#pragma once

#include <memory>
#include <span>
#include <vector>

#include "descent/area_energy.h"
#include "descent/tie.h"
#include "descent/unknowns.h"
#include "problem/domain.h"

namespace circlet {

/// A pin on a sheet, in the plane of its layouts.
struct SheetPin {
  int index = 0;  ///< Among the caller's pins.
  int vertex = 0;
  Complex point;
};

/// Layouts that go with one set of pins.
struct Placing {
  /// The base, moved toward the pins without distortion. Its areas and gaps are the ones to keep.
  Layout ideal;
  Layout start;  ///< As near to that as is allowed.
};

/// Its two kinds say where a layout may move: on circles, or anywhere in the unit square.
class Sheet {
 public:
  /// `mu` is empty, or in the face frame.
  Sheet(std::shared_ptr<const Surface> surface, int outer, Layout base, std::span<const Complex> mu,
        const Domain& domain, ThreadPool& pool);
  Sheet(const Sheet&) = delete;
  Sheet& operator=(const Sheet&) = delete;
  virtual ~Sheet() = default;

  [[nodiscard]] const Layout& base() const noexcept { return base_; }
  /// With the shapes that μ asks for.
  [[nodiscard]] const Problem& problem() const noexcept { return problem_; }
  /// The shapes that the triangles have in the base.
  [[nodiscard]] std::span<const Shape> baseShapes() const noexcept { return baseShapes_; }
  /// The triangles' areas on the surface, and what each counts for in a mean: about its share of their sum.
  [[nodiscard]] std::span<const double> areas() const noexcept { return areas_; }
  [[nodiscard]] std::span<const double> shares() const noexcept { return shares_; }
  [[nodiscard]] double area() const noexcept { return area_; }

  /// All vertices, with room in the system for the ties between them.
  std::shared_ptr<const Unknowns> unknownsFor(std::span<const Tie> ties);

  [[nodiscard]] virtual Placing place(std::span<const SheetPin> pins) const = 0;

  /// Ties whose value may not fall below 0.
  [[nodiscard]] virtual std::vector<Tie> limits(const Layout& /*ideal*/, const Layout& /*layout*/) const {
    return {};
  }

  /// Ties that count toward the energy, with their stiffness over that of the whole sheet.
  [[nodiscard]] virtual std::vector<Tie> braces(const Layout& /*ideal*/, const Layout& /*layout*/) const {
    return {};
  }

  /// What a change of area costs beside one of angles. See AreaGoal.
  [[nodiscard]] virtual double areaWeight(bool extremal) const noexcept = 0;

  /// The length against which a vertex's distance from its pin is judged.
  [[nodiscard]] virtual double scaleAt(const Layout& /*layout*/, int /*vertex*/) const noexcept { return 1; }

 private:
  [[nodiscard]] virtual std::shared_ptr<const Constraints> constraints() const = 0;

  std::shared_ptr<const Surface> surface_;
  Fans fans_;
  Layout base_;
  std::vector<Shape> shapes_;
  std::vector<Shape> baseShapes_;
  std::vector<double> areas_;
  std::vector<double> shares_;
  double area_ = 0;
  DomainOptions options_;
  Problem problem_;
  std::vector<Link> links_;
  std::shared_ptr<const Unknowns> unknowns_;
};

/// One part on its circles, in the unit disk.
std::unique_ptr<Sheet> sheetOnCircles(std::shared_ptr<const Surface> surface, int outer, Layout base,
                                      std::span<const Complex> mu, ThreadPool& pool);

/// Charts with free boundaries in the unit square, which stay in it, and `gap` apart. Each has a run of
/// vertices, and `firstVertices` ends with the number of all.
std::unique_ptr<Sheet> sheetInSquare(std::shared_ptr<const Surface> surface, std::vector<int> firstVertices,
                                     Layout base, std::span<const Complex> mu, double gap, ThreadPool& pool);

}  // namespace circlet
