#include <graphmatch/bench/run/runner.hpp>
#include <graphmatch/support/limits/watch.hpp>

#include <sys/utsname.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cmath>
#include <ctime>
#include <fstream>
#include <mutex>
#include <thread>

namespace graphmatch::internal::bench {
namespace {

utsname system_names() {
  utsname names{};
  uname(&names);
  return names;
}

std::string describe_machine() {
  const utsname names = system_names();
  std::string processor = names.machine;
  std::ifstream lines("/proc/cpuinfo");
  for (std::string line; std::getline(lines, line);) {
    if (!line.starts_with("model name") || line.find(": ") == std::string::npos) continue;
    processor = line.substr(line.find(": ") + 2);
    break;
  }
  const double gibibytes = static_cast<double>(sysconf(_SC_PHYS_PAGES)) * sysconf(_SC_PAGESIZE) / 0x1p30;
  return processor + ", " + std::to_string(sysconf(_SC_NPROCESSORS_ONLN)) + " CPUs, " +
         std::to_string(std::lround(gibibytes)) + " GiB, " + names.sysname + " " + names.release;
}

std::string utc_now() {
  const std::time_t now = std::time(nullptr);
  std::tm parts{};
  std::array<char, 32> text{};
  std::strftime(text.data(), text.size(), "%FT%TZ", gmtime_r(&now, &parts));
  return text.data();
}

std::string rough_duration(double seconds) {
  const long whole = std::lround(std::ceil(seconds));
  if (whole < 100) return std::to_string(whole) + " s";
  const long minutes = (whole + 30) / 60;
  return (minutes < 60 ? "" : std::to_string(minutes / 60) + " h ") + std::to_string(minutes % 60) + " min";
}

class Runner {
 public:
  Runner(ResultsLog& log, const Shard& shard, const Workplace& workplace, std::span<const Launcher> launchers,
         const Cancellation& cancellation, const Observer& observer)
      : log_(log),
        plan_(log.results().plan),
        workplace_(workplace),
        launchers_(launchers),
        observer_(observer),
        stop_(&cancellation),
        queue_(log.results().missing(shard)),
        total_(Results{plan_}.missing(shard).size()) {}

  void run() {
    {
      const Watch watch(stop_, std::nullopt, std::nullopt, [this] { tick(); });
      std::vector<std::jthread> workers;
      for (const Launcher& launcher : launchers_) workers.emplace_back([this, &launcher] { work(launcher); });
    }
    if (error_) std::rethrow_exception(error_);
  }

 private:
  void work(const Launcher& launcher) {
    try {
      for (std::size_t next = 0; !stop_.requested() && (next = taken_++) < queue_.size();) make(queue_[next], launcher);
    } catch (const Cancelled&) {
      stop_.request();
    } catch (...) {
      const std::lock_guard lock(mutex_);
      if (!error_) error_ = std::current_exception();
      stop_.request();
    }
  }

  void make(const RunKey& key, const Launcher& launcher) {
    const std::string started = utc_now();
    Record record = attempt(plan_, key, workplace_, launcher);
    record.started = started;
    record.host = host_;
    record.machine = machine_;
    record.jobs = static_cast<int>(launchers_.size());
    const std::lock_guard lock(mutex_);
    // A signal that stops us may have reached the solver too, whose result would then be unfair.
    if (stop_.requested()) return;
    try {
      log_.append({{key, record}});
    } catch (...) {
      stop_.request();  // under the lock, so that nothing is appended to half a line
      throw;
    }
    ++made_;
    observer_.on_record(key, record);
  }

  void tick() {
    if (stop_.requested()) std::for_each(launchers_.begin(), launchers_.end(), std::mem_fn(&Launcher::abandon));
    constexpr int ticks_per_report = 20;  // as often as an eye can follow
    if (++ticks_ % ticks_per_report != 0) return;
    const std::lock_guard lock(mutex_);
    const std::size_t left = queue_.size() - made_;
    observer_.on_progress(
        {total_ - left, total_, made_ == 0 ? std::nullopt : std::optional(clock_.seconds() / made_ * left)});
  }

  ResultsLog& log_;
  const Plan& plan_;
  const Workplace& workplace_;
  const std::span<const Launcher> launchers_;
  const Observer& observer_;
  Cancellation stop_;
  const std::vector<RunKey> queue_;
  const std::size_t total_;
  const std::string host_ = system_names().nodename;
  const std::string machine_ = describe_machine();
  const Stopwatch clock_;
  std::atomic<std::size_t> taken_ = 0;
  unsigned ticks_ = 0;

  std::mutex mutex_;  // guards the log, the observer and the fields below
  std::size_t made_ = 0;
  std::exception_ptr error_;
};

}  // namespace

std::string Progress::text() const {
  constexpr std::size_t width = 30;
  const std::size_t filled = total == 0 ? width : done * width / total;
  return "[" + std::string(filled, '#') + std::string(width - filled, '.') + "] " + std::to_string(done) + "/" +
         std::to_string(total) + " runs" + (seconds_left ? ", about " + rough_duration(*seconds_left) + " left" : "");
}

void run_missing(ResultsLog& log, const Shard& shard, const Workplace& workplace, std::span<const Launcher> launchers,
                 const Cancellation& cancellation, const Observer& observer) {
  Runner(log, shard, workplace, launchers, cancellation, observer).run();
}

}  // namespace graphmatch::internal::bench
