#include <graphmatch/support/limits/isolation.hpp>
#include <graphmatch/support/limits/watch.hpp>

#include <unistd.h>

#include <algorithm>
#include <condition_variable>
#include <fstream>
#include <mutex>
#include <thread>
#include <vector>

namespace graphmatch::internal {

std::size_t resident_bytes() {
  std::size_t total_pages = 0;
  std::size_t resident_pages = 0;
  std::ifstream("/proc/self/statm") >> total_pages >> resident_pages;
  return resident_pages * sysconf(_SC_PAGESIZE);
}

class Watch::Watchman {
 public:
  ~Watchman() {
    {
      const std::lock_guard lock(mutex_);
      ending_ = true;
    }
    wake_.notify_one();
    if (thread_.joinable()) thread_.join();
  }

  void add(Watch& watch) {
    const std::lock_guard lock(mutex_);
    watches_.push_back(&watch);
    if (!thread_.joinable()) thread_ = std::thread([this] { keep_watch(); });
  }

  void remove(Watch& watch) {
    const std::lock_guard lock(mutex_);
    std::erase(watches_, &watch);
  }

 private:
  double pause() const {
    double seconds = 0.01;
    for (const Watch* watch : watches_) {
      if (watch->seconds_ && !watch->stop_.requested())
        seconds = std::min(seconds, *watch->seconds_ - watch->clock_.seconds());
    }
    return seconds;
  }

  void keep_watch() {
    std::unique_lock lock(mutex_);
    while (!wake_.wait_for(lock, std::chrono::duration<double>(pause()), [this] { return ending_; })) {
      for (Watch* watch : watches_) {
        if ((watch->seconds_ && watch->clock_.seconds() >= *watch->seconds_) ||
            (watch->bytes_ && resident_bytes() + isolated_bytes() > *watch->bytes_)) {
          watch->stop_.request();
        }
        if (watch->tick_) watch->tick_();
      }
    }
  }

  std::mutex mutex_;
  std::condition_variable wake_;
  std::vector<Watch*> watches_;
  bool ending_ = false;
  std::thread thread_;
};

Watch::Watch(Cancellation& stop, std::optional<double> seconds, std::optional<std::size_t> bytes,
             std::function<void()> tick)
    : stop_(stop), seconds_(seconds), bytes_(bytes), tick_(std::move(tick)) {
  if (seconds && *seconds <= 0) stop.request();
  if (!seconds && !bytes && !tick_) return;
  thread_local std::weak_ptr<Watchman> on_duty;
  watchman_ = on_duty.lock();
  if (!watchman_) on_duty = watchman_ = std::make_shared<Watchman>();
  watchman_->add(*this);
}

void Watch::keep_thread() const {
  thread_local std::shared_ptr<Watchman> kept;
  kept = watchman_;
}

Watch::~Watch() {
  if (watchman_) watchman_->remove(*this);
}

}  // namespace graphmatch::internal
