#include <graphmatch/applications/molecules.hpp>
#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/options/side_constraints.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/reports/drawing.hpp>
#include <graphmatch/cli/reports/matching.hpp>
#include <graphmatch/instances/molecules/molecule.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>

#include <nlohmann/json.hpp>

#include <iostream>
#include <mutex>
#include <set>

namespace graphmatch::cli {
namespace {

using internal::format_number;
using internal::printable;

// Fills in the common options that say which mappings are valid.
void pose_problem(const Arguments& arguments, Options& options, const Graph& first, const Graph& second) {
  options.comparison.labels = label_rule_of(arguments);
  add_smarts(options, first, second);
  options.constraints = side_constraints_of(arguments, first, second);
}

class MatchingRun {
 public:
  MatchingRun(const Arguments& arguments, const Matching& matching)
      : arguments_(arguments), matching_(matching), limits_(arguments, [this] { last_words(); }) {}

  int run() {
    fill_options();
    Result result;
    try {
      const Operands graphs = read_operands(arguments_, limits_.cancellation(), matching_.takes_many_patterns);
      if (graphs.is_collection) return run_each(graphs);
      result = solve(graphs.firsts[0], graphs.second);
    } catch (const Cancelled&) {
      // Nothing is known, which is what the empty result says.
    }
    limits_.finish();
    for (const std::string& warning : result.warnings) print_message("warning: " + warning);
    print(result);
    if (const auto path = arguments_.text("draw")) {
      std::cout.flush();
      write_picture(*path, arguments_, matching_.problem, matching_.options.comparison.labels, first_, second_,
                    result.mapping.value_or(Mapping()));
    }
    return result.answered() ? exit_answered : exit_stopped;
  }

 private:
  // Patterns that a limit leaves no time for get a line too.
  int run_each(const Operands& graphs) {
    if (arguments_.has("draw")) throw UsageError("--draw takes one pattern, not a collection");
    const Options unconstrained = matching_.options;
    std::set<std::string> warnings;
    bool answered = true;
    for (const Graph& pattern : graphs.firsts) {
      matching_.options = unconstrained;
      std::unique_lock lock(mutex_);
      pattern_name_ = pattern.name();
      latest_ = {};
      start_ = limits_.seconds();
      lock.unlock();
      Result result;
      try {
        if (!limits_.cancellation().requested()) result = solve(pattern, graphs.second);
      } catch (const Cancelled&) {
        // As in run().
      } catch (const InputError& error) {
        throw InputError("for the pattern " + internal::in_quotes(pattern.name()) + ": " + error.what());
      }
      if (limits_.cancellation().requested() || &pattern == &graphs.firsts.back()) limits_.finish();
      for (const std::string& warning : result.warnings) {
        if (warnings.insert(warning).second) print_message("warning: " + warning);
      }
      lock.lock();
      print(result);
      answered = answered && result.answered();
      if (!std::cout.flush()) break;
    }
    return answered ? exit_answered : exit_stopped;
  }

  void fill_options() {
    if (arguments_.text("draw") == "-")
      throw UsageError("--draw needs a file, since the result goes to standard output");
    if (arguments_.has("as-graph") && !arguments_.has("draw")) throw UsageError("--as-graph needs --draw");
    Options& options = matching_.options;
    options.search = arguments_.text("search").value_or("auto");
    options.variable_order = arguments_.text("variable-order").value_or("");
    options.value_order = arguments_.text("value-order").value_or("");
    options.time_limit = arguments_.number("time-limit");
    options.memory_limit = arguments_.size("memory-limit");
    options.cancellation = &limits_.cancellation();
    options.threads = thread_count(arguments_);
    options.seed = seed_of(arguments_);
    options.restarts = arguments_.whole_number("restarts");
    options.on_progress = [this](const Result& result) { note_progress(result); };
    if (matching_.streams) options.on_solution = [this](const Mapping& mapping) { return stream(mapping); };
  }

  Result solve(const Graph& first, const Graph& second) {
    if (matching_.problem != "sub" && (internal::molecules::is_smarts(first) || internal::molecules::is_smarts(second)))
      throw UsageError("a SMARTS is a pattern, for sub and query only");
    pose_problem(arguments_, matching_.options, first, second);
    const bool has_objective = add_written_constraints(arguments_, matching_.problem, first, second, matching_.options);
    {
      const std::lock_guard lock(mutex_);
      has_written_objective_ = has_objective;
      first_ = first;
      second_ = second;
    }
    return matching_.solve(first, second);
  }

