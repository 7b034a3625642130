// The one exception type of the library.
#pragma once

#include <stdexcept>
#include <string>

namespace circlet {

/// Stable causes, for programs. The message is for people, and carries the offending number.
enum class ErrorCode {
  MalformedFile,  ///< The bytes are not a mesh, or not the table that was expected.
  InvalidMesh,    ///< The mesh cannot be made into a surface.
  InvalidMu,      ///< A Beltrami coefficient is not finite, has |μ| ≥ 1, or has the wrong count.
  InvalidOption,  ///< An option does not fit the mesh.
  TooLarge,       ///< The input is above the stated limits.
  Cancelled,      ///< The monitor asked to stop.
};

class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}
  [[nodiscard]] ErrorCode code() const noexcept { return code_; }

 private:
  ErrorCode code_;
};

}  // namespace circlet
