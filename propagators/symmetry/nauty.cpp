#include <graphmatch/propagators/symmetry/nauty.hpp>

#include <chrono>
#include <cmath>
#include <future>
#include <memory>
#include <mutex>
#include <thread>
#include <utility>

// The library's headers use C's spelling.
#define _Thread_local thread_local  // NOLINT(bugprone-reserved-identifier)
#include <nauty/traces.h>
#undef _Thread_local

#ifdef __SANITIZE_ADDRESS__
#include <sanitizer/lsan_interface.h>
#endif

static_assert(HAVE_TLS, "graphmatch needs a nauty that was configured with --enable-tls");

namespace graphmatch::internal::nauty {
namespace {

constexpr std::chrono::milliseconds poll_interval(2);

// Keeps nauty_kill_request raised exactly while every running call has been abandoned.
class Call {
 public:
  explicit Call(const Cancellation* cancellation) {
    while (!try_to_begin()) {
      if (cancellation != nullptr) cancellation->throw_if_requested();
      std::this_thread::sleep_for(poll_interval);
    }
  }
  Call(const Call&) = delete;
  Call& operator=(const Call&) = delete;
  ~Call() { end(); }

  void abandon() { leave_wanted(Phase::abandoned); }
  void end() { leave_wanted(Phase::ended); }

 private:
  enum class Phase : std::uint8_t { wanted, abandoned, ended };

  static bool try_to_begin() {
    const std::lock_guard lock(mutex);
    if (nauty_kill_request != 0) return false;
    ++wanted_calls;
    return true;
  }

  void leave_wanted(Phase next) {
    const std::lock_guard lock(mutex);
    if (phase_ == Phase::ended) return;
    --(phase_ == Phase::wanted ? wanted_calls : abandoned_calls);
    if (next == Phase::abandoned) ++abandoned_calls;
    phase_ = next;
    const int kill = wanted_calls == 0 && abandoned_calls > 0 ? 1 : 0;
    if (kill != nauty_kill_request) nauty_kill_request = kill;
  }

  static inline std::mutex mutex;
  static inline int wanted_calls = 0;
  static inline int abandoned_calls = 0;
  Phase phase_ = Phase::wanted;
};

// The library keeps its work arrays for each thread.
struct Workspace {
  Workspace() = default;
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace() {
    SG_FREE(canonical);
    traces_freedyn();
    schreier_freedyn();
    nausparse_freedyn();
    nauty_freedyn();
    nautil_freedyn();
  }

  // The callback takes no argument of ours.
  const Cancellation* cancellation = nullptr;
  sparsegraph canonical{};
};

Workspace& workspace() {
  thread_local Workspace own;
  return own;
}

template <class Statistics>
int read_statistics(const Statistics& statistics, Answer& answer) {
  answer.log_order = std::log(static_cast<long double>(statistics.grpsize1)) + statistics.grpsize2 * std::log(10.0L);
  return statistics.errstatus;
}

int call_nauty(Question& question, sparsegraph& input, Answer& answer) {
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.defaultptn = FALSE;
  options.getcanon = question.wanted.canonical_order ? TRUE : FALSE;
  // Unlike Traces, nauty holds all of its memory in the workspace, and so can be left at any node.
  options.usernodeproc = [](graph*, int*, int*, int, int, int, int, int, int) {
    if (const Cancellation* cancellation = workspace().cancellation) cancellation->throw_if_requested();
  };
  statsblk statistics{};
  sparsenauty(&input, question.order.data(), question.cell_goes_on.data(), answer.orbits.data(), &options, &statistics,
              &workspace().canonical);
  return read_statistics(statistics, answer);
}

int call_traces(Question& question, sparsegraph& input, Answer& answer) {
  DEFAULTOPTIONS_TRACES(options);
  options.defaultptn = FALSE;
  options.getcanon = question.wanted.canonical_order ? TRUE : FALSE;
#ifdef __SANITIZE_ADDRESS__
  const __lsan::ScopedDisabler leaks_when_killed;
#endif
  TracesStats statistics{};
  Traces(&input, question.order.data(), question.cell_goes_on.data(), answer.orbits.data(), &options, &statistics,
         &workspace().canonical);
  return read_statistics(statistics, answer);
}

Answer answer_here(Question& question, const Cancellation* cancellation) {
  const std::size_t size = question.degrees.size();
  const std::size_t arcs = question.neighbours.size();
  question.neighbours.push_back(0);  // so that a graph without edges has an array too
  sparsegraph input{.nde = arcs,
                    .v = question.start.data(),
                    .nv = static_cast<int>(size),
                    .d = question.degrees.data(),
                    .e = question.neighbours.data(),
                    .w = nullptr,
                    .vlen = size,
                    .dlen = size,
                    .elen = arcs,
                    .wlen = 0};
  Answer answer{.orbits = std::vector<int>(size)};
  workspace().cancellation = cancellation;
  const int error = (question.program == Program::nauty ? call_nauty : call_traces)(question, input, answer);
  if (error != 0) throw Error("nauty ended with error " + std::to_string(error));
  if (question.wanted.canonical_order) answer.canonical_order = std::move(question.order);
  return answer;
}

}  // namespace

Answer ask(Question question, const Cancellation* cancellation) {
  if (cancellation != nullptr) cancellation->throw_if_requested();
  if (question.program == Program::nauty) {
    const Call call(cancellation);
    return answer_here(question, cancellation);
  }
  // A thread of its own can be left behind, and gives Traces the same random numbers each time.
  const auto call = std::make_shared<Call>(cancellation);
  std::packaged_task<Answer()> task([own = std::move(question)]() mutable { return answer_here(own, nullptr); });
  std::future<Answer> answer = task.get_future();
  std::thread worker([call, own = std::move(task)]() mutable {
    own();
    call->end();
  });
  while (cancellation != nullptr && answer.wait_for(poll_interval) != std::future_status::ready) {
    if (!cancellation->requested()) continue;
    call->abandon();
    worker.detach();
    throw Cancelled();
  }
  worker.join();
  return answer.get();
}

std::string_view version() { return NAUTYVERSION; }

}  // namespace graphmatch::internal::nauty
