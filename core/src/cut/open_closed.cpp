// A closed part is opened by a slit, which loses no face. The longer the slit, the less the map shrinks the
// far side.
#include <algorithm>

#include "cut/steps.h"

namespace circlet::repair {
namespace {

int farthestFrom(ShortestPaths& paths, int source) {
  return paths.search(source, [](int) { return true; });
}

/// Cuts a tree of edges out of `root`. One edge alone would leave a loop of two, which no circle can take.
int slit(Draft& draft, std::vector<int> edges, int root) {
  if (edges.size() == 1) {
    int next = draft.turnLeft(edges[0]);
    while (draft.isDiagonal(next) && draft.turnLeft(next) != edges[0]) next = draft.turnLeft(next);
    edges.push_back(next);
  }
  for (const int edge : edges) draft.cutEdge(edge, RepairKind::OpenedParts);
  ++draft.count(RepairKind::OpenedParts);
  return root;
}

/// A slit that came any nearer would leave no room between its circle and a cut's.
void blockBoundaryAndNeighbours(const Draft& draft, ShortestPaths& paths) {
  const std::vector<bool> onBoundary = boundaryVertices(draft);
  for (const auto& [a, b, c] : draft.triangles) {
    if (!onBoundary[a] && !onBoundary[b] && !onBoundary[c]) continue;
    for (const int vertex : {a, b, c}) paths.block(vertex);
  }
}

}  // namespace

std::vector<int> openBetweenCuts(Draft& draft, const Survey& survey, const std::vector<bool>& wanted,
                                 double area) {
  ShortestPaths paths(draft, area);
  blockBoundaryAndNeighbours(draft, paths);
  std::vector<ShortestPaths::Length> widest(wanted.size(), 0);
  for (const std::vector<int>& loop : draft.loops) {
    ShortestPaths::Length around = 0;
    for (const int edge : loop) around += paths.lengthOf(edge);
    const int part = survey.partOf(draft, triangleOf(loop[0]));
    widest[part] = std::max(widest[part], around);
  }
  std::vector<std::vector<int>> longest(wanted.size());
  for (int vertex = 0; vertex < sizeOf(survey.partOfVertex); ++vertex) {
    const int part = survey.partOfVertex[vertex];
    if (!paths.isUsable(vertex) || !wanted[part]) continue;
    const int end = farthestFrom(paths, farthestFrom(paths, vertex));
    if (2 * paths.distance(end) > widest[part]) {
      widest[part] = 2 * paths.distance(end);
      longest[part] = paths.pathTo(end);
    }
    for (const int reached : paths.reached()) paths.block(reached);
  }
  std::vector<int> slits;
  for (const std::vector<int>& edges : longest) {
    if (edges.size() > 1) slits.push_back(slit(draft, edges, draft.to(edges[0])));
  }
  return slits;
}

int openLengthwise(Draft& draft, ShortestPaths& paths, int triangle) {
  const int start = farthestFrom(paths, draft.triangles[triangle][0]);
  return slit(draft, paths.pathTo(farthestFrom(paths, start)), start);
}

int openNear(Draft& draft, ShortestPaths& paths, int triangle) {
  const int middle = draft.triangles[triangle][0];
  const ShortestPaths::Length reach = paths.distance(farthestFrom(paths, middle)) / 4;
  const auto withinReach = [&](int vertex) { return paths.distance(vertex) <= reach; };
  const int oneEnd = paths.search(middle, withinReach);
  std::vector<int> near = paths.reached();
  near.erase(std::remove_if(near.begin(), near.end(), [&](int v) { return !paths.wasVisited(v); }),
             near.end());
  farthestFrom(paths, oneEnd);
  const int otherEnd = *std::max_element(near.begin(), near.end(),
                                         [&](int a, int b) { return paths.distance(a) < paths.distance(b); });
  paths.search(middle, withinReach);
  std::vector<int> edges = paths.pathTo(oneEnd);
  for (const int edge : paths.pathTo(otherEnd)) {
    if (std::find(edges.begin(), edges.end(), edge) == edges.end()) edges.push_back(edge);
  }
  return slit(draft, edges, middle);
}

}  // namespace circlet::repair
