#include <graphmatch/propagators/symmetry/symmetry.hpp>
#include <graphmatch/tests/search/iso/families.hpp>

#include <gtest/gtest.h>
#include <malloc.h>
#include <sys/resource.h>
#include <unistd.h>

#include <filesystem>

namespace graphmatch::testing {
namespace {

using internal::Symmetry;
using internal::nauty::Meanwhile;

std::ptrdiff_t thread_count() { return std::distance(std::filesystem::directory_iterator("/proc/self/task"), {}); }

TEST(Nauty, ACallCanBeLeftAtAnyPoint) {
  for (const Graph& graph : {families::rook(), families::torus(12, 12)}) {
    const Symmetry symmetry(graph);
    const std::vector<Vertex> expected = symmetry.canonical_order();
    const std::ptrdiff_t threads = thread_count();
    int turns = 0;
    const Meanwhile count = [&](std::size_t) { ++turns; };
    symmetry.canonical_order({}, &count);
    ASSERT_GT(turns, 3);
    for (int last = 0; last < turns; last += 1 + turns / 50) {
      const Meanwhile give_up = [left = last](std::size_t) mutable {
        if (left-- == 0) throw Cancelled();
      };
      EXPECT_THROW(symmetry.canonical_order({}, &give_up), Cancelled);
    }
    EXPECT_EQ(symmetry.canonical_order(), expected);
    // The system may list a thread for a moment after it has been joined.
    EXPECT_LE(thread_count(), threads + 1);
  }
}

// The sanitizers need address space without limit.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
void limit_address_space(rlim_t bytes) {
  rlimit limit{};
  getrlimit(RLIMIT_AS, &limit);
  limit.rlim_cur = std::min(bytes, limit.rlim_max);
  setrlimit(RLIMIT_AS, &limit);
}

// Exits with 42 if the call throws once memory has run out in the middle of it, and a later call is unharmed.
[[noreturn]] void starve_traces() {
  // A thread's own arena would have address space in reserve.
  mallopt(M_ARENA_MAX, 1);
  const Symmetry symmetry(families::cycle(50000));
  const Meanwhile starve = [](std::size_t) { limit_address_space(0); };
  try {
    symmetry.orbits({}, &starve);
  } catch (const std::bad_alloc&) {
    limit_address_space(RLIM_INFINITY);
    _exit(symmetry.orbits().least.back() == 0 ? 42 : 1);
  }
  _exit(1);
}

TEST(Nauty, ThrowsWhenMemoryRunsOut) {
  GTEST_FLAG_SET(death_test_style, "threadsafe");
  EXPECT_EXIT(starve_traces(), ::testing::ExitedWithCode(42), "");
}
#endif

}  // namespace
}  // namespace graphmatch::testing
