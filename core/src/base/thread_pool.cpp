#include "circlet/thread_pool.h"

#include <algorithm>
#include <atomic>
#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace circlet {
namespace {

thread_local int threadNumber = 0;

/// How often an idle thread looks for work before it sleeps. Waking costs more than many of the tasks do.
constexpr int kSpins = 60000;

}  // namespace

struct ThreadPool::State {
  struct Job {
    const std::function<void(int)>* task = nullptr;
    int count = 0;
    int next = 0;
    int running = 0;
    int failedIndex = 0;
    std::exception_ptr failure;

    [[nodiscard]] bool finished() const noexcept { return next == count && running == 0; }
  };

  std::mutex mutex;
  std::condition_variable changed;
  std::atomic<unsigned> changes{0};
  std::vector<Job*> open;
  std::vector<std::thread> workers;
  bool stopping = false;

  void announce() {
    ++changes;
    changed.notify_all();
  }

  void close(Job& job) {
    job.next = job.count;
    open.erase(std::remove(open.begin(), open.end(), &job), open.end());
  }

  void runOne(Job& job, std::unique_lock<std::mutex>& lock) {
    const int index = job.next++;
    ++job.running;
    if (job.next == job.count) close(job);
    lock.unlock();
    std::exception_ptr failure;
    try {
      (*job.task)(index);
    } catch (...) {
      failure = std::current_exception();
    }
    lock.lock();
    if (failure && (!job.failure || index < job.failedIndex)) {
      job.failure = failure;
      job.failedIndex = index;
      close(job);
    }
    --job.running;
    if (job.finished()) announce();
  }

  void helpOrWait(std::unique_lock<std::mutex>& lock) {
    if (!open.empty()) return runOne(*open.front(), lock);
    const unsigned seen = changes;
    lock.unlock();
    for (int spin = 0; spin < kSpins && changes == seen; ++spin) {
    }
    lock.lock();
    changed.wait(lock, [&] { return changes != seen; });
  }
};

ThreadPool::ThreadPool(int threads) : state_(std::make_unique<State>()) {
  for (int number = 1; number < threads; ++number) {
    state_->workers.emplace_back([&state = *state_, number] {
      threadNumber = number;
      std::unique_lock lock(state.mutex);
      while (!state.stopping) state.helpOrWait(lock);
    });
  }
}

ThreadPool::~ThreadPool() {
  {
    const std::lock_guard lock(state_->mutex);
    state_->stopping = true;
    state_->announce();
  }
  for (std::thread& worker : state_->workers) worker.join();
}

int ThreadPool::threads() const noexcept { return static_cast<int>(state_->workers.size()) + 1; }

int ThreadPool::currentThread() noexcept { return threadNumber; }

void ThreadPool::forEach(int count, const std::function<void(int)>& task) {
  if (count <= 1 || state_->workers.empty()) {
    for (int index = 0; index < count; ++index) task(index);
    return;
  }
  State::Job job;
  job.task = &task;
  job.count = count;
  std::unique_lock lock(state_->mutex);
  state_->open.push_back(&job);
  state_->announce();
  while (job.next < job.count) state_->runOne(job, lock);
  while (!job.finished()) state_->helpOrWait(lock);
  if (job.failure) std::rethrow_exception(job.failure);
}

void ThreadPool::forRanges(int count, int grain, const std::function<void(int, int)>& task) {
  forEach((count + grain - 1) / grain,
          [&](int range) { task(range * grain, std::min(count, (range + 1) * grain)); });
}

}  // namespace circlet
