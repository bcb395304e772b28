#pragma once

#include <cstddef>
#include <cstdint>
#include <unordered_set>

namespace graphmatch::internal::nauty {

/// nauty and Traces call `exit` when memory runs out, and Traces can only be stopped by a flag that the whole process
/// shares. So the library's calls of `exit`, `memcpy` and the allocator are led through functions of ours. While a
/// guard lives on the calling thread, these can end a call by throwing. Otherwise they change nothing.
///
/// In the shared library the first guard redirects those imports. The command's build renames them in its copy of the
/// static one.
class Guard {
 public:
  enum class Memory : std::uint8_t {
    left_to_library,
    /// Whatever the library has not freed goes with the guard. The thread must then never call the library again.
    owned
  };

  /// Hears of the bytes that the library copies, and may throw.
  using Poll = void (*)(std::size_t bytes);

  /// Only a guard that owns the memory may poll, as only then can a call be left at any point.
  explicit Guard(Memory memory, Poll poll = nullptr);
  Guard(const Guard&) = delete;
  Guard& operator=(const Guard&) = delete;
  ~Guard();

  /// Frees a block that the library has allocated.
  static void release(void* block);

 private:
  friend struct Hooks;

  Memory memory_;
  Poll poll_;
  std::unordered_set<void*> blocks_;
};

}  // namespace graphmatch::internal::nauty
