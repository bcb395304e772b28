#include <graphmatch/heuristics/sub/counting.hpp>
#include <graphmatch/support/bits/bits.hpp>

#include <algorithm>

namespace graphmatch::internal::sub {

void ChoiceCounter::clear() {
  starts_.clear();
  images_.clear();
}

std::span<const Vertex> ChoiceCounter::domain(std::size_t vertex) const {
  const std::size_t end = vertex + 1 < starts_.size() ? starts_[vertex + 1] : images_.size();
  return images().subspan(starts_[vertex], end - starts_[vertex]);
}

Count ChoiceCounter::any_choices() const {
  Count product = 1;
  for (std::size_t i = 0; i < starts_.size(); ++i) product *= domain(i).size();
  return product;
}

std::optional<Count> ChoiceCounter::distinct_choices(std::uint64_t& work) {
  work += 50 + 30 * images_.size();
  groups_.clear();
  for (std::size_t i = 0; i < starts_.size(); ++i) {
    const auto own = domain(i);
    std::sort(images_.begin() + starts_[i], images_.begin() + starts_[i] + own.size());
    const auto same = std::find_if(groups_.begin(), groups_.end(), [&](const Group& group) {
      return std::equal(own.begin(), own.end(), group.domain.begin(), group.domain.end());
    });
    if (same != groups_.end()) {
      ++same->members;
    } else if (groups_.size() == 64) {
      return std::nullopt;
    } else {
      groups_.push_back({own, 1});
    }
  }

  Mapping uses;  // (image, group)
  for (int group = 0; group < groups_.size(); ++group) {
    for (const Vertex x : groups_[group].domain) uses.push_back({x, group});
  }
  std::sort(uses.begin(), uses.end());
  users_.clear();
  for (std::size_t i = 0; i < uses.size(); ++i) {
    if (i == 0 || uses[i].first != uses[i - 1].first) users_.push_back(0);
    users_.back() |= bits::bit(uses[i].second);
  }

  Count product = 1;
  std::uint64_t counted = 0;
  for (int group = 0; group < groups_.size(); ++group) {
    if ((counted & bits::bit(group)) != 0) continue;
    std::uint64_t cluster = bits::bit(group);
    for (std::uint64_t before = 0; before != cluster;) {
      before = cluster;
      for (const std::uint64_t users : users_) cluster |= (users & cluster) != 0 ? users : 0;
    }
    const std::optional<Count> ways = cluster == bits::bit(group)
                                          ? Count::arrangements(groups_[group].domain.size(), groups_[group].members)
                                          : count_overlapping(cluster, work);
    if (!ways) return std::nullopt;
    product *= *ways;
    counted |= cluster;
  }
  return product;
}

// Takes the images one by one. A state says how many members of each group have one, in mixed radix.
std::optional<Count> ChoiceCounter::count_overlapping(std::uint64_t cluster, std::uint64_t& work) const {
  constexpr std::uint64_t most_steps = 3'000'000;
  std::vector<std::uint64_t> stride(groups_.size());
  std::uint64_t states = 1;
  std::uint64_t entries = 0;
  Count orders = 1;
  for (int group = 0; group < groups_.size(); ++group) {
    if ((cluster & bits::bit(group)) == 0) continue;
    const auto& [images, members] = groups_[group];
    stride[group] = states;
    states *= members + 1;
    entries += images.size();
    if (states * entries > most_steps) return std::nullopt;
    orders *= Count::arrangements(members, members);
  }
  work += 5 * states * entries;
  std::vector<Count> ways(states);
  ways[0] = 1;
  for (const std::uint64_t users : users_) {
    for (std::uint64_t state = states; (users & cluster) != 0 && state-- > 1;) {
      bits::for_each(&users, 1, [&](int group) {
        if (state / stride[group] % (groups_[group].members + 1) > 0) ways[state] += ways[state - stride[group]];
      });
    }
  }
  return ways.back() * orders;
}

void Tally::add(const Count& count) {
  const std::lock_guard lock(mutex_);
  untold_ += count;
  if (holding_) return;
  const Count whole = untold_ / divisor_;
  untold_ -= whole * divisor_;
  context_.add_solutions(whole);
}

void Tally::release() {
  holding_ = false;
  add(0);
}

}  // namespace graphmatch::internal::sub
