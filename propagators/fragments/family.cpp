#include <graphmatch/propagators/fragments/family.hpp>
#include <graphmatch/propagators/rings/cycles.hpp>

#include <map>

namespace graphmatch::internal::fragments {
namespace {

template <class Key>
int number_in(std::map<Key, int>& numbers, const Key& key) {
  return numbers.try_emplace(key, static_cast<int>(numbers.size())).first->second;
}

struct EqualKinds {
  bool vertices_fit(Vertex a, Vertex x) const { return pattern.vertex_kinds[a] == target.vertex_kinds[x]; }
  bool edges_fit(Edge e, Edge f) const { return pattern.edge_kinds[e] == target.edge_kinds[f]; }

  const Family::Member& pattern;
  const Family::Member& target;
};

}  // namespace

Family::Family(std::span<const Graph> graphs, int needed, bool by_labels, rings::RingRules rules,
               const Cancellation& stop)
    : needed_(needed), completes_rings_(rules.complete_rings) {
  std::map<LabelSet, int> label_numbers;
  std::map<std::array<int, 3>, int> edge_kinds;
  std::vector<std::vector<int>> counts;  // by kind, in each member that has some
  for (const Graph& graph : graphs) {
    stop.throw_if_requested();
    const rings::RingSystems systems(graph);
    std::vector<int> labels;
    for (const LabelSet& set : graph.label_sets()) labels.push_back(by_labels ? number_in(label_numbers, set) : 0);
    Member& member = members_.emplace_back(Member{graph});
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      const bool on_ring = rules.ring_matches_ring && systems.on_ring(v);
      member.vertex_kinds.push_back(2 * labels[graph.vertex_label_set(v)] + (on_ring ? 1 : 0));
    }
    std::map<int, int> own_counts;
    for (Edge e = 0; e < graph.edge_count(); ++e) {
      const Ends ends = graph.ends(e);
      const bool on_ring = (rules.ring_matches_ring || rules.complete_rings) && systems.on_ring(ends);
      const auto [low, high] = std::minmax(member.vertex_kinds[ends.source], member.vertex_kinds[ends.target]);
      const int own = 2 * labels[graph.edge_label_set(e)] + (on_ring ? 1 : 0);
      member.edge_kinds.push_back(number_in(edge_kinds, {own, low, high}));
      member.edge_on_ring.push_back(on_ring ? 1 : 0);
      ++own_counts[member.edge_kinds.back()];
    }
    counts.resize(edge_kinds.size());
    for (const auto& [kind, count] : own_counts) counts[kind].push_back(count);
  }
  for (std::vector<int>& of_kind : counts) {
    std::ranges::sort(of_kind, std::greater());
    most_edges_.push_back(of_kind.size() < needed ? 0 : of_kind[needed - 1]);
  }
}

Support::Support(const Family& family, int reference, std::vector<int> others, const Cancellation& stop)
    : family_(family),
      reference_(reference),
      others_(std::move(others)),
      may_lack_(std::ssize(others_) + 1 - family.needed()),
      witnesses_(family.members().size()),
      trail_{std::vector<Vertex>(this->reference().graph.vertex_count(), unmatched), {}},
      effort_(stop) {}

bool Support::holds(int member, std::span<const Step> steps) {
  const Family::Member& target = family_.members()[member];
  const EqualKinds rules{reference(), target};
  std::vector<Vertex>& witness = witnesses_[member];
  witness.resize(trail_.images.size(), unmatched);
  if (!Dive(steps, target.graph, rules, trail_, effort_, witness).finds()) return false;
  for (const Step& step : steps) witness[step.to] = trail_.images[step.to];
  return true;
}

bool Support::may_suffice(std::span<const Step> steps, std::vector<char>& lacking) {
  lacking.resize(watched_, 0);
  std::ptrdiff_t spare = may_lack_ - std::ranges::count(lacking, 1);
  for (std::size_t i = 0; i < watched_; ++i) {
    const std::size_t place = (last_to_lack_ + i) % watched_;
    if (lacking[place] != 0 || holds(others_[place], steps)) continue;
    lacking[place] = 1;
    if (--spare >= 0) continue;
    last_to_lack_ = place;
    return false;
  }
  return true;
}

bool Support::suffices(std::span<const Step> steps, const std::vector<char>& lacking) {
  holders_.clear();
  std::vector<std::size_t> new_lacks;
  std::ptrdiff_t spare = may_lack_;
  for (std::size_t place = 0; place < others_.size() && spare >= 0; ++place) {
    if ((place >= lacking.size() || lacking[place] == 0) && holds(others_[place], steps)) {
      holders_.push_back(others_[place]);
    } else {
      --spare;
      if (place >= watched_) new_lacks.push_back(place);
    }
  }
  if (spare >= 0) return !effort_.spent();
  for (const std::size_t place : new_lacks) std::swap(others_[watched_++], others_[place]);
  return false;
}

}  // namespace graphmatch::internal::fragments
