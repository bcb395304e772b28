#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/process.hpp>

#include <gmock/gmock.h>

#include <algorithm>

namespace graphmatch::testing::iso_commands {
namespace {

using ::testing::HasSubstr;
using ::testing::StartsWith;

Finished on_cubes(std::vector<std::string> options) {
  options.insert(options.begin(), {"iso", example("cube.lad"), example("cube-drawn.json")});
  return run_command(options);
}

void expect_refusal(const Finished& finished, int status, const std::string& cause) {
  EXPECT_EQ(finished.status, status);
  EXPECT_THAT(finished.err, HasSubstr(cause));
}

TEST(IsoCommand, CountsTheSymmetriesOfACube) {
  EXPECT_THAT(on_cubes({"--count"}).out, StartsWith("isomorphism: 48 mappings\n"));
  EXPECT_THAT(on_cubes({"--count", "--search", "astar", "--start", "degree"}).out, HasSubstr(" 48 mappings\n"));
  EXPECT_THAT(on_cubes({"--count", "--ordered"}).out, StartsWith("ordered isomorphism: 24 mappings\n"));
  EXPECT_THAT(on_cubes({"--count", "--ordered", "--mirror", "--json"}).out, HasSubstr(R"("count":"48")"));
  EXPECT_EQ(std::ranges::count(on_cubes({"--all", "--json", "--pin", "0=a", "--forbid", "1=b"}).out, '\n'), 4 + 1);
}

TEST(IsoCommand, ExplainsNoAndRefusals) {
  const TemporaryFolder folder;
  const std::string claw = folder.write("claw.csv", "a,b\na,c\na,d\n");
  const Finished no = run_command({"iso", claw, folder.write("path.csv", "a,b\nb,c\nc,d\n")});
  EXPECT_EQ(no.status, 0);
  EXPECT_EQ(no.out, "isomorphism: no\nreason: the degree sequences differ\n");
  expect_refusal(run_command({"iso", "--ordered", claw, claw}), 1, "first graph has no cyclic order at vertex 'a'");
  expect_refusal(on_cubes({"--mirror"}), 2, "--mirror needs --ordered");
  expect_refusal(on_cubes({"--start", "full"}), 2, "--start needs --search");
}

TEST(AutomorphismsCommand, PrintsOrderOrbitsAndGenerators) {
  const TemporaryFolder folder;
  const std::string path = folder.write("path.csv", "a,b\nb,c\nc,d\n");
  EXPECT_EQ(run_command({"automorphisms", path}).out,
            "automorphisms: 2\norbits: 2\n  a, d\n  b, c\ngenerators: 1\n  (a, d)(b, c)\n");
  EXPECT_THAT(run_command({"automorphisms", "--json", path}).out,
              HasSubstr(R"("order":"2","orbits":[["a","d"],["b","c"]],"generators":[[["a","d"],["b","c"],)"));
  const std::string marked = folder.write("marked.csv", "a,b\na,,red\n");
  EXPECT_THAT(run_command({"automorphisms", marked}).out, StartsWith("automorphisms: 1\n"));
  EXPECT_THAT(run_command({"automorphisms", "--labels", "ignore", marked}).out, StartsWith("automorphisms: 2\n"));
}

TEST(ClassesCommand, FindsThreeKindsOfViewOfACube) {
  const Finished views = run_command({"classes", "--ordered", example("cube-views.jsonl")});
  EXPECT_THAT(views.out, StartsWith("26 graphs in 3 classes\nclass 1 (6): left, front, "));
  EXPECT_THAT(views.out, HasSubstr("class 2 (12): "));
  EXPECT_THAT(run_command({"classes", "--threads", "2", example("cube-views.jsonl")}).out, StartsWith(views.out));
}

TEST(ClassesCommand, FindsTheGraphsOnFiveVertices) {
  std::string every_graph;
  for (int edges = 0; edges < 1024; ++edges) {
    every_graph += {'D', static_cast<char>(63 + edges / 16), static_cast<char>(63 + edges % 16 * 4), '\n'};
  }
  const Finished all = run_command({"classes", "-", "--format", "graph6", "--threads", "2"}, every_graph);
  EXPECT_THAT(all.out, StartsWith("1024 graphs in 34 classes\n"));
  const Finished stopped = run_command({"classes", example("cube-views.jsonl"), "--time-limit", "0", "--json"});
  EXPECT_EQ(stopped.status, 3);
  EXPECT_THAT(stopped.out, HasSubstr(R"("status":"partial")"));
}

TEST(ClassesCommand, MayIgnoreLabels) {
  EXPECT_THAT(run_command({"classes", example("shapes"), "--labels", "ignore"}).out,
              StartsWith("8 graphs in 2 classes"));
  EXPECT_THAT(run_command({"classes", example("shapes"), "--json"}).out,
              HasSubstr(R"("graphs":8,"classes":[["rectangle-1","rectangle-2"],["rectangle-3"],)"));
}

TEST(ClassifyCommand, PicksClassesByLikelihoodAndPrior) {
  const auto classify = [](std::vector<std::string> options) {
    options.insert(options.begin(), {"classify", "--train", example("shapes"), example("unknown-shapes.tve")});
    return run_command(options);
  };
  const std::string text = classify({}).out;
  EXPECT_THAT(text, StartsWith("door: rectangle (probability 0.9"));
  EXPECT_THAT(text, HasSubstr("\ntile: rhombus "));
  EXPECT_THAT(text, HasSubstr("\nhouse: no class"));
  EXPECT_THAT(classify({"--ordered", "--equal-priors", "--threads", "2"}).out, HasSubstr("\ntile: rhombus "));
  EXPECT_THAT(classify({"--json"}).out, HasSubstr(R"({"graph":"house","class":null,"candidates":[]})"));

  const TemporaryFolder folder;
  const auto with_priors = [&](const char* table) { return classify({"--priors", folder.write("priors.csv", table)}); };
  EXPECT_THAT(with_priors("class,prior\nrectangle,1\nrhombus,1e6\ntriangle,1\n").out, StartsWith("door: rhombus"));
  expect_refusal(with_priors("rectangle,1\ncircle,1\n"), 1, "priors.csv:2: there is no class 'circle'");
  expect_refusal(with_priors("rectangle,1\n"), 1, "no prior for the class 'rhombus'");
  const TemporaryFolder empty;
  expect_refusal(run_command({"classify", "--train", empty.path(), example("cube.lad")}), 1, "holds no class");
  expect_refusal(run_command({"classify", example("cube.lad")}), 2, "--train");
}

}  // namespace
}  // namespace graphmatch::testing::iso_commands
