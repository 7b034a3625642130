#pragma once

#include <stdexcept>

namespace circlet {

/// A step of the method found that it cannot go on. The pipeline catches this and recovers; callers never see
/// it.
struct Breakdown : std::runtime_error {
  using std::runtime_error::runtime_error;
};

/// A breakdown in which the circle map brought vertices closer than doubles can tell.
struct Crowding : Breakdown {
  using Breakdown::Breakdown;
};

/// A breakdown in which so many triangles fold that the cut cannot be to blame.
struct Strain : Breakdown {
  using Breakdown::Breakdown;
};

}  // namespace circlet
