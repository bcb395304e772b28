#include <graphmatch/search/sub/aides/cell_scan.hpp>
#include <graphmatch/support/bits/stack.hpp>

namespace graphmatch::internal::sub {
namespace {

class CellScan final : public RootedScan {
 public:
  CellScan(const Network& network, Vertex first)
      : network_(network),
        pattern_(network.relations.neighbours),
        target_(network.relations.rows[0]),
        cells_(2 + pattern_.neighbours.size() / 2),
        pattern_cells_(network.pattern_size, far),
        target_cells_(network.target_size, spent),
        open_degrees_(network.pattern_size),
        levels_(network.pattern_size) {
    std::vector<bits::Word> wanted(network.candidates.words(), 0);
    for (Vertex a = 0; a < network.pattern_size; ++a) {
      open_degrees_[a] = static_cast<int>(pattern_.neighbours_of(a).size());
      for (std::size_t w = 0; w < wanted.size(); ++w) wanted[w] |= network.candidates.row(a)[w];
    }
    bits::for_each(wanted.data(), network.candidates.words(), [&](Vertex x) { target_cells_[x] = far; });
    cells_[far].members = network.pattern_size;
    cells_[far].images = bits::count(wanted.data(), network.candidates.words());
    // The first vertex stays split off from one image to the next.
    split_pattern(levels_[0], first, 0);
  }

  void start(Vertex first_image) override {
    depth_ = 0;
    images_.truncate(0);
    images_.push(first_image);
    levels_[0].next = 0;
    levels_[0].end = 1;
    levels_[0].image = unmatched;
  }

  bool advance_to(std::uint64_t work) override {
    while (depth_ >= 0 && work_ < work) {
      Level& level = levels_[depth_];
      if (level.image != unmatched) join_target(level);
      if (level.next == level.end) {
        if (depth_-- > 0) join_pattern(level);
        continue;
      }
      ++nodes_;
      if (!split_target(level, images_[level.next++])) continue;
      if (depth_ + 1 == network_.pattern_size) return true;
      open_level(levels_[++depth_]);
    }
    return false;
  }

  std::vector<Vertex> images() const override {
    std::vector<Vertex> images(levels_.size());
    for (const Level& level : levels_) images[level.vertex] = level.image;
    return images;
  }

  double finished_part() const override {
    double part = 0;
    for (int depth = depth_; depth >= 0; --depth) {
      const Level& level = levels_[depth];
      const int done = level.next - level.begin - (depth < depth_ ? 1 : 0);
      part = level.end == level.begin ? 1 : (done + part) / (level.end - level.begin);
    }
    return part;
  }

 private:
  // The cell of what is assigned or of no use, and that of the vertices without an assigned neighbour.
  static constexpr int spent = 0;
  static constexpr int far = 1;

  struct Cell {
    int members = 0;
    int images = 0;
    /// The cell that it was split off, and the level that did so, whose image is next to all of its images.
    int parent = spent;
    int depth = 0;
    /// Only while a level is at work: its part that is next to that level's vertex, and that part's counter.
    int part = spent;
    std::uint64_t unit = 0;
  };

  // It has made the cells from `first_cell` up to `end_cell`.
  struct Level {
    Vertex vertex = 0;
    int cell = far;
    int first_cell = 0;
    int end_cell = 0;
    int frontier_size = 0;
    int place_in_frontier = 0;
    int begin = 0;
    int next = 0;
    int end = 0;
    Vertex image = unmatched;
  };

  // Few images and many open neighbours speak for a vertex. One without any waits, as its cell still counts it.
  float cost(Vertex a, int images) const {
    constexpr float damping = 2;
    constexpr float pull_of_a_leaf = 0.25F;
    return static_cast<float>(images) / (open_degrees_[a] > 0 ? damping + open_degrees_[a] : pull_of_a_leaf);
  }

  void open_level(Level& level) {
    float least = std::numeric_limits<float>::infinity();
    int place = 0;
    for (int i = 0; i < frontier_.size(); ++i) {
      const float own = cost(frontier_[i], cells_[pattern_cells_[frontier_[i]]].images);
      place = own < least ? i : place;
      least = std::min(least, own);
    }
    work_ += 60 + 2 * frontier_.size();
    const Vertex a = frontier_.size() > 0 ? frontier_[place] : start_of_component();
    split_pattern(level, a, place);
    level.begin = level.next = images_.size();
    list_images(level);
    level.end = images_.size();
    level.image = unmatched;
  }

  Vertex start_of_component() {
    Vertex best = unmatched;
    const auto own_cost = [&](Vertex a) { return cost(a, network_.candidates.size(a)); };
    for (Vertex a = 0; a < network_.pattern_size; ++a) {
      if (pattern_cells_[a] == far && (best == unmatched || own_cost(a) < own_cost(best))) best = a;
    }
    work_ += network_.pattern_size;
    return best;
  }

  void split_pattern(Level& level, Vertex a, int place_in_frontier) {
    level.vertex = a;
    level.cell = std::exchange(pattern_cells_[a], spent);
    --cells_[level.cell].members;
    if (level.cell != far) {
      frontier_[level.place_in_frontier = place_in_frontier] = frontier_.top();
      frontier_.truncate(frontier_.size() - 1);
    }
    level.frontier_size = frontier_.size();
    level.first_cell = cell_count_;
    for (const Vertex b : pattern_.neighbours_of(a)) {
      --open_degrees_[b];
      const int whole = pattern_cells_[b];
      if (whole == spent) continue;
      if (whole == far) frontier_.push(b);
      if (cells_[whole].part == spent) {
        cells_[cells_[whole].part = cell_count_++] = {.parent = whole,
                                                      .depth = static_cast<int>(&level - levels_.data())};
      }
      --cells_[whole].members;
      ++cells_[pattern_cells_[b] = cells_[whole].part].members;
    }
    level.end_cell = cell_count_;
    for (int cell = level.first_cell; cell < level.end_cell; ++cell) cells_[cells_[cell].parent].part = spent;
    work_ += 8 * pattern_.neighbours_of(a).size();
  }

