#include <graphmatch/propagators/iso/partition_state.hpp>
#include <graphmatch/propagators/iso/space_array.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <map>

namespace graphmatch::internal::iso {

PartitionState::PartitionState(Gecode::Space& home, PartitionProblem& problem)
    : MappingState(home, problem.graph(0).vertex_count(), problem.graph(1).vertex_count()),
      problem_(problem),
      partition_(home, std::max(first_size(), second_size())),
      exclusions_(first_size(), second_size()),
      restricted_(new_array<Vertex>(home, first_size())) {
  if (first_size() != second_size()) home.fail();
}

PartitionState::PartitionState(Gecode::Space& home, PartitionProblem& problem, const Partition& partition)
    : MappingState(home, partition.size(), partition.size()),
      problem_(problem),
      partition_(home, partition),
      exclusions_(first_size(), second_size()),
      restricted_(new_array<Vertex>(home, first_size())) {}

PartitionState::PartitionState(Gecode::Space& home, PartitionState& other)
    : MappingState(home, other),
      problem_(other.problem_),
      partition_(home, other.partition_),
      exclusions_(home, other.exclusions_),
      restricted_(new_array<Vertex>(home, first_size())),
      restricted_count_(other.restricted_count_),
      hints_(other.hints_ == nullptr ? nullptr : copy_array(home, other.hints_, first_size())) {
  std::copy_n(other.restricted_, restricted_count_, restricted_);
}

bool PartitionState::choose(Gecode::Space& home, Vertex a, Vertex x) {
  if (!possible(a, x)) return false;
  if (paired(a)) return true;
  partition_.individualise(a, x);
  changed(home);
  return true;
}

bool PartitionState::exclude(Gecode::Space& home, Vertex a, Vertex x) {
  if (!possible(a, x)) return true;
  if (paired(a)) return false;
  if (!exclusions_.has_any(a)) restricted_[restricted_count_++] = a;
  exclusions_.insert(home, a, x);
  touch(a);
  changed(home);
  return true;
}

bool PartitionState::keep_images(Gecode::Space& home, Vertex a, const ImageSet& kept) {
  return std::ranges::all_of(cell_images(a), [&](Vertex x) { return kept.contains(x) || exclude(home, a, x); });
}

void PartitionState::images(Vertex a, std::vector<Vertex>& list) const {
  const std::span<const Vertex> sorted = partition_.sorted_images(cell_of(a));
  list.assign(sorted.begin(), sorted.end());
  if (exclusions_.has_any(a)) std::erase_if(list, [&](Vertex x) { return exclusions_.contains(a, x); });
}

int PartitionState::count_images(Vertex a, int enough) const {
  if (!exclusions_.has_any(a)) return std::min(enough, partition_.size(cell_of(a)));
  int count = 0;
  for (const Vertex x : cell_images(a)) {
    if (!exclusions_.contains(a, x) && ++count == enough) break;
  }
  return count;
}

Vertex PartitionState::next_possible(Vertex a, Vertex from) const {
  if (!paired(a)) return MappingState::next_possible(a, from);
  const Vertex x = cell_images(a).front();
  return x >= from && possible(a, x) ? x : second_size();
}

Mapping PartitionState::mapping() const {
  Mapping pairs;
  pairs.reserve(partition_.cell_count());
  for (Vertex a = 0; a < first_size(); ++a) {
    if (paired(a)) pairs.push_back({a, cell_images(a).front()});
  }
  return pairs;
}

bool PartitionState::enforce_exclusions() {
  int kept = 0;
  for (const Vertex a : restricted()) {
    const auto images = cell_images(a);
    const auto allowed = [&](Vertex x) { return !exclusions_.contains(a, x); };
    const auto first = std::find_if(images.begin(), images.end(), allowed);
    if (first == images.end()) return false;
    const bool has_several = std::any_of(first + 1, images.end(), allowed);
    if (has_several && (first != images.begin() || !std::all_of(first, images.end(), allowed))) {
      restricted_[kept++] = a;
      continue;
    }
    if (!has_several && !paired(a)) partition_.individualise(a, *first);
    exclusions_.forget(a);
  }
  restricted_count_ = kept;
  return true;
}

bool PartitionState::separate_hall_sets() {
  std::map<std::uint64_t, std::vector<Vertex>> by_hash_of_images;
  for (const Vertex a : restricted()) {
    std::uint64_t hash = 0;
    for (const Vertex x : cell_images(a)) hash += exclusions_.contains(a, x) ? 0 : mix(x + 1);
    by_hash_of_images[hash].push_back(a);
  }
  std::vector<Vertex> shared;
  std::vector<Vertex> own;
  for (auto& [hash, vertices] : by_hash_of_images) {
    if (count_images(vertices.front(), static_cast<int>(vertices.size()) + 1) > vertices.size()) continue;
    images(vertices.front(), shared);
    std::erase_if(vertices, [&](Vertex a) {
      images(a, own);
      return own != shared;
    });
    if (vertices.size() > shared.size()) return false;
    if (vertices.size() == shared.size() && shared.size() < cell_images(vertices.front()).size()) {
      partition_.separate(vertices, shared);
    }
  }
  return true;
}

void PartitionState::record_changes() {
  const std::span<Cell> cells = partition_.take_changed_cells();
  if (!is_recording()) return;
  std::sort(cells.begin(), cells.end());
  std::for_each(cells.begin(), std::unique(cells.begin(), cells.end()), [&](Cell cell) {
    for (const Vertex a : partition_.members(0, cell)) touch(a);
  });
}

void PartitionState::set_hint(Gecode::Space& home, Vertex a, Vertex x) {
  if (hints_ == nullptr) std::fill_n(hints_ = new_array<Vertex>(home, first_size()), first_size(), unmatched);
  hints_[a] = x;
}

}  // namespace graphmatch::internal::iso
