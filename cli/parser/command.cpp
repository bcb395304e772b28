#include <graphmatch/cli/parser/command.hpp>

namespace graphmatch::cli {

#define GRAPHMATCH_COMMAND(name, make) Command make();
#include <graphmatch/command_list.inc>
#undef GRAPHMATCH_COMMAND

namespace {

constexpr std::pair<std::string_view, Command (*)()> command_makers[] = {
#define GRAPHMATCH_COMMAND(name, make) {name, make},
#include <graphmatch/command_list.inc>
#undef GRAPHMATCH_COMMAND
};

}  // namespace

std::vector<Command> all_commands() {
  std::vector<Command> commands;
  for (const auto& maker : command_makers) commands.push_back(maker.second());
  return commands;
}

std::optional<Command> find_command(std::string_view name) {
  for (const auto& [own_name, make] : command_makers) {
    if (own_name == name) return make();
  }
  return std::nullopt;
}

}  // namespace graphmatch::cli
