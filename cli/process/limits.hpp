#pragma once

#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/support/limits/watch.hpp>

namespace graphmatch::cli {

/// --json, --time-limit, --memory-limit, --threads and --seed.
OptionTable general_options();
int thread_count(const Arguments& arguments);
/// For work that cannot be shared out: warns if more than one thread is asked for.
void expect_one_thread(const Arguments& arguments);
std::uint64_t seed_of(const Arguments& arguments);

/// Turns the time limit, the memory limit, Ctrl-C and SIGTERM into a cancellation request. Work that cannot heed it,
/// such as a blocked read or a call into nauty, does not hold the process up: 0.1 s later the watching thread prints
/// the command's last words and exits with status 3.
class Limits {
 public:
  /// `last_words` prints what is known, while the stuck thread still runs: it must lock what they share.
  explicit Limits(const Arguments& arguments, std::function<void()> last_words = {});

  const Cancellation& cancellation() const;
  double seconds() const { return clock_.seconds(); }
  /// Call before printing the result: from then on the process is left to finish.
  void finish();

 private:
  void tick();

  internal::Stopwatch clock_;
  std::function<void()> last_words_;
  std::optional<internal::Stopwatch> since_request_;
  std::optional<internal::Watch> watch_;
};

}  // namespace graphmatch::cli
