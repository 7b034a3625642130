// Any model and options must give an Error, or a map that is honestly judged, can be kept, and does not
// depend on the maps before it.
#include "promises.h"
#include "recipe.h"

namespace circlet::testing {
namespace {

void tryRecipe(std::span<const std::uint8_t> bytes) {
  static ThreadPool pool(1);
  // Each half has bytes of its own, so that a mutation of the model leaves the options as they were.
  constexpr std::size_t kOptionBytes = 64;
  Choices forOptions(bytes.first(std::min(bytes.size(), kOptionBytes)));
  Choices forModel(bytes.subspan(std::min(bytes.size(), kOptionBytes)));
  const std::string text = drawObj(forModel);
  const MeshFile file = readMesh(text, pool);
  const RepairOptions repair = drawRepair(forOptions, file);
  cutAndCheck(file.mesh, repair, pool);

  Mapper mapper(file.mesh, repair, pool);
  const DomainOptions domain = drawDomain(forOptions, mapper);
  const std::vector<Complex> values = drawMu(forOptions, sizeOf(file.mesh.triangles));
  const Mu mu = values.empty() ? Mu() : FaceMu{values};
  const Map map = mapper.map(mu, domain);
  checkMap(map, domain);
  const FaceUvs faces = checkKept(text, file, *map.surface, map.uv, pool);
  if (!map.report.degraded) checkKeptFolds(map, faces);

  if (!forOptions.oneIn(8)) return;
  allowingRefusal([&] { mapper.map([](Complex) { return Complex{0.3, 0.6}; }, domain); });
  require(mapper.map(mu, domain).uv == map.uv, "A map depends on the one before it");
}

}  // namespace
}  // namespace circlet::testing

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  circlet::testing::allowingRefusal([&] { circlet::testing::tryRecipe({data, size}); });
  return 0;
}
