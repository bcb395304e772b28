#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/version.hpp>

#include <iostream>

namespace graphmatch::cli {
namespace manual {

std::string roff(std::string_view text) {
  std::string escaped = "\\&";
  for (const char letter : text) {
    switch (letter) {
      case '\\':
        escaped += "\\e";
        break;
      case '-':
        escaped += "\\-";
        break;
      case '\'':
        escaped += "\\(aq";
        break;
      case '\n':
        escaped += "\n.br\n\\&";
        break;
      default:
        escaped += letter;
    }
  }
  return escaped;
}

void print_command(const Command& command) {
  std::cout << ".SS " << roff("graphmatch " + std::string(command.name) + " " + internal::join(command.operands, " "))
            << '\n'
            << roff(command.summary) << '\n';
  for (const Option& option : command.options) {
    std::cout << ".TP\n\\fB" << roff("--" + std::string(option.name)) << "\\fR \\fI" << roff(option.value) << "\\fR\n"
              << roff(option.help) << '\n';
  }
  for (const std::string_view example : command.examples) std::cout << ".PP\n$ " << roff(example) << '\n';
}

int run(const Arguments&) {
  std::cout << R"(.TH GRAPHMATCH 1 "" "graphmatch )" << version() << R"("
.nh
.ad l
.SH NAME
graphmatch \- graph isomorphism, subgraphs, similarity, edit distance and search in collections
.SH SYNOPSIS
.B graphmatch
.I COMMAND
.RI [ OPTIONS ]
.I FILES
.SH DESCRIPTION
Results go to standard output, and progress and warnings to standard error. The file name \- is standard input.
.SH COMMANDS
)";
  for (const Command& command : all_commands()) print_command(command);
  std::cout << R"(.SH EXIT STATUS
0 answered, with yes or with no; 1 bad input or a failed write; 2 bad usage; 3 stopped, with the best result so far.
.SH ENVIRONMENT
.TP
.B GRAPHMATCH_CPU
scalar or avx2 keeps the search from using wider vector instructions.
)";
  return exit_answered;
}

}  // namespace manual

Command manual_command() {
  return {"manual", "Print the manual page.", {}, {}, {"graphmatch manual > graphmatch.1"}, manual::run};
}

}  // namespace graphmatch::cli
