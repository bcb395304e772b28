#include <graphmatch/heuristics/sub/ordering.hpp>
#include <graphmatch/support/bits/cpu.hpp>

namespace graphmatch::internal::sub {
namespace {

constexpr std::size_t few_images = 128;

// Counts the lesser keys of each image. For a few that is faster than to sort them, since no branch is mispredicted.
template <class Key>
void order_by_counting(std::span<Vertex> images, const Key& key_of) {
  std::array<std::int64_t, few_images + 8> keys;
  std::array<Vertex, few_images> given;
  std::array<std::uint8_t, few_images> ties{};
  const std::size_t padded = (images.size() + 7) / 8 * 8;
  std::copy(images.begin(), images.end(), given.begin());
  std::fill_n(std::transform(images.begin(), images.end(), keys.begin(), key_of), 8, INT64_MAX);
  vectorised([&] {
    for (std::size_t i = 0; i < images.size(); ++i) {
      std::int64_t rank = 0;
      for (std::size_t j = 0; j < padded; ++j) rank += keys[j] < keys[i] ? 1 : 0;
      images[rank + ties[rank]++] = given[i];
    }
  });
}

}  // namespace

Classes::Classes(std::vector<Vertex> least_members) : least(std::move(least_members)), next(least) {
  bool trivial = true;
  for (Vertex v = 0; v < least.size(); ++v) {
    if (least[v] == v) continue;
    next[v] = std::exchange(next[least[v]], v);
    trivial = false;
  }
  if (trivial) least.clear();
}

void order_images(const Graph& target, const Classes& classes, std::uint64_t salt, std::span<Vertex> images,
                  std::vector<std::pair<std::uint64_t, Vertex>>& scratch) {
  constexpr std::uint64_t a_neighbour = 16;  // leaves room for noise that breaks ties
  const auto key_of = [&](Vertex x) {
    const std::uint64_t leader = classes.empty() ? x : classes.least[x];
    std::uint64_t appeal = a_neighbour * (target.out(x).size() + (target.directed() ? target.in(x).size() : 0));
    if (salt != 0) {
      const std::uint64_t noise = mix(salt + leader);
      appeal += a_neighbour * std::countl_zero(noise) + noise % a_neighbour;
    }
    return (~appeal << 32 | leader) & INT64_MAX;
  };
  if (images.size() <= few_images) return order_by_counting(images, key_of);
  scratch.clear();
  for (const Vertex x : images) scratch.emplace_back(key_of(x), x);
  if (!std::is_sorted(scratch.begin(), scratch.end())) std::sort(scratch.begin(), scratch.end());
  std::transform(scratch.begin(), scratch.end(), images.begin(), [](const auto& entry) { return entry.second; });
}

}  // namespace graphmatch::internal::sub
