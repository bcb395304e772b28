#include <graphmatch/cli/options/graph_output.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/support/errors.hpp>

namespace graphmatch::cli {

Option output_format_option(std::string_view usual_format) {
  const std::string usual =
      usual_format.empty() ? "" : " Standard output has " + std::string(usual_format) + " by default.";
  return {"to", "NAME", "Write this format, whatever the extension: " + internal::format_names(true) + "." + usual};
}

OptionTable making_options() {
  return {{"json", "", "Report as JSON what was written to files."},
          {"time-limit", "SECONDS", "Stop after this long."},
          {"memory-limit", "SIZE", "Stop when the process holds this much memory, such as 512M or 2G."}};
}

GraphOutput graph_output_of(const Arguments& arguments, std::size_t operand, std::string_view usual_format) {
  const std::string path = operand < arguments.operands().size() ? arguments.operands()[operand] : "-";
  const bool to_file = path != "-";
  const std::string named = arguments.text("to").value_or(to_file ? "" : std::string(usual_format));
  if (!to_file && named.empty()) throw UsageError("name the output file, or its format with --to");
  const std::string format(internal::format_to_write(named, path).name);
  if (!to_file && arguments.has("json") && !format.starts_with("json")) {
    throw UsageError("--json needs an output file; --to json writes a graph as JSON");
  }
  return {path, {format, print_warning}, to_file && arguments.has("json")};
}

}  // namespace graphmatch::cli
