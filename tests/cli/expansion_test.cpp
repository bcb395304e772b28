#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/process.hpp>

#include <gmock/gmock.h>

namespace graphmatch::testing::expansion_command {
namespace {

using ::testing::HasSubstr;

Finished expand(std::vector<std::string> words) {
  words.insert(words.begin(), {"mcs", "--search", "expansion"});
  return run_command(words);
}

TEST(ExpansionCommand, ReportsPairedEdges) {
  const std::string first = example("dag-small.csv");
  const std::string second = example("dag-large.csv");
  EXPECT_THAT(expand({"--seed-pair", "a=a1", first, second}).out,
              HasSubstr("on 5 vertices:\n  a>b -> a1>b1\n  b>c -> b1>c1\n  c>d -> c1>d1\n  c>e -> c1>e1\n"));
  EXPECT_THAT(expand({"--json", "--seed-pair", "c=c1", "--conflicts", "fork", first, second}).out,
              HasSubstr(R"("paired_edges":[[{"source":"c","target":"d","number":3},{"source":"c1","target":"d1")"));
  EXPECT_EQ(expand({"--size-weight", "2", first, second}).status, 2);
  EXPECT_EQ(expand({"--seed-pair", "a=nowhere", first, second}).status, 1);
  EXPECT_THAT(run_command({"mcs", "--conflicts", "fork", first, second}).err, HasSubstr("needs --search expansion"));
}

TEST(ExpansionCommand, RanksACollection) {
  const TemporaryFolder folder;
  folder.write("path.csv", "a>b\nb>c\n");
  folder.write("pieces.csv", "a>b\na>c\nc>d\nc>e\nf>g\nh,\n");
  const std::vector<std::string> words{"query",     folder.path(""), folder.path("pieces.csv"), "--nearest", "1",
                                       "--measure", "expansion"};
  const Finished ranked = run_command(words);
  EXPECT_EQ(ranked.out, "pieces\t0\n") << ranked.err;
  EXPECT_EQ(ranked.status, 0);
  folder.write("ring.csv", "a>b\nb>a\n");
  std::vector<std::string> all = words;
  all[4] = "3";
  EXPECT_THAT(run_command(all).err, HasSubstr("the graph 'ring' must be acyclic"));
}

TEST(ExpansionCommand, MatchesSimplifiedGraphsWithParallelArcs) {
  const TemporaryFolder folder;
  const std::string simple = folder.path("simple.graphml");
  const Finished made = run_command(
      {"derive", "simplify", "--json", "--threshold", "1", "--saddle-threshold", "8", example("reeb.csv"), simple});
  EXPECT_THAT(made.out, HasSubstr(R"("vertices":4,"edges":4,"contracted":5)")) << made.err;
  const Finished matched = expand({simple, simple});
  EXPECT_EQ(matched.status, 0);
  EXPECT_THAT(matched.out, HasSubstr("edges of the common subgraph: 4 (optimal)"));

  const Finished cyclic = run_command({"derive", "simplify", folder.write("cycle.csv", "a>b,1\nb>a,1\n")});
  EXPECT_EQ(cyclic.status, 1);
  EXPECT_THAT(cyclic.err, HasSubstr("cycle 'a' -> 'b' -> 'a'"));
}

}  // namespace
}  // namespace graphmatch::testing::expansion_command
