#include <graphmatch/cli/options/ordering.hpp>
#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/retrieval/classify.hpp>
#include <graphmatch/retrieval/classify/files.hpp>
#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/retrieval/query/workers.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>

#include <nlohmann/json.hpp>

#include <cmath>
#include <iostream>

namespace graphmatch::cli {
namespace classify {
namespace {

struct Verdict {
  std::string graph;
  std::vector<ClassScore> scores;
};

// By the graph's place in the input.
using Verdicts = std::map<std::uint64_t, Verdict>;

void print_as_json(const Verdicts& verdicts, bool complete) {
  Json results = Json::array();
  for (const auto& [position, verdict] : verdicts) {
    Json candidates = Json::array();
    for (const ClassScore& score : verdict.scores) {
      candidates.push_back(
          {{"class", score.name}, {"log_likelihood", score.log_likelihood}, {"posterior", score.posterior}});
    }
    const Json best = verdict.scores.empty() ? Json() : Json(verdict.scores.front().name);
    results.push_back({{"graph", verdict.graph}, {"class", best}, {"candidates", candidates}});
  }
  print_json({{"problem", "classify"}, {"status", complete ? "complete" : "partial"}, {"results", results}});
}

void print_as_text(const Verdicts& verdicts, bool complete) {
  for (const auto& [position, verdict] : verdicts) {
    std::cout << internal::printable(verdict.graph) << ": ";
    if (verdict.scores.empty()) {
      std::cout << "no class (none has a sample of this structure)\n";
    } else {
      const ClassScore& best = verdict.scores.front();
      std::cout << internal::printable(best.name) << " (probability "
                << internal::format_number(std::round(best.posterior * 1e3) / 1e3) << ")\n";
    }
  }
  if (!complete) std::cout << "stopped before the end\n";
}

std::map<std::string, double> priors_of(const Arguments& arguments, const Classifier& classifier) {
  if (const auto path = arguments.text("priors")) return internal::read_priors(*path, classifier.sample_counts());
  std::map<std::string, double> priors;
  if (!arguments.has("equal-priors")) return priors;
  for (const auto& [name, samples] : classifier.sample_counts()) priors[name] = 1;
  return priors;
}

void classify_all(const Arguments& arguments, const Cancellation& cancellation, Verdicts& verdicts) {
  Cancellation stop(&cancellation);
  ClassifierOptions options{.smoothing = arguments.number("smoothing").value_or(1), .cancellation = &stop};
  read_ordering(arguments, options);
  const ReadOptions reading = read_options_of(arguments, cancellation);
  Classifier classifier(options);
  classifier.learn_folder(arguments.text("train").value(), reading);
  const std::map<std::string, double> priors = priors_of(arguments, classifier);

  std::mutex mutex;  // guards the verdicts
  internal::Workers workers(thread_count(arguments), std::nullopt, stop);
  std::uint64_t read = 0;
  const auto visit = [&](const Graph& graph) {
    workers.submit([&, graph, position = read++](const Cancellation&) {
      Verdict verdict{graph.name(), classifier.classify(graph, priors)};
      const std::lock_guard lock(mutex);
      verdicts.emplace(position, std::move(verdict));
    });
    return !stop.requested();
  };
  for (const std::string& path : arguments.operands()) read_collection(path, visit, reading);
  workers.wait();
  stop.throw_if_requested();
}

int run(const Arguments& arguments) {
  if (!arguments.has("train")) throw UsageError("classify needs --train FOLDER");
  arguments.refuse_together("priors", "equal-priors");
  const auto print = arguments.has("json") ? print_as_json : print_as_text;
  Limits limits(arguments, [print] { print({}, false); });
  Verdicts verdicts;
  bool complete = true;
  try {
    classify_all(arguments, limits.cancellation(), verdicts);
  } catch (const Cancelled&) {
    complete = false;
  }
  limits.finish();
  print(verdicts, complete);
  return complete ? exit_answered : exit_stopped;
}

}  // namespace
}  // namespace classify

Command classify_command() {
  return {
      .name = "classify",
      .summary = "Give graphs their most likely class, learnt from labelled samples.",
      .operands = {"GRAPH..."},
      .options = OptionTable{{"train", "FOLDER", "The samples: a subfolder or a file of graphs for each class."},
                             {"priors", "FILE", "A table of classes and weights (default: their numbers of samples)."},
                             {"equal-priors", "", "Weigh all classes alike."},
                             {"smoothing", "X", "Add X to the count of each label at each place (default 1)."}} +
                 ordering_options() + reading_options() + general_options(),
      .examples = {"graphmatch classify --train instances/examples/shapes instances/examples/unknown-shapes.tve"},
      .run = classify::run};
}

}  // namespace graphmatch::cli
