// Between C++ and JavaScript values. Arrays cross as flat typed arrays, copied once.
#pragma once

#include <emscripten/val.h>

#include <cstddef>
#include <functional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "circlet/complex.h"
#include "circlet/thread_pool.h"

namespace circlet::binding {

using emscripten::val;

/// The engine's one pool.
ThreadPool& pool();

/// Runs `work`. An exception would reach JavaScript as a bare number, so it becomes {failure: {code,
/// message}}.
val guarded(const std::function<val()>& work);

/// The items as a typed array of Number that looks into WebAssembly memory. Valid until the next allocation.
template <class Number, class Items>
val viewOf(const Items& items) {
  const std::span span(items);
  return val(emscripten::typed_memory_view(span.size_bytes() / sizeof(Number),
                                           reinterpret_cast<const Number*>(span.data())));
}

/// The items as a typed array of Number that JavaScript owns.
template <class Number, class Items>
val copyOf(const Items& items) {
  return viewOf<Number>(items).template call<val>("slice");
}

/// Reads an array of numbers as items made of Number. Undefined gives none.
template <class Item, class Number = Item>
std::vector<Item> vectorOf(const val& array) {
  if (array.isUndefined()) return {};
  constexpr std::size_t kNumbers = sizeof(Item) / sizeof(Number);  // NOLINT(bugprone-sizeof-expression)
  std::vector<Item> items(array["length"].as<std::size_t>() / kNumbers);
  viewOf<Number>(items).template call<void>("set", array);
  return items;
}

template <class Items, class Convert>
val arrayOf(const Items& items, Convert convert) {
  val array = val::array();
  for (const auto& item : items) array.call<void>("push", convert(item));
  return array;
}

/// Reads a file given as {size, fill(view)}, which lets the caller read from disk straight into our memory.
std::string bytesOf(const val& file);

val textOf(std::string_view text);
val pairOf(Complex z);
val circleOf(const Circle& circle);

}  // namespace circlet::binding
