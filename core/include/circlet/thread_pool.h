// One fixed set of threads for all parallel work.
#pragma once

#include <functional>
#include <memory>

namespace circlet {

class ThreadPool {
 public:
  /// `threads` counts the caller, so a pool of one starts no thread.
  explicit ThreadPool(int threads);
  ThreadPool(const ThreadPool&) = delete;
  ThreadPool& operator=(const ThreadPool&) = delete;
  ~ThreadPool();

  [[nodiscard]] int threads() const noexcept;

  /// 0 on a caller's thread, and from 1 up on a pool's own.
  static int currentThread() noexcept;

  /// Runs task(0) … task(count − 1) and waits for them. A task may call this in turn. If tasks throw, the
  /// rest are skipped and the exception of the lowest index is rethrown, whatever the number of threads.
  void forEach(int count, const std::function<void(int)>& task);

  /// Runs task(begin, end) over [0, count) in ranges of `grain`, which do not depend on the number of
  /// threads.
  void forRanges(int count, int grain, const std::function<void(int, int)>& task);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace circlet