  // What starts each line about one of many patterns.
  std::string line_start() const { return pattern_name_ ? printable(*pattern_name_) + ": " : ""; }
  Json object_start() const { return pattern_name_ ? Json{{"pattern", *pattern_name_}} : Json::object(); }

  void note_progress(const Result& result) {
    const std::lock_guard lock(mutex_);
    latest_ = result;
    if (!shows_progress() || limits_.seconds() < 1) return;
    std::string line =
        std::to_string(static_cast<long>(limits_.seconds())) + " s, " + std::to_string(result.stats.nodes) + " nodes";
    if (result.objective) line += ", best " + format_number(*result.objective);
    if (result.bound) line += ", bound " + format_number(*result.bound);
    if (result.count && result.count->size() < 30) line += ", " + *result.count + " found";
    if (const double share = matching_.share_done != nullptr ? matching_.share_done->load() : 0; share > 0)
      line += ", about " + std::to_string(static_cast<int>(100 * share)) + "% done";
    show_progress(line_start() + line);
  }

  bool stream(const Mapping& mapping) {
    const std::lock_guard lock(mutex_);
    show_progress("");
    if (arguments_.has("json")) {
      Json json = object_start();
      json["mapping"] = named_pairs(mapping);
      print_json(json);
    } else {
      std::cout << line_start() << pairs_on_a_line(mapping) << '\n';
    }
    return output_.wrote_at(limits_.seconds());
  }

  // The lock is never given back, so that no solution is streamed after the report.
  void last_words() {
    mutex_.lock();
    print(latest_);
  }

  std::string pairs_on_a_line(const Mapping& mapping) const {
    std::vector<std::string> pairs;
    for (const auto& [a, x] : mapping) {
      pairs.push_back(printable(first_.vertex_name(a)) + "=" + printable(second_.vertex_name(x)));
    }
    return internal::join(pairs, " ");
  }

  Json named_pairs(const Mapping& mapping) const {
    Json pairs = Json::array();
    for (const auto& [a, x] : mapping) {
      Json::array_t pair;
      pair.reserve(2);
      pair.emplace_back(first_.vertex_name(a));
      pair.emplace_back(second_.vertex_name(x));
      pairs.push_back(std::move(pair));
    }
    return pairs;
  }

  void print(const Result& result) const {
    show_progress("");
    for (const auto& [mapping, objective] : result.ranking) {
      if (arguments_.has("json")) {
        Json json = object_start();
        json.update({{"mapping", named_pairs(mapping)}, {"objective", json_number(objective)}});
        print_json(json);
      } else {
        std::cout << line_start() << format_number(objective) << ": " << pairs_on_a_line(mapping) << '\n';
      }
    }
    const Outcome outcome{first_, second_, result};
    arguments_.has("json") ? print_report(outcome) : print_text(outcome);
  }

  void print_report(const Outcome& outcome) const {
    const Result& result = outcome.result;
    Json json = object_start();
    json["problem"] = matching_.problem;
    json["status"] = status_name(result.status);
    if (result.objective) json["objective"] = json_number(*result.objective);
    if (result.bound) json["bound"] = json_number(*result.bound);
    if (result.count) json["count"] = *result.count;
    if (result.mismatch) json["mismatch"] = json_number(*result.mismatch);
    if (!result.reason.empty()) json["reason"] = result.reason;
    if (result.mapping) json["mapping"] = named_pairs(*result.mapping);
    std::string text = with_own_fields(std::move(json), matching_, outcome);
    text.back() = ',';
    std::cout << text << "\"stats\":"
              << Json{{"seconds", json_seconds(limits_.seconds() - start_)}, {"nodes", result.stats.nodes}} << "}\n";
  }

