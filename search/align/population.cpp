#include <graphmatch/search/align/population.hpp>

#include <numeric>
#include <utility>

namespace graphmatch::internal::align {
namespace {

// More members search wider, and take longer to agree.
constexpr int most_members = 12;
// After so many children in a row that were not taken, it is cleared.
constexpr int most_failures = 30;
// Mappings that differ on less than this share of the vertices compete for one place.
constexpr float least_distance = 0.1F;
// A child also gets random swaps for this share of the vertices, since its parents may be much alike.
constexpr float mutation = 0.1F;

int distance(const Images& one, const Images& other) {
  return std::transform_reduce(one.begin(), one.end(), other.begin(), 0, std::plus(), std::not_equal_to());
}

}  // namespace

void Population::add(const Images& images, double value) {
  if (failures_ >= most_failures) {
    members_.clear();
    added_ = failures_ = 0;
    ++generation_;
  }
  ++added_;
  ++failures_;
  auto rival =
      std::ranges::min_element(members_, {}, [&](const Member& member) { return distance(member.images, images); });
  if (rival == members_.end() || distance(rival->images, images) > least_distance * std::ssize(images)) {
    if (members_.size() < most_members) {
      failures_ = 0;
      return members_.push_back({images, value});
    }
    rival = std::ranges::min_element(members_, {}, &Member::value);
  }
  if (value <= rival->value) return;
  *rival = {images, value};
  failures_ = 0;
}

Images Population::breed(Guard* guard) {
  Random& random = job_.random;
  const int count = static_cast<int>(members_.size());
  const int one = random.below(count);
  Images images = members_[one].images;
  Images owners = job_.instance.owners(images);
  const int rows = job_.instance.rows();
  const bool founding = added_ < most_members || count == 1;
  if (!founding) {
    const Images& other = members_[(one + 1 + random.below(count - 1)) % count].images;
    for (Vertex a = 0; a < rows; ++a) {
      constexpr double share_taken = 0.4;  // about half, with the swaps that put two vertices right
      if (random.chance(share_taken)) swap_into(a, other[a], images, owners, guard);
    }
  }
  const int swaps = founding ? 2 * rows : random.below(2 + static_cast<int>(mutation * rows));
  for (int i = 0; i < swaps; ++i) {
    const Vertex a = random.below(rows);
    swap_into(a, random.below(job_.instance.columns()), images, owners, guard);
  }
  job_.work += 40.0 * (rows + swaps);
  return images;
}

void Population::swap_into(Vertex a, Vertex x, Images& images, Images& owners, Guard* guard) {
  const Instance& instance = job_.instance;
  const auto may_have = [&](Vertex v, Vertex image) {
    return image == unmatched ? !instance.needs_image(v) : instance.pair_gain(v, image) != barred;
  };
  const Vertex y = images[a];
  const Vertex b = x == unmatched ? unmatched : owners[x];
  if (x == y || job_.stopped() || !may_have(a, x) || (b != unmatched && !may_have(b, y))) return;
  const auto assign = [&](Vertex v, Vertex image) {
    if (v != unmatched) images[v] = image;
    if (image != unmatched) owners[image] = v;
  };
  assign(a, x);
  assign(b, y);
  if (guard == nullptr || guard->accepts_move(images, a, b)) return;
  assign(a, y);
  assign(b, x);
}

}  // namespace graphmatch::internal::align
