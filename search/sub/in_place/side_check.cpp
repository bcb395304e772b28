#include <graphmatch/search/sub/in_place/side_check.hpp>

namespace graphmatch::internal::sub {

SideCheck::SideCheck(const State& state, const DomainsBase& domains)
    : domains_(domains),
      referee_(*state.side(), state.first_size(), state.context()),
      assigned_before_(domains.node.assigned) {}

std::optional<int> SideCheck::review(const Referee::Mirror& mirror) {
  const Node& node = domains_.node;
  path_.clear();
  for (const Vertex a : std::span(node.order + assigned_before_, node.order + node.assigned)) {
    path_.push_back({a, node.image[a]});
  }
  const std::optional<int> rejected = referee_.review(path_, mirror);
  domains_.workspace.work += referee_.take_work();
  return rejected;
}

std::optional<int> SideCheck::review_and_narrow() {
  const auto review_with = [&](auto domains) -> std::optional<int> {
    const Node& node = domains.node;
    const std::optional<int> rejected = review([&](SideSpace& side) {
      std::vector<Vertex> images;
      for (const Vertex a : node.active_open()) {
        if (node.size[a] > SideSpace::most_mirrored_images || !side.in_scope(a)) continue;
        images.clear();
        domains.for_each(a, [&](Vertex x) { images.push_back(x); });
        std::sort(images.begin(), images.end());
        side.keep(a, images);
      }
    });
    if (rejected) return rejected;
    for (const Vertex a : node.active_open()) {
      const ImageSet* left = referee_.images(a);
      if (left != nullptr && !domains.keep_if(a, [&](Vertex x) { return left->contains(x); })) {
        return node.assigned - assigned_before_;
      }
    }
    return std::nullopt;
  };
  const std::optional<int> rejected =
      domains_.network.uses_bitsets ? review_with(BitDomains<0>(domains_.network, domains_.node, domains_.workspace))
                                    : review_with(ListDomains(domains_.network, domains_.node, domains_.workspace));
  last_review_ = domains_.workspace.work;
  return rejected;
}

int SideCheck::sift(Vertex a, std::span<Vertex> images) const {
  const ImageSet* left = referee_.images(a);
  if (left == nullptr) return static_cast<int>(images.size());
  const auto is_lost = [&](Vertex x) { return !left->contains(x); };
  return static_cast<int>(std::remove_if(images.begin(), images.end(), is_lost) - images.begin());
}

Vertex SideCheck::vertex_in_doubt() const {
  if (referee_.entailed()) return Node::open;
  const Node& node = domains_.node;
  const std::span open(node.order + node.assigned, node.order + domains_.network.pattern_size);
  const auto found = std::ranges::find_if(open, [&](Vertex a) { return referee_.in_scope(a); });
  return found == open.end() ? Node::open : *found;
}

}  // namespace graphmatch::internal::sub
