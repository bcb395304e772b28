#include <graphmatch/search/iso/probing.hpp>

namespace graphmatch::internal::iso {

GroupProbe::GroupProbe(const PartitionState& node, const Mapping& known, Run& run)
    : run_(run),
      known_(known),
      known_inverse_(known.size()),
      space_(relaxation_of(node, Invariants::none, 0)),
      in_orbit_(known.size(), false) {
  for (const auto& [a, x] : known) known_inverse_[x] = a;
  begin_level();
}

bool GroupProbe::advance(std::uint64_t steps) {
  const PartitionProblem& problem = partition_state(*space_).problem();
  for (const std::uint64_t end = problem.steps() + steps; base_ != unmatched && !given_up_ && problem.steps() < end;) {
    if (untried_.empty()) {
      end_level();
      begin_level();
      continue;
    }
    if (!in_orbit_[known_inverse_[untried_.back()]]) try_image(untried_.back());
    untried_.pop_back();
  }
  return base_ == unmatched;
}

void GroupProbe::begin_level() {
  // On the way to a solution, only a stop makes propagation fail.
  if (space_->status() == Gecode::SS_FAILED) throw Cancelled();
  const Partition& partition = partition_state(*space_).partition();
  base_ = partition.discrete() ? unmatched : partition.members(0, partition.open_cell()).front();
  if (base_ == unmatched) return;
  const std::span<const Vertex> images = partition.members(1, partition.open_cell());
  untried_.assign(images.begin(), images.end());
  orbit_.assign(1, base_);
  in_orbit_[base_] = true;
}

void GroupProbe::end_level() {
  orbit_sizes_.push_back(static_cast<int>(orbit_.size()));
  for (const Vertex v : orbit_) in_orbit_[v] = false;
  permutations_.clear();
  space_->state().choose(*space_, base_, known_[base_].second);
}

void GroupProbe::try_image(Vertex x) {
  const PartitionState& node = partition_state(*space_);
  SpacePointer root = relaxation_of(node, Invariants::none, 0);
  root->state().choose(*root, base_, x);
  const Options options{.cancellation = &run_.cancellation()};
  Run inner(run_.graphs(), options, {.check = [](const Mapping&) { return 0.0; }});
  // Failures are few, so clones would mostly go unused.
  const DepthFirstSettings settings{.copy_distance = static_cast<unsigned>(node.first_size()),
                                    .meter = [&] { return node.problem().failures(); }};
  const Result result = inner.perform([&] {
    if (DepthFirst(std::move(root), inner, settings).explore(failures_of_short_search)) inner.exhausted();
  });
  run_.add_nodes(result.stats.nodes);
  run_.cancellation().throw_if_requested();
  given_up_ = !result.answered();
  if (result.mapping) add_generator(*result.mapping);
}

void GroupProbe::add_generator(const Mapping& found) {
  std::vector<Vertex>& permutation = permutations_.emplace_back();
  Mapping& moved = generators_.emplace_back();
  for (const auto& [a, x] : found) {
    permutation.push_back(known_inverse_[x]);
    if (permutation.back() != a) moved.push_back({a, permutation.back()});
  }
  for (std::size_t i = 0; i < orbit_.size(); ++i) {
    for (const std::vector<Vertex>& image : permutations_) {
      const Vertex v = image[orbit_[i]];
      if (!in_orbit_[v]) orbit_.push_back(v);
      in_orbit_[v] = true;
    }
  }
}

}  // namespace graphmatch::internal::iso
