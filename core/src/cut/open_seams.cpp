#include "cut/steps.h"

namespace circlet::repair {
namespace {

/// One edge alone in the middle of the surface would open to a loop of two, which encloses nothing. The edge
/// that continues it most nearly straight is opened with it.
int continuationOf(const Draft& draft, int edge) {
  int best = kNoTwin;
  double straightest = HUGE_VAL;
  draft.forFan(edge, [&](int other) {
    const double size = edgeLength(draft, other);
    double turn = size > 0 ? dot(edgeVector(draft, other), edgeVector(draft, edge)) / size : 0;
    // A polygon's diagonal is worse than the sharpest turn.
    if (draft.isDiagonal(other)) turn += 3 * edgeLength(draft, edge);
    if (other == edge || !(turn < straightest)) return;
    best = other;
    straightest = turn;
  });
  return best;
}

}  // namespace

void openSeams(Draft& draft, std::span<const int> seams) {
  // A vertex that is taken has a fan already, so each fan that a seam begins there needs a copy of it.
  std::vector<bool> taken = boundaryVertices(draft);
  std::vector<int> ends(draft.positions.size(), 0);
  std::vector<bool> listed(draft.twin.size(), false);
  std::vector<int> sides;
  const auto list = [&](int edge) {
    if (draft.twin[edge] == kNoTwin || listed[edge]) return;
    for (const int side : {edge, draft.twin[edge]}) {
      listed[side] = true;
      sides.push_back(side);
      ++ends[draft.from(side)];
    }
  };
  for (const int edge : seams) list(edge);
  const auto isLoose = [&](int vertex) { return ends[vertex] == 1 && !taken[vertex]; };
  for (const int edge : seams) {
    if (isLoose(draft.from(edge)) && isLoose(draft.to(edge))) list(continuationOf(draft, edge));
  }
  for (const int side : sides) draft.twin[side] = kNoTwin;
  for (const int side : sides) {
    const int vertex = draft.from(side);
    if (taken[vertex]) draft.separateFan(side);
    taken[vertex] = true;
  }
}

}  // namespace circlet::repair
