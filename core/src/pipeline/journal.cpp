#include "pipeline/journal.h"

#include <algorithm>
#include <utility>

#include "circlet/error.h"
#include "circlet/thread_pool.h"

namespace circlet {

void Journal::closeStage() noexcept {
  const double time = now();
  seconds_[static_cast<int>(stage_)] += time - std::exchange(stageStart_, time);
}

void Journal::begin(Stage stage, int tasks) {
  closeStage();
  stage_ = stage;
  tasks_ = std::max(tasks, 1);
  done_ = 0;
  advance(0);
}

void Journal::advance(int tasks) {
  const int done = done_ += tasks;
  if (monitor_.progress && !cancelled_ && std::this_thread::get_id() == caller_) {
    cancelled_ = !monitor_.progress(stage_, std::min(1.0, static_cast<double>(done) / tasks_));
  }
  if (cancelled_) throw Error(ErrorCode::Cancelled, "The map was cancelled.");
}

double Journal::now() const noexcept {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - origin_).count();
}

void Journal::record(Step step) {
  if (!keepsSteps()) return;
  const std::lock_guard lock(mutex_);
  step.thread = ThreadPool::currentThread();
  step.end = now();
  steps_.push_back(std::move(step));
}

StageSeconds Journal::finish() {
  closeStage();
  for (const Step& step : steps_) monitor_.step(step);
  return seconds_;
}

}  // namespace circlet
