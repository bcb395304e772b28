#include <graphmatch/retrieval/index/record.hpp>
#include <graphmatch/retrieval/index/tree/tree.hpp>

#include <algorithm>
#include <set>

namespace graphmatch::internal {
namespace {

BlockSet read_slots(std::string_view bytes) {
  BlockSet slots;
  if (bytes.size() == block_size / 8) {
    for (std::size_t end = bytes.size(); end > 0; end -= 8) {
      slots <<= 64;
      slots |= BlockSet(ByteReader(bytes.substr(end - 8)).word());
    }
    return slots;
  }
  int slot = 0;
  for (ByteReader gaps(bytes); !gaps.at_end();) slots.set(slot += gaps.below(block_size - slot));
  return slots;
}

// A graph that contains the pattern has the path of every ordered sequence of the pattern's vertices. A walk follows
// one sequence, down every branch that the pattern allows; several walks cover a pattern that is longer than the tree.
class TreeWalker {
 public:
  TreeWalker(const TreeRoot& root, const TreeBytes& bytes, const Graph& pattern, LabelRule rule, bool induced)
      : depth_(root.depth), bytes_(bytes), pattern_(pattern), rule_(rule), induced_(induced) {
    const std::string record = bytes(root.place);
    ByteReader in(record);
    sets_ = read_label_sets(in);
    vertex_sets_ = in.below(sets_.size() + 1);
    top_.offset = in.below();
    top_.size = in.below();
  }

  BlockSet candidates() {
    if (!rank_labels()) return {};
    BlockSet common = BlockSet().set();
    for (const std::vector<Vertex>& sequence : sequences()) {
      BlockSet found;
      descend(top_, sequence, 0, found);
      if (steps_left_ < 0) break;
      common &= found;
      if (common.none()) break;
    }
    return common;
  }

 private:
  static constexpr int open_rank = -1;
  static constexpr std::size_t most_walks = 48;

  bool labels_fit(const LabelSet& own, const LabelSet& stored) const {
    if (rule_ == LabelRule::equal) return own == stored;
    return rule_ == LabelRule::ignore || std::includes(stored.begin(), stored.end(), own.begin(), own.end());
  }

  // A vertex has a place in the order only if its labels fit just one stored set. False if some vertex fits none.
  bool rank_labels() {
    std::vector<std::optional<int>> by_set(pattern_.label_sets().size());
    for (Vertex v = 0; v < pattern_.vertex_count(); ++v) {
      std::optional<int>& rank = by_set[pattern_.vertex_label_set(v)];
      for (int stored = 0, end = rank ? 0 : vertex_sets_; stored < end && rank != open_rank; ++stored) {
        if (labels_fit(pattern_.vertex_labels(v), sets_[stored])) rank = rank ? open_rank : stored;
      }
      if (!rank) return false;
      ranks_.push_back(*rank);
      if (*rank != open_rank) lightest_first_.push_back(v);
    }
    sort_by_rank(lightest_first_);
    return true;
  }

  void sort_by_rank(std::vector<Vertex>& vertices) const {
    std::sort(vertices.begin(), vertices.end(),
              [&](Vertex a, Vertex b) { return std::pair(ranks_[a], a) < std::pair(ranks_[b], b); });
  }

  // Connected vertices tell the most, and so do light ones.
  std::vector<Vertex> grown_from(Vertex start, Vertex second) const {
    std::vector<Vertex> chosen = {start};
    const auto take = [&](std::span<const Vertex> vertices) {
      for (std::size_t i = 0; i < vertices.size() && chosen.size() < depth_; ++i) {
        const Vertex v = vertices[i];
        if (ranks_[v] != open_rank && std::count(chosen.begin(), chosen.end(), v) == 0) chosen.push_back(v);
      }
    };
    take({&second, 1});
    for (std::size_t i = 0; i < chosen.size(); ++i) {
      take(pattern_.out(chosen[i]));
      take(pattern_.in(chosen[i]));
    }
    take(lightest_first_);
    sort_by_rank(chosen);
    return chosen;
  }

  std::set<std::vector<Vertex>> sequences() const {
    std::set<std::vector<Vertex>> chosen;
    for (std::size_t i = 0; i < std::min(lightest_first_.size(), most_walks); ++i) {
      const Vertex v = lightest_first_[i];
      if (chosen.size() < most_walks) chosen.insert(grown_from(v, v));
      for (const Vertex w : pattern_.out(v)) {
        if (chosen.size() < most_walks) chosen.insert(grown_from(v, w));
      }
    }
    return chosen;
  }

  bool link_fits(Vertex from, Vertex to, int stored) const {
    const Edge e = pattern_.find_edge(from, to);
    if (e == no_edge) return stored == 0 || !induced_;
    return stored != 0 && labels_fit(pattern_.edge_labels(e), sets_[stored - 1]);
  }

  bool read_fitting_vector(ByteReader& in, std::span<const Vertex> earlier, Vertex v) const {
    const auto link = [&] { return in.below(sets_.size() + 1); };
    const int rank = in.below();
    const int loop = link();
    bool fits = rank == ranks_[v] && link_fits(v, v, loop);
    for (const Vertex u : earlier) {
      const int forward = link();
      const int backward = link();
      fits = fits && link_fits(u, v, forward) && link_fits(v, u, backward);
    }
    return fits;
  }

  void descend(Stretch place, std::span<const Vertex> sequence, std::size_t length, BlockSet& found) {
    if (--steps_left_ < 0) return;
    const std::string node = bytes_(place);
    ByteReader in(node);
    const std::string_view slots = in.text();
    if (length == sequence.size()) {
      found |= read_slots(slots);
      return;
    }
    for (int children = in.count(); children > 0; --children) {
      const bool fits = read_fitting_vector(in, sequence.first(length), sequence[length]);
      const std::size_t offset = place.offset - in.below(place.offset + 1);
      const std::size_t size = in.below();
      if (fits) descend({offset, size}, sequence, length + 1, found);
    }
  }

  std::size_t depth_;
  const TreeBytes& bytes_;
  const Graph& pattern_;
  LabelRule rule_;
  bool induced_;
  std::vector<LabelSet> sets_;
  int vertex_sets_ = 0;
  Stretch top_;
  std::vector<int> ranks_;  // by vertex of the pattern
  std::vector<Vertex> lightest_first_;
  // A pattern that is not induced may allow most of a deep tree, and then comparing the graphs is the faster way.
  static constexpr int most_steps = 20000;
  int steps_left_ = most_steps;
};

}  // namespace

BlockSet walk_tree(const TreeRoot& root, const TreeBytes& bytes, const Graph& pattern, LabelRule rule, bool induced) {
  return root.depth == 0 ? BlockSet().set() : TreeWalker(root, bytes, pattern, rule, induced).candidates();
}

}  // namespace graphmatch::internal
