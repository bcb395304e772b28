#include <graphmatch/propagators/store/mapping_state.hpp>

#include <numeric>

namespace graphmatch::internal {

MappingState::MappingState(Gecode::Space& home, MappingState& other)
    : LocalObject(home, other), first_size_(other.first_size_), second_size_(other.second_size_) {
  if (other.touched_ == nullptr) return;
  touched_ = home.alloc<Vertex>(first_size_);
  std::copy_n(other.touched_, touched_count_ = other.touched_count_, touched_);
  is_touched_ = copy_array(home, other.is_touched_, first_size_);
}

void MappingState::start_recording(Gecode::Space& home) {
  if (!records_changes() || first_size_ == 0) return;
  touched_ = home.alloc<Vertex>(touched_count_ = first_size_);
  std::iota(touched_, touched_ + first_size_, 0);
  std::fill_n(is_touched_ = home.alloc<bool>(first_size_), first_size_, true);
}

void MappingState::images(Vertex a, std::vector<Vertex>& list) const {
  list.clear();
  if (!many_to_many() && possible(a, unmatched)) list.push_back(unmatched);
  for (Vertex x = next_possible(a, 0); x < second_size_; x = next_possible(a, x + 1)) list.push_back(x);
}

int MappingState::image_count(Vertex a) const {
  int count = !many_to_many() && possible(a, unmatched) ? 1 : 0;
  for (Vertex x = next_possible(a, 0); x < second_size_; x = next_possible(a, x + 1)) ++count;
  return count;
}

bool MappingState::keep_images(Gecode::Space& home, Vertex a, const ImageSet& kept) {
  std::vector<Vertex> list;
  images(a, list);
  return std::ranges::all_of(list, [&](Vertex x) { return kept.contains(x) || exclude(home, a, x); });
}

Vertex MappingState::next_possible(Vertex a, Vertex from) const {
  while (from < second_size_ && !possible(a, from)) ++from;
  return std::min(from, second_size_);
}

}  // namespace graphmatch::internal
