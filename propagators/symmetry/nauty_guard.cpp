#include <graphmatch/propagators/symmetry/imports.hpp>
#include <graphmatch/propagators/symmetry/nauty_guard.hpp>

#include <cstdlib>
#include <cstring>
#include <mutex>
#include <new>

namespace graphmatch::internal::nauty {
namespace {

thread_local Guard* current = nullptr;

}  // namespace

struct Hooks {
  static Guard* owner() { return current != nullptr && current->memory_ == Guard::Memory::owned ? current : nullptr; }

  static void poll(std::size_t bytes) {
    if (current != nullptr && current->poll_ != nullptr) current->poll_(bytes);
  }

  static void* adopt(void* block) {
    Guard* guard = owner();
    if (guard == nullptr) return block;
    if (block == nullptr) throw std::bad_alloc();
    try {
      guard->blocks_.insert(block);
    } catch (...) {
      std::free(block);
      throw;
    }
    poll(0);
    return block;
  }

  static void disown(void* block) {
    if (Guard* guard = owner()) guard->blocks_.erase(block);
  }
};

// cmake/nauty.cmake knows these names.
extern "C" {

void* graphmatch_nauty_malloc(std::size_t size) { return Hooks::adopt(std::malloc(size)); }

void* graphmatch_nauty_calloc(std::size_t count, std::size_t size) { return Hooks::adopt(std::calloc(count, size)); }

void* graphmatch_nauty_realloc(void* block, std::size_t size) {
  Hooks::disown(block);
  const bool frees_on_failure = size > 0 && Hooks::owner() != nullptr;
  // Without optimisation GCC 12 forgets that a failed realloc keeps its block, and would warn.
  void* volatile kept = block;
  void* moved = std::realloc(block, size);
  if (moved == nullptr && frees_on_failure) std::free(kept);
  return Hooks::adopt(moved);
}

void graphmatch_nauty_free(void* block) {
  Hooks::disown(block);
  std::free(block);
}

// Traces copies a partition at each of its nodes.
void* graphmatch_nauty_memcpy(void* to, const void* from, std::size_t size) {
  Hooks::poll(size);
  return std::memcpy(to, from, size);
}

// With the options that we pass, the library has no other reason to exit.
void graphmatch_nauty_exit(int status) {
  if (current != nullptr) throw std::bad_alloc();
  std::exit(status);
}

}  // extern "C"

Guard::Guard(Memory memory, Poll poll) : memory_(memory), poll_(poll) {
  static std::once_flag redirected;
  std::call_once(redirected, [] {
    redirect_imports("libnauty", {{"free", reinterpret_cast<void*>(graphmatch_nauty_free)},
                                  {"realloc", reinterpret_cast<void*>(graphmatch_nauty_realloc)},
                                  {"malloc", reinterpret_cast<void*>(graphmatch_nauty_malloc)},
                                  {"calloc", reinterpret_cast<void*>(graphmatch_nauty_calloc)},
                                  {"memcpy", reinterpret_cast<void*>(graphmatch_nauty_memcpy)},
                                  {"exit", reinterpret_cast<void*>(graphmatch_nauty_exit)}});
  });
  current = this;
}

Guard::~Guard() {
  current = nullptr;
  for (void* block : blocks_) std::free(block);
}

void Guard::release(void* block) { graphmatch_nauty_free(block); }

}  // namespace graphmatch::internal::nauty
