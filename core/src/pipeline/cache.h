// What one map of a surface leaves for the next. Each entry is a function of the problem, and is dropped when
// its inputs change, so a cache saves time and never changes a result.
#pragma once

#include <memory>
#include <optional>
#include <span>
#include <vector>

#include "correct/band.h"
#include "fill/fill.h"
#include "partition/patchwork.h"
#include "problem/domain.h"

namespace circlet {

/// Its address is fixed, since the filler refers to the plan.
struct PatchCache {
  std::optional<EliminationPlan> plan;
  /// These two depend on the shapes of the patch's triangles.
  std::vector<Complex> rim;
  std::optional<PatchFiller> filler;
};

/// The pieces of the tree of welds, each of which depends on the outlines of its own patches.
struct WeldCache {
  struct Welded {
    Piece piece;
    std::vector<int> shaped;  ///< The surface's loops that were shaped on the way.
  };

  std::vector<std::optional<Welded>> pieces;
  std::vector<std::vector<Loop>> outlines;

  /// Drops the pieces that these outlines would change.
  void keepOnlyFor(std::span<const Piece> fresh, const WeldTree& tree);
};

struct PatchworkCache {
  Patchwork patchwork;
  std::vector<std::shared_ptr<PatchCache>> patches;
  WeldCache welds;
  std::optional<CorrectionBand> band;
  /// The splits that were last made of this patchwork, and what they gave.
  std::vector<Split> splits;
  std::unique_ptr<PatchworkCache> next;

  explicit PatchworkCache(Patchwork made);

  /// The patchwork after some splits, which shares what is known of the other patches.
  PatchworkCache& after(const Surface& surface, std::vector<Split> asked, ThreadPool& pool);

  /// Forgets what depends on the triangles whose shape has changed.
  void reshape(std::span<const char> changed) noexcept;
};

/// Decides, too, what is worth its memory.
class Cache {
 public:
  explicit Cache(const Surface& surface) noexcept : surface_(surface) {}

  /// To be called before each map.
  void begin(const DomainOptions& options);

  /// The reference is valid until the entry is dropped, or the options change.
  PatchworkCache& patchworkFor(Target target, const Partitioning& partitioning, ThreadPool& pool);

  void reshape(std::span<const char> changed) noexcept;

  /// A surface that is mapped a second time is being edited.
  [[nodiscard]] bool keepsWelds() const noexcept { return maps_ > 1; }

  /// Whether the surface is too large to hold the factorizations of all its patches at once.
  [[nodiscard]] bool isLarge() const noexcept;

  /// Frees the fillers' factorizations, for the correction to reuse their memory, unless they will be needed.
  /// A large surface's plans go too, until it is edited.
  void finishFilling(PatchworkCache& filled) const noexcept;

  /// A patchwork that has failed will be tried again on the next map, but a large one is not kept for that.
  void giveUp(const PatchworkCache& failed) noexcept;

 private:
  struct Entry {
    Target target;
    Partitioning partitioning;
    std::unique_ptr<PatchworkCache> cache;
  };

  const Surface& surface_;
  int maps_ = 0;
  int patches_ = 0;
  std::vector<int> labels_;
  std::vector<Entry> entries_;
};

}  // namespace circlet
