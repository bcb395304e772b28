#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/process.hpp>

#include <gmock/gmock.h>

namespace graphmatch::testing {
namespace counting_command {

using ::testing::ContainsRegex;
using ::testing::HasSubstr;

const std::string two_patterns =
    "t # edge\nv 0\nv 1\ne 0 1\n"
    "t # triangle\nv 0\nv 1\nv 2\ne 0 1\ne 1 2\ne 0 2\n";

Finished in_petersen(std::vector<std::string> options) {
  options.insert(options.begin(), {"sub", "-", example("petersen.lad")});
  return run_command(options, two_patterns);
}

TEST(ManyPatterns, GetALineEach) {
  EXPECT_EQ(in_petersen({"--count"}).out,
            "edge: subgraph (not induced): 30 mappings\ntriangle: subgraph (not induced): 0 mappings\n");
  EXPECT_EQ(in_petersen({"--pin", "0=0", "--pin", "1=1"}).out,
            "edge: subgraph (not induced): yes: 0=0 1=1\ntriangle: subgraph (not induced): no\n");
  EXPECT_THAT(in_petersen({"--limit", "1", "--json"}).out,
              ContainsRegex(R"(^\{"pattern":"edge","mapping":.*\{"pattern":"edge","problem":"sub".*)"
                            R"(\{"pattern":"triangle","problem":"sub","status":"unsatisfiable")"));
}

TEST(ManyPatterns, ComeFromAFolderToo) {
  const TemporaryFolder folder;
  folder.write("path.csv", "a,b\nb,c\n");
  EXPECT_THAT(run_command({"sub", folder.path(), example("petersen.lad"), "--count", "--json"}).out,
              ContainsRegex(R"(^\{"pattern":"path.*"count":"60")"));
}

TEST(ManyPatterns, AnErrorNamesItsPattern) {
  const Finished finished = in_petersen({"--pin", "2=0"});
  EXPECT_EQ(finished.status, 1);
  EXPECT_THAT(finished.err, HasSubstr("for the pattern 'edge'"));
  EXPECT_EQ(in_petersen({"--draw", "never.svg"}).status, 2);
}

TEST(Shards, AddUp) {
  int sum = 0;
  for (const char* shard : {"1/2", "2/2"}) {
    const std::string out =
        run_command({"sub", example("pentagon.csv"), example("petersen.lad"), "--count", "--unique", "--shard", shard})
            .out;
    sum += std::stoi(out.substr(out.find(':') + 1));
  }
  EXPECT_EQ(sum, 12);
  EXPECT_EQ(in_petersen({"--shard", "3/2"}).status, 2);
}

TEST(Shards, AreDealtToABenchmarksTasksAndSummedInItsReport) {
  const TemporaryFolder folder;
  const auto run = [&](const std::string& rest_of_row, const std::string& task) {
    const std::string suite = folder.write("suite.tsv",
                                           "case\tcommand\tfirst\tsecond\toptions\texpected\n"
                                           "big\tsub\tpentagon.csv\tpetersen.lad\t" +
                                               rest_of_row);
    return run_command(
        {"bench", "run", suite, "--data", example(""), "--shard", task + "/2", "--out", folder.path(task)});
  };
  EXPECT_THAT(run("--count --shard all/5\t120\n", "1").err, HasSubstr("suite.tsv:2: --shard all/N needs a count"));
  EXPECT_EQ(run("--count --shard all/0\t?\n", "1").status, 1);
  for (const char* task : {"1", "2"}) EXPECT_EQ(run("--count --shard all/5\t?\n", task).status, 0);
  EXPECT_THAT(run_command({"bench", "report", folder.path("1")}).out, HasSubstr("3/5  at least 72"));
  EXPECT_THAT(run_command({"bench", "report", folder.path("1"), folder.path("2")}).out, HasSubstr("5/5  120"));
}

TEST(CensusCommand, PrintsPatternsAndVertices) {
  const std::string paw = "a,b\nb,c\nc,a\nc,d\n";
  EXPECT_EQ(run_command({"census", "-", "--format", "csv", "--size", "3", "--per-vertex"}, paw).out,
            "induced occurrences of the connected patterns of 3 vertices\n"
            "pattern 0 (0-1 0-2): 2\npattern 1 (0-1 0-2 1-2): 1\n"
            "by vertex, in the order of the patterns\na: 1 1\nb: 1 1\nc: 2 1\nd: 2 0\n");
  EXPECT_THAT(run_command({"census", "-", "--format", "csv", "--size", "3", "--per-vertex", "--json"}, paw).out,
              HasSubstr(R"({"vertex":"d","patterns":["2","0"],"orbits":["0","2","0"]}]})"));
  EXPECT_EQ(run_command({"census", example("petersen.lad")}).status, 2);
  EXPECT_EQ(run_command({"census", example("dag-large.csv"), "--size", "5"}).status, 2);
}

}  // namespace counting_command
}  // namespace graphmatch::testing
