#include <graphmatch/search/sub/aides/vector_scan.hpp>
#include <graphmatch/support/bits/cpu.hpp>

namespace graphmatch::internal::sub {
namespace {

using bits::Word;

// A set of pattern vertices is one word.
constexpr int most_lanes = 64;
// With longer domains, narrowing all of them costs more than the branches that it saves.
constexpr int most_words = 4;

template <int Words, int Lanes>
class VectorScan final : public RootedScan {
 public:
  VectorScan(const Network& network, Vertex first)
      : size_(network.pattern_size),
        first_(first),
        induced_(network.question.induced ? ~Word{0} : 0),
        rows_(network.target_size),
        linked_(size_),
        levels_(size_ + 1) {
    for (Vertex x = 0; x < network.target_size; ++x) {
      for (const Vertex y : network.relations.rows[0].neighbours_of(x)) bits::insert(rows_[x].data(), y);
    }
    Level& root = levels_[0];
    const int words = network.candidates.words();
    for (Vertex a = 0; a < size_; ++a) {
      for (const Vertex b : network.relations.neighbours.neighbours_of(a)) {
        linked_[a].lanes[b] = ~Word{0};
        neighbours_.lanes[a] |= bits::bit(b);
      }
      const Word* const own = network.candidates.row(a);
      for (int w = 0; w < words; ++w) root.domains[w].lanes[a] = own[w];
      for (Vertex b = 0; b < size_; ++b) {
        const bool is_within = bits::count_common(own, network.candidates.row(b), words) == network.candidates.size(b);
        root.rivals.lanes[a] |= is_within ? bits::bit(b) : 0;
      }
      root.open |= bits::bit(a);
    }
  }

  void start(Vertex first_image) override {
    open_level(depth_ = 0, first_);
    levels_[0].untried = {};
    bits::insert(levels_[0].untried.data(), first_image);
    levels_[0].width = 1;
  }

  bool advance_to(std::uint64_t work) override {
    return vectorised([&] { return explore(work); });
  }

  std::vector<Vertex> images() const override {
    std::vector<Vertex> images(size_);
    for (const Level& level : std::span(levels_).first(size_)) images[level.vertex] = level.image;
    return images;
  }

  double finished_part() const override {
    double part = 0;
    for (int depth = depth_; depth >= 0; --depth) {
      const Level& level = levels_[depth];
      part = (level.width - bits::count(level.untried.data(), Words) - (depth < depth_ ? 1 : 0) + part) / level.width;
    }
    return part;
  }

 private:
  static constexpr std::uint64_t work_of_a_child = 8 + Words * Lanes / 12;
  static constexpr std::uint64_t work_of_a_level = 12 + Lanes / 4;
  static constexpr int vertex_bits = 6;
  static constexpr std::int64_t fails = -1;

  using Row = std::array<Word, Words>;
  struct alignas(64) ByVertex {
    std::array<Word, Lanes> lanes{};
  };

  struct Level {
    std::array<ByVertex, Words> domains;
    /// The open vertices whose domains lie within its own. None if it is not open.
    ByVertex rivals;
    /// Their number, and what an image of it weighs in the choice of a vertex.
    ByVertex needs;
    ByVertex weights;
    Word open = 0;
    Vertex vertex = 0;
    Vertex image = 0;
    Row untried{};
    int width = 0;
  };

  bool explore(std::uint64_t work) {
    int depth = depth_;
    std::uint64_t done = work_;
    std::uint64_t nodes = 0;
    bool found = false;
    while (depth >= 0 && done < work && !found) {
      Level& level = levels_[depth];
      const Vertex x = take_first(level.untried);
      if (x == unmatched) {
        --depth;
        continue;
      }
      ++nodes;
      done += work_of_a_child;
      const std::int64_t choice = narrow(level, level.image = x, levels_[depth + 1]);
      if (choice == fails) continue;
      found = depth + 1 == size_;
      if (!found) open_level(++depth, static_cast<Vertex>(choice % most_lanes));
      done += work_of_a_level;
    }
    depth_ = depth;
    work_ = done;
    nodes_ += nodes;
    return found;
  }

  // Without a branch on each word, which would be mispredicted.
  static Vertex take_first(Row& set) {
    unsigned occupied = 0;
    for (int w = 0; w < Words; ++w) occupied |= (set[w] != 0 ? 1U : 0U) << w;
    if (occupied == 0) return unmatched;
    const int w = std::countr_zero(occupied);
    const Word word = std::exchange(set[w], set[w] & (set[w] - 1));
    return w * 64 + std::countr_zero(word);
  }

