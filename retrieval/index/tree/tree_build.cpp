#include <graphmatch/instances/graph/indexing.hpp>
#include <graphmatch/retrieval/index/record.hpp>
#include <graphmatch/retrieval/index/tree/tree.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <algorithm>
#include <limits>
#include <tuple>

namespace graphmatch::internal {
namespace {

// Numbers distinct pairs of integers from 1, in order of arrival.
class PairNumbers {
 public:
  int number(int first, int second) {
    const std::uint64_t key =
        std::uint64_t{static_cast<std::uint32_t>(first)} << 32 | static_cast<std::uint32_t>(second);
    int& slot = slot_of(key);
    if (slot != 0) return slot;
    slot = size();
    keys_.push_back(key);
    if (2 * keys_.size() > slots_.size()) {
      slots_.assign(2 * slots_.size(), 0);
      for (int known = 1; known < size(); ++known) slot_of(keys_[known]) = known;
    }
    return size() - 1;
  }

  int size() const { return static_cast<int>(keys_.size()); }
  int first(int number) const { return static_cast<int>(keys_[number] >> 32); }
  int second(int number) const { return static_cast<int>(keys_[number] & 0xffffffff); }

 private:
  int& slot_of(std::uint64_t key) {
    for (std::size_t i = mix(key);; ++i) {
      int& slot = slots_[i & (slots_.size() - 1)];
      if (slot == 0 || keys_[slot] == key) return slot;
    }
  }

  std::vector<std::uint64_t> keys_ = {0};
  std::vector<int> slots_ = std::vector<int>(1024, 0);
};

// All label sets, lightest first. Those on edges only come last.
std::vector<LabelSet> sets_by_weight(const std::vector<SlottedGraph>& graphs, const LabelWeights& weights) {
  std::map<LabelSet, std::int64_t> uses;
  for (const auto& [slot, graph] : graphs) {
    std::vector<int> own(graph.label_sets().size(), 0);
    for (Vertex v = 0; v < graph.vertex_count(); ++v) ++own[graph.vertex_label_set(v)];
    for (std::size_t set = 0; set < own.size(); ++set) uses[graph.label_sets()[set]] += own[set];
  }
  std::vector<std::tuple<bool, double, std::int64_t, LabelSet>> ranking;
  for (const auto& [set, count] : uses) {
    double weight = std::numeric_limits<double>::infinity();
    for (const std::string& label : set) {
      if (const auto given = weights.find(label); given != weights.end()) weight = std::min(weight, given->second);
    }
    ranking.emplace_back(count == 0, weight, count, set);
  }
  std::sort(ranking.begin(), ranking.end());
  std::vector<LabelSet> sets;
  sets.reserve(ranking.size());
  for (auto& entry : ranking) sets.push_back(std::move(std::get<LabelSet>(entry)));
  return sets;
}

class TreeBuilder {
 public:
  TreeBuilder(std::vector<LabelSet> sets, int depth, const Cancellation& stop)
      : sets_(std::move(sets)), depth_(depth), stop_(stop), choices_(depth) {
    for (int rank = 0; rank < sets_.size(); ++rank) ranks_[sets_[rank]] = rank;
  }

  void add(const SlottedGraph& entry) {
    graph_ = &entry.graph;
    slot_ = entry.slot;
    own_ranks_.clear();
    for (const LabelSet& set : graph_->label_sets()) own_ranks_.push_back(ranks_[set]);
    choices_[0].clear();
    for (Vertex v = 0; v < graph_->vertex_count(); ++v) {
      const int rank = own_ranks_[graph_->vertex_label_set(v)];
      vertex_sets_ = std::max(vertex_sets_, rank + 1);
      choices_[0].push_back({rank, v, vectors_.number(0, entries_.number(rank, link(v, v)))});
    }
    std::sort(choices_[0].begin(), choices_[0].end(), [](const Choice& left, const Choice& right) {
      return std::tie(left.rank, left.vertex) < std::tie(right.rank, right.vertex);
    });
    add_sequences(0, 0);
  }

  BuiltTree finish() {
    const Adjacency children = group_by_row<false>(nodes_.size(), [&](const auto& list) {
      for (int node = 1; node < nodes_.size(); ++node) list(nodes_.first(node), node, no_edge);
    });
    const Adjacency slots = group_by_row<false>(nodes_.size(), [&](const auto& list) {
      for (const auto& [node, slot] : postings_) list(node, slot, no_edge);
    });
    const Stretch top = write_node(0, children, slots);
    const std::size_t offset = out_.bytes().size();
    write_label_sets(out_, sets_);
    out_.number(vertex_sets_);
    out_.number(top.offset);
    out_.number(top.size);
    const Stretch place = {offset, out_.bytes().size() - offset};
    return {{depth_, place}, std::move(out_.bytes())};
  }

