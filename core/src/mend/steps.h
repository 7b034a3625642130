// The steps of mending, in the order in which they are taken.
#pragma once

#include <span>
#include <vector>

#include "mend/draft.h"
#include "mend/survey.h"

namespace circlet::repair {

/// Drops triangles that name a vertex twice.
void dropCollapsedFaces(Draft& draft);

/// Drops all but the first triangle on the same three vertices, and returns whether there were any. Both
/// sides of a wall between two solids are kept.
bool dropRepeatedFaces(Draft& draft, const RepairOptions& options);

/// Joins boundary edges that lie on one another: exactly, then to within a small part of `size`, and then
/// where they overlap in part. Also drops repeated faces. Returns whether anything was changed.
bool stitchSeams(Draft& draft, const RepairOptions& options, double size);

/// Whether a vertex of the boundary lies inside an open edge. Requires twins.
bool mayHaveJunction(const Draft& draft, double size);

/// Finds twins in a mesh without bad faces, whatever its edges and winding, and winds each part one way.
void glueAndOrient(Draft& draft, const RepairOptions& options);

/// Opens the edges between two sound sheets that are wound in opposite ways. Requires twins.
void partOppositeSheets(Draft& draft);

/// Requires twins.
bool hasOneFanEach(const Draft& draft, ThreadPool& pool);

/// Gives each fan of triangles its own vertex.
void splitPinchedVertices(Draft& draft);

/// Halves edges until no two join the same vertices, as can happen where four faces met.
void splitParallelEdges(Draft& draft);

/// The loops that are small for their part.
std::vector<int> findTinyHoles(const Draft& draft, const Survey& survey);
void fillHoles(Draft& draft, std::span<const int> loops);

}  // namespace circlet::repair
