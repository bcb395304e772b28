#include <graphmatch/search/iso/pieces/children.hpp>

#include <algorithm>

namespace graphmatch::internal::iso {
namespace {

// So many random members generate most groups. Too few would only leave orbits apart.
constexpr std::size_t enough_generators = 6;
// The factors between one random member and the next.
constexpr int factors_of_a_member = 6;

// Makes `product` apply `first` before what it did.
void multiply(Images& product, const Images& first, Effort& effort) {
  Images result(product.size());
  for (std::size_t v = 0; v < result.size(); ++v) result[v] = product[first[v]];
  product = std::move(result);
  effort.steps += product.size() / 2;
}

}  // namespace

Children::Children(std::span<const Vertex> cell)
    : vertices_(cell.begin(), cell.end()), orbits_(cell.size()), refuted_(cell.size(), 0) {
  std::ranges::sort(vertices_);
}

int Children::index_of(Vertex child) const {
  return static_cast<int>(std::ranges::lower_bound(vertices_, child) - vertices_.begin());
}

int Children::orbit_of(Vertex child) { return orbits_.find(index_of(child)); }

std::optional<Vertex> Children::next() {
  while (next_ < size() && is_refuted(vertices_[next_])) ++next_;
  return next_ < size() ? std::optional(vertices_[next_]) : std::nullopt;
}

void Children::add(const Automorphism& automorphism, bool may_keep, Effort& effort) {
  constexpr std::uint64_t steps_of_a_join = 20;
  bool joins = false;
  for (const Vertex child : vertices_) {
    ++effort.steps;
    if ((*automorphism)[child] == child) continue;
    effort.steps += steps_of_a_join;
    const int one = orbit_of(child);
    const int other = orbit_of((*automorphism)[child]);
    if (one == other) continue;
    orbits_.unite(other, one);
    refuted_[one] |= refuted_[other];
    joins = true;
  }
  if (may_keep && (joins || generators_.size() < enough_generators)) generators_.push_back(automorphism);
}

void Children::inherit(const Children& parent, Vertex child, Effort& effort) {
  generators_.clear();
  for (const Automorphism& stabiliser : parent.random_stabilisers(child, effort)) add(stabiliser, true, effort);
  for (const Automorphism& generator : parent.generators_) {
    if ((*generator)[child] == child) add(generator, true, effort);
  }
}

std::vector<Automorphism> Children::random_stabilisers(Vertex child, Effort& effort) const {
  // A breadth-first tree of the child's orbit: for each vertex, the one that a generator takes to it.
  struct Step {
    Vertex from = unmatched;
    const Images* generator = nullptr;
  };
  std::vector<Step> tree(size());
  std::vector<Vertex> orbit{child};
  for (std::size_t i = 0; i < orbit.size(); ++i) {
    effort.steps += generators_.size();
    for (const Automorphism& generator : generators_) {
      const Vertex image = (*generator)[orbit[i]];
      if (image == child || tree[index_of(image)].generator != nullptr) continue;
      tree[index_of(image)] = {orbit[i], generator.get()};
      orbit.push_back(image);
    }
  }
  std::vector<Automorphism> stabilisers;
  if (orbit.size() == 1) return stabilisers;
  const auto any_generator = [&]() -> const Images& {
    return *generators_[effort.random.below(static_cast<int>(generators_.size()))];
  };
  Images member = any_generator();
  for (std::size_t made = 0; made < enough_generators; ++made) {
    // An odd or an even number, or all members might lie in a subgroup of index 2.
    for (int left = factors_of_a_member - effort.random.below(2); left > 0; --left) {
      multiply(member, any_generator(), effort);
    }
    Images stabiliser = member;
    for (auto v = static_cast<Vertex>(std::ranges::find(member, child) - member.begin()); v != child;) {
      effort.stop.throw_if_requested();
      const Step step = tree[index_of(v)];
      multiply(stabiliser, *step.generator, effort);
      v = step.from;
    }
    if (!std::ranges::is_sorted(stabiliser)) stabilisers.push_back(std::make_shared<Images>(std::move(stabiliser)));
  }
  return stabilisers;
}

}  // namespace graphmatch::internal::iso
