#include <graphmatch/support/files/text_reader.hpp>
#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/process.hpp>

#include <gmock/gmock.h>

namespace graphmatch::testing::distances_command {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;

const std::string graphs =
    "t # edge\nv 0 C\nv 1 C\ne 0 1\n"
    "t # path\nv 0 C\nv 1 C\nv 2 N\ne 0 1\ne 1 2\n"
    "t # =two,apart\nv 0 C\nv 1 C\n";
const std::string rows = "edge,0,2,1\npath,2,0,3\n\"'=two,apart\",1,3,0\n";

Finished run_distances(std::vector<std::string> options) {
  options.insert(options.begin(), {"distances", "-", "--format", "tve"});
  return run_command(options, graphs);
}

TEST(DistancesCommand, WritesEachMeasure) {
  for (const char* threads : {"1", "2"}) {
    const Finished finished = run_distances({"--threads", threads});
    EXPECT_EQ(finished.out, "ged,edge,path,\"'=two,apart\"\n" + rows);
    EXPECT_EQ(finished.status, 0);
  }
  EXPECT_THAT(run_distances({"--measure", "sim"}).out, HasSubstr("\nedge,0,0.25,0.2\n"));
  EXPECT_THAT(run_distances({"--measure", "mcs", "--edges"}).out, HasSubstr("\nedge,0,0.5,1\n"));
  EXPECT_THAT(run_distances({"--measure", "mcs", "--connected"}).out, EndsWith(",0.5\n"));
  EXPECT_THAT(run_distances({"--json"}).out, HasSubstr(R"("distances":[[0,2,1],[2,0,3],[1,3,0]])"));
  EXPECT_EQ(run_distances({"--edges"}).status, 2);
}

TEST(DistancesCommand, MeasuresBothWaysUnderUnequalCosts) {
  const TemporaryFolder folder;
  EXPECT_THAT(run_distances({"--costs", folder.write("costs.csv", "edge,insert,5\n")}).out,
              HasSubstr("\nedge,0,6,1\npath,2,0,3\n\"'=two,apart\",5,11,0\n"));
}

TEST(DistancesCommand, GoesOnFromItsOwnFileAndNoOther) {
  const TemporaryFolder folder;
  const std::string path = folder.write("matrix.csv", "");
  EXPECT_EQ(run_distances({"--output", path}).out, "");
  const std::string whole = internal::read_text(path);
  ASSERT_THAT(whole, EndsWith(rows));
  const std::string header = whole.substr(0, whole.find('\n') + 1);

  // The false 7 shows that a proved cell is not measured again.
  folder.write("matrix.csv", header + "edge,0,1..4,7\npath,1..4,0,\n\"'=two,apart\",7,,0\n");
  EXPECT_EQ(run_distances({"--output", path}).status, 0);
  const std::string resumed = header + "edge,0,2,7\npath,2,0,3\n\"'=two,apart\",7,3,0\n";
  EXPECT_EQ(internal::read_text(path), resumed);

  EXPECT_THAT(run_distances({"--output", path, "--labels", "ignore"}).err, HasSubstr(":1: this is not the matrix"));
  EXPECT_EQ(internal::read_text(path), resumed);
  folder.write("matrix.csv", header + "edge,0,2,1\npath,2,0,far\n");
  EXPECT_THAT(run_distances({"--output", path}).err, HasSubstr(":3: a cell must be"));
}

}  // namespace
}  // namespace graphmatch::testing::distances_command
