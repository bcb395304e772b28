#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/program.hpp>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstdio>
#include <memory>
#include <system_error>
#include <thread>

namespace graphmatch::internal {
namespace {

// Files, unlike pipes, cannot fill up and leave both sides waiting.
class ScratchFile {
 public:
  explicit ScratchFile(std::string_view contents = "") {
    if (!file_ || std::fwrite(contents.data(), 1, contents.size(), file_.get()) != contents.size() ||
        std::fseek(file_.get(), 0, SEEK_SET) != 0) {
      throw OutputError("cannot write a temporary file");
    }
  }

  int descriptor() const { return fileno(file_.get()); }

  std::string contents() const {
    std::string text;
    std::array<char, 65536> block{};
    for (ssize_t size = 0; (size = pread(descriptor(), block.data(), block.size(), text.size())) > 0;) {
      text.append(block.data(), size);
    }
    return text;
  }

 private:
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{std::tmpfile(), std::fclose};
};

// Returns 0, or the number of the error.
int wait_for(pid_t child, int& status, const Cancellation* cancellation) {
  constexpr std::chrono::milliseconds pause(1);  // how late an end or a cancellation may be seen
  for (;;) {
    const bool polls = cancellation != nullptr && !cancellation->requested();
    if (cancellation != nullptr && !polls) kill(child, SIGKILL);
    const pid_t ended = waitpid(child, &status, polls ? WNOHANG : 0);
    if (ended > 0) return 0;
    if (ended < 0 && errno != EINTR) return errno;
    std::this_thread::sleep_for(pause);
  }
}

}  // namespace

std::vector<char*> argument_pointers(const std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1, nullptr);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = const_cast<char*>(words[i].c_str());
  return pointers;
}

std::optional<FinishedProgram> run_to_end(const std::vector<std::string>& words, std::string_view input,
                                          const Cancellation* cancellation) {
  const std::array files = {ScratchFile(input), ScratchFile(), ScratchFile()};
  const std::vector<char*> arguments = argument_pointers(words);
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (int stream = 0; stream < files.size(); ++stream) {
    posix_spawn_file_actions_adddup2(&actions, files[stream].descriptor(), stream);
  }
  pid_t child = 0;
  int error = posix_spawnp(&child, arguments[0], &actions, nullptr, arguments.data(), environ);
  posix_spawn_file_actions_destroy(&actions);
  if (error == ENOENT) return std::nullopt;
  int status = 0;
  if (error == 0) error = wait_for(child, status, cancellation);
  if (cancellation != nullptr) cancellation->throw_if_requested();
  if (error != 0) throw OutputError("cannot run " + words[0] + ": " + std::generic_category().message(error));
  return FinishedProgram{WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status),
                         files[STDOUT_FILENO].contents(), files[STDERR_FILENO].contents()};
}

std::optional<std::string> filter_through(const std::vector<std::string>& words, std::string_view input) {
  std::optional<FinishedProgram> finished = run_to_end(words, input);
  if (!finished) return std::nullopt;
  if (finished->status != 0) throw OutputError(words[0] + " failed: " + finished->err);
  return std::move(finished->out);
}

}  // namespace graphmatch::internal
