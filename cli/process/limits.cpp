#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>

#include <csignal>
#include <cstdlib>

namespace graphmatch::cli {
namespace {

// A signal handler can reach only what is global.
Cancellation process_stop;

void request_stop(int) { process_stop.request(); }

}  // namespace

OptionTable general_options() {
  return {{"json", "", "Print the result as JSON."},
          {"time-limit", "SECONDS", "Stop after this long, reading included, with the best result so far."},
          {"memory-limit", "SIZE", "Stop likewise when the process holds this much memory, such as 512M or 2G."},
          {"threads", "N", "Use N threads (default 1)."},
          {"seed", "N", "Seed the random choices (default 0)."}};
}

int thread_count(const Arguments& arguments) {
  return static_cast<int>(arguments.whole_number("threads", 1, 1024).value_or(1));
}

void expect_one_thread(const Arguments& arguments) {
  if (thread_count(arguments) > 1) print_warning("--threads has no effect: this work uses one thread only");
}

std::uint64_t seed_of(const Arguments& arguments) { return arguments.whole_number("seed").value_or(0); }

Limits::Limits(const Arguments& arguments, std::function<void()> last_words) : last_words_(std::move(last_words)) {
  std::signal(SIGINT, request_stop);
  std::signal(SIGTERM, request_stop);
  watch_.emplace(process_stop, arguments.number("time-limit"), arguments.size("memory-limit"), [this] { tick(); });
  watch_->keep_thread();
}

const Cancellation& Limits::cancellation() const { return process_stop; }

void Limits::finish() {
  watch_.reset();
  // Nothing reads the flag any more, so Ctrl-C must now end the process itself; but not a repeat of one being heeded.
  if (process_stop.requested()) return;
  std::signal(SIGINT, SIG_DFL);
  std::signal(SIGTERM, SIG_DFL);
}

void Limits::tick() {
  constexpr double patience = 0.1;  // seconds; work that heeds the request ends well within this
  if (!process_stop.requested()) return;
  if (!since_request_) since_request_.emplace();
  if (since_request_->seconds() < patience) return;
  show_progress("");
  last_words_ ? last_words_() : print_message("stopped before there was a result");
  std::_Exit(flush_output(exit_stopped));
}

}  // namespace graphmatch::cli
