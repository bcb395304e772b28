#include <graphmatch/heuristics/sim/scorer.hpp>
#include <graphmatch/support/bits/bits.hpp>

#include <utility>

namespace graphmatch::internal::sim {
namespace {

// Up to 2 MiB, a bit for each pair is quicker to make and to ask than the lists of partners.
constexpr std::int64_t most_pairs_as_bits = 1 << 24;

/// For any f and g: it asks them about each move.
class WitnessScorer : public MoveScorer {
 public:
  WitnessScorer(const Features& features, const Cancellation& stop)
      : MoveScorer(features.weights().graphs()),
        features_(features),
        witnesses_(features.item_count(), 0),
        stop_(stop),
        held_(features.pair_count() <= most_pairs_as_bits ? features.size(0) : 0, features.size(1)) {}

  double score() const override { return features_.f(witnesses_) - features_.g(mapping()); }

  void gains(Vertex a, std::span<double> row) override {
    const double before = score();
    for (Vertex x = 0; x < features_.size(1); ++x) {
      row[x] = no_move;
      if (stop_.requested() || (!holds({a, x}) && (is_full(0, a) || is_full(1, x)))) continue;
      flip({a, x});
      row[x] = score() - before;
      flip({a, x});
    }
  }

  double look_ahead(Pair pair) override {
    std::vector<int> ahead(witnesses_.size(), 0);
    for_each_ahead(pair, [&](int item) { ahead[item] = 1; });
    return std::count(ahead.begin(), ahead.end(), 1) == 0 ? 0 : features_.f(ahead);
  }

 protected:
  void add(Pair pair) override { change(pair, 1); }
  void remove(Pair pair) override { change(pair, -1); }

  // Takes the pair in (1) or out (-1), and returns the change in the shared weight.
  double change(Pair pair, int step) {
    if (features_.pair_count() <= most_pairs_as_bits) held_[pair.first][pair.second >> 6] ^= bits::bit(pair.second);
    return count_witnesses(pair, step);
  }

  // The same, leaving all as it was.
  double try_change(Pair pair, int step) {
    const double weight = count_witnesses(pair, step);
    for (const int item : met_) witnesses_[item] -= step;
    return weight;
  }

  int partners(int side, Vertex v) const { return static_cast<int>((side == 0 ? images(v) : preimages(v)).size()); }
  bool is_full(int side, Vertex v) const { return partners(side, v) >= features_.max_partners(); }

  // Visits, once each, the features that both vertices have and that would still be unshared with the pair added.
  template <class Visit>
  void for_each_ahead(Pair pair, const Visit& visit) {
    met_.clear();
    ahead_.clear();
    features_.any_meeting(pair, [&](const End& own, const End& other) {
      for (const int item : {own.item, other.item}) {
        if (witnesses_[item] == 0) (completes(pair, own, other) ? met_ : ahead_).push_back(item);
      }
      return false;
    });
    for (const int item : met_) witnesses_[item] = 1;
    for (const int item : ahead_) {
      if (std::exchange(witnesses_[item], 1) == 0) visit(item);
    }
    for (const int item : met_) witnesses_[item] = 0;
    for (const int item : ahead_) witnesses_[item] = 0;
  }

  const Features& features_;
  std::vector<int> witnesses_;

 private:
  // Whether two ends that meet at the pair witness each other once it is held.
  bool completes(Pair pair, const End& own, const End& other) const {
    const Pair far{own.far, other.far};
    return far == pair ||
           (features_.pair_count() <= most_pairs_as_bits ? bits::test(held_[far.first], far.second) : holds(far));
  }

  double count_witnesses(Pair pair, int step) {
    double weight = 0;
    met_.clear();
    features_.any_meeting(pair, [&](const End& own, const End& other) {
      if (!completes(pair, own, other)) return false;
      for (const int item : {own.item, other.item}) {
        if (witnesses_[item] == (step > 0 ? 0 : 1)) weight += step * features_.item(item).weight;
        witnesses_[item] += step;
        met_.push_back(item);
      }
      return false;
    });
    return weight;
  }

