#pragma once

#include <graphmatch/propagators/sim/features.hpp>
#include <graphmatch/propagators/store/mapping_state.hpp>
#include <graphmatch/support/bits/bits.hpp>

namespace graphmatch::internal::sim {

/// Whether a vertex has two or more partners.
enum class Splitting : std::uint8_t { open, no, yes };

/// A statement about a vertex that search takes as true, and then as false.
struct Decision {
  enum class Kind : std::uint8_t { split, sole_partner, partner };
  Kind kind = Kind::partner;
  int side = 0;
  Vertex vertex = 0;
  Vertex partner = 0;
};

/// What the relaxation last made of a vertex: how far it is split, and how far its favourite is its sole partner.
struct FractionalRole {
  float split_share = 0;
  Vertex partner = unmatched;
  float partner_share = 0;
};

/// A relation between the two vertex sets, as rows of bits for the vertices of both sides. Beside the chosen and the
/// possible pairs it knows of each vertex whether it is split, and which vertices could be its only partner.
class State final : public MappingState {
 public:
  State(Gecode::Space& home, const Features& features);
  State(Gecode::Space& home, State& other);
  Gecode::Actor* copy(Gecode::Space& home) override { return new (home) State(home, *this); }

  bool many_to_many() const override { return true; }
  bool possible(Vertex a, Vertex x) const override;
  bool chosen(Vertex a, Vertex x) const override;
  bool choose(Gecode::Space& home, Vertex a, Vertex x) override;
  bool exclude(Gecode::Space& home, Vertex a, Vertex x) override;
  Vertex next_possible(Vertex a, Vertex from) const override;
  void images(Vertex a, std::vector<Vertex>& list) const override;
  int image_count(Vertex a) const override { return bits::count(possible_row(0, a), words_[0]); }
  Mapping mapping() const override;
  double score_bound() const override { return bound_; }
  void demand_score(Gecode::Space& home, double least) override;
  bool records_changes() const override { return true; }

  /// Only solutions that score more are of interest here.
  double score_to_beat(const Context& context) const { return std::max(below_demand_, context.score_to_beat()); }

  /// Takes the statement as true or as false.
  bool decide(Gecode::Space& home, const Decision& decision, bool holds);

  const Features& features() const { return features_; }
  /// The length of the rows of that side's vertices.
  int words(int side) const { return words_[side]; }
  const bits::Word* possible_row(int side, Vertex v) const { return row(side, v); }
  const bits::Word* chosen_row(int side, Vertex v) const { return row(side, v) + words_[side]; }
  const bits::Word* sole_row(int side, Vertex v) const { return row(side, v) + 2 * words_[side]; }
  int partner_count(int side, Vertex v) const { return bits::count(chosen_row(side, v), words_[side]); }
  Splitting splitting(int side, Vertex v) const { return splitting_[side * first_size() + v]; }
  /// A pair that is possible but not chosen, if there is one.
  std::optional<Pair> open_pair() const;

  /// Rises with each change that comes from outside the problem's own propagators.
  int revision() const { return revision_; }
  /// Whether a relaxation has recorded fractional roles.
  bool has_roles() const { return roles_ != nullptr; }
  FractionalRole& role(int side, Vertex v) { return roles_[side * first_size() + v]; }

  // For the problem's own propagators, which call changed() themselves.
  void drop_pair(int side, Vertex v, Vertex partner);
  void drop_sole(int side, Vertex v, Vertex partner) { bits::erase(row(side, v) + 2 * words_[side], partner); }
  bool set_splitting(int side, Vertex v, Splitting splitting);
  /// Makes the rows, the splittings and the cap on partners agree with each other. False on a contradiction.
  bool reconcile();
  void lower_bound_to(double score) { bound_ = std::min(bound_, score); }
  void make_roles(Gecode::Space& home);

 private:
  bits::Word* row(int side, Vertex v) const {
    return rows_ + 3 * (static_cast<std::size_t>(side) * first_size() * words_[0] + std::size_t{1} * v * words_[side]);
  }
  bool reconcile(int side, Vertex v, bool& dropped);
  void revise(Gecode::Space& home);

  const Features& features_;
  std::array<int, 2> words_;
  bits::Word* rows_;
  Splitting* splitting_;
  double bound_ = infinity;
  double below_demand_ = -infinity;
  int revision_ = 0;
  FractionalRole* roles_ = nullptr;
};

}  // namespace graphmatch::internal::sim
