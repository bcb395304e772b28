#include <graphmatch/retrieval/classify.hpp>
#include <graphmatch/retrieval/classify/random_graph.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <cmath>
#include <set>
#include <unordered_map>

namespace graphmatch {
namespace internal {
namespace {

void validate_priors(const std::map<std::string, double>& priors, const std::map<std::string, double>& classes) {
  for (const auto& [name, weight] : priors) {
    if (!classes.contains(name)) throw UsageError("there is a prior for " + in_quotes(name) + ", but no such class");
    if (!std::isfinite(weight) || weight < 0) throw UsageError("a prior must be finite and not negative");
  }
}

// Each score comes with the logarithm of its prior times its likelihood as its posterior.
void normalise_posteriors(std::vector<ClassScore>& scores) {
  if (scores.empty()) return;
  std::ranges::stable_sort(scores, std::greater(), &ClassScore::posterior);
  const double highest = scores.front().posterior;
  double sum = 0;
  for (ClassScore& score : scores) sum += score.posterior = std::exp(score.posterior - highest);
  for (ClassScore& score : scores) score.posterior /= sum;
}

}  // namespace
}  // namespace internal

struct Classifier::Learnt {
  // An arc and an edge are different places for a label, so directed graphs are kept apart.
  std::string structure_of(const Graph& graph) const {
    return canonical_key(graph, kind) + (graph.directed() ? '>' : '-');
  }

  void number_outcomes(internal::Observation& observed) const {
    for (const LabelSet& labels : observed.places.label_sets()) {
      const auto found = outcomes.find(labels);
      observed.outcome_by_set.push_back(found == outcomes.end() ? -1 : found->second);
    }
  }

  KeyOptions kind;
  double smoothing;
  std::map<LabelSet, int> outcomes;
  std::set<int> vertex_outcomes;
  std::set<int> edge_outcomes;
  std::map<std::string, double> sample_counts;
  std::unordered_map<std::string, std::map<std::string, internal::RandomGraph>> by_structure_and_class;
};

Classifier::Classifier(const ClassifierOptions& options)
    : learnt_(std::make_unique<Learnt>(
          Learnt{{options.ordered, options.mirror, true, options.cancellation}, options.smoothing})) {
  if (!(options.smoothing > 0 && options.smoothing <= 1e9))
    throw UsageError("the smoothing must be above 0, up to 1e9");
}

Classifier::Classifier(Classifier&&) noexcept = default;
Classifier& Classifier::operator=(Classifier&&) noexcept = default;
Classifier::~Classifier() = default;

void Classifier::learn(const std::string& class_name, const Graph& sample) {
  Learnt& learnt = *learnt_;
  auto& by_class = learnt.by_structure_and_class[learnt.structure_of(sample)];
  internal::Observation observed(sample);
  for (const LabelSet& labels : observed.places.label_sets()) learnt.outcomes.emplace(labels, learnt.outcomes.size());
  learnt.number_outcomes(observed);
  by_class.try_emplace(class_name, observed, learnt.kind).first->second.add(observed, learnt.smoothing);
  for (Vertex v = 0; v < sample.vertex_count(); ++v) learnt.vertex_outcomes.insert(observed.at_vertex(v));
  for (Edge e = 0; e < observed.places.edge_count(); ++e) learnt.edge_outcomes.insert(observed.at_edge(e));
  ++learnt.sample_counts[class_name];
}

const std::map<std::string, double>& Classifier::sample_counts() const { return learnt_->sample_counts; }

std::vector<ClassScore> Classifier::classify(const Graph& graph, const std::map<std::string, double>& priors) const {
  const Learnt& learnt = *learnt_;
  internal::validate_priors(priors, learnt.sample_counts);
  const std::map<std::string, double>& weights = priors.empty() ? learnt.sample_counts : priors;
  std::vector<ClassScore> scores;
  const auto candidates = learnt.by_structure_and_class.find(learnt.structure_of(graph));
  if (candidates == learnt.by_structure_and_class.end()) return scores;
  internal::Observation observed(graph);
  learnt.number_outcomes(observed);
  // One more outcome stands for all label sets that no sample had.
  const internal::Smoothing smoothing{learnt.smoothing, learnt.vertex_outcomes.size() + 1,
                                      learnt.edge_outcomes.size() + 1};
  for (const auto& [name, random_graph] : candidates->second) {
    const auto weight = weights.find(name);
    if (weight == weights.end() || weight->second == 0 || random_graph.samples() == 0) continue;
    const double log_likelihood = std::log(random_graph.samples() / learnt.sample_counts.at(name)) +
                                  random_graph.log_probability(observed, smoothing);
    scores.push_back({name, log_likelihood, log_likelihood + std::log(weight->second)});
  }
  internal::normalise_posteriors(scores);
  return scores;
}

}  // namespace graphmatch
