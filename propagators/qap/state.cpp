#include <graphmatch/propagators/qap/state.hpp>

#include <cmath>

namespace graphmatch::internal::qap {

State::State(Gecode::Space& home, const Objective& objective)
    : MappingState(home, objective.graphs().first().vertex_count(), objective.graphs().second().vertex_count()),
      objective_(objective),
      images_(home.alloc<Vertex>(first_size() + 1)),
      taken_(home.alloc<bits::Word>(bits::words_for(second_size() + 1))),
      exclusions_(first_size(), second_size()),
      undecided_count_(first_size()),
      most_gain_(objective.most_gain()) {
  std::fill_n(images_, first_size(), undecided);
  std::fill_n(taken_, bits::words_for(second_size()), 0);
}

State::State(Gecode::Space& home, State& other)
    : MappingState(home, other),
      objective_(other.objective_),
      images_(copy_array(home, other.images_, first_size())),
      taken_(copy_array(home, other.taken_, bits::words_for(second_size()))),
      exclusions_(home, other.exclusions_),
      undecided_count_(other.undecided_count_),
      most_gain_(other.most_gain_),
      demanded_gain_(other.demanded_gain_),
      advice_(other.advice_),
      rejected_(copy_array(home, other.rejected_.data(), other.rejected_.size()), other.rejected_.size()) {}

bool State::possible(Vertex a, Vertex x) const {
  if (images_[a] != undecided) return images_[a] == x;
  if (excluded(a, x)) return false;
  if (x == unmatched) return !objective_.bijective();
  return !taken(x) && !(objective_.bijective() && is_barred(objective_.vertex_gain(a, x)));
}

bool State::choose(Gecode::Space& home, Vertex a, Vertex x) {
  if (!possible(a, x)) return false;
  if (images_[a] == x) return true;
  images_[a] = x;
  if (x != unmatched) bits::insert(taken_, x);
  --undecided_count_;
  touch(a);
  changed(home);
  return true;
}

bool State::exclude(Gecode::Space& home, Vertex a, Vertex x) {
  if (images_[a] != undecided) return images_[a] != x;
  if (excluded(a, x)) return true;
  exclusions_.insert(home, a, x);
  touch(a);
  changed(home);
  return true;
}

Vertex State::next_possible(Vertex a, Vertex from) const {
  return image(a) == undecided ? MappingState::next_possible(a, from) : next_of_sole_image(image(a), from);
}

template <class Visit>
void State::for_each_image(Vertex a, const Visit& visit) const {
  if (image(a) != undecided) return visit(image(a));
  for (Vertex x = unmatched; x < second_size(); ++x) {
    if (possible(a, x)) visit(x);
  }
}

void State::images(Vertex a, std::vector<Vertex>& list) const {
  list.clear();
  for_each_image(a, [&](Vertex x) { list.push_back(x); });
}

int State::image_count(Vertex a) const {
  int count = 0;
  for_each_image(a, [&](Vertex) { ++count; });
  return count;
}

bool State::keep_images(Gecode::Space& home, Vertex a, const ImageSet& kept) {
  bool some_are_left = false;
  for_each_image(a, [&](Vertex x) {
    some_are_left |= kept.contains(x);
    if (!kept.contains(x)) exclude(home, a, x);
  });
  return some_are_left;
}

Mapping State::mapping() const {
  Mapping pairs;
  pairs.reserve(first_size());
  for (Vertex a = 0; a < first_size(); ++a) {
    if (images_[a] >= 0) pairs.push_back({a, images_[a]});
  }
  return pairs;
}

void State::set_rejected(Gecode::Space& home, const std::optional<Mapping>& mapping) {
  if (!mapping) {
    rejected_ = {};
    return;
  }
  if (rejected_.empty()) rejected_ = std::span(home.alloc<Vertex>(first_size()), first_size());
  std::ranges::fill(rejected_, unmatched);
  for (const auto& [a, x] : *mapping) rejected_[a] = x;
}

void State::demand_score(Gecode::Space& home, double least) {
  demand_gain(home, objective_.gain_to_beat(std::nextafter(least, -infinity)));
}

void State::demand_gain(Gecode::Space& home, Gain least) {
  if (least <= demanded_gain_) return;
  demanded_gain_ = least;
  changed(home);
}

}  // namespace graphmatch::internal::qap
