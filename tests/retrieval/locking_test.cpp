#include <graphmatch/bench/plan/digest.hpp>
#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/tests/common/process.hpp>
#include <graphmatch/tests/retrieval/collections.hpp>

#include <gmock/gmock.h>

#include <future>

namespace graphmatch::testing {
namespace {

class IndexLock : public ::testing::TestWithParam<bool> {
 protected:
  // Each of these looks at the file, and so might close a descriptor of it. Some are refused.
  void look_in_every_way() const {
    std::filesystem::create_symlink(index, folder.path("shelf/link.csv"));
    const auto skip = [](const Graph&) { return true; };
    const std::vector<std::function<void()>> ways = {[&] { is_index(index); },
                                                     [&] { run_query(index, graph_of("p")); },
                                                     [&] { run_query(folder.path("shelf"), graph_of("p")); },
                                                     [&] { read_collection(index, skip); },
                                                     [&] { read_graph(index); },
                                                     [&] { internal::bench::digest_of_path(index); },
                                                     [&] { describe_index(index); }};
    for (const auto& way : ways) {
      try {
        way();
      } catch (const InputError& error) {
        EXPECT_THAT(error.what(), ::testing::HasSubstr("shelf"));
      }
    }
  }

  const TemporaryFolder folder;
  const std::string index =
      std::filesystem::path(folder.write("shelf/other.csv", "a,b\n")).replace_filename("graphs.gmi");
};

TEST_P(IndexLock, AnotherProcessWaitsThoughThisOneLooksAtTheFile) {
  const bool existed = GetParam();
  if (existed) write_index(index, {named("old", graph_of("a"))});
  IndexWriter writer(index);
  writer.add(named("ours", graph_of("a")));
  std::async(std::launch::async, [&] { look_in_every_way(); }).get();

  auto second = std::async(std::launch::async, [&] {
    return run_command({"index", index, folder.write("theirs.tve", "t # theirs\nv 0 A\n")});
  });
  // Time enough for it to finish, if nothing holds it back.
  EXPECT_EQ(second.wait_for(std::chrono::milliseconds(400)), std::future_status::timeout);
  writer.commit();
  EXPECT_EQ(second.get().status, 0);
  EXPECT_EQ(run_command({"index", index, "--list"}).out, existed ? "old\nours\ntheirs\n" : "ours\ntheirs\n");
}

INSTANTIATE_TEST_SUITE_P(NewAndOld, IndexLock, ::testing::Bool());

TEST(Index, AWriterWhoseFileWasReplacedSaysSoAndLeavesTheNewOne) {
  const TemporaryFolder folder;
  const std::string index = folder.path("index");
  IndexWriter writer(index);
  writer.add(named("lost", graph_of("a")));
  write_index(folder.path("newer"), {named("kept", graph_of("a"))});
  std::filesystem::rename(folder.path("newer"), index);
  EXPECT_THROW(writer.commit(), OutputError);
  EXPECT_THAT(names_of(run_query(index, graph_of("p")).matches), ::testing::ElementsAre("kept"));
}

}  // namespace
}  // namespace graphmatch::testing
