#include <graphmatch/propagators/iso/pieces/traced_partition.hpp>
#include <graphmatch/search/iso/pieces/piece_search.hpp>

#include <algorithm>

namespace graphmatch::internal::iso {
namespace {

// Taking a piece apart takes about so many passes over it.
constexpr std::uint64_t passes_to_split = 4;
// What setting up the search of one pair costs in allocations.
constexpr std::uint64_t steps_of_a_pair = 1000;

// Isomorphism is an equivalence, so a component may take any partner that fits, and no choice is ever taken back. The
// first piece's components are sorted into classes, and each of the second's is compared with one member of a class:
// a failure against that one stands for them all.
class ComponentSearch final : public PieceSearch {
 public:
  ComponentSearch(const Piece& first, const Piece& second, Effort& effort)
      : first_(first), second_(second), effort_(effort) {
    if (first.colours() != second.colours()) return;
    const TracedPartition from(first, effort.steps);
    const TracedPartition to(second, effort.steps);
    if (from.trace() != to.trace()) return;
    own_components_ = open_components(first, from.cells());
    begin(from.cells(), own_components_, to.cells());
  }

  ComponentSearch(const Piece& first, Cells first_cells, const std::vector<Piece>& first_components,
                  const Piece& second, Cells second_cells, Effort& effort)
      : first_(first), second_(second), effort_(effort) {
    begin(first_cells, first_components, second_cells);
  }

  Verdict step() override {
    if (!may_match_) return Verdict::different;
    if (next_ == queue_.size()) {
      return is_isomorphism(first_, second_, images_) ? Verdict::isomorphic : Verdict::different;
    }
    const auto [component, side] = queue_[next_];
    while (tried_ < classes_.size() && classes_[tried_].free.empty()) ++tried_;
    if (tried_ == classes_.size()) {
      if (side == 1) return Verdict::different;
      classes_.push_back({component, {component->origins()}});
      go_to_next();
    } else if (component->size() == 1) {
      ++effort_.steps;
      join_class(Images{0});
    } else {
      compare(*classes_[tried_].model, *component);
    }
    return Verdict::open;
  }

 private:
  struct Entry {
    const Piece* component;
    int side;
  };
  struct Class {
    const Piece* model;
    /// The members that have no partner yet, each as the vertices of the first piece that answer to the model's.
    std::vector<std::vector<Vertex>> free;
  };

  void begin(Cells first_cells, const std::vector<Piece>& first_components, Cells second_cells) {
    effort_.steps += steps_of_a_pair + passes_to_split * (first_.volume() + second_.volume());
    second_components_ = open_components(second_, second_cells);
    for (const Piece& component : first_components) queue_.push_back({&component, 0});
    for (const Piece& component : second_components_) queue_.push_back({&component, 1});
    // Small components first, as they may say no cheaply.
    const auto before = [](const Entry& left, const Entry& right) {
      if (left.component->size() != right.component->size()) return left.component->size() < right.component->size();
      return left.component->colours() < right.component->colours();
    };
    std::ranges::stable_sort(queue_, before);
    for (auto group = queue_.begin(); group != queue_.end();) {
      const auto end = std::upper_bound(group, queue_.end(), *group, before);
      if (2 * std::ranges::count(group, end, 0, &Entry::side) != end - group) return;
      group = end;
    }
    // This settles the cells of one vertex; the components write over the rest.
    images_ = images_by_position(first_cells.order, second_cells.order);
    may_match_ = true;
  }

  void compare(const Piece& model, const Piece& component) {
    // A part of a piece may have more to refine, or fall apart in turn.
    const bool is_all = queue_.size() == 2;
    if (!pair_) pair_ = (is_all ? search_by_probing : search_any)(model, component, effort_);
    const Verdict verdict = pair_->step();
    if (verdict == Verdict::open) return;
    if (verdict == Verdict::isomorphic) {
      join_class(pair_->images());
    } else {
      ++tried_;
    }
    pair_.reset();
  }

  static std::unique_ptr<PieceSearch> search_any(const Piece& first, const Piece& second, Effort& effort) {
    return std::make_unique<ComponentSearch>(first, second, effort);
  }

  void join_class(const Images& from_model) {
    const auto [component, side] = queue_[next_];
    std::vector<Vertex> vertices;
    for (const Vertex x : from_model) vertices.push_back(component->origins()[x]);
    std::vector<std::vector<Vertex>>& free = classes_[tried_].free;
    if (side == 0) {
      free.push_back(std::move(vertices));
    } else {
      for (std::size_t i = 0; i < vertices.size(); ++i) images_[free.back()[i]] = vertices[i];
      free.pop_back();
    }
    go_to_next();
  }

  void go_to_next() {
    tried_ = 0;
    const bool ends_group = ++next_ < queue_.size() && queue_[next_].side < queue_[next_ - 1].side;
    if (ends_group) classes_.clear();
  }

  const Piece& first_;
  const Piece& second_;
  Effort& effort_;
  std::vector<Piece> own_components_;
  std::vector<Piece> second_components_;
  bool may_match_ = false;
  std::vector<Entry> queue_;  // in groups of the same colours, in each of which the first piece's come first
  std::size_t next_ = 0;
  std::vector<Class> classes_;  // of the group at hand
  std::size_t tried_ = 0;
  std::unique_ptr<PieceSearch> pair_;
};

}  // namespace

std::unique_ptr<PieceSearch> search_by_components(const Piece& first, const Piece& second, Effort& effort) {
  return std::make_unique<ComponentSearch>(first, second, effort);
}

std::unique_ptr<PieceSearch> search_by_components(const Piece& first, Cells first_cells,
                                                  const std::vector<Piece>& first_components, const Piece& second,
                                                  Cells second_cells, Effort& effort) {
  return std::make_unique<ComponentSearch>(first, first_cells, first_components, second, second_cells, effort);
}

}  // namespace graphmatch::internal::iso
