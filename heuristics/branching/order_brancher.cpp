#include <graphmatch/heuristics/branching/order_brancher.hpp>
#include <graphmatch/heuristics/branching/state_brancher.hpp>

#include <numeric>

namespace graphmatch::internal {
namespace {

class OrderBrancher final : public StateBrancher<OrderBrancher, MappingState> {
 public:
  OrderBrancher(Gecode::Space& home, MappingState& state, const GraphPair& graphs, const Orders& orders)
      : StateBrancher(home, state),
        graphs_(graphs),
        orders_(orders),
        open_count_(state.first_size()),
        open_(home.alloc<Vertex>(open_count_ + 1)) {
    std::iota(open_, open_ + open_count_, 0);
  }
  OrderBrancher(Gecode::Space& home, OrderBrancher& other)
      : StateBrancher(home, other),
        graphs_(other.graphs_),
        orders_(other.orders_),
        open_count_(other.open_count_),
        open_(copy_array(home, other.open_, open_count_)) {}

  bool status(const Gecode::Space&) const override {
    std::vector<Vertex> images;
    const auto is_decided = [&](Vertex a) {
      if (!state_.many_to_many() && state_.image_count(a) > 1) return false;
      state_.images(a, images);
      return (state_.many_to_many() || !images.empty()) &&
             std::ranges::all_of(images, [&](Vertex x) { return state_.chosen(a, x); });
    };
    open_count_ = static_cast<int>(std::remove_if(open_, open_ + open_count_, is_decided) - open_);
    return open_count_ > 0;
  }

  using StateBrancher::choice;
  const Gecode::Choice* choice(Gecode::Space&) override {
    const StateView view(graphs_, state_);
    const Vertex a = orders_.variables(view, {open_, open_ + open_count_});
    std::vector<Vertex> images = view.images(a);
    if (state_.many_to_many()) std::erase_if(images, [&](Vertex x) { return state_.chosen(a, x); });
    // A domain that is narrowed lazily may turn out empty; choosing no image then fails.
    if (images.empty()) return new ImagesChoice(*this, a, {unmatched});
    if (images[0] == unmatched) std::rotate(images.begin(), images.begin() + 1, images.end());
    orders_.values(view, a, images);
    if (state_.many_to_many()) return new PairChoice(*this, {a, images[0]});
    return new ImagesChoice(*this, a, std::move(images));
  }

  Gecode::ExecStatus commit(Gecode::Space& home, const Gecode::Choice& choice, unsigned alternative) override {
    return state_.many_to_many() ? static_cast<const PairChoice&>(choice).commit(home, state_, alternative)
                                 : static_cast<const ImagesChoice&>(choice).commit(home, state_, alternative);
  }

 private:
  const GraphPair& graphs_;
  const Orders& orders_;
  mutable int open_count_;
  Vertex* open_;  // in rising order
};

}  // namespace

void branch_in_order(Gecode::Space& home, MappingState& state, const GraphPair& graphs, const Orders& orders) {
  OrderBrancher::post(home, state, graphs, orders);
}

}  // namespace graphmatch::internal
