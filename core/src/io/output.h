// What the writers share: a buffer in front of the sink, and the mesh as each format sees it.
#pragma once

#include <cstring>
#include <string>
#include <string_view>

#include "circlet/io.h"

namespace circlet {

/// Throws ErrorCode::InvalidMesh if the arrays do not fit together, or hold a number that is not finite.
void checkTexturedMesh(const TexturedMesh& mesh);

/// Where a vertex is written: on the surface, or in the domain.
inline Vec3 writtenPosition(const TexturedMesh& mesh, int vertex, const WriteOptions& options) noexcept {
  return options.flat ? Vec3{mesh.uv[vertex].re, mesh.uv[vertex].im, 0} : mesh.positions[vertex];
}

/// For a format with one UV per vertex: the input's own corners, but for those that a cut gave another UV.
Triangle writtenTriangle(const TexturedMesh& mesh, int triangle) noexcept;

/// A PLY vertex has its UV twice. Blender looks for s and t. MeshLab 2020 takes no doubles, under any name.
inline constexpr std::string_view kPlyUvProperties =
    "property double s\nproperty double t\nproperty float texture_u\nproperty float texture_v\n";

/// A name with its control characters replaced, so that it stays on one line.
std::string onOneLine(std::string_view name);

/// The most characters that `printNumber` writes.
inline constexpr int kNumberWidth = 26;

/// Writes the shortest text that reads back to the same number, and returns its end.
char* printNumber(char* out, double value);
char* printNumber(char* out, int value);
std::string numberText(double value);

class Output {
 public:
  explicit Output(const Sink& sink) : sink_(sink), buffer_(kCapacity, '\0') {}

  void text(std::string_view text) {
    if (size_ + text.size() > kCapacity) flush();
    if (text.size() > kCapacity) return sink_(text);
    size_ += text.copy(buffer_.data() + size_, text.size());
  }

  /// The bytes of a number or an array of them, little-endian.
  template <typename Value>
  void binary(const Value& value) {
    if (size_ + sizeof value > kCapacity) flush();
    std::memcpy(buffer_.data() + size_, &value, sizeof value);
    size_ += sizeof value;
  }

  void flush() {
    if (size_ > 0) sink_({buffer_.data(), size_});
    size_ = 0;
  }

 private:
  static constexpr std::size_t kCapacity = std::size_t{1} << 18;
  const Sink& sink_;
  std::string buffer_;
  std::size_t size_ = 0;
};

}  // namespace circlet
