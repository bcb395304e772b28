#include <graphmatch/propagators/counting/candidate_lists.hpp>

#include <boost/range/irange.hpp>

namespace graphmatch::internal::counting {

CandidateLists::CandidateLists(const Query& query, const CandidateSpace& space)
    : query_(query),
      space_(space),
      open_(first_vertices(query.size)),
      owners_(query.target_size, unmatched),
      marks_(query.target_size, 0),
      near_(query.adjacent >= 0 ? query.target_size : 0, 0) {}

CandidateLists::List& CandidateLists::changed(Vertex a) {
  trail_.emplace_back(a, lists_[a]);
  return lists_[a];
}

Vertex* CandidateLists::room_for(std::size_t count) {
  if (images_.size() < image_count_ + count) images_.resize(2 * (image_count_ + count));
  return images_.data() + image_count_;
}

// A filter that drops nothing is no reason for a failure, which keeps failing sets small.
template <class Keep>
void CandidateLists::keep_if(Vertex a, PatternSet reasons, const Keep& keep) {
  Vertex* const kept = room_for(size(a));
  int count = 0;
  for (const Vertex x : list(a)) {
    kept[count] = x;
    count += keep(x) ? 1 : 0;
  }
  work += 8 + size(a);
  if (count == size(a)) return;
  List& own = changed(a);
  own = {image_count_, count, own.above, own.reasons | reasons};
  image_count_ += count;
}

template <class Images>
void CandidateLists::wake(Vertex a, const Images& among, PatternSet reasons) {
  Vertex* const kept = room_for(among.size());
  List& own = changed(a);
  const Vertex above = own.above;
  int count = 0;
  for (const Vertex x : among) {
    kept[count] = x;
    count += static_cast<int>(space_.roles(x) >> a & 1) & (x > above ? 1 : 0);
  }
  work += 8 + among.size();
  own = {image_count_, count, above, own.reasons | reasons};
  image_count_ += count;
  active_ |= bit(a);
  if (near_.empty()) return;
  const PatternSet strangers = ~query_.neighbours[a];
  PatternSet too_near = 0;
  keep_if(a, 0, [&](Vertex x) {
    too_near |= near_[x] & strangers;
    return (near_[x] & strangers) == 0;
  });
  own.reasons |= too_near;
}

void CandidateLists::activate(Vertex a) {
  wake(a, boost::irange(0, query_.target_size), 0);
  apply_conditions(bit(a));
}

void CandidateLists::follow_links(Vertex a, Vertex x) {
  // Marking a row costs less than a binary search for each image, unless the row is this many times the longer.
  constexpr std::size_t search_steps = 8;
  std::span<const Vertex> marked;
  const auto set_marks = [&](std::uint8_t value) {
    std::uint8_t* const marks = marks_.data();
    for (const Vertex y : marked) marks[y] = value;
    work += marked.size() / 2;
  };
  for (const auto [b, relation] : query_.links[a]) {
    if (!has(open_, b)) continue;
    const auto row = space_.row(relation, x);
    const bool is_marked = row.data() == marked.data() && row.size() == marked.size();
    if (!has(active_, b)) {
      wake(b, row, bit(a));
    } else if (!is_marked && search_steps * size(b) < row.size()) {
      work += search_steps * size(b);
      keep_if(b, bit(a), [&](Vertex y) { return sub::row_holds(row, y); });
    } else {
      if (!is_marked) {
        set_marks(0);
        marked = row;
        set_marks(1);
      }
      keep_if(b, bit(a), [marks = marks_.data()](Vertex y) { return marks[y] != 0; });
    }
    if (size(b) == 0) break;
  }
  set_marks(0);
}

void CandidateLists::flip_nearness(Vertex a) {
  const auto around = query_.rows[query_.adjacent].neighbours_of(image_[a]);
  for (const Vertex y : around) near_[y] ^= bit(a);
  work += around.size();
}

void CandidateLists::keep_strangers_apart(Vertex a, Vertex x) {
  for (const auto [b, relation] : query_.bans[a]) {
    const auto row = query_.rows[relation].neighbours_of(x);
    if (has(active(), b)) keep_if(b, bit(a), [&](Vertex y) { return !sub::row_holds(row, y); });
  }
  for (const Vertex b : Members(active() & ~query_.neighbours[a])) {
    keep_if(b, bit(a), [&](Vertex y) { return !has(near_[y], a); });
  }
}

// A condition filters its last open vertex. `news` are the vertices that have just been assigned or activated.
void CandidateLists::apply_conditions(PatternSet news) {
  constexpr int steps_per_call = 20;
  for (const Query::Condition& condition : query_.conditions) {
    const PatternSet last = condition.scope & open_;
    if ((condition.scope & news) == 0 || !std::has_single_bit(last) || (last & active_) == 0) continue;
    const Vertex a = std::countr_zero(last);
    work += std::uint64_t{steps_per_call} * size(a);
    keep_if(a, condition.scope ^ last, [&](Vertex x) {
      if (owners_[x] != unmatched) return true;
      image_[a] = x;
      arguments_.clear();
      for (const Vertex b : condition.vertices) arguments_.push_back(image_[b]);
      return condition.holds(arguments_);
    });
  }
}

bool CandidateLists::assign(Vertex a, Vertex x, PatternSet later) {
  const PatternSet active_before = active_;
  image_[a] = x;
  owners_[x] = static_cast<std::int16_t>(a);
  open_ ^= bit(a);
  work += 30;
  for (const Vertex b : Members(later)) {
    List& own = changed(b);
    own.above = std::max(own.above, x);
    own.reasons |= bit(a);
    if (has(active_, b)) keep_if(b, 0, [x](Vertex y) { return y > x; });
  }
  if (!near_.empty()) flip_nearness(a);
  follow_links(a, x);
  for (const Vertex b : Members(query_.neighbours[a] & active())) {
    if (size(b) > 0) continue;
    culprits_ = bit(b);
    failing_set_ = reasons(b);
    return false;
  }
  if (!near_.empty()) keep_strangers_apart(a, x);
  apply_conditions(bit(a) | (active_ ^ active_before));
  return can_differ();
}

// Matches the active vertices to unused images. The vertices that a failed augmentation visits are a Hall set.
bool CandidateLists::can_differ() {
  PatternSet matched = 0;
  bool possible = true;
  for (const Vertex a : Members(active())) {
    if (size(a) >= query_.size) continue;
    culprits_ = failing_set_ = 0;
    possible = augment(a);
    if (!possible) break;
    matched |= bit(a);
  }
  for (const Vertex a : Members(matched)) owners_[image_[a]] = unmatched;
  return possible;
}

bool CandidateLists::augment(Vertex a) {
  const auto take = [&](Vertex x) {
    image_[a] = x;
    owners_[x] = static_cast<std::int16_t>(a);
    return true;
  };
  work += 8;
  for (const Vertex x : list(a)) {
    if (owners_[x] == unmatched) return take(x);
  }
  culprits_ |= bit(a);
  failing_set_ |= reasons(a);
  work += std::uint64_t{2} * size(a);
  for (const Vertex x : list(a)) {
    const Vertex b = owners_[x];
    if (!has(open_, b)) {
      failing_set_ |= bit(b);
    } else if (!has(culprits_, b) && augment(b)) {
      return take(x);
    }
  }
  return false;
}

Mapping CandidateLists::mapping() const {
  Mapping pairs(query_.size);
  for (Vertex a = 0; a < query_.size; ++a) pairs[a] = {a, image_[a]};
  return pairs;
}

void CandidateLists::undo(const Mark& mark) {
  for (const Vertex a : Members(mark.open ^ open_)) {
    owners_[image_[a]] = unmatched;
    if (!near_.empty()) flip_nearness(a);
  }
  for (; trail_.size() > mark.trail; trail_.pop_back()) lists_[trail_.back().first] = trail_.back().second;
  image_count_ = mark.images;
  open_ = mark.open;
  active_ = mark.active;
}

}  // namespace graphmatch::internal::counting
