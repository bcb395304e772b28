#include <graphmatch/instances/graph/indexing.hpp>
#include <graphmatch/search/packing/embedder.hpp>
#include <graphmatch/search/packing/placements.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <unordered_map>

namespace graphmatch::internal::packing {

std::optional<Placements> Placements::list(const sub::Question& question, const sub::Candidates& domains,
                                           const Pieces& pieces, std::int64_t steps, const Cancellation& stop) {
  Placements all(question, pieces);
  for (int kind = 0; kind < pieces.kinds.size(); ++kind) {
    if (!all.list_kind(kind, domains, steps, stop)) return std::nullopt;
    all.first_of_kind_.push_back(all.count());
  }
  const int items = question.target().vertex_count() + (question.induced ? question.target().edge_count() : 0);
  all.by_item_ = group_by_row<false>(items, [&](const auto& add) {
    for (int placement = 0; placement < all.count(); ++placement) {
      for (const int item : all.items(placement)) add(item, placement, no_edge);
    }
  });
  return all;
}

bool Placements::list_kind(int kind, const sub::Candidates& domains, std::int64_t& steps, const Cancellation& stop) {
  Embedder embedder(question_->pattern(), target(), question_->induced);
  steps -= question_->pattern().vertex_count();
  Random random(kind);
  std::unordered_map<std::uint64_t, int> by_hash;
  const auto in_domain = [&](Vertex a, Vertex x) { return domains.contains(a, x); };
  const auto edges_match = [&](Edge e, Edge f) { return question_->graphs.edges_match(e, f); };
  const auto keep = [&](std::span<const Vertex> images) {
    std::uint64_t hash = 0;
    for (const Vertex x : images) hash += mix(x + 1);
    const auto [known, is_new] = by_hash.try_emplace(hash, count());
    if (is_new || !std::ranges::is_permutation(images, vertices(known->second))) {
      add(kind, images);
      steps -= std::ssize(items(count() - 1));
    } else if (random.chance(0.5)) {
      // Side constraints may accept a piece only one way round, so the placements face different ways.
      std::ranges::copy(images, items_.begin() + start_[known->second]);
    }
    return !stop.requested();
  };
  for (Vertex root = 0; root < target().vertex_count(); ++root) {
    if (stop.requested() || !embedder.embed(kinds()[kind].pieces[0], root, steps, in_domain, edges_match, keep))
      return false;
  }
  return true;
}

void Placements::add(int kind, std::span<const Vertex> images) {
  items_.insert(items_.end(), images.begin(), images.end());
  if (question_->induced) {
    const auto first_edge = std::ssize(items_);
    for (const Vertex x : images) {
      for (const Edge f : target().out_edges(x)) items_.push_back(target().vertex_count() + f);
      for (const Edge f : target().in_edges(x)) items_.push_back(target().vertex_count() + f);
    }
    std::sort(items_.begin() + first_edge, items_.end());
    items_.erase(std::unique(items_.begin() + first_edge, items_.end()), items_.end());
  }
  start_.push_back(static_cast<int>(items_.size()));
  kind_of_.push_back(kind);
}

Mapping Placements::mapping(std::span<const int> packing) const {
  Mapping pairs;
  std::vector<int> placed(kinds().size(), 0);
  std::vector<bool> used(target().vertex_count(), false);
  for (const int placement : packing) {
    const std::vector<Vertex>& piece = kinds()[kind_of(placement)].pieces[placed[kind_of(placement)]++];
    for (std::size_t k = 0; k < piece.size(); ++k) {
      pairs.push_back({piece[k], vertices(placement)[k]});
      used[pairs.back().second] = true;
    }
  }
  Vertex x = 0;
  for (const Vertex a : pieces_->loose) {
    while (used[x]) ++x;
    pairs.push_back({a, x++});
  }
  return pairs;
}

}  // namespace graphmatch::internal::packing
