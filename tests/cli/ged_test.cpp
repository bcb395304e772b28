#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/process.hpp>

#include <gmock/gmock.h>

namespace graphmatch::testing::ged_command {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

Finished run_ged(std::vector<std::string> options, const std::string& input = "") {
  const TemporaryFolder folder;
  options.insert(options.begin(), {"ged", folder.write("a.csv", "a,b\na,,C\nb,,N\n"),
                                   folder.write("b.csv", "x,y\ny,z,double\nx,,C\ny,,O\nz,,S\n")});
  return run_command(options, input);
}

TEST(GedCommand, PrintsTheDistanceAndTheEdits) {
  EXPECT_EQ(run_ged({}).out,
            "edit distance: 3 (optimal)\n  a -> x\n  b -> y\nedits:\n  substitute vertex b [N] by y [O]: 1\n"
            "  insert vertex z [S]: 1\n  insert edge y - z [double]: 1\n");
  EXPECT_THAT(run_ged({"--json"}).out,
              HasSubstr(R"({"operation":"insert","element":"edge","second":["y","z"],"to":["double"],"cost":1})"));
}

TEST(GedCommand, WarnsOfExactAlone) {
  EXPECT_THAT(run_ged({"--exact"}).err, HasSubstr("exact has no effect"));
  EXPECT_EQ(run_ged({"--exact", "--max-distance", "9"}).err, "");
}

TEST(GedCommand, DecidesAGreatestDistance) {
  EXPECT_THAT(run_ged({"--max-distance", "3"}).out, StartsWith("edit distance at most 3: yes"));
  EXPECT_THAT(run_ged({"--max-distance", "9", "--exact"}).out, StartsWith("edit distance: 3 (optimal)"));
  const Finished no = run_ged({"--max-distance", "2.5"});
  EXPECT_EQ(no.status, 0);
  EXPECT_THAT(no.out, StartsWith("edit distance at most 2.5: no"));
}

TEST(GedCommand, ReadsCostsFromATableOrFromJson) {
  for (const char* costs :
       {"element,operation,from,to,cost\nvertex,substitute,O,N,0.1\nvertex,insert,,S,0.2\nedge,insert,,,0\n",
        "Node;Relabel;N;O;0,1\r\nnode;insert;0,2\r\nedge;insert;double;0\r\n",
        R"({"vertex": {"insert": 0.2, "labels": [{"from": "N", "to": ["O"], "cost": 0.1}]}, "edge": {"insert": 0}})"}) {
    EXPECT_THAT(run_ged({"--costs", "-"}, costs).out, StartsWith("edit distance: 0.3 (optimal)")) << costs;
  }
  const Finished drawn = run_command({"ged", "--costs", "-", example("tripod.json"), example("tripod-measured.json")},
                                     "vertex,manhattan,x,y,0.25\n");
  EXPECT_THAT(drawn.out, StartsWith("edit distance: 0.5 (optimal)"));
}

TEST(GedCommand, NamesTheFaultInACostFile) {
  const std::pair<const char*, const char*> faults[] = {
      {"vertex,insert,1\nvertex,delete,-1\n", ":2: a cost must be"},
      {"vertex,insert,1\nvertex,insert,2\n", ":2: this cost is given twice"},
      {"vertex,inzert,1\n", ":1: unknown operation 'inzert'"},
      {"vertex,substitute,C,1\n", "takes two labels"},
      {"vertex,euclidean,x,1\n", "vertex 'a' of the first graph has none"},
      {R"({"vertex": {"inzert": 1}})", "unknown key 'inzert'"},
      {R"({"edge": {"labels": [{"to": "C", "cost": "1"}]}})", "edge.labels[0].cost: a cost must be"},
      {"{\"vertex\": {},\n \"edge\": {\n  \"insert\": -1}}", ":3: in edge.insert: a cost must be"},
      {"{\"edge\": {\"labels\": [\n{\"cost\": 1, \"to\": [\"C\",\n null]}]}}", ":3: in edge.labels[0].to: a string"},
      {R"({"version": 2})", ":1: in version: only version 1"}};
  for (const auto& [costs, complaint] : faults) {
    const Finished finished = run_ged({"--costs", "-"}, costs);
    EXPECT_EQ(finished.status, 1) << costs;
    EXPECT_THAT(finished.err, HasSubstr(complaint));
  }
}

TEST(WeightedCommand, KeepsOrReversesTheOrderOfEdges) {
  const auto run = [](std::vector<std::string> options) {
    options.insert(options.begin(), {"weighted", example("tripod.json"), example("tripod-measured.json")});
    return run_command(options);
  };
  EXPECT_THAT(run({}).out, StartsWith("total absolute difference: 0.3 (optimal)"));
  EXPECT_THAT(run({"--difference", "square"}).out, StartsWith("total squared difference: 0.05 (optimal)"));
  EXPECT_THAT(run({"--ordered"}).out, StartsWith("total absolute difference: 2.1 (optimal)"));
  EXPECT_THAT(run({"--ordered", "--mirror"}).out, StartsWith("total absolute difference: 0.3 (optimal)"));
  EXPECT_THAT(run({"--ordered", "--pin", "hub=p"}).out, StartsWith("ordered isomorphism: no"));
  EXPECT_THAT(run({"--weight", "length"}).err, HasSubstr("lacks the attribute 'length'"));
  EXPECT_EQ(run({"--mirror"}).status, 2);
}

}  // namespace
}  // namespace graphmatch::testing::ged_command
