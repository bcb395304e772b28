#include <graphmatch/bench/plan/json.hpp>
#include <graphmatch/bench/results/judge.hpp>
#include <graphmatch/bench/verify/verify.hpp>
#include <graphmatch/model/core/check.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <set>

namespace graphmatch::internal::bench {
namespace {

// A claim that cannot be true. Checking ends at the first, since later checks rest on earlier ones.
class FalseClaim : public Error {
 public:
  using Error::Error;
};

void require_claim(bool holds, const std::string& fault) {
  if (!holds) throw FalseClaim(fault);
}

Vertex vertex_named(const Graph& graph, const Json& name, const char* side) {
  const std::string text = name.is_string() ? name.get<std::string>() : json_text(name);
  const auto vertex = graph.find_vertex(text);
  if (!vertex) throw InvalidMapping("names " + in_quotes(text) + ", which is not in the " + side + " graph");
  return *vertex;
}

class MatchingVerifier {
 public:
  MatchingVerifier(const Reported& reported, const Posed& posed)
      : reported_(reported), report_(reported.report()), posed_(posed), goal_(posed.goal) {}

  Verdict verify() {
    try {
      read_result();
      check_status();
      if (result_.mapping) check_best_mapping();
      if (result_.count) check_count();
      check_streamed();
      check_derived_fields();
      list_unchecked();
    } catch (const FalseClaim& fault) {
      verdict_.faults.emplace_back(fault.what());
    } catch (const InvalidMapping& fault) {
      verdict_.faults.emplace_back(fault.what());
    } catch (const Json::exception& error) {
      verdict_.faults.push_back("the result is malformed: " + json_error_cause(error));
    }
    return verdict_;
  }

 private:
  bool is(Status status) const { return result_.status == status; }
  std::string status_text() const { return "the status is " + std::string(status_name(result_.status)); }

  double score_of(const Mapping& mapping) const {
    const double score = goal_.check(mapping);
    check_side_constraints(posed_.constraints, mapping);
    return score;
  }

  void read_result() {
    require_claim(reported_.problem().empty() || reported_.problem() == posed_.problem,
                  "it is a result of " + in_quotes(reported_.problem()) + ", not of " + in_quotes(posed_.problem));
    const std::string status = report_.at("status");
    for (const Status known : {Status::satisfiable, Status::unsatisfiable, Status::feasible, Status::optimal}) {
      if (status == status_name(known)) result_.status = known;
    }
    require_claim(status == status_name(result_.status), "there is no status " + in_quotes(status));
    if (report_.contains("mapping") && !report_["mapping"].is_null())
      result_.mapping = mapping_of(report_["mapping"], posed_.first, posed_.second);
    if (report_.contains("count")) result_.count = report_["count"].get<std::string>();
    result_.objective = optional_number(report_, "objective");
    result_.bound = optional_number(report_, "bound");
  }

  void check_status() const {
    const bool ranks = goal_.optimise && !goal_.any_will_do;
    require_claim(ranks ? !is(Status::satisfiable) : !is(Status::optimal) && !is(Status::feasible),
                  status_text() + ", which " + std::string(posed_.problem) + " does not give under these options");
    require_claim(goal_.optimise || (!result_.objective && !result_.bound), "this problem has no objective or bound");
    require_claim(result_.mapping || !result_.objective, "there is an objective but no mapping");
    require_claim(!result_.mapping || !is(Status::unsatisfiable), status_text() + ", but there is a mapping");
    require_claim(result_.mapping || result_.count || is(Status::unknown) || is(Status::unsatisfiable),
                  status_text() + ", but there is no mapping");
    require_claim(result_.objective || !ranks || !result_.mapping, "there is a mapping but no objective");
  }

  void check_best_mapping() {
    const double score = score_of(*result_.mapping);
    verdict_.checked.push_back("the mapping of " + std::to_string(result_.mapping->size()) +
                               (result_.mapping->size() == 1 ? " pair" : " pairs") + " is valid");
    if (!goal_.optimise) return;
    const double value = score / goal_.scale + 0.0;
    const std::string worth = "the mapping is worth " + format_number(value);
    require_claim(score > goal_.must_beat, worth + ", which is beyond the limit in the options");
    if (result_.objective) {
      require_claim(same_number(value, *result_.objective), worth + ", not " + format_number(*result_.objective));
      verdict_.checked.push_back("its objective is " + format_number(value));
    }
    if (!result_.bound || same_number(value, *result_.bound)) return;
    const std::string bound = "the bound " + format_number(*result_.bound);
    require_claim(*result_.bound * goal_.scale > score, worth + ", which " + bound + " rules out");
    require_claim(!is(Status::optimal), status_text() + ", but " + bound + " is not met");
  }

