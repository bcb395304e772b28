#include <graphmatch/propagators/counting/motif.hpp>

#include <optional>

namespace graphmatch::internal::counting {
namespace {

class Partitions {
 public:
  Partitions(const Motif& motif, RankedTarget& target, Vertex pivot, PatternSet apart)
      : motif_(motif), target_(target) {
    for (Vertex a = 0; a < motif.size; ++a) differs_[a] = motif.neighbours(a) | (has(apart, a) ? bit(pivot) : 0);
    differs_[pivot] |= apart;
  }

  std::vector<Quotient> list() {
    place(0, 0, 1);
    return std::move(quotients_);
  }

 private:
  void place(Vertex a, int blocks, std::int64_t coefficient) {
    if (a == motif_.size) {
      if (const auto motif = merged(blocks)) quotients_.push_back({*motif, block_of_, coefficient});
      return;
    }
    for (int block = blocks; block >= 0; --block) {
      if ((members_[block] & differs_[a]) != 0) continue;
      const int factor = block == blocks ? 1 : -std::popcount(members_[block]);
      block_of_[a] = block;
      members_[block] |= bit(a);
      place(a + 1, std::max(blocks, block + 1), coefficient * factor);
      members_[block] ^= bit(a);
    }
  }

  std::optional<Motif> merged(int blocks) {
    Motif result(blocks);
    result.tester = block_of_[motif_.tester];
    for (Vertex a = 0; a < motif_.size; ++a) {
      result.tests[block_of_[a]] |= motif_.tests[a];
      int& domain = result.domain[block_of_[a]];
      domain = target_.common_domain(domain, motif_.domain[a]);
      if (domain != anything && target_.domain(domain).empty()) return std::nullopt;
      for (const Vertex b : Members(motif_.neighbours(a))) {
        int& relation = result.relation[block_of_[a]][block_of_[b]];
        relation = target_.common_relation(relation, motif_.relation[a][b]);
        if (target_.relation(relation).greatest_degree == 0) return std::nullopt;
      }
    }
    return result;
  }

  const Motif& motif_;
  RankedTarget& target_;
  Motif::ByVertex<PatternSet> differs_{};
  Motif::ByVertex<PatternSet> members_{};
  Motif::ByVertex<Vertex> block_of_{};
  std::vector<Quotient> quotients_;
};

}  // namespace

Motif::Motif(int vertices) : size(vertices) {
  domain.fill(anything);
  relation.fill(domain);
}

PatternSet Motif::neighbours(Vertex a) const {
  PatternSet set = 0;
  for (Vertex b = 0; b < size; ++b) set |= relation[a][b] == anything ? 0 : bit(b);
  return set;
}

PatternSet Motif::component(Vertex a, PatternSet among) const {
  PatternSet reached = bit(a);
  for (PatternSet done = 0; done != reached;) {
    const Vertex b = std::countr_zero(reached & ~done);
    done |= bit(b);
    reached |= neighbours(b) & among;
  }
  return reached;
}

PatternSet Motif::tested() const {
  PatternSet set = 0;
  for (Vertex a = 0; a < size; ++a) set |= tests[a] == 0 ? 0 : bit(a);
  return set;
}

Colouring Motif::colouring() const {
  Colouring colouring(size);
  for (Vertex a = 0; a < size; ++a) {
    for (Vertex b = 0; b < size; ++b) colouring.at(a, b) = (a == b ? domain[a] : relation[a][b]) - anything;
  }
  for (const Vertex a : Members(tested())) colouring.at(tester, a) |= std::uint64_t{tests[a]} << 32;
  return colouring;
}

std::vector<Quotient> quotients_of(const Motif& motif, RankedTarget& target, Vertex pivot, PatternSet apart) {
  return Partitions(motif, target, pivot, apart).list();
}

}  // namespace graphmatch::internal::counting
