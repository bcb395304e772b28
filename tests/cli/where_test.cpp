#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/process.hpp>

#include <gmock/gmock.h>

namespace graphmatch::testing {
namespace {

using ::testing::HasSubstr;

Finished count_triangles(const std::string& condition) {
  return run_command(
      {"sub", example("conditions/triangle.csv"), example("conditions/advice.json"), "--count", "--where", condition});
}

TEST(Where, ReadsEachFormOfCondition) {
  for (const auto& [condition, count] : {std::pair{"a.age > 0", "9"},
                                         {"a.age>b.age", "8"},
                                         {"50 < a.age", "3"},
                                         {R"("a"."team" == "design")", "3"},
                                         {"*.age >= 30", "2"},
                                         {"(*).hours >= 5", "3"},
                                         {"( a , b ).hours > (b,c).hours", "7"},
                                         {"a.team = c.team", "0"}}) {
    EXPECT_THAT(count_triangles(condition).out, HasSubstr(std::string(": ") + count + " mappings")) << condition;
  }
}

TEST(Where, ComparesLabelsMissingValuesAndLongNumbers) {
  const TemporaryFolder folder;
  const std::string lone = folder.write("lone.csv", "St. Paul,\n");
  const std::string labelled = folder.write("labelled.csv", "x,,A\nx,,B\ny,,B\nz,\n");
  const std::string valued = folder.write("valued.json", R"({"links": [], "nodes": [{"id": "x", "n": "NA", "t": "a\"b"},
    {"id": "y", "n": 9007199254740993, "t": "b"}, {"id": "z", "n": 0.5}]})");
  for (const auto& [graph, condition, count] : {std::tuple{labelled, R"(*.label = "B")", "2"},
                                                {labelled, R"("St. Paul".label != "A")", "1"},
                                                {valued, "*.n != 9007199254740992", "2"},
                                                {valued, "*.n < 1e0", "1"},
                                                {valued, R"(*.t = "a\"b")", "1"},
                                                {valued, R"(*.t < "c")", "2"}}) {
    const Finished finished = run_command({"sub", lone, graph, "--count", "--where", condition});
    EXPECT_THAT(finished.out, HasSubstr(std::string(": ") + count + " mapping")) << condition << finished.err;
  }
}

TEST(Where, ShowsThePlaceOfEachFault) {
  struct Fault {
    std::string condition;
    int status;
    std::string cause;
    int column;
  };
  for (const auto& [condition, status, cause, column] :
       std::vector<Fault>{{"a.age ~ 3", 2, "expected =, !=", 6},
                          {"a.team = design", 2, "text in double quotes", 9},
                          {"a.team = \"design", 2, "never closed", 9},
                          {"1 < 2", 2, "on at least one side", 0},
                          {"1 < a.age < 5", 2, "each comparison separately", 10},
                          {"a.age > z.age", 1, "no vertex 'z'", 8},
                          {"(c,a).hours > 1", 1, "no edge from 'c' to 'a'", 1},
                          {"a.height > 1", 1, "attribute 'height'; it has 'age', 'rate', 'team'", 2},
                          {"a.team > 1", 1, "'team' is 'design' on the vertex 'Ada'", 2},
                          {"a.age = \"old\"", 1, "'age' holds numbers", 8}}) {
    const Finished finished = count_triangles(condition);
    EXPECT_EQ(finished.status, status) << condition;
    EXPECT_THAT(finished.err, HasSubstr(cause));
    EXPECT_THAT(finished.err, HasSubstr("\n  " + condition + "\n  " + std::string(column, ' ') + "^\n"));
  }
}

TEST(Where, IsHeededAndVerifiedByEachCommand) {
  const TemporaryFolder folder;
  const std::string path = folder.write("path.json", R"({"nodes": [{"id": "a", "n": 1}, {"id": "b", "n": 2},
    {"id": "c", "n": 3}], "links": [{"source": "a", "target": "b", "weight": 1}, {"source": "b", "target": "c", "weight": 1}]})");
  for (const char* command : {"sub", "iso", "mcs", "sim", "ged", "weighted"}) {
    for (const auto& [met, broken] : {std::pair{"a.n > c.n", "a.n < c.n"}, {"a.n < 3", "a.n = 3"}}) {
      const std::string result = run_command({command, path, path, "--json", "--where", met}).out;
      EXPECT_EQ(run_command({"verify", "-", path, path, "--where", met}, result).status, 0) << result;
      EXPECT_THAT(run_command({"verify", "-", path, path, "--where", broken}, result).out, HasSubstr("invalid"))
          << result;
    }
  }
}

}  // namespace
}  // namespace graphmatch::testing
