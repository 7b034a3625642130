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
  std::vector<Complex> mu;  ///< What the shapes were made for.
  std::vector<Shape> shapes;
  KeptCuts kept;

  void prescribe(std::span<const Complex> asked) {
    // Copied first, so that running out of memory leaves μ and the shapes in step.
    std::vector<Complex> copy(asked.begin(), asked.end());
    if (shapes.empty()) {
      shapes = targetShapes(surface, asked, pool);
    } else {
      const std::vector<char> changed = changeShapes(surface, mu, asked, shapes, pool);
      for (KeptCut& cut : kept) {
        if (cut.patchwork) cut.patchwork->reshape(changed);
      }
    }
    mu = std::move(copy);
  }
};

DomainMapper::DomainMapper(const Surface& surface, int outer, ThreadPool& pool)
    : state_(std::make_unique<State>(State{surface, outer, pool, {}, {}, {}, {}})) {}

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
    if (task == 2) state.prescribe(mu);
  });
  if (cut) state.kept[static_cast<int>(options.target)] = std::move(*cut);
  DomainMap map = mapOrRecover({state.surface, *state.fans, state.outer, state.shapes, state.pool}, mu,
                               options, state.kept, journal);
  map.seconds = journal.finish();
  return map;
}

}  // namespace circlet
