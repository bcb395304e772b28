#include <graphmatch/heuristics/sub/ordering.hpp>
#include <graphmatch/propagators/sub/all_different.hpp>
#include <graphmatch/propagators/sub/cells.hpp>
#include <graphmatch/propagators/sub/cliques.hpp>
#include <graphmatch/propagators/sub/forward_checking.hpp>
#include <graphmatch/propagators/sub/refinement.hpp>
#include <graphmatch/propagators/sub/regions.hpp>
#include <graphmatch/search/sub/in_place/side_check.hpp>
#include <graphmatch/search/sub/in_place/subtree.hpp>
#include <graphmatch/support/bits/cpu.hpp>

namespace graphmatch::internal::sub {
namespace {

// What the parts of a search cost beside its filtering, in steps of about a nanosecond; from profiles.
constexpr int work_to_check_a_vertex = 100;
constexpr int work_of_a_frame = 60;
constexpr int vertices_a_step_on_bitsets = 4;
constexpr int work_to_sort_an_image = 25;

// The part of the search that does not depend on the kind of domain, and is seldom hot.
class SubtreeBase {
 protected:
  SubtreeBase(const State& state, const Plan& plan, const std::vector<bool>& set_apart, Allowance allowance)
      : state_(state), network_(state.network()), plan_(plan), set_apart_(set_apart), allowance_(allowance) {}

  // Its twins and then its images lie in `stack_`.
  struct Frame {
    Vertex vertex;
    int twins;
    int begin;
    int next;
    int end;
    DomainsBase::Mark mark;
    bool uses_target_symmetry;
    bool reviewed;
    std::uint64_t reached;  // the work at that time
  };

  std::span<Vertex> range(int begin, int end) {
    return {begin == end ? nullptr : &stack_[begin], std::size_t(end - begin)};
  }
  const Symmetries& symmetries(int assigned) const { return assigned == 0 && has_orbits_ ? plan_.orbits : plan_.twins; }

  [[gnu::noinline]] void push_twins(Vertex a) {
    const Node& node = state_.node();
    const Classes& classes = symmetries(node.assigned).pattern;
    if (!set_apart_.empty() && set_apart_[a]) return;
    const int begin = stack_.size();
    for (Vertex b = classes.next[a]; b != a; b = classes.next[b]) {
      if (node.image[b] != Node::open || (!set_apart_.empty() && set_apart_[b])) continue;
      // A dormant twin cannot be narrowed here, and a count needs all or none.
      if (plan_.tally != nullptr && node.position[b] >= node.active) return stack_.truncate(begin);
      stack_.push(b);
    }
  }

  [[gnu::noinline]] void order(const Frame& frame, const Classes& classes) {
    const std::uint64_t salt = plan_.learning != nullptr ? plan_.learning->random.next() : 0;
    order_images(network_.question.target(), classes, salt, range(frame.begin, frame.end), sort_scratch_);
  }

  // What links the frame's vertex with each of its twins, or -1.
  int clique_relation(const Frame& frame) {
    const Relations& relations = network_.relations;
    const Vertex twin = stack_[frame.twins];
    if (&symmetries(frame.mark.assigned) != &plan_.twins) return -1;
    if (!row_holds(relations.neighbours.neighbours_of(frame.vertex), twin)) return -1;
    const std::vector<Link>& links = relations.links[frame.vertex];
    return std::find_if(links.begin(), links.end(), [&](Link link) { return link.to == twin; })->relation;
  }

  [[gnu::noinline]] void offer() {
    if (!side_ || goes_on_after(side_->review())) state_.context().offer_refereed(state_.mapping());
  }

  // If the path is rejected at some depth, gives up all that lies below it.
  bool goes_on_after(std::optional<int> rejected) {
    for (int depth = rejected.value_or(frames_.size()); depth < frames_.size(); ++depth) {
      frames_[depth].end = frames_[depth].next;
    }
    if (rejected > 0) note_failure(frames_[*rejected - 1].vertex, frames_[*rejected - 1].vertex);
    return !rejected;
  }

  // The domains are those of the last frame's node.
  [[gnu::noinline]] void review_last_frame(const DomainsBase& domains) {
    Frame& frame = frames_.top();
    frame.reviewed = true;
    if (!goes_on_after(side_->review_and_narrow())) return;
    frame.mark = domains.mark();
    frame.end = frame.next + side_->sift(frame.vertex, range(frame.next, frame.end));
  }

