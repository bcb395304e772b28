#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/process.hpp>

#include <gmock/gmock.h>

namespace graphmatch::testing {
namespace {

using ::testing::EndsWith;
using ::testing::HasSubstr;
using ::testing::StartsWith;

Finished on_the_processor(std::vector<std::string> command, const std::vector<std::string>& options) {
  command.insert(command.end(), {example("layout/circuit.csv"), example("layout/processor.json")});
  command.insert(command.end(), options.begin(), options.end());
  return run_command(command);
}

TEST(CheapestCommand, PrintsTheOptimumAndTheRanking) {
  EXPECT_THAT(on_the_processor({"sub"}, {"--minimize", "error"}).out,
              StartsWith("subgraph (not induced), least error: 0.13 (optimal)\n  q0 -> p"));
  EXPECT_THAT(
      on_the_processor({"sub"}, {"--minimize", "error", "--best", "3"}).out,
      EndsWith("\n0.133: q0=p10 q1=p6 q2=p7 q3=p5 q4=p1\nsubgraph (not induced), least error: 0.13 (optimal)\n"));
  const std::string circuit = example("layout/circuit.csv");
  EXPECT_THAT(run_command({"iso", circuit, circuit, "--maximize", "error"}).out,
              StartsWith("isomorphism, greatest error: 50 (optimal)\n"));
}

TEST(CheapestCommand, VerifyChecksEveryObjective) {
  const TemporaryFolder folder;
  const std::vector<std::string> options = {"--minimize", "error", "--best", "3", "--json"};
  const std::string result = on_the_processor({"sub"}, options).out;
  const auto verified = [&](const std::string& text) {
    return on_the_processor({"verify", folder.write("result.json", text)}, options).out;
  };
  EXPECT_THAT(verified(result), HasSubstr(R"("valid":true)"));
  for (const std::size_t place : {result.find("0.133"), result.rfind(R"(0.13,"bound")")})
    EXPECT_THAT(verified(std::string(result).replace(place, 3, "0.2")), HasSubstr(R"("valid":false)"));

  const std::string circuit = example("layout/circuit.csv");
  const std::string of_iso = run_command({"iso", circuit, circuit, "--minimize", "error", "--json"}).out;
  EXPECT_THAT(run_command({"verify", folder.write("iso.json", of_iso), circuit, circuit, "--minimize", "error"}).out,
              HasSubstr("checked: its objective is 34"));
}

TEST(CheapestCommand, RefusesOptionsThatDoNotGoWithAnObjective) {
  const std::vector<std::vector<std::string>> refused = {{"--best", "2"},
                                                         {"--minimize", "error", "--maximize", "error"},
                                                         {"--minimize", "error", "--count"},
                                                         {"--minimize", "error", "--best", "0"},
                                                         {"--minimize", "error", "--search", "greedy"}};
  for (const auto& options : refused) EXPECT_EQ(on_the_processor({"sub"}, options).status, 2) << options.back();
  EXPECT_EQ(on_the_processor({"sub"}, {"--minimize", "noise"}).status, 1);
}

}  // namespace
}  // namespace graphmatch::testing
