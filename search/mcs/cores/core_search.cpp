#include <graphmatch/search/mcs/cores/core_search.hpp>

#include <cmath>

namespace graphmatch::internal::mcs {
namespace {

constexpr std::uint64_t work_of_a_node = 40;
constexpr std::uint64_t work_of_a_copy_step = 20;
// A test starts again with twice the nodes, and with what it has learnt of where the trouble lies.
constexpr std::uint64_t nodes_of_first_try = 300;
constexpr float fading = 0.5F;
// Doing without one vertex may take so many more nodes than the first proof did, and so many in all. A longer proof is
// not worth one vertex less.
constexpr std::uint64_t more_nodes_to_shrink = 2000;
constexpr std::uint64_t most_nodes_to_shrink = 30'000;
// In a regular graph a core has more copies than the search for sets could keep up with.
constexpr std::uint64_t most_steps_for_copies = 20'000;
// They then take some 30 MiB, and each step of that search milliseconds.
constexpr std::size_t most_cores = 1 << 18;

}  // namespace

template <int Words>
bool CoreSearch<Words>::suits(const BitGraphs<Words>& graphs) {
  return graphs.size(0) <= 64 && !graphs.connected() && graphs.one_relation() && graphs.relations_suffice();
}

template <int Words>
CoreSearch<Words>::CoreSearch(const BitGraphs<Words>& graphs, const Node<Words>& root)
    : graphs_(graphs),
      fixed_(root.pairs.begin(), root.pairs.end()),
      open_{root.open_vertices()[0].words[0]},
      test_(graphs, root),
      sets_(open_) {}

template <int Words>
std::uint64_t CoreSearch<Words>::work() const {
  return test_.nodes() * (work_of_a_node + 5 * Words) + sets_.work() + work_of_a_copy_step * copy_steps_;
}

template <int Words>
bool CoreSearch<Words>::may_end_within(double work) const {
  // Where a core takes longer than this, the obstacle is the room in the whole graph, and the cores are countless.
  constexpr double most_work_for_a_core = 8e6;
  const auto spent = static_cast<double>(this->work());
  return spent < most_work_for_a_core * cores_found_ && spent < work * sets_.progress();
}

template <int Words>
void CoreSearch<Words>::advance(Context& context, std::uint64_t work) {
  const std::uint64_t nodes_before = test_.nodes();
  for (allowed_ += work; !finished_ && this->work() < allowed_ && !context.stopped();) {
    const int best = static_cast<int>(std::max<double>(std::floor(context.score_to_beat()), largest_fit_));
    const CoreFreeSets::Outcome outcome = sets_.step(best + 1 - static_cast<int>(fixed_.size()));
    if (outcome == CoreFreeSets::Outcome::found) test(sets_.found(), context);
    if (outcome == CoreFreeSets::Outcome::exhausted) context.prove_bound(best);
    finished_ = outcome == CoreFreeSets::Outcome::exhausted || sets_.core_count() > most_cores;
  }
  context.add_nodes(test_.nodes() - nodes_before);
}

template <int Words>
void CoreSearch<Words>::test(Subset subset, Context& context) {
  test_.fade(nodes_of_a_try_ == 0 ? 0 : fading);
  nodes_of_a_try_ = std::max(nodes_of_first_try, 2 * nodes_of_a_try_);
  const std::uint64_t nodes_before = test_.nodes();
  const Answer answer = test_.run(subset, nodes_of_a_try_, context.cancellation());
  if (answer == Answer::unknown) return;
  nodes_of_a_try_ = 0;
  if (answer == Answer::fits) {
    std::vector<Pair> pairs = test_.pairs();
    pairs.insert(pairs.end(), fixed_.begin(), fixed_.end());
    largest_fit_ = static_cast<int>(pairs.size());
    context.offer(graphs_.mapping(pairs));
    return;
  }
  const std::uint64_t most_nodes = std::min(most_nodes_to_shrink, test_.nodes() - nodes_before + more_nodes_to_shrink);
  add_copies(shrunk(test_.core(), most_nodes, context.cancellation()));
  ++cores_found_;
}

// Tries to do without each vertex, those of low degree first.
template <int Words>
Subset CoreSearch<Words>::shrunk(Subset core, std::uint64_t most_nodes, const Cancellation& stop) {
  for (Subset untried = core; untried.any() && !stop.requested(); untried &= core) {
    const auto degree = [&](int v) { return (test_.neighbours(v) & core).count(); };
    int least = untried.first();
    for (const int v : untried) least = degree(v) < degree(least) ? v : least;
    untried -= Subset::only(least);
    test_.fade(fading);
    if (test_.run(core - Subset::only(least), most_nodes, stop) == Answer::fails) core = test_.core();
  }
  return core;
}

// A set that induces the same graph is a core too, if its vertices have no partners that the core's lack.
template <int Words>
void CoreSearch<Words>::add_copies(Subset core) {
  sets_.add_core(core);
  std::vector<int> order;
  for (Subset placed = Subset::none(); placed != core; placed |= Subset::only(order.back())) {
    const auto ties = [&](int v) {
      return std::pair((test_.neighbours(v) & placed).count(), (test_.neighbours(v) & core).count());
    };
    int& best = order.emplace_back((core - placed).first());
    for (const int v : core - placed) best = ties(v) > ties(best) ? v : best;
  }
  std::vector<int> copy(order.size());
  const std::uint64_t last_step = copy_steps_ + most_steps_for_copies;
  const auto extend = [&](const auto& self, std::size_t count, Subset used) -> void {
    if (count == order.size()) return sets_.add_core(used);
    const int v = order[count];
    Subset options = open_ - used;
    for (std::size_t i = 0; i < count; ++i) {
      const Subset near = test_.neighbours(copy[i]);
      options = test_.neighbours(v).has(order[i]) ? options & near : options - near;
    }
    for (const int u : options) {
      if (++copy_steps_ > last_step) return;
      copy[count] = u;
      if (!(test_.partners(u) - test_.partners(v)).any()) self(self, count + 1, used | Subset::only(u));
    }
  };
  extend(extend, 0, Subset::none());
}

template class CoreSearch<1>;
template class CoreSearch<2>;
template class CoreSearch<8>;

}  // namespace graphmatch::internal::mcs
