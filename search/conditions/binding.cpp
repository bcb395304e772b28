#include <graphmatch/search/conditions/binding.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <map>
#include <numeric>

namespace graphmatch::internal::conditions {
namespace {

// The elements of the second graph that are left, for all elements of the first and for single ones.
class Filter {
 public:
  bool empty() const { return for_all_.empty() && by_element_.empty(); }
  bool tells_elements_apart() const { return !by_element_.empty(); }

  void narrow_all(const std::vector<bool>& passing) { intersect(for_all_, passing); }
  void narrow(int element, const std::vector<bool>& passing) { intersect(by_element_[element], passing); }

  bool operator()(int element, int image) const {
    if (!for_all_.empty() && !for_all_[image]) return false;
    const auto own = by_element_.find(element);
    return own == by_element_.end() || own->second[image];
  }

 private:
  static void intersect(std::vector<bool>& left, const std::vector<bool>& passing) {
    left.resize(passing.size(), true);
    for (std::size_t i = 0; i < passing.size(); ++i) left[i] = left[i] && passing[i];
  }

  std::vector<bool> for_all_;  // empty until it is narrowed
  std::map<int, std::vector<bool>> by_element_;
};

void add_predicate(std::function<bool(int, int)>& predicate, Filter filter) {
  if (filter.empty()) return;
  predicate = [earlier = std::move(predicate), own = std::make_shared<const Filter>(std::move(filter))](
                  int element, int image) { return (*own)(element, image) && (!earlier || earlier(element, image)); };
}

class Binder {
 public:
  Binder(const Meaning& meaning, const Graph& first, const Graph& second, Options& options)
      : meaning_(meaning), first_(first), second_(second), options_(options), graphs_(pair_as_compared()) {}

  void add(const Formula& formula, Faults faults) {
    const auto comparer = std::make_shared<const Comparer>(formula, graphs_->second());
    const std::vector<int> lefts = elements_named(formula, formula.left);
    const std::vector<int> rights = elements_named(formula, formula.right);
    if (faults == Faults::refuse) comparer->check();
    // With the same elements on both sides, each is compared with itself.
    const bool same_form = formula.left.kind == formula.right.kind && formula.left.every == formula.right.every;
    if (formula.right.is_constant() || (same_form && lefts == rights)) return add_unary(comparer, lefts);
    for (const int left : lefts) {
      for (const int right : rights) {
        const bool one_vertex = left == right && Test{comparer, left, right}.edges().empty();
        one_vertex ? allow({left}, comparer->passing()) : tests_.push_back({comparer, left, right});
      }
    }
  }

  void finish() {
    Comparison& comparison = options_.comparison;
    if (!vertex_filter_.empty() || !edge_filter_.empty()) {
      const bool so_far = comparison.second_only || (!comparison.vertices && !comparison.edges);
      comparison.second_only = so_far && !edge_filter_.tells_elements_apart();
      add_predicate(comparison.vertices, std::move(vertex_filter_));
      add_predicate(comparison.edges, std::move(edge_filter_));
    }
    const bool has_choice = meaning_.edge_image == EdgeImage::some_either_way ||
                            (meaning_.edge_image == EdgeImage::some && second_.has_parallel_edges());
    if (has_choice) graphs_ = pair_as_compared();
    const EdgeImage rule = has_choice ? meaning_.edge_image : EdgeImage::every;
    for (const Test& test : tests_) options_.constraints.conditions.push_back(joint_condition(graphs_, {test}, rule));
    if (!has_choice) return;
    // Each test alone prunes early, but only together do they agree on which edge is the image.
    for (const std::vector<Test>& group : group_by_shared_edges(*graphs_, tests_)) {
      if (group.size() > 1) options_.constraints.conditions.push_back(joint_condition(graphs_, group, rule));
    }
  }

 private:
  std::shared_ptr<const GraphPair> pair_as_compared() const {
    return std::make_shared<const GraphPair>(first_, second_, options_.comparison, LabelRule::subset);
  }