 private:
  // A vertex that may come next in a sequence, with its row-column vector so far.
  struct Choice {
    int rank;
    Vertex vertex;
    int vector;
  };

  int link(Vertex from, Vertex to) const {
    const Edge e = graph_->find_edge(from, to);
    return e == no_edge ? 0 : 1 + own_ranks_[graph_->edge_label_set(e)];
  }

  void add_sequences(int parent, int length) {
    const std::vector<Choice>& choices = choices_[length];
    std::size_t same_rank_from = 0;
    for (std::size_t i = 0; i < choices.size(); ++i) {
      const int node = nodes_.number(parent, choices[i].vector);
      if (node == last_slots_.size()) last_slots_.push_back(-1);
      if (std::exchange(last_slots_[node], slot_) != slot_) postings_.emplace_back(node, slot_);
      if (length + 1 == depth_) continue;
      stop_.throw_if_requested();
      if (choices[i].rank != choices[same_rank_from].rank) same_rank_from = i;
      choices_[length + 1].clear();
      for (std::size_t k = same_rank_from; k < choices.size(); ++k) {
        if (k != i) choices_[length + 1].push_back(after(choices[i].vertex, choices[k]));
      }
      add_sequences(node, length + 1);
    }
  }

  Choice after(Vertex earlier, Choice choice) {
    const int forward = link(earlier, choice.vertex);
    const int backward = graph_->directed() ? link(choice.vertex, earlier) : forward;
    choice.vector =
        vectors_.number(choice.vector, forward + backward == 0 ? no_links_ : entries_.number(forward, backward));
    return choice;
  }

  void write_vector(int vector) {
    if (vector == 0) return;
    write_vector(vectors_.first(vector));
    out_.number(entries_.first(vectors_.second(vector)));
    out_.number(entries_.second(vectors_.second(vector)));
  }

  // Children go first, so that a node can say where they are.
  Stretch write_node(int node, const Adjacency& children, const Adjacency& slots) {
    stop_.throw_if_requested();
    std::vector<Stretch> places;
    for (const int child : children.neighbours_of(node)) places.push_back(write_node(child, children, slots));
    const std::size_t offset = out_.bytes().size();
    write_slots(slots.neighbours_of(node));
    out_.number(places.size());
    for (std::size_t i = 0; i < places.size(); ++i) {
      write_vector(nodes_.second(children.neighbours_of(node)[i]));
      out_.number(offset - places[i].offset);
      out_.number(places[i].size);
    }
    return {offset, out_.bytes().size() - offset};
  }

  // Gaps between slots, unless a bit for every slot is no longer.
  void write_slots(std::span<const int> slots) {
    ByteWriter gaps;
    int previous = 0;
    for (const int slot : slots) gaps.number(slot - std::exchange(previous, slot));
    std::string& bytes = gaps.bytes();
    if (bytes.size() >= block_size / 8) {
      bytes.assign(block_size / 8, 0);
      for (const int slot : slots) bytes[slot / 8] = static_cast<char>(bytes[slot / 8] | 1 << slot % 8);
    }
    out_.text(bytes);
  }

  std::vector<LabelSet> sets_;
  std::map<LabelSet, int> ranks_;
  int vertex_sets_ = 0;
  int depth_;
  const Cancellation& stop_;

  PairNumbers entries_;  // (labels, loop) or (edge from, edge to) an earlier vertex
  PairNumbers vectors_;  // (shorter vector, entry)
  PairNumbers nodes_;    // (parent, vector)
  int no_links_ = entries_.number(0, 0);
  std::vector<int> last_slots_ = {-1};         // by node
  std::vector<std::pair<int, int>> postings_;  // (node, slot)
  ByteWriter out_;

  const Graph* graph_ = nullptr;
  int slot_ = 0;
  std::vector<int> own_ranks_;
  std::vector<std::vector<Choice>> choices_;  // by length of the sequence so far
};

}  // namespace

BuiltTree build_tree(const std::vector<SlottedGraph>& graphs, int depth, const LabelWeights& weights,
                     const Cancellation& stop) {
  if (depth == 0) return {};
  TreeBuilder builder(sets_by_weight(graphs, weights), depth, stop);
  for (const SlottedGraph& entry : graphs) builder.add(entry);
  return builder.finish();
}

}  // namespace graphmatch::internal
