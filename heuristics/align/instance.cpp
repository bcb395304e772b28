#include <graphmatch/heuristics/align/instance.hpp>

#include <bit>
#include <cmath>
#include <utility>

namespace graphmatch::internal::align {
namespace {

// A bit for each vertex while that fits the cache. Beyond it, enough to let few strangers through.
int filter_bits(const Graph& graph) {
  constexpr double most_exact_bits = 4096;
  constexpr double bits_a_neighbour = 64;
  const double size = graph.vertex_count() + 1.0;
  const double wanted = size <= most_exact_bits ? size : bits_a_neighbour * (1 + 2.0 * graph.edge_count() / size);
  return static_cast<int>(std::bit_ceil(static_cast<unsigned>(std::min(size, wanted))));
}

double cost_within(const Neighbours& graph, const Images& partners) {
  double sum = 0;
  for (Vertex v = 0; v < graph.size(); ++v) {
    for (int d = graph.start[v]; partners[v] != unmatched && d < graph.start[v + 1] && graph.head[d] < v; ++d) {
      if (partners[graph.head[d]] != unmatched) sum += graph.induced_cost(d);
    }
  }
  return sum;
}

// Finds a vertex an image along an augmenting path, which may end by leaving out a vertex that needs none.
bool augment(Job& job, Vertex start, Images& images, Images& owners) {
  const Instance& instance = job.instance;
  std::vector<Vertex> reached_from(instance.columns(), unmatched);
  std::vector<Vertex> queue{start};
  for (std::size_t next = 0; next < queue.size() && !job.stopped(); ++next) {
    job.work += 4.0 * instance.columns();
    for (Vertex x = 0; x < instance.columns(); ++x) {
      if (reached_from[x] != unmatched || instance.pair_gain(queue[next], x) == barred) continue;
      reached_from[x] = queue[next];
      if (owners[x] != unmatched && instance.needs_image(owners[x])) {
        queue.push_back(owners[x]);
        continue;
      }
      if (owners[x] != unmatched) images[owners[x]] = unmatched;
      for (Vertex y = x; y != unmatched; y = std::exchange(images[reached_from[y]], y)) owners[y] = reached_from[y];
      return true;
    }
  }
  return false;
}

}  // namespace

Neighbours::Neighbours(const Graph& graph)
    : Darts(graph, false), directed_(graph.directed()), mask_(filter_bits(graph) - 1), filter_(size(), mask_ + 1) {
  for (Vertex v = 0; v < size(); ++v) {
    for (int d = start[v]; d < start[v + 1]; ++d) bits::insert(filter_[v], head[d] & mask_);
  }
}

Instance::Instance(const GraphPair& graphs, Aim aim, const SideRules* rules, const Cancellation& stop)
    : graphs_(graphs),
      gains_(std::move(aim.gains)),
      induced_(aim.induced),
      first_(graphs.first()),
      second_(graphs.second()),
      layers_(aim.weights ? Layers(graphs, first_, second_, *aim.weights)
                          : Layers(graphs, first_, second_, gains_.edges, stop)),
      pins_(rows(), unmatched) {
  if (rules != nullptr) take_rules(*rules, stop);
  const auto is_constant = [](const std::vector<float>& values) {
    return !values.empty() && std::ranges::adjacent_find(values, std::not_equal_to()) == values.end();
  };
  const auto is_uniform = [&](const Layer& layer) { return is_constant(layer.first) && is_constant(layer.second); };
  if (layers_.exact && std::ranges::all_of(layers_.all, is_uniform)) uniform_link_gain_ = link_gain(0, 0);
  pair_gains_vary_ = rules != nullptr || graphs.first().has_loops() || sample_varies();
}

void Instance::take_rules(const SideRules& rules, const Cancellation& stop) {
  allowed_.resize(rows());
  for (const Vertex a : rules.scope()) {
    stop.throw_if_requested();
    allowed_[a] = rules.allowed_images(a);
  }
  pinned_owners_.assign(columns(), unmatched);
  for (const auto& [a, x] : rules.constraints().pins) {
    if (pair_gain(a, x) != barred) pinned_owners_[pins_[a] = x] = a;
  }
}

// Each vertex of each graph is in the sample.
bool Instance::sample_varies() const {
  if (rows() == 0 || columns() == 0) return false;
  const float usual = pair_gain(0, 0);
  for (int i = 0; i < std::max(rows(), columns()); ++i) {
    if (pair_gain(i % rows(), 0) != usual || pair_gain(0, i % columns()) != usual) return true;
    if (pair_gain(i % rows(), i % columns()) != usual) return true;
  }
  return false;
}

double Instance::density() const {
  const auto of = [](const Neighbours& graph) { return graph.mean_degree() / std::max(1, graph.size() - 1); };
  return std::max(of(first_), of(second_));
}

float Instance::in_units(double gain) const {
  constexpr double largest = 1e24;  // sums stay finite
  return static_cast<float>(std::clamp(gain / layers_.unit, -largest, largest));
}

float Instance::pair_gain(Vertex a, Vertex x) const {
  if (!allowed_.empty() && (!may_have(a, x) || (pinned_owners_[x] != unmatched && pinned_owners_[x] != a))) {
    return barred;
  }
  const double gain = gains_.vertices(a, x);
  if (gain == no_move) return barred;
  const Edge e = graphs_.first().loop(a);
  const Edge f = graphs_.second().loop(x);
  return in_units(e != no_edge && f != no_edge ? gain + gains_.edges(e, f) : gain);
}

float Instance::ask_link_gain(int d, int e) const {
  const auto along = [&](int own, int other) {
    const bool both = first_.edge[own] != no_edge && second_.edge[other] != no_edge;
    return both ? gains_.edges(first_.edge[own], second_.edge[other]) : 0;
  };
  return in_units(along(d, e) + (graphs_.directed() ? along(first_.reverse[d], second_.reverse[e]) : 0));
}

float Instance::links_at(Vertex a, Vertex x, const Images& images) const {
  if (uniform_link_gain_ && second_.filter_is_exact()) {
    int common = 0;
    for (int d = first_.start[a]; d < first_.start[a + 1]; ++d) common += second_.may_link(x, images[first_.head[d]]);
    return *uniform_link_gain_ * static_cast<float>(common);
  }
  float sum = 0;
  for (int d = first_.start[a]; d < first_.start[a + 1]; ++d) {
    if (const int e = second_.find(x, images[first_.head[d]]); e >= 0) sum += link_gain(d, e);
  }
  return sum;
}

double Instance::value(const Images& images) const {
  double sum = 0;
  std::vector<int> dart_to(columns(), -1);  // from the current image, if it lies among that vertex's darts
  for (Vertex a = 0; a < rows(); ++a) {
    const Vertex x = images[a];
    if (x == unmatched) continue;
    sum += pair_gain(a, x);
    for (int e = second_.start[x]; e < second_.start[x + 1]; ++e) dart_to[second_.head[e]] = e;
    for (int d = first_.start[a]; d < first_.start[a + 1] && first_.head[d] < a; ++d) {
      const Vertex y = images[first_.head[d]];
      const int e = y == unmatched ? -1 : dart_to[y];
      if (e >= second_.start[x] && e < second_.start[x + 1]) sum += link_gain(d, e);
    }
  }
  return induced_ ? sum - cost_within(first_, images) - cost_within(second_, owners(images)) : sum;
}

Images Instance::owners(const Images& images) const {
  Images result(columns(), unmatched);
  for (Vertex a = 0; a < rows(); ++a) {
    if (images[a] != unmatched) result[images[a]] = a;
  }
  return result;
}

bool complete(Job& job, Images& images) {
  // A local search follows, so the best of a few will do.
  constexpr int most_compared = 4;
  constexpr int most_barred = 256;
  const Instance& instance = job.instance;
  Images owners = instance.owners(images);
  std::vector<Vertex> free;
  for (Vertex x = 0; x < instance.columns(); ++x) {
    if (owners[x] == unmatched) free.push_back(x);
  }
  job.random.shuffle(free);
  for (Vertex a = 0; a < instance.rows() && !free.empty(); ++a) {
    if (images[a] != unmatched || (instance.induced() && !instance.needs_image(a))) continue;
    float best = instance.needs_image(a) ? std::numeric_limits<float>::lowest() : 0;
    Vertex* chosen = nullptr;
    const int offset = job.random.below(static_cast<int>(free.size()));
    const int wanted = job.stopped() ? 1 : most_compared;
    for (int i = 0, compared = 0; i < std::min<int>(free.size(), most_barred) && compared < wanted; ++i) {
      Vertex& x = free[(offset + i) % free.size()];
      const float own = instance.pair_gain(a, x);
      job.work += 10;
      if (own == barred) continue;
      ++compared;
      const float gain = own + (wanted > 1 ? instance.links_at(a, x, images) : 0);
      job.work += 4 * instance.first().degree(a);
      if (gain < best) continue;
      best = gain;
      chosen = &x;
    }
    if (chosen == nullptr) continue;
    owners[images[a] = std::exchange(*chosen, free.back())] = a;
    free.pop_back();
  }
  for (Vertex a = 0; a < instance.rows(); ++a) {
    if (images[a] == unmatched && instance.needs_image(a) && !augment(job, a, images, owners)) return false;
  }
  return true;
}

}  // namespace graphmatch::internal::align