  const Cancellation& stop_;
  bits::Matrix held_;  // quicker than holds()
  std::vector<int> met_;
  std::vector<int> ahead_;
};

/// For sums of weights: a row of gains takes one pass over the second graph's vertices, and a few edges.
class AdditiveScorer final : public WitnessScorer {
 public:
  AdditiveScorer(const Features& features, const Cancellation& stop)
      : WitnessScorer(features, stop),
        next_cost_(features.size(1), 0),
        vertex_stamps_(features.size(1), 0),
        item_stamps_(2 * features.item_count(), 0) {
    for (Vertex x = 0; x < features.size(1); ++x) {
      if (graphs().second().loop(x) != no_edge) looped_.push_back(x);
    }
  }

  double score() const override { return score_; }

  void gains(Vertex a, std::span<double> row) override {
    const double own_cost = cost_of_next(0, a, partners(0, a));
    std::ranges::transform(next_cost_, row.begin(), [=](double cost) { return -own_cost - cost; });
    if (!is_full(0, a)) add_shares(a, row);
    // A loop can witness itself, or meet one edge from both ends, which the pass above does not see.
    if (graphs().first().loop(a) != no_edge) {
      for (Vertex x = 0; x < features_.size(1); ++x) row[x] = gain({a, x});
    }
    for (const Vertex x : looped_) row[x] = gain({a, x});
    for (const Vertex x : images(a)) row[x] = gain({a, x});
  }

  double look_ahead(Pair pair) override {
    double sum = 0;
    for_each_ahead(pair, [&](int item) { sum += features_.item(item).weight; });
    return sum;
  }

 private:
  void add(Pair pair) override {
    score_ += change(pair, 1) - cost_of_pair(pair, 0);
    next_cost_[pair.second] = cost_of_next(1, pair.second, partners(1, pair.second) + 1);
  }

  void remove(Pair pair) override {
    score_ += change(pair, -1) + cost_of_pair(pair, 0);
    next_cost_[pair.second] = cost_of_next(1, pair.second, partners(1, pair.second));
  }

  double cost_of_next(int side, Vertex v, int count) const {
    if (count >= features_.max_partners()) return -no_move;
    return features_.cost(side, v, count + 1) - features_.cost(side, v, count);
  }

  // `held` is 1 if the pair is among the partners that are counted.
  double cost_of_pair(Pair pair, int held) const {
    return cost_of_next(0, pair.first, partners(0, pair.first) - held) +
           cost_of_next(1, pair.second, partners(1, pair.second) - held);
  }

  double gain(Pair pair) {
    const bool held = holds(pair);
    const int step = held ? -1 : 1;
    return try_change(pair, step) - step * cost_of_pair(pair, held ? 1 : 0);
  }

  double unshared(int item) const { return witnesses_[item] == 0 ? features_.item(item).weight : 0; }

  // Adds to each row[x] the weight that the pair (a, x) would newly share. Stamps keep a feature from counting twice.
  void add_shares(Vertex a, std::span<double> row) {
    const std::uint64_t row_stamp = ++stamp_;
    for (const End& own : features_.ends(0, a)) {
      const double own_weight = unshared(own.item);
      if (Features::is_vertex_key(own.key)) {
        for (const End& other : features_.ends_with_key(1, own.key)) {
          if (features_.alike(own.item, other.item)) row[other.far] += own_weight + unshared(other.item);
        }
        continue;
      }
      const std::uint64_t end_stamp = ++stamp_;
      const int far_key = features_.far_key(own.key);
      for (const Vertex y : images(own.far)) {
        for (const End& other : features_.ends(1, y)) {
          if (other.key != far_key || (own_weight == 0 && witnesses_[other.item] != 0)) continue;
          if (!features_.alike(own.item, other.item)) continue;
          const Vertex x = other.far;
          if (std::exchange(vertex_stamps_[x], end_stamp) != end_stamp) row[x] += own_weight;
          if (std::exchange(item_stamps_[2 * other.item + (x < y ? 1 : 0)], row_stamp) != row_stamp) {
            row[x] += unshared(other.item);
          }
        }
      }
    }
  }

  double score_ = 0;
  std::vector<double> next_cost_;  // of one more partner, by vertex of the second graph
  std::vector<Vertex> looped_;
  std::uint64_t stamp_ = 0;
  std::vector<std::uint64_t> vertex_stamps_;
  std::vector<std::uint64_t> item_stamps_;
};

}  // namespace

std::shared_ptr<MoveScorer> make_scorer(const Features& features, const Cancellation& stop) {
  if (features.weights().additive()) return std::make_shared<AdditiveScorer>(features, stop);
  return std::make_shared<WitnessScorer>(features, stop);
}

}  // namespace graphmatch::internal::sim
