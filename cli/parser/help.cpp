#include <graphmatch/cli/parser/help.hpp>

#include <sstream>
#include <utility>

namespace graphmatch::cli {
namespace {

// A term, then its description wrapped in a column to the right.
void print_entry(std::ostream& out, const std::string& term, std::string_view description, std::size_t column) {
  constexpr std::size_t width = 100;
  std::string line = "  " + term;
  const auto end_line = [&] { out << std::exchange(line, "") << '\n'; };
  if (line.size() >= column) end_line();
  std::istringstream paragraphs{std::string(description)};
  for (std::string paragraph; std::getline(paragraphs, paragraph); end_line()) {
    std::istringstream words(paragraph);
    for (std::string word; words >> word;) {
      if (line.size() + word.size() >= width) end_line();
      line.resize(std::max(line.size(), column), ' ');
      line += " " + word;
    }
  }
}

}  // namespace

void print_overview(std::ostream& out, std::string_view prefix) {
  out << "Usage: graphmatch COMMAND [OPTIONS] FILES\n\nCommands:\n";
  for (const Command& command : all_commands()) {
    if (command.name.starts_with(prefix)) print_entry(out, std::string(command.name), command.summary, 19);
  }
  out << "\n'graphmatch COMMAND --help' gives a command's options and examples; --version gives the version.\n";
}

void print_help(std::ostream& out, const Command& command) {
  out << "Usage: graphmatch " << command.name << (command.options.empty() ? "" : " [OPTIONS]");
  for (const std::string_view operand : command.operands) out << ' ' << operand;
  out << "\n\n" << command.summary << (command.options.empty() ? "\n" : "\n\nOptions:\n");
  for (const Option& option : command.options) {
    const std::string value = option.value.empty() ? "" : " " + std::string(option.value);
    print_entry(out, "--" + std::string(option.name) + value, option.help, 26);
  }
  out << "\nExamples:\n";
  for (const std::string_view example : command.examples) out << "  " << example << '\n';
}

}  // namespace graphmatch::cli