  void check_count() const {
    const std::string& count = *result_.count;
    const bool is_decimal = is_count(count) && (count == "0" || count[0] != '0');
    require_claim(is_decimal, "the count " + in_quotes(count) + " is not a decimal number");
    require_claim(!goal_.optimise, "this problem has no count");
    require_claim(is(Status::unknown) || (count == "0") == is(Status::unsatisfiable),
                  status_text() + ", but the count is " + count);
    require_claim(count != "0" || !result_.mapping, "the count is 0, but there is a mapping");
    if (const auto limit = goal_.enumeration.limit) {
      const std::string most = std::to_string(*limit);
      require_claim(std::pair(count.size(), count) <= std::pair(most.size(), most), "the count is beyond the limit");
    }
  }

  void check_streamed() {
    std::set<Mapping> seen;
    std::optional<double> previous;
    reported_.for_each_streamed([&](const Json& line) {
      const std::string place = "line " + std::to_string(seen.size() + 1) + ": ";
      try {
        Mapping mapping = mapping_of(line.at("mapping"), posed_.first, posed_.second);
        const double value = score_of(mapping) / goal_.scale + 0.0;
        if (const std::optional<double> objective = optional_number(line, "objective")) {
          require_valid(same_number(value, *objective), "is not worth its objective");
          require_valid(!previous || *objective * goal_.scale <= *previous * goal_.scale,
                        "is better than the one before");
          previous = objective;
        }
        require_valid(seen.insert(std::move(mapping)).second, "is on an earlier line too");
      } catch (const InvalidMapping& fault) {
        throw FalseClaim(place + fault.what());
      }
    });
    if (seen.empty()) return;
    const std::string listed = std::to_string(seen.size());
    require_claim(!is(Status::unsatisfiable), status_text() + ", but mappings are listed");
    require_claim(is(Status::unknown) || result_.count.value_or(listed) == listed,
                  "the count is " + result_.count.value_or("") + ", but the list has " + listed);
    verdict_.checked.push_back("each listed mapping (" + listed + " in all) is valid and is listed once");
  }

  void check_derived_fields() {
    const Json derived = parse_line(posed_.derive(result_));
    const std::set<std::string> common{"problem", "status",  "objective", "bound",
                                       "count",   "mapping", "stats",     "reason"};
    for (const auto& [field, value] : report_.items()) {
      if (common.contains(field)) continue;
      if (!derived.contains(field)) {
        verdict_.unchecked.push_back(in_quotes(field) + ", which does not follow from the mapping under these options");
        continue;
      }
      require_claim(same_json(value, derived[field]), in_quotes(field) + " does not fit the mapping and the options");
      verdict_.checked.push_back(in_quotes(field) + " fits the mapping and the options");
    }
  }

  void list_unchecked() {
    if (is(Status::unsatisfiable)) {
      verdict_.unchecked.emplace_back("that no mapping exists");
    } else if (is(Status::optimal)) {
      verdict_.unchecked.emplace_back("that no mapping is better");
    } else if (result_.bound) {
      verdict_.unchecked.push_back("that no mapping passes the bound " + format_number(*result_.bound));
    } else if (result_.count) {
      verdict_.unchecked.push_back("that the count is " + *result_.count);
    }
  }

  const Reported& reported_;
  const Json& report_;
  const Posed& posed_;
  const Goal& goal_;
  Result result_;
  Verdict verdict_;
};

}  // namespace

Mapping mapping_of(const Json& pairs, const Graph& first, const Graph& second) {
  require_valid(pairs.is_array(), "is not a list of pairs");
  Mapping mapping;
  for (const Json& pair : pairs) {
    require_valid(pair.is_array() && pair.size() == 2, "is not a list of pairs");
    mapping.push_back({vertex_named(first, pair[0], "first"), vertex_named(second, pair[1], "second")});
  }
  std::sort(mapping.begin(), mapping.end());
  return mapping;
}

Verdict verify_matching(const Reported& reported, const Posed& posed) {
  return MatchingVerifier(reported, posed).verify();
}

}  // namespace graphmatch::internal::bench
