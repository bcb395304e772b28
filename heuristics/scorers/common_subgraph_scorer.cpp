#include <graphmatch/heuristics/scorers/assignment_scorer.hpp>
#include <graphmatch/heuristics/scorers/scorers.hpp>

#include <algorithm>
#include <utility>

namespace graphmatch::internal {
namespace local {
namespace {

bool edges_agree(const GraphPair& graphs, Edge e, Edge f) {
  return e == no_edge || f == no_edge ? e == f : graphs.edges_match(e, f);
}

bool links_agree(const GraphPair& graphs, const Link& link, const Link& image) {
  return edges_agree(graphs, link.out, image.out) && edges_agree(graphs, link.in, image.in);
}

// The mapping is always a common induced subgraph: a move evicts the pairs that disagree with it. Those are the matched
// neighbours of its two vertices, less the table's value: a neighbour of both counts once, or not at all if it agrees.
class InducedScorer : public MoveScorer {
 public:
  explicit InducedScorer(const GraphPair& graphs)
      : MoveScorer(graphs, Shape::partial_injection),
        table_(
            graphs,
            [&graphs](Pair pair) {
              const auto [a, x] = pair;
              const bool loops_agree = edges_agree(graphs, graphs.first().loop(a), graphs.second().loop(x));
              return loops_agree && graphs.vertices_match(a, x) ? 0 : no_move;
            },
            [&graphs](Pair, const Link& link, const Link& image) {
              return links_agree(graphs, link, image) ? 2.0 : 1.0;
            }) {}

  double score() const override { return size(); }
  double look_ahead(Pair pair) override { return table_.look_ahead(pair); }

  void gains(Vertex a, std::span<double> row) override {
    const Side& first = table_.first();
    const Side& second = table_.second();
    const Vertex y = first.partner(a);
    const int own_part = (y == unmatched ? 1 : 0) - first.matched_neighbours(a);
    table_.read_row(a, row);
    for (Vertex x = 0; x < std::ssize(row); ++x) {
      row[x] += own_part - second.matched_neighbours(x) - (second.matched(x) ? 1 : 0);
    }
    // A pair that shares a vertex with the move is evicted only once.
    for (const Link& link : first.links(a)) {
      if (first.matched(link.to)) row[first.partner(link.to)] += 1;
    }
    if (y == unmatched) return;
    for (const Link& link : second.links(y)) row[link.to] += 1;
    row[y] = -1;
  }

  double expand(Pair move, double /*gain*/, Mapping& flips) override {
    const Side& first = table_.first();
    const Side& second = table_.second();
    const auto [a, x] = move;
    if (first.partner(a) == x) return MoveScorer::expand(move, -1, flips);
    flips.clear();
    if (first.matched(a)) flips.push_back({a, first.partner(a)});
    if (second.matched(x)) flips.push_back({second.partner(x), x});
    for (const Link& link : first.links(a)) {
      const Vertex y = first.partner(link.to);
      if (y == unmatched || y == x) continue;
      const Link* image = second.link(x, y);
      if (image == nullptr || !links_agree(graphs(), link, *image)) flips.push_back({link.to, y});
    }
    for (const Link& image : second.links(x)) {
      const Vertex b = second.partner(image.to);
      if (b != unmatched && b != a && first.link(a, b) == nullptr) flips.push_back({b, image.to});
    }
    flips.push_back(move);
    return 2.0 - static_cast<double>(flips.size());
  }

 protected:
  void add(Pair pair) override { table_.add(pair); }
  void remove(Pair pair) override { table_.remove(pair); }
  static double worth(Pair /*pair*/) { return 1; }
  static double worth_of_arcs(double /*arcs*/) { return 0; }

  GainTable table_;
};

class CommonEdgesScorer : public AssignmentScorer {
 public:
  explicit CommonEdgesScorer(const GraphPair& graphs)
      : AssignmentScorer(
            graphs,
            GainTable(
                graphs,
                [&graphs](Pair pair) {
                  if (!graphs.vertices_match(pair.first, pair.second)) return no_move;
                  return common_loops(graphs, pair);
                },
                [&graphs](Pair, const Link& link, const Link& image) { return common_arcs(graphs, link, image); }),
            0, false) {}

 protected:
  double worth(Pair pair) const { return common_loops(graphs(), pair); }
  static double worth_of_arcs(double arcs) { return arcs; }
};

// A move also drops whatever it leaves without a path of common edges to its own pair or to a pinned one.
template <class Base>
class ConnectedScorer final : public Base {
 public:
  explicit ConnectedScorer(const GraphPair& graphs)
      : Base(graphs), values_(graphs.second().vertex_count()), trial_(graphs.first().vertex_count()) {}

