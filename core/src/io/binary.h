// A cursor over binary numbers of either byte order.
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>
#include <cstring>
#include <string>
#include <string_view>

#include "circlet/error.h"
#include "circlet/mesh.h"

namespace circlet {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
              "The readers and writers assume a little-endian host");

class BinaryCursor {
 public:
  BinaryCursor(std::string_view bytes, std::size_t offset, bool bigEndian) noexcept
      : bytes_(bytes), at_(std::min(offset, bytes.size())), bigEndian_(bigEndian) {}

  [[nodiscard]] std::size_t remaining() const noexcept { return bytes_.size() - at_; }

  void skip(std::uint64_t count) {
    if (count > remaining()) fail("the file ends in the middle of its data: it is truncated");
    at_ += static_cast<std::size_t>(count);
  }

  template <typename Number>
  Number read() {
    skip(sizeof(Number));
    std::array<char, sizeof(Number)> raw{};
    std::memcpy(raw.data(), bytes_.data() + at_ - raw.size(), raw.size());
    if (bigEndian_) std::reverse(raw.begin(), raw.end());
    Number value{};
    std::memcpy(&value, raw.data(), raw.size());
    return value;
  }

  [[nodiscard]] double finite(double coordinate) const {
    if (!std::isfinite(coordinate)) fail("a coordinate is NaN or infinite");
    return coordinate;
  }

  /// Three finite floats.
  Vec3 point() { return {finite(read<float>()), finite(read<float>()), finite(read<float>())}; }

  /// Throws an Error that names how far the file has been read.
  [[noreturn]] void fail(const std::string& cause, ErrorCode code = ErrorCode::MalformedFile) const {
    throw Error(code, "Byte " + std::to_string(at_) + ": " + cause + ".");
  }

 private:
  std::string_view bytes_;
  std::size_t at_;
  bool bigEndian_;
};

}  // namespace circlet