  [[gnu::noinline]] bool scope_is_assigned() const {
    return std::ranges::none_of(rules_->scope(), [&](Vertex a) { return state_.node().image[a] == Node::open; });
  }

  // An open vertex that an order, a condition or the side space ties to other open ones, or Node::open.
  [[gnu::noinline]] Vertex entangled_vertex() const {
    const Node& node = state_.node();
    const auto is_open = [&](Vertex b) { return node.image[b] == Node::open; };
    for (const Vertex a : std::span(node.order + node.assigned, node.order + network_.pattern_size)) {
      if (!network_.demands.empty() && std::ranges::any_of(network_.demands[a], is_open, &Network::Demand::to))
        return a;
      if (network_.conditions == nullptr) continue;
      for (const SideConstraints::Condition* condition : network_.conditions->conditions_on(a)) {
        if (std::ranges::any_of(condition->vertices, [&](Vertex b) { return b != a && is_open(b); })) return a;
      }
    }
    return side_ ? side_->vertex_in_doubt() : Node::open;
  }

  // Each image of a vertex with k twins stands for k + 1 subtrees.
  [[gnu::noinline]] void fold_count(const Frame& frame) {
    const Count below = std::move(counts_.back());
    counts_.pop_back();
    counts_.back() += below * Count(frame.begin - frame.twins + 1);
  }

  [[gnu::noinline]] std::vector<Step> path() {
    std::vector<Step> steps;
    for (int depth = 0; depth < frames_.size(); ++depth) {
      const Frame& frame = frames_[depth];
      const bool last = depth + 1 == frames_.size();
      const auto twins = range(frame.twins, frame.begin);
      const auto done = range(frame.begin, last ? frame.next : frame.next - 1);
      steps.push_back({frame.vertex,
                       {twins.begin(), twins.end()},
                       {done.begin(), done.end()},
                       last ? Node::open : stack_[frame.next - 1],
                       frame.end - frame.next});
    }
    return steps;
  }

  void note_failure(Vertex a, Vertex culprit) {
    ++failures_;
    if (plan_.learning == nullptr) return;
    plan_.learning->failures[a] += 1;
    plan_.learning->failures[culprit] += 1;
  }

  const State& state_;
  const Network& network_;
  const Plan& plan_;
  const std::vector<bool>& set_apart_;
  Allowance allowance_;
  const SideRules* rules_ = network_.question.rules;
  std::optional<SideCheck> side_;
  bool has_orbits_ = !plan_.orbits.pattern.empty() || !plan_.orbits.target.empty();
  Stack<Frame> frames_;
  Stack<Vertex> stack_;
  std::vector<Count> counts_{Count()};  // for the subtree, and for each frame
  std::vector<std::pair<std::uint64_t, Vertex>> sort_scratch_;
  ChoiceCounter counter_;
  std::uint64_t nodes_ = 0;
  std::uint64_t failures_ = 0;
};

template <class Domains>
[[gnu::noinline]] bool filter_more(Domains domains, Learning* learning, Pair assigned, int first_change,
                                   const Cancellation& stop) {
  const Filtering& filtering = domains.network.filtering;
  return vectorised([&] {
           return (learning == nullptr || learning->nogoods.propagate(domains, assigned)) &&
                  (filtering.refine_up_to == 0 || refine(domains, first_change, stop)) &&
                  (!filtering.all_different || keep_all_different(domains));
         }) &&
         (filtering.region_depth == 0 || keep_regions_dense(domains));
}

template <class Domains>
[[gnu::noinline]] bool narrow_twins(Domains domains, std::span<const Vertex> twins, std::span<const Vertex> done) {
  return vectorised([&] {
    typename Domains::Set lost(domains, 0);
    for (const Vertex x : done) lost.add(x);
    domains.workspace.work += done.size();
    return std::all_of(twins.begin(), twins.end(),
                       [&](Vertex b) { return !domains.is_active(b) || domains.drop_set(b, lost); });
  });
}

template <class Domains>
[[gnu::noinline]] int sift_by_cells(Domains domains, Vertex a, Vertex* images, int count) {
  return vectorised([&] { return CellFilter(domains, a).sift(images, count); });
}

template <class Domains>
class Subtree : SubtreeBase {
 public:
  Subtree(const DomainsBase& base, const State& state, const Plan& plan, const std::vector<bool>& set_apart,
          Allowance allowance)
      : SubtreeBase(state, plan, set_apart, allowance), domains_(base.network, base.node, base.workspace) {
    if (state.side() != nullptr) side_.emplace(state, base);
  }

