#include "pipeline/domain_mapper.h"

#include <optional>
#include <utility>

#include "pipeline/recovery.h"

namespace circlet {

struct DomainMapper::State {
  const Surface& surface;
  int outer;
  ThreadPool& pool;
  std::optional<Fans> fans;
  std::vector<Shape> shapes;
  KeptCuts kept;

  void setShapes(std::vector<Shape> fresh) {
    for (KeptCut& cut : kept) {
      if (cut.patchwork) cut.patchwork->reshape(shapes, fresh, pool);
    }
    shapes = std::move(fresh);
  }
};

DomainMapper::DomainMapper(const Surface& surface, int outer, ThreadPool& pool)
    : state_(std::make_unique<State>(State{surface, outer, pool, {}, {}, {}})) {}

DomainMapper::~DomainMapper() = default;

DomainMap DomainMapper::map(std::span<const Complex> mu, const DomainOptions& options,
                            const Monitor& monitor) {
  State& state = *state_;
  Journal journal(monitor);
  journal.begin(Stage::Partition);
  std::optional<KeptCut> cut;
  state.pool.forEach(3, [&](int task) {
    if (task == 0) cut = cutIfNeeded(state.surface, options, state.kept, state.pool);
    if (task == 1 && !state.fans) state.fans.emplace(state.surface);
    if (task == 2) state.setShapes(targetShapes(state.surface, mu, state.pool));
  });
  if (cut) state.kept[static_cast<int>(options.target)] = std::move(*cut);
  DomainMap map = mapOrRecover({state.surface, *state.fans, state.outer, state.shapes, state.pool}, mu,
                               options, state.kept, journal);
  map.seconds = journal.finish();
  return map;
}

}  // namespace circlet
