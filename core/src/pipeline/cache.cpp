#include "pipeline/cache.h"

#include <algorithm>
#include <utility>

#include "base/size.h"

namespace circlet {

void WeldCache::keepOnlyFor(std::span<const Piece> fresh, const WeldTree& tree) {
  const int patches = sizeOf(fresh);
  outlines.resize(patches);
  pieces.resize(patches + tree.size());
  for (int p = 0; p < patches; ++p) {
    if (fresh[p].loops != outlines[p]) pieces[p].reset();
  }
  for (int w = 0; w < sizeOf(tree); ++w) {
    if (!pieces[tree[w].first] || !pieces[tree[w].second]) pieces[patches + w].reset();
  }
  for (int p = 0; p < patches; ++p) outlines[p] = fresh[p].loops;
}

PatchworkCache::PatchworkCache(Patchwork made)
    : patchwork(std::move(made)), patches(patchwork.patches.size()) {
  for (std::shared_ptr<PatchCache>& patch : patches) patch = std::make_shared<PatchCache>();
}

PatchworkCache& PatchworkCache::after(const Surface& surface, std::vector<Split> asked, ThreadPool& pool) {
  if (next && splits == asked) return *next;
  next.reset();
  next = std::make_unique<PatchworkCache>(splitPatches(surface, patchwork, asked, pool));
  for (int p = 0; p < sizeOf(patches); ++p) {
    if (next->patchwork.patches[p] == patchwork.patches[p]) next->patches[p] = patches[p];
  }
  splits = std::move(asked);
  return *next;
}

void PatchworkCache::reshape(std::span<const char> changed) noexcept {
  for (int t = 0; t < sizeOf(changed); ++t) {
    if (changed[t] == 0) continue;
    PatchCache& patch = *patches[patchwork.partition.patchOf[t]];
    patch.rim.clear();
    patch.filler.reset();
  }
  if (next) next->reshape(changed);
}

bool Cache::isLarge() const noexcept {
  constexpr int kLargeSurface = 400'000;
  return sizeOf(surface_.positions) > kLargeSurface;
}

void Cache::begin(const DomainOptions& options) {
  ++maps_;
  if (options.patches == patches_ && options.partition == labels_) return;
  entries_.clear();
  labels_ = options.partition;
  patches_ = options.patches;
}

PatchworkCache& Cache::patchworkFor(Target target, const Partitioning& partitioning, ThreadPool& pool) {
  for (const Entry& entry : entries_) {
    if (entry.target == target && entry.partitioning.patches == partitioning.patches &&
        entry.partitioning.variant == partitioning.variant)
      return *entry.cache;
  }
  Partition partition = partitioning.patches == 0
                            ? adoptPatches(surface_, labels_)
                            : growPatches(surface_, partitioning.patches, partitioning.variant);
  entries_.push_back({target, partitioning,
                      std::make_unique<PatchworkCache>(makePatchwork(surface_, std::move(partition), pool))});
  return *entries_.back().cache;
}

void Cache::reshape(std::span<const char> changed) noexcept {
  for (const Entry& entry : entries_) entry.cache->reshape(changed);
}

void Cache::finishFilling(PatchworkCache& filled) const noexcept {
  if (keepsWelds() && !isLarge()) return;
  for (const std::shared_ptr<PatchCache>& patch : filled.patches) {
    patch->filler.reset();
    if (isLarge() && !keepsWelds()) patch->plan.reset();
  }
}

void Cache::giveUp(const PatchworkCache& failed) noexcept {
  if (keepsWelds() && !isLarge()) return;
  std::erase_if(entries_, [&](const Entry& entry) { return entry.cache.get() == &failed; });
}

}  // namespace circlet
