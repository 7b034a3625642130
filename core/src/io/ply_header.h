// The header of a PLY file, which declares its rows and columns.
#pragma once

#include <cstdint>
#include <string_view>
#include <vector>

namespace circlet {

enum class PlyType { Int8, UInt8, Int16, UInt16, Int32, UInt32, Int64, UInt64, Float, Double };

constexpr std::size_t bytesOf(PlyType type) noexcept {
  if (type == PlyType::Float) return 4;
  return type == PlyType::Double ? 8 : std::size_t{1} << (static_cast<unsigned>(type) / 2);
}

/// What a column means to a mesh.
enum class PlyRole { X, Y, Z, Corners, Strip, Other };

struct PlyProperty {
  PlyRole role = PlyRole::Other;
  PlyType type = PlyType::Float;
  bool isList = false;
  PlyType countType = PlyType::UInt8;
};

struct PlyElement {
  std::string_view name;
  std::int64_t count = 0;
  std::vector<PlyProperty> properties;

  [[nodiscard]] bool has(PlyRole role) const noexcept {
    for (const PlyProperty& property : properties) {
      if (property.role == role) return true;
    }
    return false;
  }
};

struct PlyHeader {
  bool binary = false;
  bool bigEndian = false;
  std::vector<PlyElement> elements;
  std::int64_t vertices = 0;
  std::size_t size = 0;  ///< Where the data begins.
};

PlyHeader readPlyHeader(std::string_view bytes);

}  // namespace circlet
