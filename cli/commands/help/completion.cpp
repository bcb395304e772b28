#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/support/text/text.hpp>

#include <iostream>

namespace graphmatch::cli {
namespace completion {

void print_command(const Command& command) {
  std::cout << "    '" << command.name << " '*)\n      options='--help";
  for (const Option& option : command.options) std::cout << " --" << option.name;
  std::cout << "'\n      case $previous in\n";
  for (const Option& option : command.options) {
    if (option.choices.empty()) continue;
    std::cout << "        --" << option.name << ") words='" << internal::join(option.choices, " ") << "' ;;\n";
  }
  std::cout << "      esac ;;\n";
}

int run(const Arguments&) {
  std::map<std::string_view, std::vector<std::string_view>> members;  // by a command's first word
  for (const Command& command : all_commands()) {
    const std::size_t space = command.name.find(' ');
    auto& own = members[command.name.substr(0, space)];
    if (space != std::string_view::npos) own.push_back(command.name.substr(space + 1));
  }
  std::cout << R"(_graphmatch() {
  local current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words= options=
  case "${COMP_WORDS[*]:1:COMP_CWORD-1} " in
    ' ') words='--help --version)";
  for (const auto& entry : members) std::cout << ' ' << entry.first;
  std::cout << "' ;;\n";
  for (const auto& [group, names] : members) {
    if (!names.empty()) std::cout << "    '" << group << " ') words='" << internal::join(names, " ") << "' ;;\n";
  }
  for (const Command& command : all_commands()) print_command(command);
  std::cout << R"(  esac
  [[ -z $words && $current == -* ]] && words=$options
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}
complete -o default -F _graphmatch graphmatch
)";
  return exit_answered;
}

}  // namespace completion

Command completion_command() {
  return {"completion",
          "Print a script that makes bash complete commands and options.",
          {},
          {},
          {"source <(graphmatch completion)"},
          completion::run};
}

}  // namespace graphmatch::cli
