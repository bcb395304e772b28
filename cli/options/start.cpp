#include <graphmatch/cli/options/start.hpp>
#include <graphmatch/support/errors.hpp>

namespace graphmatch::cli {

Option start_option() {
  return {"start",
          "KIND",
          "Begin with candidates filtered by region density (full; astar's default) or by degree alone (ullmann's).",
          {"degree", "full"}};
}

std::optional<bool> full_start_of(const Arguments& arguments) {
  const std::optional<std::string> search = arguments.text("search");
  if (arguments.has("start") && search != "ullmann" && search != "astar") {
    throw UsageError("--start needs --search ullmann or --search astar");
  }
  return arguments.choice<bool>("start");
}

}  // namespace graphmatch::cli
