#include <graphmatch/cli/options/objective.hpp>
#include <graphmatch/cli/options/shard.hpp>
#include <graphmatch/cli/options/start.hpp>
#include <graphmatch/cli/reports/matching.hpp>
#include <graphmatch/cli/reports/objective.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/prepared_target.hpp>
#include <graphmatch/search/sub/goal.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <array>

namespace graphmatch::cli {
namespace sub {

constexpr std::array<std::pair<std::string_view, std::optional<bool> SubFilters::*>, 7> filters = {{
    {"refinement", &SubFilters::refinement},
    {"regions", &SubFilters::regions},
    {"region-density", &SubFilters::region_density},
    {"all-different", &SubFilters::all_different},
    {"degree-sequences", &SubFilters::degree_sequences},
    {"path-counts", &SubFilters::path_counts},
    {"neighbourhoods", &SubFilters::neighbourhoods},
}};

SubFilters filters_of(const Arguments& arguments) {
  SubFilters switches{.regions = full_start_of(arguments)};
  const std::vector<std::string> wanted = arguments.texts("filter");
  for (const std::string& unwanted : arguments.texts("no-filter")) {
    if (std::count(wanted.begin(), wanted.end(), unwanted) > 0) {
      throw UsageError("the filter " + unwanted + " is switched both on and off");
    }
  }
  for (const bool on : {true, false}) {
    for (const std::string& given : arguments.texts(on ? "filter" : "no-filter")) {
      for (const auto& [name, field] : filters) {
        if (name == given) switches.*field = on;
      }
    }
  }
  return switches;
}

std::string question_of(const SubOptions& options) {
  constexpr std::array names = {"subgraph", "locally injective homomorphism", "homomorphism", "D-morphism"};
  return names.at(static_cast<std::size_t>(options.morphism)) +
         std::string(options.induced ? " (induced)" : " (not induced)");
}

int run(const Arguments& arguments) {
  SubOptions options;
  options.induced = arguments.has("induced");
  options.morphism = arguments.choice<Morphism>("morphism").value_or(Morphism::injective);
  options.enumeration = enumeration_of(arguments);
  options.objective = objective_of(arguments);
  options.unique = arguments.has("unique");
  options.filters = filters_of(arguments);
  std::tie(options.shard, options.shards) = shard_of(arguments);
  std::atomic<double> share_done = 0;
  options.on_share_done = [&](double share) { share_done.store(share, std::memory_order_relaxed); };
  std::optional<PreparedTarget> prepared;
  const auto solve = [&](const Graph& pattern, const Graph& target) {
    share_done = 0;
    return solve_sub(pattern, prepared ? *prepared : prepared.emplace(target), options);
  };
  return run_matching(arguments,
                      {.problem = "sub",
                       .options = options,
                       .solve = solve,
                       .headline =
                           [&](const Outcome& outcome) {
                             return headline_under(options.objective, question_of(options), outcome.result);
                           },
                       .streams = options.enumeration.lists(),
                       .goal = [&](const Graph& pattern,
                                   const Graph& target) { return internal::sub::sub_goal(pattern, target, options); },
                       .takes_many_patterns = true,
                       .share_done = &share_done});
}

}  // namespace sub

Command sub_command() {
  std::vector<std::string_view> filter_names;
  filter_names.reserve(sub::filters.size());
  for (const auto& filter : sub::filters) filter_names.push_back(filter.first);
  const OptionTable own = {
      {"induced", "", "Vertices that are not adjacent need images that are not."},
      {"morphism",
       "KIND",
       "injective (default), locally-injective, homomorphism or d-morphism.",
       {"injective", "locally-injective", "homomorphism", "d-morphism"}},
      {"unique", "", "With --all, --count or --limit: keep one mapping per symmetry of the pattern."},
      {"shard", "I/N", "Keep only the Ith of N parts of the mappings. Under equal options the parts add up."},
      start_option(),
      {"filter", "NAME", "Switch a filter on: " + internal::join(filter_names, ", ") + ".", filter_names, true},
      {"no-filter", "NAME", "Switch a filter off.", filter_names, true}};
  return {"sub",
          "Find a pattern, or each of a file or folder of patterns, in a target graph.",
          {"PATTERN", "TARGET"},
          own + enumeration_options() + objective_options() + matching_options(internal::sub_strategies()),
          {"graphmatch sub instances/examples/pentagon.csv instances/examples/petersen.lad",
           "graphmatch sub instances/examples/pentagon.csv instances/examples/petersen.lad --induced --count --unique",
           "graphmatch sub instances/examples/pentagon.csv instances/examples/petersen.lad --pin a=0 --limit 3 --json"},
          sub::run};
}

}  // namespace graphmatch::cli
