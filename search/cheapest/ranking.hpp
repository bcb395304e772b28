#pragma once

#include <graphmatch/propagators/symmetry/symmetry.hpp>
#include <graphmatch/search/result.hpp>

#include <map>
#include <unordered_map>

namespace graphmatch::internal::cheapest {

/// The best mappings so far. It takes one call at a time.
class Ranking {
 public:
  explicit Ranking(std::uint64_t size) : size_(size) {}

  /// Keeps only the best of each set of mappings that differ by a symmetry of the pattern.
  void merge_by(Symmetry symmetry) { symmetry_ = std::move(symmetry); }
  /// For a search that skips symmetric mappings: each of these turns a mapping into another of the same score.
  void multiply_by(std::vector<Mapping> automorphisms) { automorphisms_ = std::move(automorphisms); }

  /// Takes a sorted mapping, which may have come before, and returns the score that others must now beat.
  double admit(const Mapping& mapping, double score);
  /// Best first, each with its score times `sign`.
  std::vector<RankedMapping> list(double sign) const;

 private:
  struct Entry {
    Mapping mapping;
    std::string key;
  };
  using Entries = std::multimap<double, Entry, std::greater<>>;

  double score_to_beat() const;
  std::string key_of(const Mapping& mapping) const;
  void insert(const Mapping& mapping, double score);

  std::uint64_t size_;
  std::optional<Symmetry> symmetry_;
  std::vector<Mapping> automorphisms_;
  Entries entries_;
  std::unordered_map<std::string, Entries::iterator> by_key_;
};

}  // namespace graphmatch::internal::cheapest
