// WebAssembly starts unoptimised, and a function that proves hot runs optimised only from its next call on.
// So a long loop that runs once is given its work in blocks, each in a call of its own.
#pragma once

#include <algorithm>

namespace circlet {

template <typename Visit>
[[gnu::noinline]] void visitBlock(int begin, int end, Visit visit) {
  for (int index = begin; index < end; ++index) visit(index);
}

/// Calls visit(0) … visit(count − 1), in order.
template <typename Visit>
void forEachInBlocks(int count, const Visit& visit) {
  constexpr int kBlock = 4096;
  for (int begin = 0; begin < count; begin += kBlock)
    visitBlock(begin, std::min(count, begin + kBlock), visit);
}

}  // namespace circlet