  // Works out all that its children have in common.
  void open_level(int depth, Vertex a) {
    // A small domain counts for more than a few neighbours do. Unless non-edges matter, a vertex without open
    // neighbours hardly constrains the rest, and waits.
    constexpr float scale = 1 << 12;
    constexpr int damping = 8;
    constexpr Word weight_of_waiting = 1 << 17;
    Level& level = levels_[depth];
    Level& next = levels_[depth + 1];
    level.vertex = a;
    for (int w = 0; w < Words; ++w) level.untried[w] = level.domains[w].lanes[a];
    level.width = bits::count(level.untried.data(), Words);
    const Word open = next.open = level.open & ~bits::bit(a);
    const Word near = neighbours_.lanes[a];
    const Word far = ~(near & induced_) & open;
    const Word waiting = weight_of_waiting & ~induced_;
    const Word* __restrict linked = linked_[a].lanes.data();
    const Word* __restrict neighbours = neighbours_.lanes.data();
    const Word* __restrict before = level.rivals.lanes.data();
    Word* __restrict rivals = next.rivals.lanes.data();
    Word* __restrict needs = next.needs.lanes.data();
    Word* __restrict weights = next.weights.lanes.data();
#pragma GCC ivdep
#pragma GCC unroll 1
    for (std::int64_t v = 0; v < Lanes; ++v) {
      const Word is_open = -(open >> v & 1);
      rivals[v] = before[v] & is_open & ((near & open & linked[v]) | (far & ~linked[v]));
      needs[v] = std::popcount(rivals[v]);
      const Word degree = std::popcount(neighbours[v] & open);
      const auto weight =
          static_cast<std::int64_t>(scale / static_cast<float>(static_cast<std::int64_t>(degree) + damping));
      weights[v] = weight | (degree == 0 ? waiting : 0);
    }
  }

  // Returns `fails`, or a number whose last bits are the open vertex to branch on.
  std::int64_t narrow(const Level& level, Vertex x, Level& next) const {
    constexpr std::int64_t closed = std::numeric_limits<std::int64_t>::max();
    const Row near = rows_[x];
    Row far;
    for (int w = 0; w < Words; ++w) far[w] = ~((near[w] & induced_) | (x / 64 == w ? bits::bit(x) : 0));
    const Word* const linked = linked_[level.vertex].lanes.data();
    std::int64_t least = closed;
#pragma GCC ivdep
#pragma GCC unroll 1
    for (std::int64_t v = 0; v < Lanes; ++v) {
      Word size = 0;
      for (int w = 0; w < Words; ++w) {
        const Word kept = level.domains[w].lanes[v] & ((near[w] & linked[v]) | (far[w] & ~linked[v]));
        next.domains[w].lanes[v] = kept;
        size += std::popcount(kept);
      }
      const Word need = next.needs.lanes[v];
      const Word cost = size > 1 ? size * next.weights.lanes[v] : 0;
      const auto key = static_cast<std::int64_t>(cost << vertex_bits) | v | (need == 0 ? closed : 0);
      least = std::min(least, size < need ? fails : key);
    }
    return least;
  }

  int size_;
  Vertex first_;
  Word induced_;  // all ones if so
  std::vector<Row> rows_;
  ByVertex neighbours_;
  std::vector<ByVertex> linked_;  // by vertex, all ones in the lanes of its neighbours
  std::vector<Level> levels_;
};

template <int Words>
std::unique_ptr<RootedScan> vector_scan_of(const Network& network, Vertex first) {
  if (network.pattern_size <= most_lanes / 2)
    return std::make_unique<VectorScan<Words, most_lanes / 2>>(network, first);
  return std::make_unique<VectorScan<Words, most_lanes>>(network, first);
}

}  // namespace

bool fits_vectors(const Network& network) {
  return network.pattern_size <= most_lanes && network.candidates.words() <= most_words;
}

std::unique_ptr<RootedScan> vector_scan(const Network& network, Vertex first) {
  constexpr std::array by_words{vector_scan_of<1>, vector_scan_of<2>, vector_scan_of<3>, vector_scan_of<most_words>};
  return by_words[network.candidates.words() - 1](network, first);
}

}  // namespace graphmatch::internal::sub
