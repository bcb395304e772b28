#include <graphmatch/instances/graph/sorted_mapping.hpp>
#include <graphmatch/propagators/store/side_rules.hpp>

#include <gecode/kernel.hh>

namespace graphmatch::internal {
namespace {

// Branch and bound over the space's own branchers.
std::unique_ptr<SideSpace> best_completion(std::unique_ptr<SideSpace> start, double score_to_beat,
                                           const Cancellation& stop) {
  std::vector<std::unique_ptr<SideSpace>> open;
  open.push_back(std::move(start));
  std::unique_ptr<SideSpace> best;
  while (!open.empty()) {
    std::unique_ptr<SideSpace> space = std::move(open.back());
    open.pop_back();
    space->demand_more_than(best ? best->score_bound() : score_to_beat);
    if (!space->propagate()) continue;
    if (!space->has_choice()) {
      best = std::move(space);
      if (best->direction() == 0) break;
      continue;
    }
    if (best && stop.requested()) break;
    stop.throw_if_requested();
    const std::unique_ptr<const Gecode::Choice> choice(space->choice());
    for (unsigned alternative = choice->alternatives(); alternative-- > 0;) {
      open.push_back(space->clone());
      open.back()->commit(*choice, alternative);
    }
  }
  return best;
}

}  // namespace

SideRules::SideRules(int first_size, int second_size, const SideConstraints& constraints, const Extension* extension,
                     Extension::Kind kind)
    : constraints_(constraints), second_size_(second_size), kind_(kind) {
  if (extension != nullptr) root_ = extension->open(first_size, second_size, kind);
  refuted_ = extension != nullptr && !root_;
  if (root_) {
    branches_first_ = root_->branches_first() && root_->has_choice();
    needs_solving_ = !root_->branches_first();
    direction_ = root_->direction();
    score_bound_ = root_->score_bound();
  }
  if (root_ || !constraints.empty()) arrange(first_size);
}

void SideRules::arrange(int first_size) {
  mentioned_.resize(first_size);
  for (const auto& [a, x] : constraints_.pins) unary_[a].pins.push_back(x);
  for (const auto& [a, x] : constraints_.forbidden) unary_[a].forbidden.push_back(x);
  for (const auto& [a, images] : constraints_.allowed) unary_[a].allowed.push_back(&images);
  for (const auto& [earlier, later] : constraints_.order) mentioned_[earlier] = mentioned_[later] = true;
  for (const Condition& condition : constraints_.conditions) {
    const auto [least, greatest] = std::ranges::minmax(condition.vertices);
    if (least == greatest) {
      unary_[least].conditions.push_back(&condition);
      continue;
    }
    joint_.resize(first_size);
    for (const Vertex a : condition.vertices) {
      if (joint_[a].empty() || joint_[a].back() != &condition) joint_[a].push_back(&condition);
      mentioned_[a] = true;
    }
  }
  for (Vertex a = 0; a < first_size; ++a) {
    if (unary_.contains(a) || (root_ && root_->in_scope(a))) mentioned_[a] = true;
    if (mentioned_[a]) scope_.push_back(a);
  }
}

std::optional<ImageSet> SideRules::allowed_images(Vertex a) const {
  std::optional<ImageSet> images;
  if (root_ && root_->in_scope(a)) {
    const std::lock_guard lock(mutex_);
    if (root_->image_count(a) < second_size_ + (kind_ == Extension::Kind::partial ? 1 : 0)) images = root_->images(a);
  }
  const auto found = unary_.find(a);
  if (found == unary_.end()) return images;
  if (!images) images.emplace(second_size_).insert_range(unmatched, second_size_ - 1);
  const auto keep = [&](std::span<const Vertex> listed, bool may_be_left_out) {
    ImageSet kept(second_size_);
    for (const Vertex x : listed) kept.insert(x);
    if (may_be_left_out) kept.insert(unmatched);
    images->intersect(kept);
  };
  const Unary& unary = found->second;
  for (const Vertex x : unary.pins) {
    if (kind_ != Extension::Kind::many_to_many) keep({&x, 1}, false);
  }
  for (const Vertex x : unary.forbidden) images->erase(x);
  for (const std::vector<Vertex>* listed : unary.allowed) keep(*listed, true);
  for (const Condition* condition : unary.conditions) {
    for (Vertex x = 0; x < second_size_; ++x) {
      if (images->contains(x) && !holds(*condition, [x](Vertex) { return x; })) images->erase(x);
    }
  }
  return images;
}

std::unique_ptr<SideSpace> SideRules::side_space() const {
  const std::lock_guard lock(mutex_);
  return root_ ? root_->clone() : nullptr;
}

bool SideRules::allow_part(const Mapping& pairs) const {
  const std::unique_ptr<SideSpace> space = side_space();
  if (!space) return !refuted_;
  for (const Pair pair : pairs) space->choose(pair);
  return space->propagate();
}

std::unique_ptr<SideSpace> SideRules::solve_for(const Mapping& mapping, double score_to_beat,
                                                const Cancellation& stop) const {
  std::unique_ptr<SideSpace> space = side_space();
  if (!space) return nullptr;
  std::vector<Vertex> images;
  for (const Vertex a : space->scope()) {
    images.clear();
    for (const Pair pair : pairs_with(mapping, a)) {
      space->choose(pair);
      images.push_back(pair.second);
    }
    if (kind_ == Extension::Kind::many_to_many) {
      space->keep(a, images);
    } else if (images.empty()) {
      space->choose({a, unmatched});
    }
  }
  return best_completion(std::move(space), score_to_beat, stop);
}

}  // namespace graphmatch::internal
