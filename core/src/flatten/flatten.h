// Algorithm 1: the free-boundary quasi-conformal map of one patch.
//
// This is the least-squares conformal map (LSCM, Lévy et al. 2002; the same map as Desbrun et al.'s DNCP) of
// the triangles' target shapes, which makes it the least-squares quasi-conformal map (LSQC, Qiu et al. 2019).
#pragma once

#include <span>
#include <vector>

#include "flatten/shape.h"
#include "partition/patch.h"
#include "sparse/elimination_plan.h"

namespace circlet {

/// The patch's vertices as they are seen along its mean normal, if it has one.
std::vector<Complex> shadowOf(const Surface& surface, const Patch& patch);

/// The plan for any matrix over the patch's vertices and edges. See EliminationPlan for `places`.
EliminationPlan planPatch(const Patch& patch, std::span<const Complex> places = {});

/// The position of each local vertex under the map that least departs from the shapes, in the least-squares
/// sense. The patch may have holes. The image is centred, and as large as the patch is on the surface. It may
/// overlap itself.
std::vector<Complex> flattenPatch(const Surface& surface, const Patch& patch, const EliminationPlan& plan,
                                  std::span<const Shape> shapes, ThreadPool& pool);

/// Of the many nearly conformal flattenings, moves to the one whose rim keeps its lengths, which has the
/// least area distortion. The least-squares map alone shrinks whatever part of the patch is hardest to
/// flatten.
void restoreRimLengths(const Surface& surface, const Patch& patch, const EliminationPlan& plan,
                       std::span<const Shape> shapes, std::vector<Complex>& points, ThreadPool& pool);

}  // namespace circlet
