#include <graphmatch/support/limits/isolation.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdint>
#include <cstring>
#include <fstream>
#include <system_error>

namespace graphmatch::internal {
namespace {

std::atomic<std::size_t> bytes_of_children = 0;

[[noreturn]] void fail_to_start(int error) {
  throw Error("cannot start a process: " + std::generic_category().message(error));
}

std::size_t resident_bytes_of(pid_t process) {
  std::size_t total_pages = 0;
  std::size_t resident_pages = 0;
  std::ifstream("/proc/" + std::to_string(process) + "/statm") >> total_pages >> resident_pages;
  return resident_pages * sysconf(_SC_PAGESIZE);
}

// The answer ends with its size, so that a whole one is known without the exit status, which the host may have taken.
[[noreturn]] void answer_as_child(const std::function<std::string()>& work, int channel, pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  for (const int signal : {SIGSEGV, SIGBUS, SIGFPE, SIGILL, SIGABRT, SIGTERM}) std::signal(signal, SIG_DFL);
  std::signal(SIGINT, SIG_IGN);  // the parent decides what Ctrl-C means
  const rlimit no_core_file{};
  setrlimit(RLIMIT_CORE, &no_core_file);
  constexpr int kept = STDERR_FILENO + 1;
  dup2(channel, kept);
  closefrom(kept + 1);
  const int nowhere = open("/dev/null", O_RDWR);
  for (int stream = 0; stream < kept; ++stream) dup2(nowhere, stream);
  try {
    std::string answer = work();
    const std::uint64_t size = answer.size();
    answer.append(reinterpret_cast<const char*>(&size), sizeof size);
    for (std::string_view rest = answer; !rest.empty();) {
      const ssize_t written = write(kept, rest.data(), rest.size());
      if (written < 0 && errno != EINTR) _exit(1);
      rest.remove_prefix(std::max<ssize_t>(written, 0));
    }
  } catch (...) {
    _exit(1);
  }
  _exit(0);
}

class Child {
 public:
  explicit Child(const std::function<std::string()>& work) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC) != 0) fail_to_start(errno);
    const pid_t parent = getpid();
    process_ = fork();
    if (process_ == 0) answer_as_child(work, ends[1], parent);
    const int error = errno;
    close(ends[1]);
    channel_ = ends[0];
    if (process_ > 0) return;
    close(channel_);
    fail_to_start(error);
  }
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;

  ~Child() {
    if (!ended_) kill(process_, SIGKILL);
    while (waitpid(process_, nullptr, 0) < 0 && errno == EINTR) {
    }
    close(channel_);
    bytes_of_children -= grown_;
  }

  std::string read_to_end(const Cancellation* cancellation) {
    constexpr int pause_milliseconds = 10;  // as often as the limits are watched
    const std::size_t inherited = resident_bytes_of(process_);
    std::string bytes;
    std::array<char, 65536> block{};
    for (;;) {
      if (cancellation != nullptr) cancellation->throw_if_requested();
      if (ended_) return bytes;
      if (pollfd waiting{.fd = channel_, .events = POLLIN}; poll(&waiting, 1, pause_milliseconds) > 0) {
        const ssize_t count = read(channel_, block.data(), block.size());
        bytes.append(block.data(), std::max<ssize_t>(count, 0));
        ended_ = count == 0;
      } else {
        const std::size_t grown = std::max(resident_bytes_of(process_), inherited) - inherited;
        bytes_of_children += grown - grown_;
        grown_ = grown;
      }
    }
  }

 private:
  pid_t process_ = 0;
  int channel_ = -1;
  bool ended_ = false;
  std::size_t grown_ = 0;
};

}  // namespace

std::optional<std::string> run_isolated(const std::function<std::string()>& work, const Cancellation* cancellation) {
  std::string answer = Child(work).read_to_end(cancellation);
  std::uint64_t size = 0;
  if (answer.size() < sizeof size) return std::nullopt;
  std::memcpy(&size, answer.data() + answer.size() - sizeof size, sizeof size);
  if (size != answer.size() - sizeof size) return std::nullopt;
  answer.resize(size);
  return answer;
}

std::size_t isolated_bytes() { return bytes_of_children; }

}  // namespace graphmatch::internal
