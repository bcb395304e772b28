#include <graphmatch/propagators/sim/state.hpp>

#include <cmath>

namespace graphmatch::internal::sim {

State::State(Gecode::Space& home, const Features& features)
    : MappingState(home, features.size(0), features.size(1)),
      features_(features),
      words_{bits::words_for(second_size()), bits::words_for(first_size())} {
  // One spare element each, so that neither array is ever null.
  const std::size_t size = 3 * (std::size_t{1} * first_size() * words_[0] + std::size_t{1} * second_size() * words_[1]);
  std::fill_n(rows_ = home.alloc<bits::Word>(size + 1), size + 1, 0);
  const int vertices = first_size() + second_size() + 1;
  std::fill_n(splitting_ = home.alloc<Splitting>(vertices), vertices,
              features.max_partners() == 1 ? Splitting::no : Splitting::open);
  for (const int side : {0, 1}) {
    for (Vertex v = 0; v < features.size(side); ++v) {
      bits::fill(row(side, v), features.size(1 - side));
      bits::fill(row(side, v) + 2 * words_[side], features.size(1 - side));
    }
  }
}

State::State(Gecode::Space& home, State& other)
    : MappingState(home, other),
      features_(other.features_),
      words_(other.words_),
      rows_(copy_array(home, other.rows_, other.row(1, second_size()) - other.rows_ + 1)),
      splitting_(copy_array(home, other.splitting_, first_size() + second_size() + 1)),
      bound_(other.bound_),
      below_demand_(other.below_demand_),
      revision_(other.revision_),
      roles_(copy_array(home, other.roles_, other.has_roles() ? first_size() + second_size() + 1 : 0)) {}

void State::make_roles(Gecode::Space& home) { roles_ = home.alloc<FractionalRole>(first_size() + second_size() + 1); }

bool State::possible(Vertex a, Vertex x) const {
  return x == unmatched ? !bits::any(chosen_row(0, a), words_[0]) : bits::test(possible_row(0, a), x);
}

bool State::chosen(Vertex a, Vertex x) const {
  return x == unmatched ? !bits::any(possible_row(0, a), words_[0]) : bits::test(chosen_row(0, a), x);
}

bool State::choose(Gecode::Space& home, Vertex a, Vertex x) {
  if (!possible(a, x)) return false;
  if (chosen(a, x)) return true;
  if (x == unmatched) {
    bits::for_each(possible_row(0, a), words_[0], [&](Vertex y) { drop_pair(0, a, y); });
  } else {
    bits::insert(row(0, a) + words_[0], x);
    bits::insert(row(1, x) + words_[1], a);
    touch(a);
  }
  revise(home);
  return true;
}

bool State::exclude(Gecode::Space& home, Vertex a, Vertex x) {
  if (chosen(a, x)) return false;
  if (!possible(a, x)) return true;
  drop_pair(0, a, x);
  revise(home);
  return true;
}

bool State::decide(Gecode::Space& home, const Decision& decision, bool holds) {
  const auto [kind, side, v, partner] = decision;
  const auto [a, x] = pair_of(side, v, partner);
  if (kind == Decision::Kind::partner) return holds ? choose(home, a, x) : exclude(home, a, x);
  revise(home);
  if (kind == Decision::Kind::split) return set_splitting(side, v, holds ? Splitting::yes : Splitting::no);
  if (holds) return set_splitting(side, v, Splitting::no) && choose(home, a, x);
  drop_sole(side, v, partner);
  return true;
}

void State::revise(Gecode::Space& home) {
  ++revision_;
  changed(home);
}

Vertex State::next_possible(Vertex a, Vertex from) const {
  const Vertex x = from < second_size() ? bits::next(possible_row(0, a), words_[0], from) : -1;
  return x < 0 ? second_size() : x;
}

void State::images(Vertex a, std::vector<Vertex>& list) const {
  list.clear();
  bits::for_each(possible_row(0, a), words_[0], [&](Vertex x) { list.push_back(x); });
}

void State::demand_score(Gecode::Space& home, double least) {
  constexpr double margin = 1e-9;  // keeps a score that just meets the demand clear of rounding
  below_demand_ = std::max(below_demand_, least - margin * std::max(1.0, std::abs(least)));
  revise(home);
}

Mapping State::mapping() const {
  Mapping pairs;
  for (Vertex a = 0; a < first_size(); ++a) {
    bits::for_each(chosen_row(0, a), words_[0], [&](Vertex x) { pairs.push_back({a, x}); });
  }
  return pairs;
}

std::optional<Pair> State::open_pair() const {
  for (Vertex a = 0; a < first_size(); ++a) {
    for (int i = 0; i < words_[0]; ++i) {
      const bits::Word open = possible_row(0, a)[i] & ~chosen_row(0, a)[i];
      if (open != 0) return Pair{a, 64 * i + std::countr_zero(open)};
    }
  }
  return std::nullopt;
}

void State::drop_pair(int side, Vertex v, Vertex partner) {
  touch(side == 0 ? v : partner);
  bits::erase(row(side, v), partner);
  bits::erase(row(1 - side, partner), v);
  drop_sole(side, v, partner);
  drop_sole(1 - side, partner, v);
}

bool State::set_splitting(int side, Vertex v, Splitting splitting) {
  Splitting& known = splitting_[side * first_size() + v];
  if (known == Splitting::open) known = splitting;
  return known == splitting;
}

bool State::reconcile() {
  for (bool dropped = true; dropped;) {
    dropped = false;
    for (const int side : {0, 1}) {
      for (Vertex v = 0; v < features_.size(side); ++v) {
        if (!reconcile(side, v, dropped)) return false;
      }
    }
  }
  return true;
}

bool State::reconcile(int side, Vertex v, bool& dropped) {
  const int words = words_[side];
  const bits::Word* may = possible_row(side, v);
  const bits::Word* must = chosen_row(side, v);
  bits::Word* sole = row(side, v) + 2 * words;
  const int partners = partner_count(side, v);
  if (partners > features_.max_partners() || bits::count_common(may, must, words) < partners) return false;

  for (int i = 0; i < words; ++i) {
    if (partners > 0) sole[i] &= must[i];
    if (partners > 1 || splitting(side, v) == Splitting::yes) sole[i] = 0;
  }
  if (partners > 0 && !bits::any(sole, words) && !set_splitting(side, v, Splitting::yes)) return false;
  if (bits::count(may, words) < 2 && !set_splitting(side, v, Splitting::no)) return false;

  const bits::Word* allowed = splitting(side, v) == Splitting::no    ? sole
                              : partners == features_.max_partners() ? must
                                                                     : may;
  for (int i = 0; i < words; ++i) {
    for (bits::Word lost = may[i] & ~allowed[i]; lost != 0; lost &= lost - 1) {
      drop_pair(side, v, 64 * i + std::countr_zero(lost));
      dropped = true;
    }
  }
  return true;
}

}  // namespace graphmatch::internal::sim
