#include <graphmatch/cli/options/ordering.hpp>
#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/retrieval/classes.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <nlohmann/json.hpp>

#include <iostream>

namespace graphmatch::cli {
namespace classes {
namespace {

void print(const Arguments& arguments, const ClassesResult& result) {
  std::size_t graphs = 0;
  for (const auto& names : result.classes) graphs += names.size();
  if (arguments.has("json")) {
    return print_json({{"problem", "classes"},
                       {"status", result.complete ? "complete" : "partial"},
                       {"graphs", graphs},
                       {"classes", result.classes}});
  }
  std::cout << internal::counted(graphs, "graph", "graphs") << " in "
            << internal::counted(result.classes.size(), "class", "classes")
            << (result.complete ? "" : " (stopped before the end)") << '\n';
  for (std::size_t i = 0; i < result.classes.size(); ++i) {
    std::vector<std::string> names = result.classes[i];
    for (std::string& name : names) name = internal::printable(name);
    std::cout << "class " << i + 1 << " (" << names.size() << "): " << internal::join(names, ", ") << '\n';
  }
}

int run(const Arguments& arguments) {
  Limits limits(arguments, [&] { print(arguments, {}); });
  ClassesOptions options{
      .key = {.ignore_labels = arguments.text("labels") == "ignore", .cancellation = &limits.cancellation()},
      .reading = read_options_of(arguments, limits.cancellation()),
      .threads = thread_count(arguments)};
  read_ordering(arguments, options.key);
  const ClassesResult result = isomorphism_classes(arguments.operands()[0], options);
  limits.finish();
  print(arguments, result);
  return result.complete ? exit_answered : exit_stopped;
}

}  // namespace
}  // namespace classes

Command classes_command() {
  return {.name = "classes",
          .summary = "Group the graphs of a file, a folder or an index into isomorphism classes.",
          .operands = {"COLLECTION"},
          .options = ordering_options() +
                     OptionTable{{"labels", "RULE", "Label sets must be equal, or ignore them.", {"equal", "ignore"}}} +
                     reading_options() + general_options(),
          .examples = {"graphmatch classes --ordered instances/examples/cube-views.jsonl"},
          .run = classes::run};
}

}  // namespace graphmatch::cli
