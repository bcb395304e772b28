#include <graphmatch/instances/graph/sorted_mapping.hpp>
#include <graphmatch/propagators/store/mapping_state.hpp>
#include <graphmatch/propagators/store/side_rules.hpp>
#include <graphmatch/search/local/position.hpp>

namespace graphmatch::internal::local {
namespace {

const SideConstraints& constraints_of(const Context& context) {
  static const SideConstraints none;
  return context.rules() != nullptr ? context.rules()->constraints() : none;
}

std::unique_ptr<SideSpace> side_space_of(const MappingState* root, const Context& context) {
  if (root != nullptr) return root->side() != nullptr ? root->side()->clone() : nullptr;
  return context.rules() != nullptr ? context.rules()->side_space() : nullptr;
}

}  // namespace

Position::Position(std::shared_ptr<MoveScorer> scorer, const MappingState* root, Context& context)
    : scorer_(std::move(scorer)),
      root_(root),
      context_(context),
      conditions_(scorer_->graphs().first().vertex_count(), constraints_of(context)),
      random_(context.seed()),
      restricted_(root != nullptr || context.rules() != nullptr),
      empty_score_(scorer_->score()),
      open_(scorer_->graphs().first().vertex_count()),
      row_(scorer_->graphs().second().vertex_count()) {
  if (std::unique_ptr<SideSpace> side = side_space_of(root, context))
    guard_.emplace(std::move(side), *scorer_, context);
  for (const Pair pin : root != nullptr ? root->mapping() : constraints_of(context).pins) {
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
    const std::optional<ImageSet> allowed = context_.rules()->allowed_images(a);
    for (Vertex x = 0; x < columns(); ++x) {
      if (!allowed || allowed->contains(x)) bits::insert(images.data(), x);
    }
  } else {
    std::vector<Vertex> possible;
    root_->images(a, possible);
    for (const Vertex x : possible) {
      if (x != unmatched) bits::insert(images.data(), x);
    }
  }
  for (const Pair pin : pairs_with(pins_, a)) bits::erase(images.data(), pin.second);
  return images.data();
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
  const auto keeps_conditions = [&](Pair flip) {
    return scorer_->holds(flip) || std::ranges::all_of(conditions_.on(flip.first), [&](const auto* condition) {
             arguments_.resize(condition->vertices.size());
             return holds_after(*condition, move.flips, 0);
           });
  };
  return std::ranges::all_of(move.flips, [&](Pair flip) { return is_open(flip); }) &&
         (conditions_.empty() || std::ranges::all_of(move.flips, keeps_conditions));
}

// For every way to give images to the vertices after the first so many, whose images are in `arguments_`.
bool Position::holds_after(const SideConstraints::Condition& condition, const Mapping& flips, std::size_t known) {
  if (known == arguments_.size()) return condition.holds(arguments_);
  const auto holds_with = [&](Vertex x) {
    arguments_[known] = x;
    return holds_after(condition, flips, known + 1);
  };
  const Vertex a = condition.vertices[known];
  const std::size_t first_place = std::ranges::find(condition.vertices, a) - condition.vertices.begin();
  return first_place < known ? holds_with(arguments_[first_place]) : scorer_->all_images_after(a, flips, holds_with);
}

void Position::make(const Move& move) {
  for (const Pair pair : move.flips) scorer_->flip(pair);
  context_.add_nodes(1);
}

bool Position::may_become(const Mapping& target) {
  const auto may_hold = [&](Pair pair) { return is_open(pair) || std::ranges::binary_search(pins_, pair); };
  return !restricted_ || (std::ranges::includes(target, pins_) && std::ranges::all_of(target, may_hold));
}

}  // namespace graphmatch::internal::local
