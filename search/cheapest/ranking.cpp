#include <graphmatch/propagators/store/context.hpp>
#include <graphmatch/search/cheapest/ranking.hpp>

#include <algorithm>

namespace graphmatch::internal::cheapest {

double Ranking::score_to_beat() const { return entries_.size() < size_ ? -infinity : entries_.rbegin()->first; }

std::string Ranking::key_of(const Mapping& mapping) const {
  std::vector<Vertex> images;
  std::ranges::transform(mapping, std::back_inserter(images), &Pair::second);
  std::string key;
  if (symmetry_) {
    // Colours rise along a canonical order, so the sorted images complete the key.
    key = symmetry_->key(symmetry_->canonical_order(images));
    std::ranges::sort(images);
  }
  for (const Vertex x : images) append_number(key, x);
  return key;
}

void Ranking::insert(const Mapping& mapping, double score) {
  std::string key = key_of(mapping);
  const auto [known, is_new] = by_key_.try_emplace(key);
  if (!is_new && known->second->first >= score) return;
  if (!is_new) entries_.erase(known->second);
  known->second = entries_.emplace(score, Entry{mapping, std::move(key)});
  if (entries_.size() <= size_) return;
  by_key_.erase(entries_.rbegin()->second.key);
  entries_.erase(std::prev(entries_.end()));
}

double Ranking::admit(const Mapping& mapping, double score) {
  insert(mapping, score);
  Mapping twin = mapping;
  for (const Mapping& automorphism : automorphisms_) {
    if (score <= score_to_beat()) break;
    for (const auto& [a, b] : automorphism) twin[a].second = mapping[b].second;
    insert(twin, score);
  }
  return score_to_beat();
}

std::vector<RankedMapping> Ranking::list(double sign) const {
  std::vector<RankedMapping> ranked;
  ranked.reserve(entries_.size());
  for (const auto& [score, entry] : entries_) ranked.push_back({entry.mapping, sign * score + 0.0});  // never -0
  return ranked;
}

}  // namespace graphmatch::internal::cheapest
