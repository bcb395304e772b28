#include <graphmatch/python/core/stream.hpp>

namespace graphmatch::python {

Stream::Stream(Solve solve, Present present)
    : solve_(std::move(solve)),
      present_(std::move(present)),
      result_(std::async(std::launch::async, &Stream::search, this)) {}

void Stream::close() {
  {
    const std::lock_guard lock(mutex_);
    cancellation_.request();
  }
  changed_.notify_all();
  if (!result_.valid()) return;
  PyThreadState* const state = PyEval_SaveThread();  // the search may be waiting to call a predicate
  result_.wait();
  PyEval_RestoreThread(state);
}

Result Stream::search() {
  const auto announce_end = [](Stream* stream) {
    const std::lock_guard lock(stream->mutex_);
    stream->ended_ = true;
    stream->changed_.notify_all();
  };
  const std::unique_ptr<Stream, decltype(announce_end)> on_any_exit(this);
  return solve_(cancellation_, [this](const Mapping& mapping) { return deliver(mapping); });
}

bool Stream::deliver(const Mapping& mapping) {
  constexpr std::size_t most_waiting =
      64;  // spares the threads a switch for each, and wastes little if the reader leaves
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [&] { return waiting_.size() < most_waiting || cancellation_.requested(); });
  waiting_.push_back(mapping);
  changed_.notify_all();
  return !cancellation_.requested();
}

py::object Stream::next() {
  std::optional<Mapping> mapping;
  wait_interruptibly(cancellation_, [&](auto pause) {
    std::unique_lock lock(mutex_);
    if (!changed_.wait_for(lock, pause, [&] { return ended_ || !waiting_.empty(); })) return false;
    if (waiting_.empty()) return true;
    mapping = std::move(waiting_.front());
    waiting_.pop_front();
    if (waiting_.empty()) changed_.notify_all();
    return true;
  });
  if (mapping) return present_(*mapping);
  if (!result_.valid()) return py::none();
  const Result result = result_.get();
  warnings_ = result.warnings;
  if (result.answered()) return py::none();
  PyErr_SetString(PyExc_TimeoutError, "a limit was reached before all mappings were listed");
  throw py::error_already_set();
}

}  // namespace graphmatch::python
