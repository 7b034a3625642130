// The core's results as the plain objects of wasm/src/types.
#pragma once

#include "circlet/mapper.h"
#include "convert.h"

namespace circlet::binding {

val meshOf(const Mesh& mesh);
val factsOf(const MeshFile& file);
val infoOf(const MeshInfo& info);
val surfaceOf(const RepairedMesh& surface, const MeshInfo& info);
void setTextureQuality(val& result, const TextureQuality& texture);
val reportOf(const Map& map);
val stepOf(const Step& step);

/// The UVs, and what there is to know of each triangle.
/// `copy` takes a view into our memory, and returns an array that JavaScript owns.
val fieldsOf(const Map& map, const val& copy);

}  // namespace circlet::binding
