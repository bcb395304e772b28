#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/options/side_constraints.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/model/side/constraint_file.hpp>
#include <graphmatch/search/conditions.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/sim.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::cli {
namespace {

bool is_minizinc(std::string_view path) { return path.ends_with(".mzn"); }

template <class ProblemOptions>
bool add_written_constraints_as(const Arguments& arguments, const Graph& first, const Graph& second, Options& common) {
  auto& options = static_cast<ProblemOptions&>(common);
  add_conditions(options, first, second, arguments.texts("where"));
  std::vector<std::string> paths = arguments.texts("constraints");
  std::erase_if(paths, std::not_fn(is_minizinc));
  const MinizincOutcome outcome = add_minizinc(options, first, second, paths);
  if (!outcome.warnings.empty()) print_message("MiniZinc says: " + outcome.warnings);
  return outcome.has_objective;
}

}  // namespace

// Names may hold '=' themselves, so every way to split the text is tried.
Pair named_pair(const std::string& option, std::string_view text, const Graph& first, const Graph& second) {
  using internal::in_quotes;
  std::vector<Pair> readings;
  std::string fault;
  for (std::size_t sign = text.find('='); sign != std::string_view::npos; sign = text.find('=', sign + 1)) {
    const auto a = first.find_vertex(text.substr(0, sign));
    const auto x = second.find_vertex(text.substr(sign + 1));
    if (a && x) readings.push_back({*a, *x});
    if (a) fault = "the second graph has no vertex " + in_quotes(text.substr(sign + 1));
    if (fault.empty()) fault = "the first graph has no vertex " + in_quotes(text.substr(0, sign));
  }
  if (readings.size() == 1) return readings[0];
  if (fault.empty()) throw UsageError("--" + option + " needs two vertices as a=x, not " + in_quotes(text));
  if (!readings.empty()) fault = "this can be split in several ways; name the pair in a --constraints file";
  throw InputError("--" + option + " " + in_quotes(text) + ": " + fault);
}

Option where_option() {
  return {"where", "CONDITION", "Test the images' attributes, as in 'a.age > b.age' or '(*).weight >= 5'.", {}, true};
}

OptionTable side_constraint_options() {
  return {{"pin", "a=x", "Map vertex a of the first graph to vertex x of the second.", {}, true},
          {"forbid", "a=x", "Do not map a to x.", {}, true},
          where_option(),
          {"constraints",
           "FILE",
           "Read rows pin,a,x and forbid,a,x and allow,a,x,y,... and order,a,b; or MiniZinc from a .mzn file.",
           {},
           true}};
}

SideConstraints side_constraints_of(const Arguments& arguments, const Graph& first, const Graph& second) {
  SideConstraints constraints;
  for (const std::string& text : arguments.texts("pin")) {
    constraints.pins.push_back(named_pair("pin", text, first, second));
  }
  for (const std::string& text : arguments.texts("forbid")) {
    constraints.forbidden.push_back(named_pair("forbid", text, first, second));
  }
  for (const std::string& path : arguments.texts("constraints")) {
    if (is_minizinc(path)) continue;
    internal::ByteSource source(path);
    internal::read_constraints(source, first, second, constraints);
  }
  return constraints;
}

bool add_written_constraints(const Arguments& arguments, std::string_view problem, const Graph& first,
                             const Graph& second, Options& options) {
  if (!arguments.has("where") && !arguments.has("constraints")) return false;
  const auto add = problem == "sub"   ? add_written_constraints_as<SubOptions>
                   : problem == "iso" ? add_written_constraints_as<IsoOptions>
                   : problem == "mcs" ? add_written_constraints_as<McsOptions>
                   : problem == "sim" ? add_written_constraints_as<SimOptions>
                                      : add_written_constraints_as<Options>;
  return add(arguments, first, second, options);
}

}  // namespace graphmatch::cli