  bool stays_connected() const override { return true; }
  void pin(Pair pair) override { pinned_.push_back(pair.first); }

  bool is_solution() const override {
    if (this->size() > 0 && this->score() == 0) return false;  // a pair that is on no common edge
    if (pinned_.empty()) return true;
    start_trial();
    explore(pinned_.front());
    return std::ranges::count(trial_, true, &Trial::reached) == this->size();
  }

  void gains(Vertex a, std::span<double> row) override {
    Base::gains(a, row);
    if (this->size() == 0) return;
    this->table_.read_row(a, values_);
    for (Vertex x = 0; x < std::ssize(row); ++x) {
      if (values_[x] <= 0 && x != this->table_.first().partner(a)) row[x] = no_move;
    }
  }

  double expand(Pair move, double gain, Mapping& flips) override {
    gain = Base::expand(move, gain, flips);
    if (flips.size() == 1 && !this->holds(move) && attaches(move)) return gain;
    start_trial();
    for (const Pair pair : flips) trial_[pair.first].image = this->holds(pair) ? unmatched : pair.second;
    double kept = explore(this->holds(move) && pinned_.empty() ? matched_neighbour(move.first) : move.first);
    for (const Vertex a : pinned_) kept += explore(a);
    list_changes(flips);
    return kept - this->score();
  }

 private:
  struct Trial {
    Vertex image;
    bool reached;
  };

  double arcs_to(Vertex x, const Link& link, Vertex y) const {
    const Link* image = y == unmatched ? nullptr : this->table_.second().link(x, y);
    return image == nullptr ? 0 : common_arcs(this->graphs(), link, *image);
  }

  bool attaches(Pair pair) const {
    const Side& first = this->table_.first();
    return std::ranges::any_of(first.links(pair.first), [&](const Link& link) {
      return arcs_to(pair.second, link, first.partner(link.to)) > 0;
    });
  }

  Vertex matched_neighbour(Vertex a) const {
    for (const Link& link : this->table_.first().links(a)) {
      if (trial_[link.to].image != unmatched) return link.to;
    }
    return a;
  }

  void start_trial() const {
    for (Vertex a = 0; a < std::ssize(trial_); ++a) trial_[a] = {this->table_.first().partner(a), false};
  }

  // Marks the vertex's component in the trial mapping, and returns its score unless it was marked before.
  double explore(Vertex start) const {
    if (trial_[start].reached || trial_[start].image == unmatched) return 0;
    double sum = 0;
    trial_[start].reached = true;
    for (open_.assign(1, start); !open_.empty();) {
      const Pair pair{open_.back(), trial_[open_.back()].image};
      open_.pop_back();
      sum += this->worth(pair);
      for (const Link& link : this->table_.first().links(pair.first)) {
        const double arcs = arcs_to(pair.second, link, trial_[link.to].image);
        sum += this->worth_of_arcs(arcs) / 2;
        if (arcs > 0 && !std::exchange(trial_[link.to].reached, true)) open_.push_back(link.to);
      }
    }
    return sum;
  }

  void list_changes(Mapping& flips) const {
    const Side& first = this->table_.first();
    flips.clear();
    for (Vertex a = 0; a < first.size(); ++a) {
      if (!first.matched(a) || (trial_[a].reached && trial_[a].image == first.partner(a))) continue;
      flips.push_back({a, first.partner(a)});
    }
    for (Vertex a = 0; a < first.size(); ++a) {
      if (trial_[a].reached && trial_[a].image != first.partner(a)) flips.push_back({a, trial_[a].image});
    }
  }

  std::vector<Vertex> pinned_;
  std::vector<double> values_;
  mutable std::vector<Trial> trial_;
  mutable std::vector<Vertex> open_;
};

template <class Scorer>
std::shared_ptr<MoveScorer> make_scorer(const GraphPair& graphs, bool connected) {
  if (connected) return std::make_shared<ConnectedScorer<Scorer>>(graphs);
  return std::make_shared<Scorer>(graphs);
}

}  // namespace
}  // namespace local

std::shared_ptr<MoveScorer> common_subgraph_scorer(const GraphPair& graphs, bool edges, bool connected) {
  return edges ? local::make_scorer<local::CommonEdgesScorer>(graphs, connected)
               : local::make_scorer<local::InducedScorer>(graphs, connected);
}

}  // namespace graphmatch::internal