  std::vector<int> elements_named(const Formula& formula, const Term& term) const {
    if (term.is_constant()) return {};
    if (term.every) {
      std::vector<int> all(term.kind == Term::Kind::edge ? graphs_->first().edge_count() : first_.vertex_count());
      std::iota(all.begin(), all.end(), 0);
      return all;
    }
    const auto vertex = [&](const Word& name) {
      if (const auto found = first_.find_vertex(name.text)) return *found;
      throw InputError(formula.message(name.place, "the first graph has no vertex " + in_quotes(name.text)));
    };
    const Vertex source = vertex(term.source);
    if (term.kind == Term::Kind::vertex) return {source};
    const std::span<const Edge> edges = graphs_->first_edges_between(source, vertex(term.target));
    if (edges.empty()) {
      const std::string ends = in_quotes(term.source.text) + " to " + in_quotes(term.target.text);
      throw InputError(formula.message(term.source.place, "the first graph has no edge from " + ends));
    }
    return {edges.begin(), edges.end()};
  }

  void add_unary(const std::shared_ptr<const Comparer>& comparer, const std::vector<int>& elements) {
    const Term& term = comparer->formula().left;
    const std::vector<bool> passing = comparer->passing();
    if (elements.empty() || std::find(passing.begin(), passing.end(), false) == passing.end()) return;
    // A predicate is not told which way an undirected edge is taken.
    const bool names_half_an_edge = !term.every && first_.directed() != graphs_->directed();
    if (term.every && meaning_.onto) {
      options_.constraints.allowed.push_back({0, {}});
    } else if (term.kind == Term::Kind::vertex && term.every && meaning_.maps_all_vertices) {
      vertex_filter_.narrow_all(passing);
    } else if (term.kind == Term::Kind::vertex) {
      allow(elements, passing);
    } else if (!meaning_.keeps_edges || names_half_an_edge) {
      for (const Edge e : elements) tests_.push_back({comparer, e, e});
      if (meaning_.onto) allow_ends(elements.front(), passing);
    } else if (term.every) {
      edge_filter_.narrow_all(passing);
    } else {
      for (const Edge e : elements) edge_filter_.narrow(e, passing);
    }
  }

  void allow(const std::vector<Vertex>& vertices, const std::vector<bool>& passing) {
    std::vector<Vertex> images;
    for (Vertex x = 0; x < passing.size(); ++x) {
      if (passing[x]) images.push_back(x);
    }
    for (const Vertex a : vertices) options_.constraints.allowed.push_back({a, images});
  }

  // For an edge that must have an image.
  void allow_ends(Edge e, const std::vector<bool>& passing) {
    std::vector<bool> sources(second_.vertex_count());
    std::vector<bool> targets(second_.vertex_count());
    for (Edge f = 0; f < passing.size(); ++f) {
      if (!passing[f]) continue;
      const auto [x, y] = graphs_->second().ends(f);
      sources[x] = targets[y] = true;
      if (!graphs_->directed()) sources[y] = targets[x] = true;
    }
    allow({graphs_->first().ends(e).source}, sources);
    allow({graphs_->first().ends(e).target}, targets);
  }

  const Meaning& meaning_;
  const Graph& first_;
  const Graph& second_;
  Options& options_;
  std::shared_ptr<const GraphPair> graphs_;
  Filter vertex_filter_;
  Filter edge_filter_;
  std::vector<Test> tests_;  // those that need a propagator
};

}  // namespace

void bind_formulas(const std::vector<Formula>& formulas, Faults faults, const Meaning& meaning, const Graph& first,
                   const Graph& second, Options& options) {
  if (formulas.empty()) return;
  Binder binder(meaning, first, second, options);
  for (const Formula& formula : formulas) binder.add(formula, faults);
  binder.finish();
}

}  // namespace graphmatch::internal::conditions
