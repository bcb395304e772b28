#include <graphmatch/search/modelling.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/graphs.hpp>
#include <graphmatch/tests/common/process.hpp>

#include <gtest/gtest.h>

namespace graphmatch::testing {
namespace {

TEST(OutOfMemory, GecodesExceptionBecomesBadAlloc) {
  SubOptions posting;
  posting.extension = gecode_extension([](auto&&...) { throw Gecode::MemoryExhausted(); });
  EXPECT_THROW(solve_sub(graph_of("a-b"), graph_of("x-y"), posting), std::bad_alloc);
  SubOptions searching;
  searching.threads = 2;
  searching.on_solution = [](const Mapping&) -> bool { throw Gecode::MemoryExhausted(); };
  EXPECT_THROW(solve_sub(graph_of("a-b"), graph_of("x-y"), searching), std::bad_alloc);
}

// The sanitizers need far more addresses than the limit leaves.
#if !defined(__SANITIZE_ADDRESS__) && !defined(__SANITIZE_THREAD__)
TEST(OutOfMemory, TheCommandSaysSo) {
  const TemporaryFolder folder;
  std::string path;  // whose matrix of candidates takes over 100 MB
  for (int v = 1; v < 30000; ++v) path += std::to_string(v - 1) + " " + std::to_string(v) + "\n";
  const std::string graph = folder.write("path.edgelist", path);
  const Finished run = run_program(
      {"bash", "-c", R"(ulimit -v 100000; exec "$0" sub "$1" "$1" --search ullmann)", command_path(), graph});
  EXPECT_EQ(run.status, 1);
  EXPECT_EQ(run.err, "graphmatch: out of memory\n");
}
#endif

}  // namespace
}  // namespace graphmatch::testing
