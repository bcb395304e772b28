#include <graphmatch/cli/process/heap.hpp>

#include <malloc.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <unistd.h>

#include <cstdint>
#include <cstdlib>

namespace graphmatch::cli {

void prefer_huge_pages() {
#if defined(__GLIBC__) && defined(MADV_HUGEPAGE) && !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
  constexpr std::size_t huge_page = std::size_t{2} << 20;
  constexpr std::size_t reserve = 128 * huge_page;  // of addresses; a page takes memory when it is first touched
  constexpr std::size_t past_the_end = 160 << 10;   // more than a fresh heap has left
  if (rlimit limit{}; getrlimit(RLIMIT_AS, &limit) != 0 || limit.rlim_cur != RLIM_INFINITY) return;
  // With these, one request moves the end of the heap out by the reserve, where it stays.
  mallopt(M_MMAP_THRESHOLD, 16 * huge_page);
  mallopt(M_TRIM_THRESHOLD, 2 * reserve);
  mallopt(M_TOP_PAD, reserve);
  static void* volatile filler = nullptr;
  filler = std::malloc(past_the_end);
  mallopt(M_TOP_PAD, 128 << 10);
  const auto start = reinterpret_cast<std::uintptr_t>(filler);
  if (start == 0 || reinterpret_cast<std::uintptr_t>(sbrk(0)) - start > 2 * reserve) return;
  // Only an aligned page that nothing has touched can be huge, so the block grows up to one, and is never used.
  const std::size_t touched = past_the_end + 64;
  const std::size_t skipped = touched + huge_page - (start + touched) % huge_page;
  madvise(static_cast<char*>(filler) + skipped, reserve - 2 * huge_page, MADV_HUGEPAGE);
  filler = std::realloc(filler, skipped);
#endif
}

}  // namespace graphmatch::cli
