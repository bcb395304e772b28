#include <graphmatch/bench/plan/digest.hpp>
#include <graphmatch/bench/process/files.hpp>
#include <graphmatch/bench/report/compare.hpp>
#include <graphmatch/bench/report/scores.hpp>
#include <graphmatch/bench/report/speed_table.hpp>
#include <graphmatch/bench/results/format.hpp>
#include <graphmatch/bench/results/judge.hpp>
#include <graphmatch/bench/results/log.hpp>
#include <graphmatch/bench/run/runner.hpp>
#include <graphmatch/tests/common/files.hpp>

#include <gmock/gmock.h>

#include <cmath>
#include <sstream>

namespace graphmatch::internal::bench {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::ThrowsMessage;

std::string version_1_text() { return testing::contents_of(testing::source_path("tests/bench/results-v1.jsonl")); }

Results version_1_results() {
  Results results = parse_results(version_1_text(), "sample");
  judge_disputes(results);
  return results;
}

TEST(BenchResults, Version1IsReadAndScored) {
  const Results results = version_1_results();
  EXPECT_EQ(results.missing().size(), 2);
  EXPECT_EQ(results.records.at({2, 0, 0}).outcome, Outcome::solved);
  EXPECT_EQ(results.records.at({2, 0, 1}).outcome, Outcome::wrong);
  EXPECT_EQ(results.records.at({4, 0, 0}).outcome, Outcome::disputed);
  EXPECT_EQ(results.records.at({4, 0, 1}).outcome, Outcome::disputed);

  const Scores scores = score(results);
  const Score& fast = scores.overall.solvers[0];
  const Score& slow = scores.overall.solvers[1];
  EXPECT_EQ(std::tuple(fast.runs, fast.solved, fast.flagged, fast.failed), std::tuple(6, 4, 1, 0));
  EXPECT_EQ(std::tuple(slow.runs, slow.solved, slow.flagged, slow.failed), std::tuple(5, 1, 2, 1));
  EXPECT_DOUBLE_EQ(fast.par2(), (1 + 2 + 4 + 20 + 20 + 0.5) / 6);
  EXPECT_NEAR(slow.mean(), std::pow(3.01 * std::pow(20.01, 4), 0.2) - 0.01, 1e-9);
  EXPECT_DOUBLE_EQ(fast.borda, 0.75 + 1 + 1);
  EXPECT_DOUBLE_EQ(slow.borda, 0.25 + 1);  // the point is for its better unfinished mapping
  EXPECT_EQ(scores.families.at(0).family, "find");
  EXPECT_DOUBLE_EQ(scores.families.at(0).virtual_best.par2(), (1 + 2 + 4) / 3.0);
  EXPECT_EQ(digest_of_text("123456789"), "00000009cbf43926");
}

TEST(BenchResults, LogGoesOnFromAnyCutWithNothingLostOrDoubled) {
  const testing::TemporaryFolder folder;
  const Results all = parse_results(version_1_text(), "sample");
  ResultsLog(folder.path("whole"), all.plan).append(all.records);
  const std::string whole = read_file(folder.path("whole"));
  const std::size_t header = whole.find('\n');
  for (const std::size_t cut : {0UL, 5UL, 100UL, header, header + 1, header + 40, whole.size() - 1, whole.size()}) {
    ResultsLog(folder.write("cut", whole.substr(0, cut)), all.plan).append(all.records);
    EXPECT_EQ(read_file(folder.path("cut")), whole) << cut;
  }
}

TEST(BenchResults, LogRefusesWhatIsNotItsOwnAndLeavesIt) {
  const testing::TemporaryFolder folder;
  const std::string text = version_1_text();
  const Plan plan = parse_results(text, "sample").plan;
  const auto replaced = [&](const std::string& from, const std::string& to) {
    return std::string(text).replace(text.find(from), from.size(), to);
  };
  const std::vector<std::pair<std::string, std::string>> refusals{
      {"my notes", "not a results file"},
      {replaced("\"version\":1", "\"version\":2"), "results:1: these results have version 2"},
      {replaced("\"time_limit\":10", "\"time_limit\":5"), "the time limit is 5 s, not 10 s"},
      {replaced("0000100000000002", "0000100000000003"), "the files of solver 'slow' differ"},
      {replaced("--induced", "--count"), "case 'find/one' is defined otherwise"},
      {replaced("\"crash\"", "crash"), "results:5: bad JSON"},
      {replaced("\"seed\":0,\"outcome\"", "\"seed\":7,\"outcome\""), "results:2: the first line plans no such run"}};
  for (const auto& refusal : refusals) {
    const std::string file = folder.write("results", refusal.first);
    EXPECT_THAT([&] { ResultsLog(file, plan).results(); }, ThrowsMessage<InputError>(HasSubstr(refusal.second)));
    EXPECT_EQ(read_file(file), refusal.first);
  }
  const ResultsLog open(folder.path("busy"), plan);
  EXPECT_THROW(ResultsLog(folder.path("busy"), plan), OutputError);
}

TEST(BenchJudge, HoldsClaimsAgainstTheExpectedAnswer) {
  const auto wrong = [](const std::string& command, const std::string& expected, const Claim& claim) {
    Record record{claim};
    judge_by_expectation({.command = command, .expected = expected}, record);
    return record.outcome == Outcome::wrong;
  };
  EXPECT_TRUE(wrong("sub", "yes", {"no"}));
  EXPECT_FALSE(wrong("sub", "", {"no"}));
  EXPECT_TRUE(wrong("sub", "100000000000000000001", {"100000000000000000000"}));
  EXPECT_FALSE(wrong("sim", "0.3", {"0.30000000000000004"}));
  EXPECT_FALSE(wrong("mcs", "8", {"", 7, 9}));
  EXPECT_TRUE(wrong("mcs", "8", {"", 9, 10}));
  EXPECT_TRUE(wrong("mcs", "8", {"", 6, 7}));
  EXPECT_FALSE(wrong("ged", "8", {"", 9, 7}));
  EXPECT_TRUE(wrong("ged", "8", {"", 10, 9}));
  EXPECT_TRUE(wrong("ged", "no", {"", 3}));
}

TEST(BenchCompare, FailsOnEachKindOfRegressionButNotOnNoise) {
  const Results before = version_1_results();
  const auto regressions = [&](const std::function<void(Record&)>& change) {
    Results after = before;
    change(after.records.at({1, 0, 0}));
    return compare(before, after, 0.25).regressions;
  };
  EXPECT_THAT(regressions([](Record& run) { run.usage.wall *= 1.5; }), IsEmpty());
  EXPECT_THAT(regressions([](Record& run) { run.usage.wall *= 3; }), ElementsAre(HasSubstr("now in 6.00 s")));
  EXPECT_THAT(regressions([](Record& run) { run.answer = "yes"; }), ElementsAre(HasSubstr("contradicts")));
  EXPECT_THAT(regressions([](Record& run) { run.outcome = Outcome::timeout; }),
              ElementsAre(HasSubstr("now timeout"), HasSubstr("slower overall")));
  EXPECT_THAT(regressions([](Record& run) { run.outcome = Outcome::wrong; }),
              ::testing::Contains(HasSubstr("'fast' on 'find/one': now wrong")));
  Results unfinished = before;
  unfinished.records.erase({1, 0, 0});
  EXPECT_THAT(compare(before, unfinished, 0.25).regressions, ElementsAre(HasSubstr("lack: 1")));
}

TEST(BenchTable, SetsUsBesideTheBestPeerOfEachCase) {
  Results results{{.suite = "a|b", .settings = {.time_limit = 4.995}}};
  const std::string outside = R"({"command": []})";
  results.plan.solvers = {{"p", "", outside}, {"ours", "", "{}"}, {"q", "", outside}, {"ours too", "", "{}"}};
  constexpr double unsolved = -1;
  constexpr double failed = -2;
  const auto add = [&](const std::string& command, const Words& options, const std::vector<double>& times) {
    const int row = static_cast<int>(results.plan.cases.size());
    results.plan.cases.push_back({std::to_string(row), command, options});
    results.plan.entries.emplace_back();
    for (int solver = 0; solver < times.size(); ++solver) {
      results.plan.entries.back().push_back(solver);
      Record& record = results.records[{row, 0, solver}];
      record.outcome = times[solver] == failed     ? Outcome::error
                       : times[solver] == unsolved ? Outcome::timeout
                                                   : Outcome::solved;
      record.usage.wall = times[solver];
    }
  };
  // With 10 ms added, the best peer takes 1/2, 8, 100 and 1 times as long as we do.
  add("sub", {}, {0.01, 0.03, 0.05, 0.001});
  add("sub", {"--format", "lad"}, {2, 0.09, 0.79});
  add("sub", {"--labels=ignore"}, {unsolved, 0.09, unsolved});
  add("sub", {}, {unsolved, unsolved, failed});
  add("sub", {}, {failed, 1});
  add("sub", {"--count", "--limit", "3"}, {0.19, unsolved});
  add("sim", {}, {failed, 1});
  std::ostringstream table;
  write_speed_table(table, {results});
  EXPECT_THAT(table.str(), HasSubstr("| a\\|b | sub | 5 | 4 | 2 of 4 | p (1), q (1) | 4.5x | 2 | 28x |\n"
                                     "| a\\|b | sub --count | 1 | 0 | 1 | p | 0.02x | 1 | 0.02x |\n"
                                     "| a\\|b | sim | 1 | 1 | - | none | - | - | - |\n"));
  EXPECT_THAT(table.str(), HasSubstr("p failed or was contradicted in 2 runs, left out here."));
}

TEST(BenchProgress, ShowsABarAndTheTimeLeft) {
  EXPECT_EQ((Progress{1, 3, 4000}.text()), "[##########....................] 1/3 runs, about 1 h 7 min left");
}

}  // namespace
}  // namespace graphmatch::internal::bench
