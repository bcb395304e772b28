#include <graphmatch/search/iso/pieces/exhaustion.hpp>

#include <utility>

namespace graphmatch::internal::iso {

Exhaustion::Exhaustion(int side, RandomWalks& walks, Effort& effort)
    : side_(side), walks_(walks), effort_(effort), target_(walks.root(1 - side), effort), partition_(walks.root(side)) {
  open_frame();
}

Verdict Exhaustion::step() {
  effort_.stop.throw_if_requested();
  if (frames_.empty()) return Verdict::different;
  if (components_) {
    const Verdict verdict = components_->step();
    if (verdict == Verdict::isomorphic) return conclude(components_->images());
    if (verdict == Verdict::different) refute_child(frames_.size() - 1);
    return Verdict::open;
  }
  if (frames_.back().refutations > 0) inherit_automorphisms();
  Frame& frame = frames_.back();
  const std::optional<Vertex> child = frame.children.next();
  if (!child) {
    refute_node();
    return Verdict::open;
  }
  ++effort_.nodes;
  partition_.undo(frame.mark);
  const std::uint64_t deviation = partition_.follow(frame.child = *child, target_.record(frames_.size() - 1));
  if (deviation == 0) return enter_child();
  if (deviates_as_the_target_does(deviation)) {
    refute_child(frames_.size() - 1);
  } else {
    refute_node();
  }
  return Verdict::open;
}

void Exhaustion::open_frame() {
  constexpr std::uint64_t steps_to_sort_a_child = 10;
  Children children(partition_.open_cell());
  effort_.steps += steps_to_sort_a_child * children.size();
  informed_ = std::min(informed_, std::max<std::size_t>(frames_.size(), 1));
  frames_.push_back({partition_.mark(), std::move(children), effort_.steps});
}

// Gives up all that lies below it.
void Exhaustion::refute_child(std::size_t depth) {
  components_.reset();
  frames_.erase(frames_.begin() + static_cast<std::ptrdiff_t>(depth) + 1, frames_.end());
  Frame& frame = frames_.back();
  frame.children.refute(frame.child);
  frame.last_refuted = std::exchange(frame.child, unmatched);
  ++frame.refutations;
}

void Exhaustion::refute_node() { frames_.size() == 1 ? frames_.clear() : refute_child(frames_.size() - 2); }

// It waits for a node's first failure, as a node on the way to a solution needs none.
void Exhaustion::inherit_automorphisms() {
  for (; informed_ < frames_.size(); ++informed_) {
    const Frame& parent = frames_[informed_ - 1];
    Frame& frame = frames_[informed_];
    frame.children.inherit(parent.children, parent.child, effort_);
    if (frame.child != unmatched && frame.children.is_refuted(frame.child)) refute_child(informed_);
  }
}

void Exhaustion::learn(Images images) {
  // 64 MiB. Later automorphisms still prune the open nodes, but are not handed down.
  constexpr std::size_t most_kept_vertices = std::size_t{1} << 24;
  const auto automorphism = std::make_shared<const Images>(std::move(images));
  for (std::size_t depth = 0; depth < frames_.size(); ++depth) {
    Frame& frame = frames_[depth];
    frame.children.add(automorphism, kept_vertices_ < most_kept_vertices, effort_);
    if (frame.child == unmatched) break;
    if (frame.children.is_refuted(frame.child)) {
      refute_child(depth);
    } else if ((*automorphism)[frame.child] != frame.child) {
      informed_ = std::min(informed_, depth + 1);
      break;
    }
  }
  if (automorphism.use_count() > 1) kept_vertices_ += automorphism->size();
}

bool Exhaustion::deviates_as_the_target_does(std::uint64_t deviation) {
  const Deviations* expected = target_.deviations_after_failure(frames_.size() - 1);
  if (expected == nullptr) return true;
  const auto entry = expected->find(deviation);
  return entry != expected->end() && ++frames_.back().deviations[deviation] <= entry->second;
}

// The child of the last frame has followed the target.
Verdict Exhaustion::enter_child() {
  const std::size_t depth = frames_.size() - 1;
  const bool at_end = frames_.size() == target_.length();
  if (partition_.discrete()) {
    const Images images = images_by_position(target_.last_cells().order, partition_.cells().order);
    effort_.steps += partition_.piece().volume();
    if (is_isomorphism(target_.piece(), partition_.piece(), images)) return conclude(images);
    refute_child(depth);
    return Verdict::open;
  }
  // A walk through the child may show that it is like a refuted one, and is worth it if that one cost more.
  const Vertex child = frames_[depth].child;
  const int refutations = frames_[depth].refutations;
  if (refutations > 0 && effort_.steps - frames_[depth].steps_at_start > refutations * walks_.steps_of_a_walk()) {
    const auto goes_on = [&] { return frames_.size() > depth && frames_[depth].child == child; };
    if (!frames_[depth].walked && walk_through(frames_[depth].last_refuted) != Verdict::open)
      return Verdict::isomorphic;
    if (goes_on() && walk_through(child) != Verdict::open) return Verdict::isomorphic;
    if (!goes_on()) return Verdict::open;
  }
  if (at_end) {
    components_ = search_by_components(target_.piece(), target_.last_cells(), target_.components(), partition_.piece(),
                                       partition_.cells(), effort_);
  } else {
    open_frame();
  }
  return Verdict::open;
}

// The child is one of the last frame.
Verdict Exhaustion::walk_through(Vertex child) {
  std::vector<Vertex> start;
  for (Frame& frame : frames_) {
    start.push_back(frame.child);
    frame.walked = true;
  }
  start.back() = child;
  std::optional<RandomWalks::Meeting> meeting = walks_.walk(side_, start);
  if (meeting && meeting->across) {
    images_ = std::move(meeting->images);
    return Verdict::isomorphic;
  }
  if (meeting) learn(std::move(meeting->images));
  return Verdict::open;
}

Verdict Exhaustion::conclude(const Images& from_target) {
  images_ = side_ == 1 ? from_target : inverse_of(from_target);
  return Verdict::isomorphic;
}

}  // namespace graphmatch::internal::iso
