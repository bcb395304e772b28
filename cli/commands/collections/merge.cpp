#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/cli/reports/query_report.hpp>
#include <graphmatch/support/tables/json_file.hpp>

#include <nlohmann/json.hpp>

#include <set>

namespace graphmatch::cli {
namespace merging {
namespace {

class Shards {
 public:
  void add(const std::string& path) {
    const Json report = internal::read_json(path);
    try {
      if (!report.contains("problem") || report.at("problem") != "query" || !report.contains("shard")) {
        throw InputError(path, 0, "is not what 'query --shard I/N --json' prints");
      }
      if (report.at("version") != query_report_version) throw InputError(path, 0, "needs a newer graphmatch");
      add_report(path, report);
    } catch (const Json::exception&) {
      throw InputError(path, 0, "is a report with a field that is missing or of the wrong type");
    }
  }

  int print(bool as_json) const {
    for (int number = 1; number <= count_; ++number) {
      if (numbers_.contains(number)) continue;
      throw InputError("shard " + std::to_string(number) + "/" + std::to_string(count_) + " is missing");
    }
    const QueryResult whole = merge_shards(results_, nearest_);
    QueryPrinter printer(as_json ? QueryPrinter::Style::json : QueryPrinter::Style::text,
                         question_.at("kind") == "near");
    for (const Match& match : whole.matches) {
      printer.add(match, mappings_.contains(match.position) ? mappings_.at(match.position) : Json());
    }
    printer.finish(whole, question_, nullptr, seconds_);
    return whole.complete ? exit_answered : exit_stopped;
  }

 private:
  void add_report(const std::string& path, const Json& report) {
    const int number = report.at("shard").at(0).get<int>();
    const int count = report.at("shard").at(1).get<int>();
    if (results_.empty()) {
      question_ = report.at("question");
      count_ = count;
      if (question_.contains("nearest")) nearest_ = question_.at("nearest").get<std::uint64_t>();
    }
    if (report.at("question") != question_)
      throw InputError(path, 0, "answers another question than the reports before it");
    if (count != count_ || number < 1 || number > count)
      throw InputError(path, 0, "comes from another division into shards");
    if (!numbers_.insert(number).second) throw InputError(path, 0, "repeats shard " + std::to_string(number));
    const QueryResult& result = results_.emplace_back(result_in_report(report));
    if (!result.unread && std::exchange(graphs_, result.graphs).value_or(result.graphs) != result.graphs) {
      throw InputError(path, 0, "comes from a collection of another size than the reports before it");
    }
    for (const Json& match : report.at("matches")) {
      if (match.contains("mapping")) mappings_[match.at("position").get<std::uint64_t>()] = match.at("mapping");
    }
    seconds_ += report.at("stats").at("seconds").get<double>();
  }

  Json question_ = Json::object();
  std::optional<std::uint64_t> nearest_;
  std::optional<std::uint64_t> graphs_;
  int count_ = 0;
  std::set<int> numbers_;
  std::vector<QueryResult> results_;
  std::map<std::uint64_t, Json> mappings_;
  double seconds_ = 0;
};

int run(const Arguments& arguments) {
  Shards shards;
  for (const std::string& path : arguments.operands()) shards.add(path);
  return shards.print(arguments.has("json"));
}

}  // namespace
}  // namespace merging

Command merge_command() {
  return {.name = "merge",
          .summary = "Join the JSON reports of a query's shards into the result of the whole query.",
          .operands = {"REPORT..."},
          .options = {{"json", "", "Print the result as JSON."}},
          .examples = {"graphmatch query instances/examples/floor-plans.tve instances/examples/kitchen-corner.csv "
                       "--containing --shard 1/1 --json | graphmatch merge -"},
          .run = merging::run};
}

}  // namespace graphmatch::cli
