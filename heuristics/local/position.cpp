#include <graphmatch/heuristics/local/position.hpp>
#include <graphmatch/instances/graph/sorted_mapping.hpp>
#include <graphmatch/propagators/store/mapping_state.hpp>

namespace graphmatch::internal::local {
namespace {

constexpr int most_gains_per_move = 1 << 14;

}  // namespace

Position::Position(std::shared_ptr<MoveScorer> scorer, const MappingState* root, const SideConstraints& constraints,
                   Context& context)
    : scorer_(std::move(scorer)),
      root_(root),
      constraints_(constraints),
      context_(context),
      random_(context.seed()),
      restricted_(root != nullptr || !constraints.empty()),
      empty_score_(scorer_->score()),
      open_(scorer_->graphs().first().vertex_count()),
      row_(scorer_->graphs().second().vertex_count()) {
  for (const Pair pin : root != nullptr ? root->mapping() : constraints.pins) {
    const bool shares_vertex = !scorer_->images(pin.first).empty() || !scorer_->preimages(pin.second).empty();
    if (scorer_->one_to_one() && shares_vertex) continue;
    scorer_->flip(pin);
    scorer_->pin(pin);
  }
  pins_ = scorer_->mapping();
}

const bits::Word* Position::open_images(Vertex a) {
  std::vector<bits::Word>& images = open_[a];
  if (!images.empty()) return images.data();
  images.resize(bits::words_for(columns()));
  if (root_ == nullptr) {
    apply_side_constraints(a, images);
  } else {
    for (Vertex x = root_->next_possible(a, 0); x < columns(); x = root_->next_possible(a, x + 1)) {
      bits::insert(images.data(), x);
    }
  }
  for (const Pair pin : pairs_with(pins_, a)) bits::erase(images.data(), pin.second);
  return images.data();
}

void Position::apply_side_constraints(Vertex a, std::vector<bits::Word>& images) const {
  bits::fill(images.data(), columns());
  for (const auto& [vertex, allowed] : constraints_.allowed) {
    if (vertex != a) continue;
    std::vector<bits::Word> kept(images.size());
    for (const Vertex x : allowed) {
      if (bits::test(images.data(), x)) bits::insert(kept.data(), x);
    }
    images = std::move(kept);
  }
  for (const Pair pair : constraints_.forbidden) {
    if (pair.first == a) bits::erase(images.data(), pair.second);
  }
}

std::span<double> Position::gains(Vertex a) {
  scorer_->gains(a, row_);
  if (restricted_) {
    const bits::Word* open = open_images(a);
    for (int word = 0; word < bits::words_for(columns()); ++word) {
      const int width = std::min(64, columns() - 64 * word);
      const bits::Word closed = ~open[word] & (~bits::Word{0} >> (64 - width));
      bits::for_each(&closed, 1, [&](int offset) { row_[64 * word + offset] = no_move; });
    }
  }
  return row_;
}

bool Position::plan(Pair pair, double gain, Move& move) {
  move.gain = scorer_->expand(pair, gain, move.flips);
  if (!restricted_) return true;
  return std::ranges::all_of(move.flips, [&](Pair flip) { return bits::test(open_images(flip.first), flip.second); }) &&
         keeps_order(move.flips);
}

bool Position::keeps_order(const Mapping& flips) const {
  const auto after_move = [&](Vertex a, const auto& holds_for) {
    const auto stays = [&](Vertex x) { return std::ranges::find(flips, Pair{a, x}) == flips.end(); };
    return std::ranges::all_of(scorer_->images(a), [&](Vertex x) { return holds_for(x) || !stays(x); }) &&
           std::ranges::all_of(
               flips, [&](Pair flip) { return flip.first != a || holds_for(flip.second) || scorer_->holds(flip); });
  };
  for (const auto& [a, x] : flips) {
    if (scorer_->holds({a, x})) continue;
    for (const auto& [earlier, later] : constraints_.order) {
      if (earlier == a && !after_move(later, [x = x](Vertex y) { return x < y; })) return false;
      if (later == a && !after_move(earlier, [x = x](Vertex y) { return y < x; })) return false;
    }
  }
  return true;
}

void Position::make(const Move& move) {
  for (const Pair pair : move.flips) scorer_->flip(pair);
  context_.add_nodes(1);
}

MovePicker::MovePicker(Position& position)
    : position_(position), window_(std::max(1, most_gains_per_move / std::max(1, position.columns()))) {}

std::uint64_t MovePicker::cost(const Position& position) {
  return std::min<std::uint64_t>(position.pair_count(), std::max(most_gains_per_move, position.columns()));
}

}  // namespace graphmatch::internal::local
