#pragma once

namespace circlet {

/// A container's size as the type that numbers vertices and triangles.
template <typename Container>
constexpr int sizeOf(const Container& container) noexcept {
  return static_cast<int>(container.size());
}

}  // namespace circlet
