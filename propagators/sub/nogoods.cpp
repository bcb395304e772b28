#include <graphmatch/propagators/sub/nogoods.hpp>
#include <graphmatch/support/numbers/random.hpp>

namespace graphmatch::internal::sub {

std::vector<Nogood> NogoodExchange::trade(int search, const std::vector<Nogood>& nogoods) {
  const std::lock_guard lock(mutex_);
  for (int other = 0; other < unread_.size(); ++other) {
    if (other != search) unread_[other].insert(unread_[other].end(), nogoods.begin(), nogoods.end());
  }
  return std::exchange(unread_[search], {});
}

std::vector<int>& Nogoods::watchers_of(Pair premise) {
  return watchers_[mix(static_cast<std::uint64_t>(premise.first) << 32 | premise.second) & (watchers_.size() - 1)];
}

void Nogoods::add(Nogood nogood) {
  constexpr std::size_t most_entries = std::size_t{1} << 22;
  if (entries_ > most_entries) return;
  entries_ += nogood.premises.size() + nogood.images.size();
  nogoods_.push_back(std::move(nogood));
  std::size_t first_unwatched = nogoods_.size() - 1;
  if (nogoods_.size() > watchers_.size()) {
    watchers_.assign(std::max<std::size_t>(256, 4 * watchers_.size()), {});
    first_unwatched = 0;
  }
  for (std::size_t i = first_unwatched; i < nogoods_.size(); ++i) {
    watchers_of(nogoods_[i].premises.back()).push_back(static_cast<int>(i));
  }
}

std::span<const int> Nogoods::completed_by(const Node& node, Pair assigned, std::uint64_t& work) {
  completed_.clear();
  if (nogoods_.empty()) return completed_;
  std::vector<int>& watchers = watchers_of(assigned);
  work += 10 + 15 * watchers.size();
  for (std::size_t i = watchers.size(); i-- > 0;) {
    const int index = watchers[i];
    std::vector<Pair>& premises = nogoods_[index].premises;
    if (premises.back() != assigned) continue;
    const auto unmet = std::find_if(premises.begin(), premises.end(),
                                    [&](Pair premise) { return node.image[premise.first] != premise.second; });
    if (unmet == premises.end()) {
      completed_.push_back(index);
      continue;
    }
    std::swap(*unmet, premises.back());
    watchers[i] = watchers.back();
    watchers.pop_back();
    watchers_of(premises.back()).push_back(index);
  }
  return completed_;
}

}  // namespace graphmatch::internal::sub
