#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/process.hpp>

#include <gmock/gmock.h>

namespace graphmatch::testing {
namespace {

using ::testing::HasSubstr;

Finished run_on_beams(std::vector<std::string> options, const std::string& input = "") {
  options.insert(options.begin(), {"sim", example("beams-two-walls.csv"), example("beams-one-wall.csv")});
  return run_command(options, input);
}

TEST(SimCommand, ExplainsInTextAndJson) {
  const Finished text = run_on_beams({"--explain"});
  EXPECT_EQ(text.status, 0);
  for (const char* part : {"similarity: 0.727273 = 24 / 33; score: 24 (optimal)\n", "  edge a > b: next_to (1)\n",
                           "unshared features of the second graph:\n  vertex 1: U (1)\n",
                           "splits:\n  5 of the second graph, over e, f (1)\n"}) {
    EXPECT_THAT(text.out, HasSubstr(part));
  }
  const std::string json = run_on_beams({"--explain", "--json"}).out;
  for (const char* part : {R"("objective":24,)", R"("similarity":0.727272)", R"("total_weight":33,)",
                           R"("unshared_first":[{"graph":"first","vertex":"a","label":"I","weight":1})",
                           R"("splits":[{"graph":"second","vertex":"5","partners":["e","f"],"cost":1}])"}) {
    EXPECT_THAT(json, HasSubstr(part));
  }
}

TEST(SimCommand, TakesCostsAndWeights) {
  EXPECT_THAT(run_on_beams({"--split-cost", "10"}).out, HasSubstr("score: 20 (optimal)"));
  EXPECT_THAT(run_on_beams({"--max-partners", "1"}).out, HasSubstr("score: 20 (optimal)"));
  EXPECT_THAT(run_on_beams({"--split-cost", "0", "--partner-cost", "0.3"}).out, HasSubstr("score: 24.4 (optimal)"));
  EXPECT_THAT(run_on_beams({"--weights", example("beams-weights.csv")}).out, HasSubstr("= 32.75 / 37;"));
  for (const char* weights :
       {"beam,2\n", "Label;Weight\nbeam;2,0\n", R"({"version": 1, "weights": [{"label": "beam", "weight": 2}]})"}) {
    EXPECT_THAT(run_on_beams({"--weights", "-"}, weights).out, HasSubstr("= 32 / 41;")) << weights;
  }
  EXPECT_THAT(run_on_beams({"--weights", "-"}, "baem,2\n").err, HasSubstr("'baem', which no graph has"));
}

TEST(SimCommand, RefusesBadWeights) {
  const std::vector<std::pair<std::string, std::string>> faults = {
      {"label,weight\nbeam,-1\n", ":2: the weight -1 is negative"},
      {"label,weight\nbeam,inf\n", ":2: the weight 'inf' is not a finite number"},
      {"label,wieght\nbeam,1\n", ":1: unknown key 'wieght'"},
      {"label,weight\nbeam\n", ":2: the rule has no weight"},
      {"beam,1,2\n", ":1: expected only the columns"},
      {"kind,weight\nsplits,1\n", ":2: unknown kind 'splits'"},
      {"kind,source,weight\nedge,a,1\n", ":2: an edge needs both"},
      {"vertex,weight\nz,1\n", "a vertex 'z', which neither graph has"},
      {"", "holds no weights"},
      {R"({"weight": []})", "unknown key 'weight'"},
      {R"({"version": 2, "weights": []})", "only version 1"},
      {R"({"weights": [{"lable": "I", "weight": 1}]})", "rule 1: unknown key 'lable'"},
      {"{\"weights\": [{\"weight\": 1},\n{\"weight\": 1,\n\"kind\": \"arc\"}]}", ":3: rule 2: unknown kind 'arc'"},
      {"{\"weights\": [{\"weight\": 1},\n{\"label\": \"I\"}]}", ":2: rule 2: the rule has no weight"}};
  for (const auto& [weights, complaint] : faults) {
    const Finished run = run_on_beams({"--weights", "-"}, weights);
    EXPECT_EQ(run.status, 1) << weights;
    EXPECT_THAT(run.err, HasSubstr(complaint));
  }
}

TEST(SimCommand, AdaptsADesign) {
  const TemporaryFolder folder;
  const Finished run = run_command({"derive", "adapt", example("beams-two-walls.csv"), example("beams-one-wall.csv"),
                                    example("beams-porch.csv"), folder.path("new.csv"), "--json"});
  EXPECT_EQ(run.status, 0);
  EXPECT_THAT(run.out, HasSubstr(R"("merge vertices e, f into 5")"));
  EXPECT_THAT(run.out, HasSubstr(R"("not_carried":[])"));
  // All of the final design, and the lamp with its edge beside it.
  EXPECT_THAT(run_command({"sim", folder.path("new.csv"), example("beams-one-wall.csv")}).out, HasSubstr("= 32 / 34;"));
}

}  // namespace
}  // namespace graphmatch::testing
