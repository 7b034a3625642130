#include "options.h"

namespace circlet::binding {

RepairOptions repairOptionsOf(const val& options) {
  RepairOptions result;
  result.weld = static_cast<Weld>(options["weld"].as<int>());
  result.fillTinyHoles = options["fillTinyHoles"].as<bool>();
  result.keepPolygons = options["keep"].as<bool>();
  result.legacy = options["legacy"].as<bool>();
  result.openAt = vectorOf<int>(options["openAt"]);
  result.outer = vectorOf<int>(options["outer"]);
  result.seams = vectorOf<VertexPair, int>(options["seams"]);
  result.seamless = vectorOf<int>(options["seamless"]);
  const val punches = options["punch"];
  for (int index = 0; index < punches["length"].as<int>(); ++index) {
    result.punch.push_back({punches[index]["triangle"].as<int>(), punches[index]["radius"].as<double>()});
  }
  return result;
}

DomainOptions domainOptionsOf(const val& options) {
  DomainOptions result;
  result.target = targetNamed(options["target"].as<std::string>());
  result.patches = options["patches"].as<int>();
  result.partition = vectorOf<int>(options["partition"]);
  result.refine = options["refine"].as<bool>();
  result.tolerance = options["tolerance"].as<double>();
  result.maxTriangles = options["maxTriangles"].as<int>();
  result.upright = options["upright"].as<bool>();
  result.stretch = options["stretch"].as<double>();
  result.padding = options["padding"].as<double>();
  result.resolution = options["resolution"].as<int>();
  result.corners = vectorOf<int>(options["corners"]);
  result.angles = vectorOf<double>(options["angles"]);
  result.outline = vectorOf<Complex, double>(options["outline"]);
  result.hole = options["hole"].as<int>();
  for (const auto& [vertex, u, v] : vectorOf<std::array<double, 3>, double>(options["pins"]))
    result.fit.pins.push_back({static_cast<int>(vertex), {u, v}});
  result.fit.extremal = options["extremal"].as<bool>();
  result.fit.equalArea = options["equalArea"].as<double>();
  result.fit.draft = options["draft"].as<bool>();
  result.motion.centre = {options["centre"][0].as<double>(), options["centre"][1].as<double>()};
  result.motion.angle = options["angle"].as<double>();
  return result;
}

Monitor monitorOf(const val& progress) {
  Monitor monitor;
  monitor.progress = [&progress](Stage stage, double fraction) {
    return progress(textOf(kStageNames.at(static_cast<std::size_t>(stage))), fraction).as<bool>();
  };
  return monitor;
}

}  // namespace circlet::binding
