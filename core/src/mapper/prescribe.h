// What the caller asks for, checked, and carried over to the triangles of the repaired mesh.
#pragma once

#include <span>
#include <vector>

#include "circlet/mapper.h"
#include "cut/cut.h"

namespace circlet {

Chart makeChart(const Mesh& mesh, std::vector<Complex> points, ThreadPool& pool);

/// Each gives μ in the face frame, or throws ErrorCode::InvalidMu. A face that fills a hole is asked for 0 by
/// a μ that was given for the input's faces.
std::vector<Complex> prescribe(const CutSurface& repaired, FaceMu mu);
std::vector<Complex> prescribe(const CutSurface& repaired, const Chart& chart, ChartMu mu);
std::vector<Complex> prescribe(const CutSurface& repaired, const Chart& chart, const MuField& mu);

/// Throws ErrorCode::InvalidOption.
void checkOptions(const DomainOptions& options);

/// A partition of the input as one of the repaired mesh, or ErrorCode::InvalidOption.
std::vector<int> fitPartition(const CutSurface& repaired, const std::vector<int>& partition);

}  // namespace circlet