  SubtreeReport search() {
    const DomainsBase::Mark start = domains_.mark();
    SubtreeReport report;
    if (vectorised([this] { return explore(); })) report.path = path();
    while (frames_.size() > 0) close_frame();
    domains_.undo(start);
    state_.context().add_nodes(nodes_);
    report.solutions = counts_[0];
    return report;
  }

 private:
  // True if the allowance ran out.
  bool explore() {
    constexpr std::uint64_t work_between_polls = 20'000;
    const std::uint64_t& work = domains_.workspace.work;
    std::uint64_t next_poll = 0;
    for (bool arrived = true;;) {
      if (arrived && !open_frame()) return false;
      while (frames_.size() > 0 && frames_.top().next == frames_.top().end) close_frame();
      if (frames_.size() == 0) return false;
      Frame& frame = frames_.top();
      if (work >= next_poll) {
        if (state_.context().stopped()) return false;
        next_poll = work + work_between_polls;
      }
      if (frame.next > frame.begin) {
        if (work >= allowance_.work || failures_ >= allowance_.failures) return true;
        domains_.undo(frame.mark);
        if (side_) {
          side_->retreat(frames_.size() - 1);
          if (!frame.reviewed && side_->is_due(frame.reached)) review_last_frame(domains_);
          if (arrived = false; frame.next == frame.end) continue;
        }
      }
      arrived = try_next_image(frame);
    }
  }

  bool try_next_image(Frame& frame) {
    const int place = frame.next++;
    const Vertex x = stack_[place];
    const Classes& classes = symmetries(frame.mark.assigned).target;
    if (frame.uses_target_symmetry && place > frame.begin && classes.least[x] == classes.least[stack_[place - 1]]) {
      return false;
    }
    ++nodes_;
    const bool possible = (frame.twins == frame.begin || place == frame.begin ||
                           narrow_twins(general(), range(frame.twins, frame.begin), range(frame.begin, place))) &&
                          assign(domains_, frame.vertex, x) &&
                          (!filters_more_ || filter_more(general(), plan_.learning, {frame.vertex, x}, frame.mark.trail,
                                                         state_.context().cancellation()));
    if (!possible) note_failure(frame.vertex, domains_.workspace.culprit);
    return possible;
  }

  typename Domains::General general() { return {domains_.network, domains_.node, domains_.workspace}; }

  // At a consistent node: takes its solutions, or prepares to branch. False if the run is over.
  bool open_frame() {
    const Node& node = domains_.node;
    if (node.assigned == network_.pattern_size && plan_.tally == nullptr) {
      offer();
      domains_.workspace.work += work_to_check_a_vertex * network_.pattern_size;
      return !state_.context().stopped();
    }
    Vertex a = Node::open;
    if (plan_.tally != nullptr && count_without_branching(a)) return true;
    if (a == Node::open) {
      a = select_vertex(network_, node, plan_.tally != nullptr,
                        plan_.learning != nullptr ? plan_.learning->failures.data() : nullptr);
    }
    domains_.workspace.work +=
        work_of_a_frame + (node.active - node.assigned) / (network_.uses_bitsets ? vertices_a_step_on_bitsets : 1);
    const Symmetries& symmetric = symmetries(node.assigned);
    Frame frame{.vertex = a, .twins = stack_.size(), .reached = domains_.workspace.work};
    frame.uses_target_symmetry = !symmetric.target.empty() && (rules_ == nullptr || scope_is_assigned());
    if (!symmetric.pattern.empty()) push_twins(a);
    frame.begin = frame.next = stack_.size();
    Vertex* images = stack_.extend(node.size[a]);
    int count = 0;
    domains_.for_each(a, [&](Vertex x) { images[count++] = x; });
    domains_.workspace.culprit = a;
    if (side_) count = side_->sift(a, {images, std::size_t(count)});
    count = count == 0 ? 0 : domains_.sift(a, images, count);
    if (CellBudget budget(domains_.workspace.cells, node.assigned);
        count > 0 && network_.injective && budget.allows_use()) {
      const int kept = sift_by_cells(general(), a, images, count);
      budget.settle(std::exchange(count, kept) - kept);
    }
    if (count == 0) {
      note_failure(a, domains_.workspace.culprit);
      stack_.truncate(frame.twins);
      return true;
    }
    frame.end = frame.begin + count;
    frame.mark = domains_.mark();
    stack_.truncate(frame.end);
    if (count >= (frame.uses_target_symmetry ? 2 : plan_.order_images_from)) {
      order(frame, symmetric.target);
      domains_.workspace.work += work_to_sort_an_image * count;
    }
    if (frame.begin - frame.twins >= 2 && !narrow_by_colouring(frame)) {
      note_failure(a, a);
      stack_.truncate(frame.twins);
      return true;
    }
    frames_.push(frame);
    if (plan_.tally != nullptr) counts_.emplace_back();
    return true;
  }

