#include "convert.h"

#include <array>
#include <cstdint>
#include <new>

#include "circlet/error.h"

namespace circlet::binding {
namespace {

/// Indexed by ErrorCode.
constexpr std::array<std::string_view, 6> kErrorNames = {"malformed-file", "invalid-mesh", "invalid-mu",
                                                         "invalid-option", "too-large",    "cancelled"};

val failure(std::string_view code, std::string_view message) {
  val details = val::object();
  details.set("code", textOf(code));
  details.set("message", textOf(message));
  val result = val::object();
  result.set("failure", details);
  return result;
}

}  // namespace

val guarded(const std::function<val()>& work) {
  try {
    return work();
  } catch (const Error& error) {
    return failure(kErrorNames.at(static_cast<std::size_t>(error.code())), error.what());
  } catch (const std::bad_alloc&) {
    return failure("out-of-memory", "There is not enough memory for this mesh.");
  } catch (const std::exception& error) {
    return failure("engine-failed", error.what());
  }
}

std::string bytesOf(const val& file) {
  std::string bytes(file["size"].as<std::size_t>(), '\0');
  if (!file.call<bool>("fill", viewOf<std::uint8_t>(bytes))) throw Error(ErrorCode::Cancelled, "Cancelled.");
  return bytes;
}

val textOf(std::string_view text) { return val(std::string(text)); }

val pairOf(Complex z) {
  val pair = val::array();
  pair.call<void>("push", z.re, z.im);
  return pair;
}

val circleOf(const Circle& circle) {
  val result = val::object();
  result.set("centre", pairOf(circle.centre));
  result.set("radius", circle.radius);
  return result;
}

}  // namespace circlet::binding
