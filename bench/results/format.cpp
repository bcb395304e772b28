#include <graphmatch/bench/plan/json.hpp>
#include <graphmatch/bench/results/format.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal::bench {
namespace {

constexpr int results_version = 1;

double to_microseconds(double seconds) { return std::round(seconds * 1e6) / 1e6; }

class ResultsParser {
 public:
  void parse_plan(const Json& json) {
    if (json.at("version") != results_version) {
      throw InputError("these results have version " + json_text(json["version"]) + ", which needs a newer graphmatch");
    }
    Plan& plan = results.plan;
    plan.suite = json.at("suite");
    plan.settings = {json.at("time_limit"), json.at("memory_limit"), json.at("threads"), json.at("first_seed"),
                     json.at("repeats")};
    if (!(plan.settings.time_limit > 0) || plan.settings.repeats < 1 || plan.settings.repeats > most_repeats) {
      throw InputError("the time limit or the number of repeats is out of range");
    }
    for (const Json& solver : json.at("solvers")) {
      solvers_[solver.at("name")] = plan.solvers.size();
      plan.solvers.push_back(
          {solver.at("name"), solver.at("version"), json_text(solver.at("definition")), solver.at("digest")});
    }
    for (const Json& row : json.at("cases")) parse_case(row);
    plan.absent = json.value("absent", Words());
  }

  void parse_record(const Json& json) {
    const RunKey key{position(cases_, json.at("case")), json.at("seed"), position(solvers_, json.at("solver"))};
    if (!results.plan.holds(key)) throw InputError("the first line plans no such run");
    const std::string outcome = json.at("outcome");
    const auto* const named = std::find(outcome_names.begin(), outcome_names.end(), outcome);
    if (named == outcome_names.end()) throw InputError("unknown outcome " + in_quotes(outcome));
    Record record;
    record.outcome = static_cast<Outcome>(named - outcome_names.begin());
    record.answer = json.value("answer", "");
    record.objective = optional_number(json, "objective");
    record.bound = optional_number(json, "bound");
    if (json.contains("nodes")) record.nodes = json["nodes"].get<std::uint64_t>();
    record.verified = json.at("verified");
    record.note = json.value("note", "");
    record.usage = {
        .status = json.at("exit"), .wall = json.at("wall"), .cpu = json.at("cpu"), .peak_bytes = json.at("memory")};
    if (record.usage.wall < 0) throw InputError("the wall time is negative");
    record.started = json.at("started");
    record.host = json.at("host");
    record.machine = json.at("machine");
    record.jobs = json.at("jobs");
    results.add(key, record);
  }

  Results results;

 private:
  using Positions = std::map<std::string, int>;

  static int position(const Positions& positions, const std::string& name) {
    const auto found = positions.find(name);
    if (found == positions.end()) throw InputError("the first line does not list " + in_quotes(name));
    return found->second;
  }

  void parse_case(const Json& row) {
    Plan& plan = results.plan;
    cases_[row.at("case")] = plan.cases.size();
    plan.cases.push_back({row.at("case"), row.at("command"), row.at("options"), row.at("first"), row.at("second"),
                          row.at("expected"), row.at("digest")});
    std::vector<int>& entered = plan.entries.emplace_back();
    for (const Json& name : row.at("solvers")) entered.push_back(position(solvers_, name));
  }

  Positions solvers_;
  Positions cases_;
};

}  // namespace

std::string plan_line(const Plan& plan) {
  Json solvers = Json::array();
  for (const Entrant& solver : plan.solvers) {
    solvers.push_back({{"name", solver.name},
                       {"version", solver.version},
                       {"definition", parse_line(solver.definition)},
                       {"digest", solver.digest}});
  }
  Json cases = Json::array();
  for (std::size_t i = 0; i < plan.cases.size(); ++i) {
    const Case& row = plan.cases[i];
    Words entered;
    for (const int solver : plan.entries[i]) entered.push_back(plan.solvers[solver].name);
    cases.push_back({{"case", row.name},
                     {"command", row.command},
                     {"options", row.options},
                     {"first", row.first},
                     {"second", row.second},
                     {"expected", row.expected},
                     {"digest", row.digest},
                     {"solvers", entered}});
  }
  return object_text({{"format", "graphmatch-bench"},
                      {"version", results_version},
                      {"suite", plan.suite},
                      {"time_limit", plan.settings.time_limit},
                      {"memory_limit", plan.settings.memory_limit},
                      {"threads", plan.settings.threads},
                      {"first_seed", plan.settings.first_seed},
                      {"repeats", plan.settings.repeats},
                      {"solvers", solvers},
                      {"absent", plan.absent.empty() ? Json() : Json(plan.absent)},
                      {"cases", cases}}) +
         '\n';
}

std::string record_line(const Plan& plan, const RunKey& key, const Record& record) {
  const auto unless_empty = [](const std::string& text) { return text.empty() ? Json() : Json(text); };
  return object_text({{"case", plan.cases[key.row].name},
                      {"solver", plan.solvers[key.solver].name},
                      {"seed", key.seed},
                      {"outcome", name_of(record.outcome)},
                      {"answer", unless_empty(record.answer)},
                      {"objective", or_null(record.objective)},
                      {"bound", or_null(record.bound)},
                      {"nodes", or_null(record.nodes)},
                      {"verified", record.verified},
                      {"note", unless_empty(record.note)},
                      {"exit", record.usage.status},
                      {"wall", to_microseconds(record.usage.wall)},
                      {"cpu", to_microseconds(record.usage.cpu)},
                      {"memory", record.usage.peak_bytes},
                      {"started", record.started},
                      {"host", record.host},
                      {"machine", record.machine},
                      {"jobs", record.jobs}}) +
         '\n';
}

Results parse_results(std::string_view text, const std::string& file) {
  if (text.substr(0, text.find('\n')).find("\"graphmatch-bench\"") == std::string_view::npos) {
    throw InputError(file, 0, "this is not a results file of graphmatch bench");
  }
  ResultsParser parser;
  std::size_t number = 0;
  for (std::size_t end = 0; (end = text.find('\n')) != std::string_view::npos; text.remove_prefix(end + 1)) {
    try {
      const Json json = parse_line(text.substr(0, end));
      number == 0 ? parser.parse_plan(json) : parser.parse_record(json);
    } catch (const InputError& error) {
      throw InputError(file, number + 1, error.what());
    } catch (const Json::exception& error) {
      throw InputError(file, number + 1, json_error_cause(error));
    }
    ++number;
  }
  if (number == 0) throw InputError(file, 1, "the line is cut short");
  return std::move(parser.results);
}

}  // namespace graphmatch::internal::bench
