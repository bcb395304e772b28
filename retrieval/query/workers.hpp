#pragma once

#include <graphmatch/support/limits/watch.hpp>

#include <condition_variable>
#include <deque>
#include <exception>
#include <mutex>
#include <thread>
#include <vector>

namespace graphmatch::internal {

/// Runs tasks on several threads, or with one thread in the caller's. Each task has a time limit of its own, but no
/// thread to watch it: one watcher calls enforce_limits() for all.
class Workers {
 public:
  /// Its argument asks the task to end, at its limit or when `stop` is requested.
  using Task = std::function<void(const Cancellation&)>;

  /// A task that throws requests `stop`.
  Workers(int threads, std::optional<double> seconds_a_task, Cancellation& stop);
  Workers(const Workers&) = delete;
  Workers& operator=(const Workers&) = delete;
  ~Workers() { end_threads(); }

  /// Waits while the queue is full. Like wait(), it rethrows what an earlier task threw.
  void submit(Task task);
  /// Until all tasks have ended.
  void wait();
  /// Requests `stop`, drops the tasks that have not started and waits for the others.
  void abort();
  void enforce_limits();

 private:
  struct Running {
    Cancellation* stop = nullptr;
    Stopwatch clock;
  };

  void work(Running& running);
  void run(const Task& task, Running& running, std::unique_lock<std::mutex>& lock);
  void end_threads();

  std::optional<double> seconds_a_task_;
  Cancellation& stop_;
  std::mutex mutex_;  // guards the fields below, but for the threads
  std::condition_variable has_work_;
  std::condition_variable has_room_;
  std::deque<Task> queue_;
  std::vector<Running> running_;
  int busy_ = 0;
  bool ending_ = false;
  std::exception_ptr error_;
  std::vector<std::thread> threads_;
};

}  // namespace graphmatch::internal
