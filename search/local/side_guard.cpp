#include <graphmatch/search/local/side_guard.hpp>

namespace graphmatch::internal::local {

bool SideGuard::sees(const Mapping& flips) const {
  return std::ranges::any_of(flips, [&](Pair flip) { return root_->in_scope(flip.first); });
}

std::unique_ptr<SideSpace> SideGuard::after(const Mapping& flips, Extent extent) {
  std::unique_ptr<SideSpace> space = root_->clone();
  tell(*space, flips, extent);
  return propagate(*space) ? std::move(space) : nullptr;
}

bool SideGuard::accepts_as_whole(const SideSpace& told) {
  const std::unique_ptr<SideSpace> space = told.clone();
  tell(*space, {}, Extent::whole);
  return propagate(*space);
}

bool SideGuard::propagate(SideSpace& space) {
  work += work_of_a_space_;
  space.demand_more_than(context_.side_score_to_beat());
  return space.propagate();
}

void SideGuard::tell(SideSpace& space, const Mapping& flips, Extent extent) {
  for (const Vertex a : space.scope()) {
    images_.clear();
    scorer_.all_images_after(a, flips, [&](Vertex x) {
      space.choose({a, x});
      images_.push_back(x);
      return true;
    });
    // A total mapping leaves no vertex out by choice.
    if (extent == Extent::part || scorer_.is_total()) continue;
    if (!scorer_.one_to_one()) {
      std::ranges::sort(images_);
      space.keep(a, images_);
    } else if (images_.empty()) {
      space.choose({a, unmatched});
    }
  }
}

}  // namespace graphmatch::internal::local
