#include <graphmatch/bench/process/descendants.hpp>
#include <graphmatch/bench/process/files.hpp>
#include <graphmatch/bench/process/supervisor.hpp>
#include <graphmatch/support/files/program.hpp>
#include <graphmatch/support/limits/watch.hpp>

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/signalfd.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <fstream>

namespace graphmatch::internal::bench {
namespace {

constexpr double poll_seconds = 0.01;
constexpr double scan_seconds = 0.1;

// Collects one ended child and adds up what it used. Returns its id, 0 if all still run, or -1 if there is none.
int reap(Usage& usage, int& status) {
  rusage used{};
  const int child = wait4(-1, &status, WNOHANG, &used);
  if (child <= 0) return child;
  for (const timeval time : {used.ru_utime, used.ru_stime}) usage.cpu += time.tv_sec + time.tv_usec * 1e-6;
  usage.peak_bytes = std::max<std::uint64_t>(usage.peak_bytes, used.ru_maxrss * 1024);
  return child;
}

// Whether the program is among the children that have ended.
bool reap_program(int program, Usage& usage) {
  for (int child = 0, status = 0; (child = reap(usage, status)) > 0;) {
    if (child != program) continue;
    usage.status = WIFEXITED(status) ? WEXITSTATUS(status) : -WTERMSIG(status);
    return true;
  }
  return false;
}

void end_descendants(Usage& usage) {
  // A process that is stuck in the kernel, or belongs to another user, must not hold up the other runs for ever.
  constexpr double patience = 30;
  const Stopwatch clock;
  for (int child = 0, status = 0; (child = reap(usage, status)) >= 0 && clock.seconds() < patience;) {
    if (child > 0) continue;
    Descendants descendants;
    descendants.scan();
    descendants.send(SIGKILL);
    usleep(1000);
  }
}

bool redirect(int stream, const std::string& path, int flags) {
  const int file = open(path.c_str(), flags, 0600);
  return file >= 0 && dup2(file, stream) >= 0 && (file == stream || close(file) == 0);
}

}  // namespace

Supervisor::Supervisor(int socket, std::string out, std::string err)
    : socket_(socket), out_(std::move(out)), err_(std::move(err)) {
  setsid();
  prctl(PR_SET_CHILD_SUBREAPER, 1);
  const rlimit no_core_files{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_files);
  sigset_t heeded;
  sigemptyset(&heeded);
  for (const int signal : {SIGCHLD, SIGTERM, SIGINT}) sigaddset(&heeded, signal);
  sigprocmask(SIG_BLOCK, &heeded, nullptr);
  for (const int signal : {SIGCHLD, SIGTERM, SIGINT}) std::signal(signal, SIG_DFL);
  signals_ = signalfd(-1, &heeded, SFD_CLOEXEC | SFD_NONBLOCK);
  if (signals_ < 0) throw Error(with_system_error("cannot watch for signals"));
}

Supervisor::Event Supervisor::wait(double seconds) const {
  std::array<pollfd, 2> watched{{{socket_, POLLIN, 0}, {signals_, POLLIN, 0}}};
  const timespec pause{0, static_cast<long>(std::clamp(seconds, 0.0, 0.999) * 1e9)};
  ppoll(watched.data(), watched.size(), &pause, nullptr);
  for (signalfd_siginfo signal{}; read(signals_, &signal, sizeof signal) > 0;) {
    if (signal.ssi_signo != SIGCHLD) return Event::stop;
  }
  return watched[0].revents != 0 ? Event::socket : Event::none;
}

bool Supervisor::await_request() const {
  Event event = Event::none;
  while (event == Event::none) event = wait(1);
  return event == Event::socket;
}

void Supervisor::become(char* const* words, const Launch& launch) const {
  setpgid(0, 0);
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  if (redirect(STDIN_FILENO, "/dev/null", O_RDONLY) && redirect(STDOUT_FILENO, out_, O_WRONLY) &&
      redirect(STDERR_FILENO, err_, O_WRONLY) && chdir(launch.folder.c_str()) == 0) {
    execvp(words[0], words);
  }
  std::perror(words[0]);
  _exit(127);
}

// A fork would add milliseconds to every time measured, and posix_spawn cannot tie the program's life to ours.
int Supervisor::start(const Launch& launch) const {
  const std::vector<char*> words = argument_pointers(launch.words);
  const int program = vfork();
  if (program == 0) become(words.data(), launch);
  if (program < 0) throw Error(with_system_error("cannot start " + launch.words[0]));
  return program;
}

std::uint64_t Supervisor::output_bytes() const {
  return std::filesystem::file_size(out_) + std::filesystem::file_size(err_);
}

// Returns when the program has ended or must be killed; false if nobody waits for the result any longer.
bool Supervisor::watch(int program, const Launch& launch, Usage& usage) const {
  using Limit = Usage::Limit;
  const Stopwatch clock;
  Descendants descendants(program);
  for (double next_scan = scan_seconds;;) {
    const double until_limit = usage.broken == Limit::time ? poll_seconds : launch.seconds - clock.seconds();
    if (wait(std::min(poll_seconds, until_limit)) != Event::none) return false;
    if (reap_program(program, usage)) return true;
    const double now = clock.seconds();
    if (now >= next_scan) {
      descendants.scan();
      next_scan = now + scan_seconds;
    }
    usage.peak_bytes = std::max(usage.peak_bytes, descendants.resident_bytes());
    if (usage.peak_bytes > launch.bytes || output_bytes() > most_output_bytes) return true;
    if (now >= launch.seconds + grace_seconds) return true;
    if (now >= launch.seconds && usage.broken != Limit::time) {
      usage.broken = Limit::time;
      kill(-program, SIGTERM);
    }
  }
}

Usage Supervisor::run(const Launch& launch) const {
  for (const std::string& file : {out_, err_}) {
    // A file that was truncated rather than made anew may be flushed when the program closes it, in its time.
    std::filesystem::remove(file);
    if (!std::ofstream(file)) throw OutputError(with_system_error("cannot write " + file));
  }
  Usage usage{.status = -SIGKILL};
  const Stopwatch clock;
  const bool wanted = watch(start(launch), launch, usage);
  usage.wall = clock.seconds();
  end_descendants(usage);
  if (!wanted) throw Cancelled();
  if (usage.wall > launch.seconds) usage.broken = Usage::Limit::time;
  if (usage.peak_bytes > launch.bytes) usage.broken = Usage::Limit::memory;
  if (output_bytes() > most_output_bytes) usage.broken = Usage::Limit::output;
  return usage;
}

}  // namespace graphmatch::internal::bench
