// The paper's optional correction, as guarded solves: interfaces are smoothed out and folds opened.
#pragma once

#include <functional>
#include <optional>

#include "correct/relax.h"
#include "descent/descent.h"
#include "partition/patch.h"

namespace circlet {

/// When to stop: after `steps`, or once a step lowers the whole map's error by less than `gain` of it.
struct Effort {
  int steps;
  double gain;
};

/// See descent/bold_energy.h.
enum class Gait { Usual, Bold };

class Corrector {
 public:
  /// Works on `layout` in place. `heartbeat` is called between steps, and may throw to cancel.
  Corrector(const Problem& problem, std::shared_ptr<const Constraints> constraints, Layout& layout,
            ThreadPool& pool, std::function<void()> heartbeat, Gait gait = Gait::Usual);

  /// Each lowers the mean error and folds nothing: over the given unknowns, over the whole surface, or around
  /// the triangles that are far from their shape. Each returns by how much.
  double improve(const Unknowns& unknowns, Effort effort);
  double improve(Region region, Effort effort);
  double improveAll(Effort effort);
  double improvePoor(Effort effort);

  /// Readies `improveAll` on an idle thread, while the caller's does other work.
  void planAllDuring(const std::function<void()>& work);

  /// Each lowers the mean error by a few sweeps, and folds nothing: over the kinks of a band, or inside every
  /// patch. Filling has minimised the sum of area times |ν|², and the way from there to the least mean is
  /// mostly local. `mean` is the present mean of |ν|.
  void relaxKinks(std::span<const Submesh> band);
  void relaxPatches(const Patches& patches, double mean, int sweeps);

  int countFolds();
  bool hasFolds() { return countFolds() > 0; }

  /// The mean of |ν|.
  double meanDistortion();

  /// Opens folded triangles by moving the vertices near them, and more where that is not enough. Returns
  /// whether none is left.
  bool untangle();

  /// Opens the folds that slivers leave in a map that is nearly right, at little cost in error. `reach` has
  /// the same vertices in well-shaped triangles, and says which lie near. Returns whether no fold is left.
  bool easeFolds(const Fans& reach);

 private:
  struct Survey {
    double error = 0;         ///< The sum of |ν|, counting a fold as 1.
    std::vector<int> folded;  ///< The corners of folded triangles.
    std::vector<int> poor;    ///< The corners of triangles that are folded, or far from their shape.
  };

  const Survey& survey();
  void surveyRange(int begin, int end, Survey& part) const;
  [[nodiscard]] Region anchored(Region region) const;
  [[nodiscard]] Unknowns unknownsOf(Region region) const;
  Progress stepDown(const Unknowns& unknowns, double threshold, bool isFirst);

  const Problem& problem_;
  std::shared_ptr<const Constraints> constraints_;
  Layout& layout_;
  ThreadPool& pool_;
  std::function<void()> heartbeat_;
  Gait gait_;
  double poorError_;
  std::optional<Survey> survey_;  ///< Of the layout as it is.
  std::optional<Unknowns> all_;
};

}  // namespace circlet
