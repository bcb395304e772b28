#pragma once

#include <graphmatch/python/core/bindings.hpp>

#include <condition_variable>
#include <deque>
#include <mutex>

namespace graphmatch::python {

/// Hands out the solutions of a search that runs on its own thread, and only a little ahead of its reader.
class Stream {
 public:
  using Solve = std::function<Result(const Cancellation&, std::function<bool(const Mapping&)> on_solution)>;
  /// Makes the item for a mapping, on the reader's thread.
  using Present = std::function<py::object(const Mapping&)>;

  Stream(Solve solve, Present present);
  ~Stream() { close(); }

  /// Ends the search, and waits for it.
  void close();

  /// The next item, or None after the last. Raises TimeoutError if a limit cut the list short.
  py::object next();
  /// The result's, once next() has returned None.
  const std::vector<std::string>& warnings() const { return warnings_; }

 private:
  bool deliver(const Mapping& mapping);
  Result search();

  Solve solve_;
  Present present_;
  std::vector<std::string> warnings_;
  Cancellation cancellation_;
  std::mutex mutex_;
  std::condition_variable changed_;
  std::deque<Mapping> waiting_;
  bool ended_ = false;
  std::future<Result> result_;
};

}  // namespace graphmatch::python
