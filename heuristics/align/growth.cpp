#include <graphmatch/heuristics/align/growth.hpp>
#include <graphmatch/support/bits/cpu.hpp>

#include <cmath>
#include <numeric>
#include <utility>

namespace graphmatch::internal::align {
namespace {

// What a usual edge's gain is worth as evidence, where it comes from the pair itself.
constexpr float evidence_in_a_gain = 4;
// Signatures seldom make up for more, so images with fewer marks are not compared.
constexpr float widest_lag = 12;
// A pair gives way only to a clearly better one, and a growth ends after so many matches, lest it go round in circles.
constexpr float least_advantage = 0.25F;
constexpr std::int64_t matches_a_vertex = 4;
// Each growth compares so many more pairs of signatures, which is all of them up to 2,800 vertices.
constexpr int pairs_compared_at_once = 1 << 23;
// A hub says little of its neighbours, and looking at all of them from each would take quadratic time.
constexpr int most_neighbours_marked = 512;

}  // namespace

Growth::Style Growth::Style::drawn(Random& random) {
  const auto between = [&](float low, float high) { return std::lerp(low, high, static_cast<float>(random.real())); };
  // Rings and lattices want little trust and much contrast; random graphs near the limit of noise want more trust.
  return {.trust = between(0.1F, 1), .mismatch = between(0.4F, 2), .contrast = between(0, 1), .noise = between(0, 3)};
}

Growth::Growth(Job& job, const Signatures& signatures)
    : job_(job),
      instance_(job.instance),
      first_(instance_.first()),
      second_(instance_.second()),
      signatures_(signatures),
      worth_(second_.size()),
      favourites_(first_.size()),
      by_rarity_(first_.size()),
      stamps_(first_.size()),
      marks_(second_.size()) {
  const Layers& layers = instance_.layers();
  if (!instance_.uniform_link_gain()) {
    self_gains_ = {std::vector<float>(first_.count()), std::vector<float>(second_.count())};
    for (const Layer& layer : layers.all) {
      for (int d = 0; d < first_.count(); ++d) self_gains_[0][d] += layers.combine(layer.first[d], layer.first[d]);
      for (int e = 0; e < second_.count(); ++e) self_gains_[1][e] += layers.combine(layer.second[e], layer.second[e]);
    }
  }
  for (auto& favourites : favourites_) favourites.fill(unmatched);
  std::iota(by_rarity_.begin(), by_rarity_.end(), 0);
  std::ranges::stable_sort(by_rarity_, std::greater(), [&](Vertex a) { return signatures.rarity(a); });
}

Images Growth::grow(const Images& seeds, const Style& style) {
  style_ = style;
  salt_ = job_.random.next();
  for (Vertex x = 0; x < second_.size(); ++x) {
    const float one_in = static_cast<float>(second_.size()) / static_cast<float>(second_.degree(x) + 1);
    worth_[x] = std::log(one_in) + 2 * style.mismatch;
  }
  find_favourites();
  start_at(seeds);
  matches_left_ = matches_a_vertex * first_.size();
  for (Vertex a = 0; a < first_.size() && !job_.stopped(); ++a) enqueue(a, choose(a));
  percolate();
  seed_the_rest();
  return images_;
}

Images Growth::surest_part(const Images& images, double share) {
  start_at(images);
  std::vector<std::pair<float, Vertex>> ranked;
  for (Vertex a = 0; a < first_.size(); ++a) {
    if (images[a] != unmatched) ranked.emplace_back(strength(a), a);
  }
  std::ranges::sort(ranked, std::greater());
  ranked.resize(static_cast<std::size_t>(share * static_cast<double>(ranked.size())));
  Images part = instance_.pins();
  for (const auto& [strength, a] : ranked) part[a] = images[a];
  return part;
}

Images Growth::region(const Images& images, double share) {
  start_at(images);
  Images part = instance_.pins();
  std::vector<Vertex> reached;
  constexpr int centres_compared = 4;
  for (int i = 0; i < centres_compared; ++i) {
    const Vertex a = job_.random.below(first_.size());
    if (images[a] != unmatched && (reached.empty() || strength(a) > strength(reached[0]))) reached = {a};
  }
  for (std::size_t next = 0; next < reached.size() && static_cast<double>(next) <= share * first_.size(); ++next) {
    const Vertex a = reached[next];
    part[a] = images[a];
    for (int d = first_.start[a]; d < first_.start[a + 1]; ++d) {
      const Vertex b = first_.head[d];
      if (part[b] != unmatched || second_.find(images[a], images[b]) < 0) continue;
      part[b] = images[b];
      reached.push_back(b);
    }
  }
  return part;
}

void Growth::find_favourites() {
  const int size = second_.size();
  const bool vary = instance_.pair_gains_vary();
  std::vector<float> row(size);
  for (int compared = 0; compared < pairs_compared_at_once && with_favourites_ < by_rarity_.size() && !job_.stopped();
       compared += size) {
    const Vertex a = by_rarity_[with_favourites_++];
    vectorised([&] {
      for (Vertex x = 0; x < size; ++x) row[x] = signatures_.similarity(a, x);
    });
    for (Vertex x = 0; vary && x < size; ++x) row[x] += evidence_in_a_gain * instance_.pair_gain(a, x);
    std::array<float, favourite_count> scores{};
    scores.fill(barred);
    // Like vertices start at different places, and so get different favourites.
    for (Vertex i = 0, x = job_.random.below(size); i < size; ++i, x = x + 1 < size ? x + 1 : 0) {
      for (int place = favourite_count - 1; place >= 0 && row[x] > scores[place]; --place) {
        if (place + 1 < favourite_count) {
          scores[place + 1] = scores[place];
          favourites_[a][place + 1] = favourites_[a][place];
        }
        scores[place] = row[x];
        favourites_[a][place] = x;
      }
    }
    job_.work += (vary ? 9.0 : 3.0) * size;
  }
}

void Growth::start_at(const Images& images) {
  images_.assign(first_.size(), unmatched);
  owners_.assign(second_.size(), unmatched);
  own_evidence_.assign(first_.size(), 0);
  link_evidence_.assign(first_.size(), 0);
  matched_neighbours_ = {std::vector<int>(first_.size()), std::vector<int>(second_.size())};
  news_.assign(first_.size(), 0);
  queue_ = {};
  for (Vertex a = 0; a < first_.size(); ++a) {
    if (images[a] != unmatched) place(a, images[a]);
  }
}

void Growth::percolate() {
  while (!queue_.empty() && matches_left_ > 0 && !job_.stopped()) {
    const Entry entry = queue_.top();
    queue_.pop();
    if (entry.stamp != stamps_[entry.vertex]) continue;
    const Choice choice = choose(entry.vertex);
    if (choice.image != unmatched && choice.lead >= entry.lead - least_advantage) {
      match(entry.vertex, choice.image);
    } else {
      enqueue(entry.vertex, choice);
    }
  }
}

// For components that no region has reached, and whose favourites are taken.
void Growth::seed_the_rest() {
  constexpr std::size_t most_compared = 64;
  std::vector<Vertex> free;
  for (Vertex x = 0; x < second_.size(); ++x) {
    if (owners_[x] == unmatched) free.push_back(x);
  }
  job_.random.shuffle(free);
  for (const Vertex a : by_rarity_) {
    if (images_[a] != unmatched || matched_neighbours_[0][a] > 0 || job_.stopped()) continue;
    Vertex image = unmatched;
    float best = barred;
    for (std::size_t i = 0; i < std::min(free.size(), most_compared); ++i) {
      Vertex& x = free[free.size() <= most_compared ? i : job_.random.below(static_cast<int>(free.size()))];
      if (owners_[x] != unmatched) {
        x = free.back();
        free.pop_back();
      } else if (const float score = evidence(a, x, instance_.pair_gain(a, x)); score > best) {
        best = score;
        image = x;
      }
      job_.work += 20;
    }
    if (image == unmatched) continue;
    match(a, image);
    percolate();
  }
}

// From 0 to 1. Two edges agree fully when each gains as much on the other as it would on its like.
float Growth::agreement(int d, int e) const {
  const float likeness = 1 - style_.contrast * signatures_.contrast(d, e);
  if (self_gains_[0].empty()) return likeness;
  const float gain = instance_.link_gain(d, e);
  if (gain <= 0) return 0;
  const float share = gain / std::max(gain, (self_gains_[0][d] + self_gains_[1][e]) / 2);
  return likeness * share * share;
}

// All but that from links.
float Growth::evidence(Vertex a, Vertex x, float pair_gain) const {
  constexpr float to_break_ties = 0.01F;
  const auto luck = static_cast<float>(mix(salt_ + (static_cast<std::uint64_t>(a) << 32) + x) >> 48) * 0x1p-16F;
  return style_.trust * signatures_.similarity(a, x) + evidence_in_a_gain * pair_gain +
         (to_break_ties + style_.noise) * luck;
}

float Growth::strength(Vertex a) const {
  const int neighbours = matched_neighbours_[0][a] + matched_neighbours_[1][images_[a]];
  return own_evidence_[a] + link_evidence_[a] - style_.mismatch * static_cast<float>(neighbours);
}

void Growth::collect_candidates(Vertex a) {
  constexpr float least_mark = 1e-6F;
  const auto mark = [&](Vertex x, float worth) {
    if (marks_[x] == 0) candidates_.push_back(x);
    marks_[x] += worth + least_mark;
  };
  candidates_.clear();
  for (const Vertex x : favourites_[a]) {
    if (x != unmatched) mark(x, 0);
  }
  for (int d = first_.start[a]; d < first_.start[a + 1]; ++d) {
    const Vertex y = images_[first_.head[d]];
    if (y == unmatched) continue;
    const int count = std::min(second_.degree(y), most_neighbours_marked);
    const int from =
        second_.start[y] + (count < second_.degree(y) ? job_.random.below(second_.degree(y) - count + 1) : 0);
    for (int e = from; e < from + count; ++e) mark(second_.head[e], worth_[y] * agreement(first_.reverse[d], e));
    job_.work += 10 + (self_gains_[0].empty() ? 3 : 8) * count;
  }
}

Growth::Choice Growth::choose(Vertex a) {
  news_[a] = 0;
  if (instance_.pins()[a] != unmatched) return {};
  collect_candidates(a);
  float most_marks = 0;
  for (const Vertex x : candidates_) most_marks = std::max(most_marks, marks_[x]);
  const float to_beat = images_[a] == unmatched ? barred : strength(a) + least_advantage;
  const float unshared = style_.mismatch * static_cast<float>(matched_neighbours_[0][a]);
  Vertex image = unmatched;
  float best = to_beat;
  float next_best = barred;
  float for_a_stranger = 0;
  job_.work += 60 + 3.0 * candidates_.size();
  for (const Vertex x : candidates_) {
    const float marks = std::exchange(marks_[x], 0);
    if (marks < most_marks - widest_lag || x == images_[a]) continue;
    job_.work += 20;
    const float pair_gain = instance_.pair_gain(a, x);
    const float score =
        evidence(a, x, pair_gain) + marks - unshared - style_.mismatch * static_cast<float>(matched_neighbours_[1][x]);
    if (score <= next_best || (owners_[x] != unmatched && score <= strength(owners_[x]) + least_advantage)) continue;
    next_best = std::min(score, best);
    if (score <= best) continue;
    best = score;
    image = x;
    for_a_stranger = evidence_in_a_gain * pair_gain - unshared;
  }
  if (image == unmatched) return {};
  // The right image may also be any of those that nothing speaks for.
  return {image, best - std::max(next_best, for_a_stranger + std::log(static_cast<float>(second_.size())))};
}

void Growth::enqueue(Vertex a, Choice choice) {
  ++stamps_[a];
  if (choice.image != unmatched) queue_.push({choice.lead, a, stamps_[a]});
}

void Growth::match(Vertex a, Vertex x) {
  --matches_left_;
  ++stamps_[a];
  const Vertex evicted = owners_[x];
  if (evicted != unmatched) place(evicted, unmatched);
  place(a, x);
  if (evicted != unmatched) enqueue(evicted, choose(evicted));
  for (int d = first_.start[a]; d < first_.start[a + 1] && !job_.stopped(); ++d) {
    const Vertex b = first_.head[d];
    // One more neighbour among many seldom changes a choice.
    constexpr int neighbours_per_look = 4;
    if (images_[b] != unmatched && second_.find(x, images_[b]) >= 0) continue;
    if (++news_[b] > matched_neighbours_[0][b] / neighbours_per_look) enqueue(b, choose(b));
  }
}

void Growth::place(Vertex a, Vertex x) {
  if (images_[a] != unmatched) {
    count_pair(a, -1);
    owners_[images_[a]] = unmatched;
  }
  images_[a] = x;
  link_evidence_[a] = 0;
  if (x == unmatched) return;
  owners_[x] = a;
  own_evidence_[a] = evidence(a, x, instance_.pair_gain(a, x));
  count_pair(a, 1);
}

void Growth::count_pair(Vertex a, int sign) {
  const Vertex x = images_[a];
  for (int e = second_.start[x]; e < second_.start[x + 1]; ++e) matched_neighbours_[1][second_.head[e]] += sign;
  for (int d = first_.start[a]; d < first_.start[a + 1]; ++d) {
    const Vertex b = first_.head[d];
    matched_neighbours_[0][b] += sign;
    const int e = second_.find(x, images_[b]);
    if (e < 0) continue;
    const float share = static_cast<float>(sign) * agreement(d, e);
    link_evidence_[a] += share * worth_[images_[b]];
    link_evidence_[b] += share * worth_[x];
  }
  job_.work += 60 + 10 * first_.degree(a) + second_.degree(x);
}

}  // namespace graphmatch::internal::align
