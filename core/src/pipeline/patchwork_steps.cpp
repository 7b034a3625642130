// What a patchwork tells the journal: the outlines of its patches after each step.
#include <algorithm>
#include <unordered_map>
#include <utility>

#include "base/size.h"
#include "pipeline/patchwork.h"

namespace circlet {
namespace {

/// The rim of a patch, through those of its vertices for which `find` gives a point.
template <typename Find>
PatchOutline traceOutline(const Patch& patch, int number, Find find) {
  PatchOutline outline{number, std::vector<std::vector<Complex>>(patch.loops())};
  for (int loop = 0; loop < patch.loops(); ++loop) {
    for (int v = patch.loopStart[loop]; v < patch.loopStart[loop + 1]; ++v) {
      if (const Complex* const point = find(v)) outline.loops[loop].push_back(*point);
    }
  }
  return outline;
}

}  // namespace

void Patchwork::recordFlat(Journal& journal, Step step, int patch) const {
  if (!journal.keepsSteps()) return;
  step.outlines = {traceOutline(patches_[patch], patch, [&](int v) { return &rims_[patch][v]; })};
  journal.record(std::move(step));
}

void Patchwork::recordLayout(Journal& journal, Step step, const Layout& layout, int patch) const {
  if (!journal.keepsSteps()) return;
  for (int p = std::max(patch, 0); p < (patch < 0 ? sizeOf(patches_) : patch + 1); ++p) {
    step.outlines.push_back(
        traceOutline(patches_[p], p, [&](int v) { return &layout.points[patches_[p].vertices[v]]; }));
  }
  journal.record(std::move(step));
}

void Patchwork::recordPiece(Journal& journal, Step step, const Piece& piece, int number) const {
  if (!journal.keepsSteps()) return;
  std::unordered_map<int, const Complex*> points;
  for (const Node& node : piece.inner) points[node.vertex] = &node.z;
  for (const Loop& loop : piece.loops) {
    for (const Node& node : loop) points[node.vertex] = &node.z;
  }
  for (std::vector<int> parts{number}; !parts.empty();) {
    const int part = parts.back();
    parts.pop_back();
    if (part < sizeOf(patches_)) {
      step.outlines.push_back(
          traceOutline(patches_[part], part, [&](int v) { return points[patches_[part].vertices[v]]; }));
    } else {
      parts.insert(parts.end(),
                   {tree_[part - sizeOf(patches_)].second, tree_[part - sizeOf(patches_)].first});
    }
  }
  journal.record(std::move(step));
}

RoundingObserver Patchwork::observeRounding(const Problem& problem, Journal& journal, int piece) const {
  return [this, &journal, piece, outer = problem.outer, start = journal.now()](const Piece& rounded,
                                                                               int loop) mutable {
    if (journal.keepsSteps()) {
      recordPiece(journal,
                  {.stage = Stage::Koebe,
                   .start = start,
                   .loop = loop,
                   .circularity = worstCircularity(rounded, outer)},
                  rounded, piece);
      start = journal.now();
    }
    journal.advance(0);
  };
}

}  // namespace circlet