  void print_text(const Outcome& outcome) const {
    const Result& result = outcome.result;
    const bool shows_mapping = result.mapping && !result.count && result.ranking.empty();
    std::cout << line_start()
              << (has_written_objective_ ? optimum_headline("objective", result) : matching_.headline(outcome));
    if (pattern_name_ && shows_mapping) std::cout << ": " << pairs_on_a_line(*result.mapping);
    std::cout << '\n';
    if (pattern_name_) return;
    if (result.mismatch) std::cout << "mismatch: " << format_number(*result.mismatch) << '\n';
    if (!result.reason.empty()) std::cout << "reason: " << internal::with_controls_escaped(result.reason) << '\n';
    if (shows_mapping) {
      for (const auto& [a, x] : *result.mapping) {
        std::cout << "  " << printable(first_.vertex_name(a)) << " -> " << printable(second_.vertex_name(x)) << '\n';
      }
    }
    if (matching_.details) matching_.details(outcome, std::cout);
    std::cout << unused_attributes_note(arguments_, matching_.problem, first_, second_);
  }

  const Arguments& arguments_;
  const Matching& matching_;
  std::mutex mutex_;  // guards standard output and the fields below against the watching threads
  Graph first_;
  Graph second_;
  bool has_written_objective_ = false;
  std::optional<std::string> pattern_name_;  // if there are many
  double start_ = 0;
  Result latest_;
  PacedOutput output_;
  Limits limits_;
};

}  // namespace

OptionTable matching_options(std::span<const internal::Strategy> strategies) {
  Option search{"search", "NAME", "The strategy (default auto):"};
  std::vector<internal::Strategy> all = internal::registered_strategies();
  all.insert(all.begin(), strategies.begin(), strategies.end());
  for (const internal::Strategy& strategy : all) {
    search.help += "\n" + std::string(strategy.name) + ": " + std::string(strategy.summary);
    search.choices.push_back(strategy.name);
  }
  const auto order_option = [](std::string_view name, const std::string& help, std::vector<std::string_view> names) {
    return Option{name, "NAME", help + internal::join(names, ", ") + ".", std::move(names)};
  };
  return OptionTable{search,
                     order_option("variable-order",
                                  "Search one tree, and pick its vertices by: ", internal::variable_order_names()),
                     order_option("value-order", "Search one tree, and try images by: ", internal::value_order_names()),
                     {"draw", "FILE", "Also picture both graphs and the mapping, as SVG."},
                     as_graph_option(),
                     {"restarts", "N", "Let an incomplete search start again N times."},
                     labels_option()} +
         side_constraint_options() + reading_options() + general_options();
}

OptionTable enumeration_options() {
  return {{"all", "", "Print every mapping, one a line, as it is found."},
          {"count", "", "Count the mappings."},
          {"limit", "N", "Like --all, but stop after N mappings; with --count, stop counting at N."}};
}

Enumeration enumeration_of(const Arguments& arguments) {
  return {.all = arguments.has("all"), .count = arguments.has("count"), .limit = arguments.whole_number("limit", 1)};
}

std::string with_own_fields(Json json, const Matching& matching, const Outcome& outcome) {
  if (matching.fields) matching.fields(outcome, json);
  std::string text = json_text(json);
  text.pop_back();
  if (matching.long_fields) matching.long_fields(outcome, text);
  text += '}';
  return text;
}

std::pair<Graph, Graph> read_problem(const Arguments& arguments, Options& options, const Cancellation& cancellation) {
  auto graphs = read_two_graphs(arguments, cancellation);
  pose_problem(arguments, options, graphs.first, graphs.second);
  return graphs;
}

int run_matching(const Arguments& arguments, const Matching& matching) {
  return arguments.stand_in ? arguments.stand_in(arguments, matching) : MatchingRun(arguments, matching).run();
}

std::string optimum_headline(std::string_view quantity, const Result& result) {
  const std::string start = std::string(quantity) + ": ";
  if (result.status == Status::unsatisfiable) return start + "no mapping meets the constraints";
  const std::string bound = result.bound ? "; the bound is " + format_number(*result.bound) : "";
  if (!result.objective) return start + "unknown (stopped before a mapping was found" + bound + ")";
  return start + format_number(*result.objective) +
         (result.status == Status::optimal ? " (optimal)" : " (not proved best" + bound + ")");
}

std::string decision_headline(std::string_view question, const Result& result) {
  const std::string start = std::string(question) + ": ";
  if (result.count) {
    const std::string mappings = *result.count + (*result.count == "1" ? " mapping" : " mappings");
    return start + (result.answered() ? mappings : "at least " + mappings + " (stopped before the end)");
  }
  if (!result.answered()) return start + "unknown (stopped without an answer)";
  return start + (result.status == Status::satisfiable ? "yes" : "no");
}

}  // namespace graphmatch::cli
