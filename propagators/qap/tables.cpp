#include <graphmatch/propagators/qap/tables.hpp>

#include <algorithm>
#include <array>
#include <numeric>

namespace graphmatch::internal::qap {
namespace {

// An assignment takes cubic time, and every space copies the links (32 MiB at most). Beyond these a node takes so long
// that local search makes better use of the time.
constexpr int most_table_vertices = 1000;
constexpr double most_links = 1 << 22;

// The greatest common divisor of many values, of which few are distinct as a rule.
class CommonDivisor {
 public:
  void add(Gain value) {
    Gain& known = known_[(static_cast<std::uint64_t>(value) * 0x9e3779b97f4a7c15ULL) >> 58];
    if (known == value || divisor_ == 1) return;
    known = value;
    divisor_ = std::gcd(divisor_, value);
  }
  Gain value() const { return std::max(divisor_, Gain{1}); }

 private:
  std::array<Gain, 64> known_{};
  Gain divisor_ = 0;
};

}  // namespace

Darts::Darts(const Graph& graph, bool complete) : start(graph.vertex_count() + 1, 0) {
  const int size = graph.vertex_count();
  head.reserve(2 * graph.edge_count());
  edge.reserve(2 * graph.edge_count());
  for (Vertex v = 0; v < size; ++v) {
    if (complete) {
      for (Vertex w = 0; w < size; ++w) {
        if (w != v) head.push_back(w);
      }
    } else {
      std::ranges::set_union(graph.out(v), graph.in(v), std::back_inserter(head));
    }
    start[v + 1] = count();
    const auto out = graph.out(v);
    for (int d = start[v], k = 0; d < count(); ++d) {
      edge.push_back(k < out.size() && out[k] == head[d] ? graph.out_edges(v)[k++] : no_edge);
    }
  }
  std::vector<int> next = start;
  reverse.reserve(count());
  for (const Vertex w : head) reverse.push_back(next[w]++);
  place.resize(count());
  for (int d = 0, places = 0; d < count(); ++d) place[d] = d < reverse[d] ? places++ : place[reverse[d]];
}

bool Tables::fit(const GraphPair& graphs) {
  const auto darts = [](const Graph& graph) {
    return std::min(2.0 * graph.edge_count(), graph.vertex_count() * (graph.vertex_count() - 1.0));
  };
  return std::max(graphs.first().vertex_count(), graphs.second().vertex_count()) <= most_table_vertices &&
         darts(graphs.first()) * darts(graphs.second()) <= most_links;
}

Tables::Tables(const Objective& objective, const Cancellation& cancellation)
    : second_size_(objective.graphs().second().vertex_count()),
      first_(objective.graphs().first(), false),
      second_(objective.graphs().second(), false) {
  const int first_size = objective.graphs().first().vertex_count();
  pairs_.resize(first_size * second_size_);
  const bool loops = objective.graphs().first().has_loops();
  for (Vertex a = 0; a < first_size; ++a) {
    cancellation.throw_if_requested();
    for (Vertex x = 0; x < second_size_; ++x) {
      pairs_[a * second_size_ + x] = loops ? objective.pair_gain(a, x) : objective.vertex_gain(a, x);
    }
  }
  fill_links(objective, cancellation);
  if (objective.bijective()) lift_links(objective, cancellation);
  second_darts_.assign(second_size_ * second_size_, -1);
  for (int e = 0; e < second_.count(); ++e) {
    second_darts_[second_.head[second_.reverse[e]] * second_size_ + second_.head[e]] = e;
  }
  measure();
  monotone_ &= objective.faithful();
}

void Tables::fill_links(const Objective& objective, const Cancellation& cancellation) {
  const bool directed = objective.graphs().directed();
  const auto gain = [&](int d, int e) {
    return first_.edge[d] == no_edge || second_.edge[e] == no_edge
               ? 0
               : objective.edge_gain(first_.edge[d], second_.edge[e]);
  };
  const int width = second_.count();
  links_.reserve(first_.count() * width);
  // Touching this much fresh memory takes long enough to be worth interrupting.
  for (; links_.size() < first_.count() * width; links_.resize(links_.size() + width))
    cancellation.throw_if_requested();
  for (int d = 0; d < first_.count(); ++d) {
    const int back = first_.reverse[d];
    if (back < d) continue;
    cancellation.throw_if_requested();
    Gain* row = links_.data() + d * width;
    for (int e = 0; e < width; ++e) {
      const int opposite = second_.reverse[e];
      row[e] = directed ? gain(d, e) + gain(back, opposite) : opposite < e ? row[opposite] : gain(d, e);
      links_[back * width + opposite] = row[e];
    }
  }
}

// Bounds can only ignore a link that loses. But a bijection between complete graphs uses a known number of links, so
// all of them can be raised alike.
void Tables::lift_links(const Objective& objective, const Cancellation& cancellation) {
  const Gain lowest = links_.empty() ? 0 : std::ranges::min(links_);
  const double darts = second_size_ * (second_size_ - 1.0);
  if (lowest >= 0 || darts * darts > most_links) return;
  first_ = Darts(objective.graphs().first(), true);
  second_ = Darts(objective.graphs().second(), true);
  fill_links(objective, cancellation);
  for (Gain& link : links_) link -= lowest;
  constant_ = lowest * (first_.count() / 2);
}

void Tables::measure() {
  CommonDivisor divisor;
  divisor.add(constant_);
  double sum = 0;
  for (const Gain gain : pairs_) {
    monotone_ &= gain >= 0;
    if (!is_barred(gain)) divisor.add(gain);
  }
  for (int d = 0; d < first_.count(); ++d) {
    if (first_.reverse[d] < d) continue;
    Gain row_sum = 0;
    for (const Gain gain : std::span(links_).subspan(d * second_.count(), second_.count())) {
      monotone_ &= gain >= 0;
      divisor.add(gain);
      row_sum += std::abs(gain);
    }
    sum += static_cast<double>(row_sum);
  }
  step_ = divisor.value();
  typical_ = links_.empty() ? step_ : static_cast<Gain>(2 * sum / static_cast<double>(links_.size()));
}

}  // namespace graphmatch::internal::qap
