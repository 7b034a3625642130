// The steps of a repair, in the order in which they are taken.
#pragma once

#include <span>
#include <vector>

#include "repair/draft.h"
#include "repair/paths.h"
#include "repair/survey.h"

namespace circlet::repair {

/// Drops triangles that name a vertex twice, and all but the first on the same three vertices.
void dropBadFaces(Draft& draft);

/// Joins boundary edges that lie on one another: exactly, and then to within a small part of `size`.
/// Returns whether anything was joined.
bool weldSeams(Draft& draft, Weld mode, double size);

/// Finds twins in a mesh without bad faces, whatever its edges and winding, and winds each part one way.
void glueAndOrient(Draft& draft);

/// Requires twins.
bool hasOneFanEach(const Draft& draft, ThreadPool& pool);

/// Gives each fan of triangles its own vertex.
void splitPinchedVertices(Draft& draft);

/// Halves edges until no two join the same vertices, as can happen where four faces met.
void splitParallelEdges(Draft& draft);

/// The loops that are small for their part.
std::vector<int> findTinyHoles(const Draft& draft, const Survey& survey);
void fillHoles(Draft& draft, std::span<const int> loops);

/// Slits a closed part around a triangle, or along its length. Returns a vertex of the slit.
int openNear(Draft& draft, ShortestPaths& paths, int triangle);
int openLengthwise(Draft& draft, ShortestPaths& paths, int triangle);

/// Cuts along short loops until every part has genus 0. No part falls in two.
void cutHandles(Draft& draft, double area);

/// Slits each part that `wanted` marks along its length, clear of its handles' cuts, where that opens it
/// wider than any of those. Returns a vertex of each slit.
std::vector<int> openBetweenCuts(Draft& draft, const Survey& survey, const std::vector<bool>& wanted,
                                 double area);

/// Takes out a disk of triangles for each punch, clear of the boundary. The punches name triangles of the
/// draft. Returns a vertex of each new loop.
std::vector<int> punchHoles(Draft& draft, std::span<const Punch> punches);

/// Halves each inner edge that joins two vertices of one of the given loops.
void splitChords(Draft& draft, std::span<const int> holes);

}  // namespace circlet::repair
