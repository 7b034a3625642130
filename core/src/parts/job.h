// One map of a whole mesh, as a target sees it. A target is a function from a Job to a Mapping: it chooses
// its cuts, solves each part, and packs the results.
#pragma once

#include <cmath>
#include <functional>
#include <memory>
#include <span>
#include <string>
#include <vector>

#include "circlet/mapper.h"
#include "cut/cut.h"
#include "problem/solution.h"

namespace circlet {

class PartSolvers;

struct Job {
  const MendedMesh& mended;
  const RepairOptions& repair;
  /// The cut that `repair` asks for, which the caller knows as Mapper::surface, with a solver for each part.
  /// It is made when it is first used.
  PartSolvers& standard;
  /// `mu` and `options.partition` are empty, or have a value for each triangle of the standard cut.
  std::span<const Complex> mu;
  const DomainOptions& options;
  const Monitor& monitor;
  StageSeconds& seconds;  ///< To which the target adds its time.
  ThreadPool& pool;
  std::shared_ptr<void>& slot;  ///< See `kept`.

  /// μ in the face frames of another cut of the same mended mesh, and the caller's partition of it.
  [[nodiscard]] std::vector<Complex> muOn(const CutSurface& cut) const;
  [[nodiscard]] std::vector<int> partitionOn(const CutSurface& cut) const;

  /// For each triangle of such a cut, the first of the standard one in the same mended triangle, or −1.
  [[nodiscard]] std::vector<int> standardTriangles(const CutSurface& cut) const;

  /// What the target keeps from map to map, such as its own cut. It may only save time.
  template <typename Kept>
  [[nodiscard]] Kept& kept() const {
    if (!slot) slot = std::make_shared<Kept>();
    return *static_cast<Kept*>(slot.get());
  }

  /// Throws ErrorCode::Cancelled if the monitor says so. For the caller's thread.
  void reportProgress(Stage stage, double fraction) const;
};

struct Mapping {
  std::shared_ptr<const CutSurface> cut;
  std::vector<Solution> parts;
  /// For each part, where its unit disk lies in the unit square. Empty if the layouts hold the UVs
  /// themselves.
  std::vector<Circle> disks;
  /// What the target has to say of the whole, as a Solution does of its part.
  bool degraded = false;
  std::vector<std::string> warnings{};
  std::vector<int> unmetPins{};
  /// The sentence that ends a warning about folds, overlap or a starved texture.
  std::string remedy = "The atlas (--target atlas) avoids that.";
  /// The least gap between two parts, as a share of the square's side.
  double padding = HUGE_VAL;
  /// Adds to the gathered map what only its target knows, such as a modulus, before the map is judged.
  std::function<void(Map&)> complete{};
};

}  // namespace circlet
