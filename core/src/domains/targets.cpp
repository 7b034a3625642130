#include "domains/targets.h"

#include <array>
#include <string>

#include "base/starter.h"
#include "circlet/error.h"
#include "domains/one_part.h"

namespace circlet {
namespace {

enum class Takes { AnyMesh, OnePart };

struct TargetEntry {
  Target target;
  std::string_view name;
  Takes takes;
  Mapping (*map)(const Job&);
};

constexpr bool isBuilt(Target target) noexcept {
  return !kIsStarter || target == Target::Circles || target == Target::Free;
}

#define CIRCLET_ENTRY(value, name, takes, words) \
  TargetEntry{Target::value, name, Takes::takes, isBuilt(Target::value) ? mapOnto##value : nullptr},
constexpr std::array kTargets{CIRCLET_TARGETS(CIRCLET_ENTRY)};
#undef CIRCLET_ENTRY

const TargetEntry& entryOf(Target target) {
  for (const TargetEntry& entry : kTargets) {
    if (entry.target == target) return entry;
  }
  throw Error(ErrorCode::InvalidOption,
              "There is no target number " + std::to_string(static_cast<int>(target)) + ".");
}

}  // namespace

std::string_view targetName(Target target) { return entryOf(target).name; }

Target targetNamed(std::string_view name) {
  std::string names;
  for (const TargetEntry& entry : kTargets) {
    if (entry.name == name) return entry.target;
    names.append(entry.name).append(", ");
  }
  throw Error(ErrorCode::InvalidOption,
              "target must be one of " + names + "not \"" + std::string(name) + "\".");
}

Mapping mapOntoTarget(const Job& job) {
  const TargetEntry& entry = entryOf(job.options.target);
  if (entry.map == nullptr) needWholeEngine();
  requireOwnOptions(job.options);
  if (entry.takes == Takes::OnePart) requireOnePart(job);
  return entry.map(job);
}

}  // namespace circlet
