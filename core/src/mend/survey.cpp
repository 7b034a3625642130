#include "mend/survey.h"

#include <algorithm>
#include <utility>

#include "base/blocks.h"
#include "base/disjoint_sets.h"
#include "measure/beltrami.h"

namespace circlet::repair {
namespace {

/// Neighbouring triangles of one part, summed by one task.
struct Run {
  int part = 0;
  int triangles = 0;
  int withArea = 0;
  double area = 0;
};

void measureTriangles(Draft& draft, Survey& survey, ThreadPool& pool) {
  constexpr int kGrain = 16384;
  std::vector<std::vector<Run>> runs(draft.triangles.size() / kGrain + 1);
  pool.forRanges(sizeOf(draft.triangles), kGrain, [&](int begin, int end) {
    std::vector<Run>& own = runs[begin / kGrain];
    for (int t = begin; t < end;) {
      Run run{survey.partOf(draft, t)};
      for (; t < end && survey.partOf(draft, t) == run.part; ++t, ++run.triangles) {
        const FlatTriangle flat = layFlat(draft, t);
        run.area += flat.area();
        if (flat.hasArea()) {
          ++run.withArea;
        } else {
          draft.mark(t, RepairKind::ZeroAreaFaces);
        }
      }
      own.push_back(run);
    }
  });
  for (const std::vector<Run>& own : runs) {
    for (const Run& run : own) {
      PartFacts& part = survey.parts[run.part];
      part.triangles += run.triangles;
      part.trianglesWithArea += run.withArea;
      part.area += run.area;
    }
  }
}

Vec3 enclosedArea(const Draft& draft, int loop) noexcept {
  const Vec3 origin = draft.positions[draft.from(draft.loops[loop][0])];
  Vec3 area;
  for (const int edge : draft.loops[loop]) {
    area = area + 0.5 * cross(draft.positions[draft.from(edge)] - origin, edgeVector(draft, edge));
  }
  return area;
}

}  // namespace

Pieces findPieces(const Mesh& mesh) {
  DisjointSets sets(sizeOf(mesh.positions));
  forEachInBlocks(sizeOf(mesh.triangles), [&](int t) noexcept {
    const auto [a, b, c] = mesh.triangles[t];
    sets.join(a, b);
    sets.join(a, c);
  });
  Pieces pieces{std::vector<int>(mesh.positions.size(), -1)};
  forEachInBlocks(sizeOf(mesh.triangles), [&](int t) noexcept {
    int& piece = pieces.ofVertex[sets.find(mesh.triangles[t][0])];
    if (piece < 0) piece = pieces.count++;
  });
  forEachInBlocks(sizeOf(mesh.positions),
                  [&](int v) noexcept { pieces.ofVertex[v] = pieces.ofVertex[sets.find(v)]; });
  return pieces;
}

Survey surveyParts(Draft& draft, Pieces pieces, ThreadPool& pool) {
  Survey survey{std::move(pieces.ofVertex), std::vector<PartFacts>(pieces.count)};
  forEachInBlocks(sizeOf(survey.partOfVertex), [&](int v) noexcept {
    if (survey.partOfVertex[v] >= 0) ++survey.parts[survey.partOfVertex[v]].vertices;
  });
  draft.traceLoops();
  for (int loop = 0; loop < sizeOf(draft.loops); ++loop) {
    PartFacts& part = survey.parts[survey.partOf(draft, triangleOf(draft.loops[loop][0]))];
    part.loops.push_back(loop);
    part.boundaryEdges += sizeOf(draft.loops[loop]);
  }
  measureTriangles(draft, survey, pool);
  return survey;
}

double loopLength(const Draft& draft, int loop) noexcept {
  double sum = 0;
  for (const int edge : draft.loops[loop]) sum += edgeLength(draft, edge);
  return sum;
}

int naturalOuterLoop(const Draft& draft, const std::vector<int>& loops, double area) {
  // The loops' area vectors add up to the surface's, whose length is the area only if the part is flat.
  Vec3 total;
  for (const int loop : loops) total = total + enclosedArea(draft, loop);
  const bool flat = length(total) > 0.999 * area;
  int best = loops[0];
  double largest = 0;
  for (const int loop : loops) {
    const double size = flat ? length(enclosedArea(draft, loop)) : loopLength(draft, loop);
    if (size > largest * (1 + 1e-6)) {
      best = loop;
      largest = size;
    }
  }
  return best;
}

}  // namespace circlet::repair
