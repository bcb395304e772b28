#include <graphmatch/cli/options/similarity.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/support/text/text.hpp>

#include <limits>
#include <set>

namespace graphmatch::cli {

OptionTable measure_options() {
  return {{"split-cost", "X", "What a vertex with two or more partners costs (default 1)."},
          {"partner-cost", "X", "What such a vertex costs for each partner, on top of that (default 0)."},
          {"max-partners", "N", "The most partners that a vertex may have; 1 makes the mapping one-to-one."},
          {"weights", "FILE", "Weights of features and costs of splits, as CSV or JSON."}};
}

SimMeasure measure_of(const Arguments& arguments) {
  SimMeasure measure;
  measure.split_cost = arguments.number("split-cost").value_or(measure.split_cost);
  measure.partner_cost = arguments.number("partner-cost").value_or(measure.partner_cost);
  if (const auto most = arguments.whole_number("max-partners", 1, std::numeric_limits<int>::max())) {
    measure.max_partners = static_cast<int>(*most);
  }
  if (const auto path = arguments.text("weights")) measure.weights = read_weights(*path);
  return measure;
}

void warn_of_unused_labels(const SimMeasure& measure, const std::vector<Graph>& graphs) {
  std::set<std::string> unused;
  for (const WeightRule& rule : measure.weights) {
    if (rule.label && !rule.label->empty()) unused.insert(*rule.label);
  }
  for (const Graph& graph : graphs) {
    for (const LabelSet& labels : graph.label_sets()) {
      for (const std::string& label : labels) unused.erase(label);
    }
  }
  for (const std::string& label : unused) {
    print_warning("the weights name the label " + internal::in_quotes(label) + ", which no graph has");
  }
}

}  // namespace graphmatch::cli
