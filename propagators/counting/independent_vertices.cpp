#include <graphmatch/propagators/counting/independent_vertices.hpp>

namespace graphmatch::internal::counting {
namespace {

// Inclusion and exclusion takes 3 to this power steps, and dealing to groups is quicker beyond it.
constexpr int most_for_partitions = 7;

}  // namespace

void IndependentVertices::survey(CandidateLists& lists) {
  open_ = lists.open();
  regions_.clear();
  shared_.clear();
  const bool alone = std::popcount(open_) < 2;
  for (const Vertex a : Members(open_)) {
    int size = 0;
    for (const Vertex x : lists.list(a)) {
      if (lists.owner(x) != unmatched) continue;
      ++size;
      if (alone) continue;
      if (std::has_single_bit(users_[x])) shared_.push_back(x);
      users_[x] |= bit(a);
    }
    sizes_[a] = size;
    rivals_[a] = bit(a);
    lists.work += 10 + std::uint64_t{3} * lists.size(a);
  }
  for (const Vertex x : shared_) {
    const auto known = std::ranges::find(regions_, users_[x], &Region::users);
    ++(known == regions_.end() ? regions_.emplace_back(Region{users_[x], 0}) : *known).size;
  }
  for (const Region& region : regions_) {
    for (const Vertex a : Members(region.users)) rivals_[a] |= region.users;
  }
  for (const Vertex a : Members(alone ? 0 : open_)) {
    for (const Vertex x : lists.list(a)) users_[x] = 0;
  }
}

// The vertices choose in the order of their sizes, and each may find that all its earlier rivals took one of its own.
double IndependentVertices::lower_bound() const {
  double ways = 1;
  for (const Vertex a : Members(open_)) {
    int left = sizes_[a];
    for (const Vertex b : Members(rivals_[a])) left -= std::pair(sizes_[b], b) < std::pair(sizes_[a], a) ? 1 : 0;
    ways *= std::max(left, 0);
  }
  return ways;
}

std::optional<Count> IndependentVertices::ways(std::uint64_t& work) const {
  Count product = 1;
  for (PatternSet rest = open_; rest != 0;) {
    PatternSet cluster = rivals_[std::countr_zero(rest)];
    for (PatternSet before = 0; before != cluster;) {
      before = cluster;
      for (const Vertex a : Members(before)) cluster |= rivals_[a];
    }
    rest ^= cluster;
    const std::optional<Count> ways = ways_of_cluster(cluster, work);
    if (!ways) return std::nullopt;
    product *= *ways;
  }
  return product;
}

std::optional<Count> IndependentVertices::ways_of_cluster(PatternSet cluster, std::uint64_t& work) const {
  const int members = std::popcount(cluster);
  const auto common = std::ranges::find(regions_, cluster, &Region::users);
  if (members == 1) return sizes_[std::countr_zero(cluster)];
  bool all_equal = common != regions_.end();
  int bits_needed = 0;
  for (const Vertex a : Members(cluster)) {
    all_equal = all_equal && sizes_[a] == common->size;
    bits_needed += static_cast<int>(std::bit_width(static_cast<unsigned>(sizes_[a])));
  }
  if (all_equal) return Count::arrangements(common->size, members);
  if (members > most_for_partitions || bits_needed > 64) return deal_to_groups(cluster, work);
  work += std::uint64_t{10} << members;
  return include_and_exclude(cluster);
}

// Sums over the partitions into blocks that share an image, where a block of k counts (-1)^(k - 1) (k - 1)! times.
// The sum may wrap round on its way.
std::uint64_t IndependentVertices::include_and_exclude(PatternSet cluster) const {
  constexpr std::array<std::int64_t, most_for_partitions + 1> moebius{0, 1, -1, 2, -6, 24, -120, 720};
  const int members = std::popcount(cluster);
  const unsigned all = (1U << members) - 1;
  const auto place = [&](Vertex a) { return 1U << std::popcount(cluster & (bit(a) - 1)); };
  std::array<std::uint64_t, 1U << most_for_partitions> blocks;
  std::fill_n(blocks.begin(), all + 1, 0);
  for (const Region& region : regions_) {
    unsigned users = 0;
    for (const Vertex a : Members(region.users & cluster)) users |= place(a);
    for (unsigned block = users; block != 0; block = (block - 1) & users) blocks[block] += region.size;
  }
  for (const Vertex a : Members(cluster)) blocks[place(a)] = sizes_[a];
  std::array<std::uint64_t, 1U << most_for_partitions> ways;
  ways[0] = 1;
  for (unsigned set = 1; set <= all; ++set) {
    blocks[set] *= moebius[std::popcount(set)];
    const unsigned rest = set & (set - 1);
    ways[set] = blocks[set];
    for (unsigned others = rest; others != 0; others = (others - 1) & rest)
      ways[set] += blocks[set ^ others] * ways[others];
  }
  return ways[all];
}

// Vertices with equal lists form a group. A state says how many of each group are still without an image, in mixed
// radix; each region serves some of them, and each group's own images serve the rest.
std::optional<Count> IndependentVertices::deal_to_groups(PatternSet cluster, std::uint64_t& work) const {
  // Beyond this, one more level of search is the quicker way.
  constexpr std::uint64_t most_steps = 200'000;
  struct Group {
    Vertex first;
    int members;
    std::uint64_t stride;
    int own_images;
  };
  std::vector<Group> groups;
  std::uint64_t states = 1;
  for (PatternSet rest = cluster; rest != 0;) {
    const Vertex a = std::countr_zero(rest);
    PatternSet alike = rest;
    int own_images = sizes_[a];
    for (const Region& region : regions_) {
      alike &= has(region.users, a) ? region.users : ~region.users;
      own_images -= has(region.users, a) ? region.size : 0;
    }
    for (const Vertex b : Members(alike ^ bit(a))) {
      if (own_images > 0 || sizes_[b] != sizes_[a]) alike ^= bit(b);
    }
    rest ^= alike;
    groups.push_back({a, std::popcount(alike), states, own_images});
    states *= groups.back().members + 1;
    if (states * groups.size() * regions_.size() * std::popcount(cluster) > most_steps) return std::nullopt;
  }
  const auto waiting = [](std::uint64_t state, const Group& group) {
    return state / group.stride % (group.members + 1);
  };
  std::vector<Count> ways(states);
  ways.back() = 1;
  for (const Region& region : regions_) {
    if ((region.users & cluster) == 0) continue;
    // `served` holds the ways in which exactly `taken` of the region's images are used.
    std::vector<Count> served = ways;
    for (int taken = 0; taken < std::min(region.size, std::popcount(region.users)); ++taken) {
      std::vector<Count> next(states);
      for (std::uint64_t state = 1; state < states; ++state) {
        for (const Group& group : groups) {
          if (has(region.users, group.first) && waiting(state, group) > 0)
            next[state - group.stride] += served[state] * waiting(state, group);
        }
      }
      for (std::uint64_t state = 0; state < states; ++state)
        ways[state] += served[state] = next[state] * (region.size - taken) / (taken + 1);
      work += 20 * states * groups.size();
    }
  }
  Count total;
  for (std::uint64_t state = 0; state < states; ++state) {
    for (const Group& group : groups) ways[state] *= waiting(state, group) == 0 ? 1 : group.own_images;
    total += ways[state];
  }
  return total;
}

}  // namespace graphmatch::internal::counting
