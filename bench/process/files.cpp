#include <graphmatch/bench/process/files.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/database_claim.hpp>

#include <fcntl.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <memory>

namespace graphmatch::internal::bench {

std::string with_system_error(const std::string& text) { return text + ": " + std::generic_category().message(errno); }

void for_each_block(const std::filesystem::path& file, const std::function<void(std::string_view)>& visit) {
  const int descriptor = open(file.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) throw InputError(file, 0, with_system_error("cannot read it"));
  // A suite's collection may be an index.
  const auto close_file = [](const int* opened) { close_sparing_locks(*opened); };
  const std::unique_ptr<const int, decltype(close_file)> on_any_exit(&descriptor);
  std::array<char, 1 << 16> block;
  while (const ssize_t size = read(descriptor, block.data(), block.size())) {
    if (size > 0) visit(std::string_view(block.data(), size));
    if (size < 0 && errno != EINTR) throw InputError(file, 0, with_system_error("cannot read it"));
  }
}

std::string read_file(const std::filesystem::path& file) {
  std::string text;
  for_each_block(file, [&](std::string_view block) { text += block; });
  return text;
}

}  // namespace graphmatch::internal::bench
