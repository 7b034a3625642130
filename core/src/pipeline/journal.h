// The pipeline's side of a Monitor: the time of each stage, progress, cancellation and the list of steps.
#pragma once

#include <atomic>
#include <chrono>
#include <mutex>
#include <thread>
#include <vector>

#include "circlet/monitor.h"

namespace circlet {

class Journal {
 public:
  explicit Journal(const Monitor& monitor) : monitor_(monitor) {}

  /// Ends the stage before, and begins one of so many tasks. For the caller's thread, between parallel parts.
  void begin(Stage stage, int tasks = 1);

  /// Counts finished tasks, from any thread. Throws Error if the map has been cancelled.
  void advance(int tasks = 1);

  [[nodiscard]] double now() const noexcept;

  /// Whether anyone wants the steps. Their outlines cost time to collect.
  [[nodiscard]] bool keepsSteps() const noexcept { return static_cast<bool>(monitor_.step); }

  /// Notes a step that the calling thread has just finished.
  void record(Step step);

  /// Drops the steps of an attempt that led nowhere.
  void forgetSteps() noexcept { steps_.clear(); }

  /// Ends the last stage, and hands the steps to the monitor.
  StageSeconds finish();

 private:
  void closeStage() noexcept;

  const Monitor& monitor_;
  std::chrono::steady_clock::time_point origin_ = std::chrono::steady_clock::now();
  std::thread::id caller_ = std::this_thread::get_id();
  Stage stage_ = Stage::Partition;
  double stageStart_ = 0;
  StageSeconds seconds_{};
  int tasks_ = 1;
  std::atomic<int> done_ = 0;
  std::atomic<bool> cancelled_ = false;
  std::mutex mutex_;
  std::vector<Step> steps_;
};

}  // namespace circlet
