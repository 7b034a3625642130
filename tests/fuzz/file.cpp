// Any bytes must give an Error, or a mesh that is repaired, mapped and written back whole.
#include <cstdint>

#include "promises.h"

namespace circlet::testing {
namespace {

RepairOptions repairFor(std::size_t choice) {
  RepairOptions options;
  options.weld = static_cast<Weld>(choice % 3);
  options.fillTinyHoles = choice % 2 == 0;
  if (choice % 5 == 0) options.openAt = {0};
  if (choice % 7 == 0) options.punch = {{1, 0.5 * static_cast<double>(choice % 8)}};
  options.keepPolygons = choice % 11 < 6;
  options.legacy = choice % 13 == 0;
  return options;
}

void tryMesh(std::string_view bytes, ThreadPool& pool) {
  const MeshFile file = readMesh(bytes, pool);
  RepairOptions options = repairFor(bytes.size());
  options.polygonOf = file.polygonOf;
  const CutSurface cut = cutAndCheck(file.mesh, options, pool);
  // Any UVs serve, so long as each vertex has its own.
  std::vector<Complex> uv(cut.whole->positions.size());
  for (int v = 0; v < sizeOf(uv); ++v) uv[v] = polar(0.5, v);
  allowingRefusal([&] { checkKept(bytes, file, *cut.surface, uv, pool); });

  // A map takes a hundred times as long as the rest. These targets need no options.
  constexpr std::array kTargets = {Target::Circles, Target::Free, Target::Atlas, Target::Annulus,
                                   Target::Sphere};
  if (bytes.size() % 16 != 0 || file.mesh.triangles.size() > 100) return;
  const DomainOptions domain = onto(kTargets[bytes.size() / 16 % kTargets.size()]);
  checkMap(Mapper(file.mesh, options, pool).map({}, domain), domain);
}

void tryFile(std::string_view bytes) {
  static ThreadPool pool(1);
  allowingRefusal([&] { tryMesh(bytes, pool); });
  if (bytes.size() % 4 != 0) return;
  allowingRefusal([&] { readMuTable(bytes, 4); });
  allowingRefusal([&] { readPartitionTable(bytes, 4); });
  allowingRefusal([&] { readSeamTable(bytes); });
  allowingRefusal([&] { readPinTable(bytes); });
  allowingRefusal([&] { readOutlineTable(bytes); });
}

}  // namespace
}  // namespace circlet::testing

// NOLINTNEXTLINE(readability-identifier-naming): libFuzzer's name.
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  circlet::testing::tryFile({reinterpret_cast<const char*>(data), size});
  return 0;
}
