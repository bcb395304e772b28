#include <graphmatch/bench/process/launcher.hpp>
#include <graphmatch/bench/verify/verify.hpp>
#include <graphmatch/cli/options/side_constraints.hpp>
#include <graphmatch/cli/reports/matching.hpp>
#include <graphmatch/search/conditions/extended_goal.hpp>
#include <graphmatch/support/files/text_reader.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <iostream>

namespace graphmatch::cli {
namespace verify {
namespace {

namespace bench = internal::bench;

bench::Verdict audit(const bench::Reported& reported, const Arguments& arguments, const Matching& matching) {
  const Cancellation never;
  const std::pair<Graph, Graph> graphs = read_problem(arguments, matching.options, never);
  add_written_constraints(arguments, matching.problem, graphs.first, graphs.second, matching.options);
  const auto model = matching.options.extension;
  const auto derive = [&](const Result& result) {
    return with_own_fields({{"problem", matching.problem}}, matching, {graphs.first, graphs.second, result});
  };
  matching.options.search = arguments.text("search").value_or("auto");
  internal::Goal goal = matching.goal(graphs.first, graphs.second);
  if (model) goal = extended_goal(goal, *model, graphs.first, graphs.second);
  return bench::verify_matching(
      reported, {matching.problem, graphs.first, graphs.second, matching.options.constraints, goal, derive});
}

bench::Verdict repeat(const bench::Reported& reported, const Command& command, bench::Words words) {
  words.insert(words.begin(), {bench::own_executable(), std::string(command.name), "--json"});
  const bench::Ended ended = bench::Launcher().run({words});
  if (ended.status != exit_answered) throw Error("repeating the command ended with " + ended.complaint());
  return bench::verify_by_repeating(reported, bench::Reported(ended.out, "the repeated command"));
}

void print(const bench::Verdict& verdict, bool as_json) {
  if (as_json) {
    print_json({{"valid", verdict.faults.empty()},
                {"faults", verdict.faults},
                {"checked", verdict.checked},
                {"unchecked", verdict.unchecked}});
    return;
  }
  std::cout << (!verdict.faults.empty() ? "invalid" : verdict.checked.empty() ? "nothing to check" : "valid") << '\n';
  const auto print_all = [](std::string_view start, const std::vector<std::string>& lines) {
    for (const std::string& line : lines) std::cout << start << internal::with_controls_escaped(line) << '\n';
  };
  print_all("  fault: ", verdict.faults);
  print_all("  checked: ", verdict.checked);
  print_all("  not checked: ", verdict.unchecked);
}

int run(const Arguments& given) {
  bench::Words words = given.operands();
  const bool as_json = std::erase(words, "--json") > 0;
  if (words.size() < 2 || words[0].starts_with("--"))
    throw UsageError("verify takes the result first, then its graphs");
  const bench::Reported reported(internal::read_text(words[0]), words[0]);
  const bool names_command = find_command(words[1]).has_value();
  const std::optional<Command> command = find_command(names_command ? words[1] : reported.problem());
  if (!command) throw UsageError("the result does not say which command made it; name that before the graphs");
  words.erase(words.begin(), words.begin() + (names_command ? 2 : 1));

  bench::Verdict verdict;
  if (internal::is_one_of(command->name, {"sub", "iso", "mcs", "sim", "ged", "weighted"})) {
    Arguments arguments(*command, words);
    arguments.stand_in = [&](const Arguments& own, const Matching& matching) {
      verdict = audit(reported, own, matching);
      return exit_answered;
    };
    command->run(arguments);
  } else if (internal::is_one_of(command->name, {"query", "automorphisms", "classes", "classify", "info"})) {
    verdict = repeat(reported, *command, words);
  } else {
    throw UsageError(std::string(command->name) + " has no result to verify");
  }
  print(verdict, as_json);
  return verdict.faults.empty() ? exit_answered : exit_bad_input;
}

}  // namespace
}  // namespace verify

Command verify_command() {
  return {
      .name = "verify",
      .summary = "Check a --json result against its graphs, given the options that it was made with.",
      .operands = {"RESULT", "[COMMAND]", "GRAPH..."},
      .options = {{"json", "", "Print the verdict as JSON. All other options are those of COMMAND."}},
      .examples = {"graphmatch verify instances/examples/solnon/result.json instances/examples/solnon/house/pattern "
                   "instances/examples/solnon/house/target --format lad"},
      .run = verify::run,
      .forwards = true};
}

}  // namespace graphmatch::cli
