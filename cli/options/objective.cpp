#include <graphmatch/cli/options/objective.hpp>
#include <graphmatch/support/errors.hpp>

namespace graphmatch::cli {

OptionTable objective_options() {
  return {{"minimize", "ATTR",
           "Find the mapping with the least sum, over vertices and edges, of ATTR (default 1) times the image's ATTR "
           "(default 0)."},
          {"maximize", "ATTR", "Likewise, with the greatest sum."},
          {"best", "K", "With --minimize or --maximize: print the K best mappings, one a line, best first."}};
}

std::optional<Objective> objective_of(const Arguments& arguments) {
  arguments.refuse_together("minimize", "maximize");
  const bool maximize = arguments.has("maximize");
  const std::string_view option = maximize ? "maximize" : "minimize";
  const std::optional<std::string> attribute = arguments.text(option);
  if (!attribute) {
    if (arguments.has("best")) throw UsageError("--best needs --minimize or --maximize");
    return std::nullopt;
  }
  for (const std::string_view listing : {"all", "count", "limit"}) arguments.refuse_together(option, listing);
  return Objective{*attribute, maximize, arguments.whole_number("best", 1)};
}

}  // namespace graphmatch::cli