  void join_pattern(const Level& level) {
    for (const Vertex b : pattern_.neighbours_of(level.vertex)) {
      ++open_degrees_[b];
      if (pattern_cells_[b] != spent) ++cells_[pattern_cells_[b] = cells_[pattern_cells_[b]].parent].members;
    }
    cell_count_ = level.first_cell;
    frontier_.truncate(level.frontier_size);
    if (level.cell != far) {
      frontier_.push(level.vertex);
      std::swap(frontier_[level.place_in_frontier], frontier_.top());
    }
    ++cells_[pattern_cells_[level.vertex] = level.cell].members;
    images_.truncate(level.begin);
  }

  // Most images have too few neighbours in some cell. One sum, with a byte for each of eight new cells, finds them.
  void list_images(const Level& level) {
    constexpr int counters = 8;
    constexpr int full = 128;
    const int end_cell = std::min(level.end_cell, level.first_cell + counters);
    std::uint64_t start = 0;
    std::uint64_t wanted = 0;
    for (int cell = level.first_cell; cell < end_cell; ++cell) {
      const std::uint64_t unit = cells_[cells_[cell].parent].unit = std::uint64_t{1} << 8 * (cell - level.first_cell);
      start += unit * std::max(full - cells_[cell].members, 0);
      wanted += unit * full;
    }
    list_cell(level);
    int kept = level.begin;
    for (int i = level.begin; i < images_.size(); ++i) {
      const std::span<const Vertex> near = target_.neighbours_of(images_[kept] = images_[i]);
      std::uint64_t sum = start;
      for (const Vertex y : near) sum += cells_[target_cells_[y]].unit;
      kept += (sum & wanted) == wanted || near.size() >= full ? 1 : 0;
      work_ += 12 + near.size();
    }
    images_.truncate(kept);
    for (int cell = level.first_cell; cell < end_cell; ++cell) cells_[cells_[cell].parent].unit = 0;
  }

  // The candidates of the level's vertex in its cell.
  void list_cell(const Level& level) {
    const bits::Word* const candidates = network_.candidates.row(level.vertex);
    if (level.cell == far) {
      bits::for_each(candidates, network_.candidates.words(), [&](Vertex x) {
        if (target_cells_[x] == far) images_.push(x);
      });
      work_ += network_.candidates.words() + 2 * network_.candidates.size(level.vertex);
      return;
    }
    const std::span<const Vertex> near = target_.neighbours_of(levels_[cells_[level.cell].depth].image);
    Vertex* const listed = images_.extend(static_cast<int>(near.size()));
    int count = 0;
    for (const Vertex x : near) {
      listed[count] = x;
      count += static_cast<int>(target_cells_[x] == level.cell) & static_cast<int>(bits::test(candidates, x));
    }
    images_.truncate(level.begin + count);
    work_ += 2 * near.size();
  }

  // False if a cell is left with too few images. Either way join_target() takes it back.
  bool split_target(Level& level, Vertex x) {
    for (int cell = level.first_cell; cell < level.end_cell; ++cell) cells_[cells_[cell].parent].part = cell;
    target_cells_[level.image = x] = spent;
    int room = --cells_[level.cell].images - cells_[level.cell].members;
    const std::span<const Vertex> near = target_.neighbours_of(x);
    int* former = former_cells_.extend(static_cast<int>(near.size()));
    for (const Vertex y : near) {
      Cell& whole = cells_[*former++ = target_cells_[y]];
      ++cells_[target_cells_[y] = whole.part].images;
      room |= --whole.images - whole.members;
    }
    for (int cell = level.first_cell; cell < level.end_cell; ++cell) {
      cells_[cells_[cell].parent].part = spent;
      room |= cells_[cell].images - cells_[cell].members;
    }
    work_ += 40 + 5 * near.size();
    return room >= 0;
  }

  void join_target(Level& level) {
    const std::span<const Vertex> near = target_.neighbours_of(level.image);
    int place = former_cells_.size() - static_cast<int>(near.size());
    const int begin = place;
    for (const Vertex y : near) {
      --cells_[target_cells_[y]].images;
      ++cells_[target_cells_[y] = former_cells_[place++]].images;
    }
    former_cells_.truncate(begin);
    ++cells_[target_cells_[std::exchange(level.image, unmatched)] = level.cell].images;
  }

  const Network& network_;
  const Adjacency& pattern_;
  const Adjacency& target_;
  std::vector<Cell> cells_;
  int cell_count_ = 2;
  std::vector<int> pattern_cells_;
  std::vector<int> target_cells_;
  std::vector<int> open_degrees_;
  Stack<Vertex> frontier_;  // the open vertices that are not far
  std::vector<Level> levels_;
  Stack<Vertex> images_;
  Stack<int> former_cells_;
};

}  // namespace

std::unique_ptr<RootedScan> cell_scan(const Network& network, Vertex first) {
  return std::make_unique<CellScan>(network, first);
}

}  // namespace graphmatch::internal::sub
