#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/model/side/constraint_file.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::cli {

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

OptionTable side_constraint_options() {
  return {{"pin", "a=x", "Map vertex a of the first graph to vertex x of the second.", {}, true},
          {"forbid", "a=x", "Do not map a to x.", {}, true},
          {"constraints", "FILE", "Read rows pin,a,x and forbid,a,x and allow,a,x,y,... and order,a,b.", {}, true}};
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
    internal::ByteSource source(path);
    internal::read_constraints(source, first, second, constraints);
  }
  return constraints;
}

}  // namespace graphmatch::cli
