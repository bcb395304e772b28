#pragma once

#include <graphmatch/support/cancellation.hpp>

#include <chrono>
#include <cstddef>
#include <functional>
#include <memory>
#include <optional>

namespace graphmatch::internal {

class Stopwatch {
 public:
  double seconds() const { return std::chrono::duration<double>(std::chrono::steady_clock::now() - start_).count(); }

 private:
  std::chrono::steady_clock::time_point start_ = std::chrono::steady_clock::now();
};

/// The memory that this process holds now, in bytes.
std::size_t resident_bytes();

/// Turns limits into a cancellation request from a thread of its own, so that searches read a flag, never a clock.
/// With no limit and no tick it starts no thread, and watches that one thread has made share one.
class Watch {
 public:
  /// `tick` runs on the watching thread about every 10 ms, and must not throw.
  Watch(Cancellation& stop, std::optional<double> seconds, std::optional<std::size_t> bytes,
        std::function<void()> tick = {});
  Watch(const Watch&) = delete;
  Watch& operator=(const Watch&) = delete;
  ~Watch();

  /// Keeps the watching thread for as long as the calling one lives, so that no watch waits for its end. Not for a
  /// process that may fork and then watch again.
  void keep_thread() const;

 private:
  class Watchman;

  Cancellation& stop_;
  std::optional<double> seconds_;
  std::optional<std::size_t> bytes_;
  std::function<void()> tick_;
  Stopwatch clock_;
  std::shared_ptr<Watchman> watchman_;
};

}  // namespace graphmatch::internal
