// The engine's thread pool.
#include <emscripten/bind.h>

#include <memory>

#include "convert.h"

namespace circlet::binding {
namespace {

std::unique_ptr<ThreadPool> threadPool;

void startThreads(int threads) { threadPool = std::make_unique<ThreadPool>(threads); }

}  // namespace

ThreadPool& pool() { return *threadPool; }

EMSCRIPTEN_BINDINGS(threads) { emscripten::function("startThreads", &startThreads); }

}  // namespace circlet::binding
