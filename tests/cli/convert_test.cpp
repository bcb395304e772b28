#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/process.hpp>

#include <gmock/gmock.h>

namespace graphmatch::testing::convert {
namespace {

using ::testing::HasSubstr;

TEST(Info, DescribesAGraphFromStandardInput) {
  const Finished run = run_command({"info", "--json", "-"}, "a>b,x\nb>b\nc,,L\n");
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.out, HasSubstr(R"("format":"csv","graphs":1,"vertices":3,"edges":2,"directed":true,"loops":1,)"
                                 R"("parallel_edges":false,"components":2,)"));
  EXPECT_THAT(run_command({"info", example("roads.csv")}).out, HasSubstr("edge labels: 'road' (2), 'ferry' (1)"));
}

TEST(Info, JoinsATableOfVerticesAndChecksTheChosenAttribute) {
  const TemporaryFolder folder;
  const std::string towns = folder.write("towns.csv", "Towns\nSize;ID\nbig;Avon\nsmall;Elm\n");
  const auto info = [&](const char* label) {
    return run_command({"info", example("roads.csv"), "--vertices", towns, "--vertex-label", label});
  };
  EXPECT_THAT(info("Size").out, HasSubstr("components: 2\nvertex labels: 'big' (1), 'small' (1)"));
  EXPECT_EQ(info("colour").status, 1);
  EXPECT_THAT(info("colour").err, HasSubstr("no vertex has the attribute 'colour'; there are: Size"));

  const std::string road = folder.write("road.csv", "a,b\n");
  const Finished from_the_big_town = run_command(
      {"sub", road, example("roads.csv"), "--target-vertices", towns, "--where", "a.Size = \"big\"", "--count"});
  EXPECT_THAT(from_the_big_town.out, HasSubstr(" 2 mappings"));
  EXPECT_EQ(run_command({"info", road, "--target-vertices", towns}).status, 2);
}

TEST(Convert, RoundTripsWarnsAndWritesWholeOrNotAtAll) {
  const TemporaryFolder folder;
  const std::string packed = folder.path("roads.graphml.gz");
  EXPECT_EQ(run_command({"convert", example("roads.csv"), packed}).err, "");
  EXPECT_EQ(run_command({"convert", packed, "--to", "csv"}).out, contents_of(example("roads.csv")));
  EXPECT_THAT(run_command({"convert", packed, "--to", "g6"}).err,
              HasSubstr("graph6 cannot hold edge attributes (weight)"));
  EXPECT_EQ(run_command({"convert", packed, folder.path("roads.xyz")}).status, 2);
  EXPECT_EQ(run_command({"convert", packed, "/dev/full", "--to", "csv"}).status, 1);
  const std::string output = folder.write("out.tve", "old");
  EXPECT_EQ(run_command({"convert", "-", output}, "A_\nA?\nbroken\n").status, 1);
  EXPECT_EQ(contents_of(output), "old");
  EXPECT_EQ(run_command({"convert", "-", "--to", "lad", "--graph", "stdin#2"}, "A_\nA?\n").out, "2\n0\n0\n");
}

TEST(Convert, AddsToAFileThatTheShellOpened) {
  const TemporaryFolder folder;
  const std::string log = folder.write("log", "old\n");
  run_program({"sh", "-c", R"("$0" convert - /dev/stdout --to g6 >> "$1")", command_path(), log}, "A_\n");
  EXPECT_EQ(contents_of(log), "old\nA_\n");
}

TEST(Reading, PinsMayNameVerticesWithAnEqualsSign) {
  const TemporaryFolder folder;
  const std::string graph = folder.write("g.csv", "source,target,weight\nx=1,y,2\n");
  const Finished run = run_command({"sub", graph, graph, "--pin", "y=x=1"});
  EXPECT_THAT(run.out, HasSubstr("y -> x=1"));
  EXPECT_THAT(run.out, HasSubstr("note: no attribute is compared (weight)"));
  const Finished unknown = run_command({"sub", graph, graph, "--pin", "y=z"});
  EXPECT_EQ(unknown.status, 1);
  EXPECT_THAT(unknown.err, HasSubstr("the second graph has no vertex 'z'"));
}

}  // namespace
}  // namespace graphmatch::testing::convert
