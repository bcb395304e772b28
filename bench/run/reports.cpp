#include <graphmatch/bench/plan/json.hpp>
#include <graphmatch/bench/plan/options.hpp>
#include <graphmatch/bench/run/reports.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <set>

namespace graphmatch::internal::bench {
namespace {

std::string answer_in(const Case& row, const Json& report) {
  if (row.command == "info") return json_text(report.at("vertices")) + "/" + json_text(report.at("edges"));
  const std::string status = report.at("status");
  if (!row.has_mapping()) {
    if (status != "complete") return "";
    return std::to_string(report.at(row.command == "query" ? "matches" : "classes").size());
  }
  if (status == "optimal") return format_number(report.at("objective"));
  if (status != "satisfiable" && status != "unsatisfiable") return "";
  if (row.counts()) return report.at("count");
  return status == "satisfiable" ? "yes" : "no";
}

// Finds an outside solver's patterns in its standard output, or failing that in its standard error.
class OutputScanner {
 public:
  OutputScanner(const Solver& solver, const Ended& ended) : solver_(solver), ended_(ended) {}

  std::vector<Words> matches(const std::string& name) const {
    std::vector<Words> found;
    const auto pattern = solver_.patterns.find(name);
    if (pattern == solver_.patterns.end()) return found;
    for (const std::string* text : {&ended_.out, &ended_.err}) {
      if (found.empty()) pattern->second.for_each_match(*text, [&](const Words& groups) { found.push_back(groups); });
    }
    return found;
  }

  // The last match counts, since an anytime solver prints ever better values.
  std::optional<std::string> numeral(const std::string& name) const {
    const std::vector<Words> found = matches(name);
    if (found.empty()) return std::nullopt;
    const std::string& text = found.back()[0];
    if (is_count(text)) return text.substr(std::min(text.find_first_not_of('0'), text.size() - 1));
    if (const auto value = parse_number(text)) return format_number(*value);
    throw InputError("the pattern " + in_quotes(name) + " found " + in_quotes(text.substr(0, 40)) + ", not a number");
  }

  std::optional<double> number(const std::string& name) const { return parse_number(numeral(name).value_or("")); }

  Json mapping() const {
    Json pairs = Json::array();
    std::set<Words> seen;
    for (Words& pair : matches("mapping")) {
      for (std::string& name : pair) {
        const auto index = parse_number(name);
        if (index && solver_.vertex_offset != 0) name = format_number(*index + solver_.vertex_offset);
      }
      if (seen.insert(pair).second) pairs.push_back(pair);
    }
    return pairs;
  }

 private:
  const Solver& solver_;
  const Ended& ended_;
};

// A counter that adds up whole subtrees overshoots its limit.
std::string within_limit(const Case& row, const std::string& count) {
  const std::string limit = value_of("--limit", row.options).value_or("");
  return row.counts() && is_count(limit) && parse_number(count) > parse_number(limit) ? limit : count;
}

std::string outside_answer(const Case& row, const OutputScanner& output) {
  const bool yes = !output.matches("yes").empty();
  const bool no = !output.matches("no").empty();
  if (yes && no) throw InputError("the patterns 'yes' and 'no' both match");
  if (no) return row.counts() ? "0" : "no";
  const bool is_decision = row.has_mapping() && row.sense() == 0 && !row.counts();
  if (!is_decision) {
    if (const auto numeral = output.numeral("answer")) return within_limit(row, *numeral);
  }
  return yes && row.has_mapping() && !row.counts() ? "yes" : "";
}

}  // namespace

Reading read_our_report(const Case& row, const std::string& output) {
  try {
    const std::size_t last_line = output.size() < 2 ? 0 : output.rfind('\n', output.size() - 2) + 1;
    const Json report = parse_line(std::string_view(output).substr(last_line));
    Reading reading{{answer_in(row, report), optional_number(report, "objective"), optional_number(report, "bound")}};
    if (report.contains("stats") && report["stats"].contains("nodes")) {
      reading.nodes = report["stats"]["nodes"].get<std::uint64_t>();
    }
    if (row.has_mapping()) {
      reading.has_mapping = report.contains("mapping");
      const bool owes_mapping = report["status"] != "unknown" && report["status"] != "unsatisfiable";
      if (reading.has_mapping || owes_mapping) reading.to_verify = output;
    }
    return reading;
  } catch (const Json::exception& error) {
    throw InputError(json_error_cause(error));
  }
}

Reading read_outside_report(const Case& row, const Solver& solver, const Ended& ended) {
  const OutputScanner output(solver, ended);
  Reading reading;
  // What a solver prints when it is told to stop may look like an answer, but proves nothing.
  if (ended.broken == Usage::Limit::none) reading.answer = outside_answer(row, output);
  if (const auto nodes = output.number("nodes"); nodes && *nodes >= 0 && *nodes < 0x1p64) reading.nodes = *nodes;
  if (const auto seconds = output.number("seconds"); seconds && *seconds >= 0) reading.seconds = seconds;
  if (row.sense() != 0) {
    const std::optional<double> optimum = parse_number(reading.answer);
    reading.objective = optimum ? optimum : output.number("objective");
    reading.bound = optimum ? optimum : output.number("bound");
  }
  if (!solver.patterns.contains("mapping") || !row.has_mapping() || row.counts()) return reading;

  const Json mapping = output.mapping();
  const bool settled = !reading.answer.empty();
  reading.has_mapping =
      settled ? reading.answer != "no" : reading.objective && !mapping.empty() && ended.broken == Usage::Limit::none;
  if (!reading.has_mapping) return reading;
  Json report = {{"problem", row.command},
                 {"status", reading.answer == "yes" ? "satisfiable"
                            : settled               ? "optimal"
                                                    : "feasible"},
                 {"mapping", mapping}};
  if (reading.objective) report["objective"] = *reading.objective;
  if (reading.bound) report["bound"] = *reading.bound;
  reading.to_verify = json_text(report);
  return reading;
}

}  // namespace graphmatch::internal::bench
