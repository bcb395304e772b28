#pragma once

#include <graphmatch/propagators/sub/network/candidates.hpp>
#include <graphmatch/propagators/sub/network/region_density.hpp>
#include <graphmatch/propagators/sub/network/relations.hpp>
#include <graphmatch/propagators/sub_filters.hpp>

#include <limits>
#include <optional>

namespace graphmatch::internal::sub {

enum class Layout : std::uint8_t { automatic, bitsets, lists };

/// Which filters run; see SubFilters.
struct Filtering {
  static constexpr int any_size = std::numeric_limits<int>::max();

  /// Ullmann's refinement starts from domains of up to this size; 0 switches it off.
  int refine_up_to = 0;
  /// While fewer than this many vertices are assigned, refinement takes larger domains and all-different seeks a
  /// matching.
  int thorough_depth = 0;
  bool regions = false;
  bool all_different = false;
  bool degree_sequences = false;
  bool path_counts = false;
  /// The steps that the neighbourhood filter may take; 0 switches it off.
  std::uint64_t neighbourhood_steps = 0;
  Layout layout = Layout::automatic;
  /// Region density runs while fewer than this many vertices are assigned.
  int region_depth = 0;

  /// These settings with the user's switches over them.
  Filtering overridden(const SubFilters& switches) const;
  friend bool operator==(const Filtering&, const Filtering&) = default;
};

/// For a single search that knows nothing about its case.
inline constexpr Filtering usual_filtering{.all_different = true, .degree_sequences = true};

/// A question compiled for search: the read-only data that every clone shares.
class Network {
 public:
  /// Runs the filters that come before the search. Throws Cancelled.
  Network(const Question& question, const Filtering& filtering, const Cancellation& stop);

  Question question;
  /// As asked, less what is unsound for the morphism.
  Filtering filtering;
  int pattern_size;
  int target_size;
  /// The length of a set of target vertices, which for bitsets may be padded to suit vector registers.
  int words;
  bool injective;
  Candidates candidates;
  /// Whether the filters have shown that there is no solution. If so, the fields below are not filled in.
  bool refuted = false;
  Relations relations;
  /// Whether domains are bitsets; if so, `matrices` holds the relations' rows as bitsets too.
  bool uses_bitsets = false;
  std::vector<bits::Matrix> matrices;

  /// A further demand on two images: `to`'s is unequal to the first, above it, or below it.
  struct Demand {
    enum Kind : std::uint8_t { unequal, above, below };
    Vertex to;
    Kind kind;

    bool met(Vertex first_image, Vertex image) const {
      return kind == unequal ? image != first_image : kind == above ? image > first_image : image < first_image;
    }
  };
  /// By pattern vertex, from orders and local injectivity; empty if there are none.
  std::vector<std::vector<Demand>> demands;
  /// Null if there are no conditions on several vertices.
  const SideRules* conditions = nullptr;
  std::optional<RegionDensity> region_density;

 private:
  void restrict_candidates();
  bool filter_candidates(const Cancellation& stop);
  void choose_layout();
  void collect_demands();
};

}  // namespace graphmatch::internal::sub
