#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/program.hpp>

#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdio>
#include <memory>
#include <system_error>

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

}  // namespace

std::vector<char*> argument_pointers(const std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1, nullptr);
  for (std::size_t i = 0; i < words.size(); ++i) pointers[i] = const_cast<char*>(words[i].c_str());
  return pointers;
}

std::optional<FinishedProgram> run_to_end(const std::vector<std::string>& words, std::string_view input) {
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
  while (error == 0 && waitpid(child, &status, 0) < 0) error = errno == EINTR ? 0 : errno;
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