  // If the vertex and its twins form a clique, drops the images that are not worth a branch. False if none is left.
  [[gnu::noinline]] bool narrow_by_colouring(Frame& frame) {
    const int relation = clique_relation(frame);
    if (relation < 0) return true;
    const int size = frame.begin - frame.twins + 1;
    frame.end =
        frame.begin + vectorised([&] {
          return CliqueColouring(domains_, relation).images_that_meet_every_clique(size, range(frame.begin, frame.end));
        });
    stack_.truncate(frame.end);
    // An image of low degree has a small subtree, and once it is done with, the others' are smaller too.
    std::ranges::reverse(range(frame.begin, frame.end));
    return frame.end > frame.begin;
  }

  void close_frame() {
    if (plan_.tally != nullptr) fold_count(frames_.top());
    stack_.truncate(frames_.top().twins);
    frames_.truncate(frames_.size() - 1);
  }

  // Multiplies out the open vertices, if no constraint but distinctness is left among them. If only side constraints
  // are, it names a vertex of theirs to branch on.
  [[gnu::noinline]] bool count_without_branching(Vertex& in_the_way) {
    const Node& node = domains_.node;
    const std::span<const Vertex> open(node.order + node.assigned, node.order + network_.pattern_size);
    if (!open.empty() && network_.question.morphism == Morphism::d_morphism) return false;
    if (std::any_of(open.begin(), open.end(), [&](Vertex a) { return node.open_degree[a] > 0; })) return false;
    if (rules_ != nullptr || !network_.demands.empty()) in_the_way = entangled_vertex();
    if (in_the_way != Node::open) return false;
    if (side_ && !goes_on_after(side_->review())) return true;

    counter_.clear();
    for (const Vertex a : open) {
      counter_.add_vertex();
      domains_.for_each(a, [&](Vertex x) {
        if (!side_ || side_->sift(a, {&x, 1}) == 1) counter_.add_image(x);
      });
    }
    if (network_.question.induced && open.size() > 1 && some_images_are_adjacent()) return false;
    const std::optional<Count> ways = network_.injective && open.size() > 1
                                          ? counter_.distinct_choices(domains_.workspace.work)
                                          : counter_.any_choices();
    if (ways) counts_.back() += *ways;
    return ways.has_value();
  }

  bool some_images_are_adjacent() {
    typename Domains::Set near(domains_, 0);
    for (const Vertex x : counter_.images()) near.add_row(network_.relations.adjacent, x);
    return std::any_of(counter_.images().begin(), counter_.images().end(), [&](Vertex x) { return near.contains(x); });
  }

  Domains domains_;
  bool filters_more_ = plan_.learning != nullptr || network_.filtering.refine_up_to > 0 ||
                       network_.filtering.all_different || network_.region_density;
};

}  // namespace

SubtreeReport search_subtree(const State& state, const Plan& plan, const std::vector<bool>& set_apart,
                             Allowance allowance) {
  return state.inspect([&](const DomainsBase& base) {
    const auto search = [&]<class Domains>() {
      return Subtree<Domains>(base, state, plan, set_apart, allowance).search();
    };
    if (!base.network.uses_bitsets) return search.template operator()<ListDomains>();
    return with_fixed_length(base.network.words,
                             [&]<int Words>() { return search.template operator()<BitDomains<Words>>(); });
  });
}

}  // namespace graphmatch::internal::sub
