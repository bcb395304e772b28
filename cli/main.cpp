#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/cli/parser/help.hpp>
#include <graphmatch/cli/process/heap.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/version.hpp>

#include <gecode/support.hh>

#include <algorithm>
#include <cstdlib>
#include <iostream>

namespace graphmatch::cli {
namespace {

bool asks_for_help(const std::vector<std::string>& words) {
  const auto end = std::find(words.begin(), words.end(), "--");
  return std::any_of(words.begin(), end, [](const std::string& word) { return word == "--help" || word == "-h"; });
}

int dispatch(std::vector<std::string> words) {
  if (words.empty()) {
    print_overview(std::cerr);
    return exit_bad_usage;
  }
  if (words[0] == "--version") {
    std::cout << "graphmatch " << version() << '\n';
    return exit_answered;
  }
  if (words[0] == "help") {
    words.erase(words.begin());
    words.emplace_back("--help");
  }
  const std::string two_words = words[0] + " " + (words.size() > 1 ? words[1] : "");
  for (const std::string& name : {words[0], two_words}) {
    const std::optional<Command> command = find_command(name);
    if (!command) continue;
    words.erase(words.begin(), words.begin() + (name == two_words ? 2 : 1));
    if (!asks_for_help(words)) return command->run(Arguments(*command, words));
    print_help(std::cout, *command);
    return exit_answered;
  }
  std::vector<std::string> names;
  bool is_group = false;
  for (const Command& command : all_commands()) {
    names.emplace_back(command.name);
    is_group |= command.name.starts_with(words[0] + " ");
  }
  if (is_group ? asks_for_help(words) : asks_for_help({words[0]})) {
    print_overview(std::cout, is_group ? words[0] : "");
    return exit_answered;
  }
  if (is_group && words.size() == 1) {
    print_overview(std::cerr, words[0]);
    return exit_bad_usage;
  }
  const std::string given = is_group ? two_words : words[0];
  throw UsageError("unknown command " + internal::in_quotes(given) + suggestion(given, names));
}

int exit_status_of(std::vector<std::string> words) {
  try {
    return flush_output(dispatch(std::move(words)));
  } catch (const UsageError& error) {
    print_message(std::string(error.what()) + "\nTry --help.");
    return exit_bad_usage;
  } catch (const Cancelled&) {
    print_message("stopped before there was a result");
    return flush_output(exit_stopped);
  } catch (const std::bad_alloc&) {
    print_message("out of memory");
    return exit_bad_input;
  } catch (const Gecode::MemoryExhausted&) {
    print_message("out of memory");
    return exit_bad_input;
  } catch (const std::exception& error) {
    print_message(error.what());
    return exit_bad_input;
  }
}

}  // namespace
}  // namespace graphmatch::cli

int main(int argc, char** argv) {
  graphmatch::cli::prefer_huge_pages();
  std::ios::sync_with_stdio(false);
  const int status = graphmatch::cli::exit_status_of({argv + 1, argv + argc});
#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
  return status;
#else
  // Ending the watching thread and unloading the libraries would be a twentieth of a short run.
  std::cout.flush();
  std::_Exit(status);
#endif
}
