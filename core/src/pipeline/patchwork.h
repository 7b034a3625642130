// A surface cut into patches, and the stages of the method that work on them.
#pragma once

#include <memory>
#include <optional>
#include <vector>

#include "circlet/domain.h"
#include "correct/unknowns.h"
#include "fill/fill.h"
#include "koebe/koebe.h"
#include "partition/patch.h"
#include "partition/weld_tree.h"
#include "pipeline/journal.h"
#include "weld/outline.h"

namespace circlet {

/// Keeps what does not depend on μ, and for each patch what does, until its μ changes. Every stage may throw
/// Breakdown.
class Patchwork {
 public:
  Patchwork(const Surface& surface, Partition partition, Target target, ThreadPool& pool);

  [[nodiscard]] const Partition& partition() const noexcept { return partition_; }
  /// Whether a patch overlapped itself, and had to be cut again.
  [[nodiscard]] bool wasSplit() const noexcept { return splits_ > 0; }

  /// Forgets the flattening of each patch in which a triangle's shape has changed.
  void reshape(std::span<const char> changed) noexcept;

  /// Flattens the patches, and returns their outlines.
  std::vector<Piece> flatten(const Problem& problem, Journal& journal);

  /// Welds the outlines into one. For a circle domain, holes are rounded as soon as they are whole. From the
  /// second map on, subtrees are kept, and welded again only if one of their outlines has changed.
  Piece weld(const Problem& problem, std::vector<Piece> outlines, Journal& journal);

  /// Koebe's sweeps over the whole outline, for a circle domain. The layout has its rim vertices only.
  Layout round(const Problem& problem, Piece outline, Journal& journal);

  /// Fills in the inner vertices of every patch from the rims.
  void fill(const Problem& problem, Layout& layout, Journal& journal);

  /// Frees the factorizations that fill() keeps, for the correction to reuse their memory. They stay once the
  /// surface is mapped again, and so is being edited, unless it is very large.
  void finishFilling(const Problem& problem) noexcept;

  /// Every vertex on the rim of a patch, once.
  [[nodiscard]] std::span<const int> rimVertices() const noexcept { return rimVertices_; }

  /// The vertices near seams and boundaries, where welding leaves its errors.
  const Unknowns& band(const Problem& problem);

  /// Notes a step that placed the given patches, or all of them.
  void recordLayout(Journal& journal, Step step, const Layout& layout, int patch = -1) const;

 private:
  /// Its address is fixed, since the filler refers to the plan.
  struct Solvers {
    EliminationPlan plan;
    std::optional<PatchFiller> filler;
  };

  /// A subtree's piece, kept while the surface is being edited.
  struct Welded {
    Piece piece;
    std::vector<int> rounded;  ///< The surface's loops that were rounded on the way.
  };

  void forgetChangedWelds(std::span<const Piece> outlines);
  void extract(const Surface& surface, std::span<const int> numbers, ThreadPool& pool);
  void flattenStale(const Problem& problem, Journal& journal);
  void split(const Problem& problem, std::vector<int> numbers, std::span<const Piece> outlines);
  Piece weldSubtree(const Problem& problem, int piece, std::vector<Piece>& outlines, Journal& journal);
  void recordFlat(Journal& journal, Step step, int patch) const;
  void recordPiece(Journal& journal, Step step, const Piece& piece, int number) const;
  [[nodiscard]] RoundingObserver observeRounding(const Problem& problem, Journal& journal, int piece) const;

  Partition partition_;
  Target target_;
  int splits_ = 0;
  int maps_ = 0;
  std::vector<Patch> patches_;
  std::vector<std::unique_ptr<Solvers>> solvers_;
  FlatRims rims_;  ///< Empty for a patch that is yet to be flattened.
  std::vector<int> rimVertices_;
  WeldTree tree_;
  std::vector<std::optional<Welded>> welded_;  ///< For each piece of the tree, or empty.
  std::vector<std::vector<Loop>> weldedFrom_;  ///< For each patch, the outline that went into those.
  std::optional<Unknowns> band_;
  std::vector<char> keys_;
  std::vector<char> rounded_;
};

}  // namespace circlet
