#include <graphmatch/propagators/sub/network/degree_sequences.hpp>
#include <graphmatch/propagators/sub/network/neighbourhoods.hpp>
#include <graphmatch/propagators/sub/network/network.hpp>
#include <graphmatch/propagators/sub/network/path_counts.hpp>
#include <graphmatch/propagators/sub/network/regions.hpp>

namespace graphmatch::internal::sub {
namespace {

constexpr std::uint64_t any_steps = std::numeric_limits<std::uint64_t>::max();

Filtering sound_part(const Filtering& filtering, const Question& question) {
  return question.injective() ? filtering
                              : Filtering{.refine_up_to = filtering.refine_up_to, .layout = filtering.layout};
}

bool sizes_leave_room(const Question& question) {
  return !question.injective() ||
         (question.pattern().vertex_count() <= question.target().vertex_count() && degrees_leave_room(question));
}

std::size_t greatest_degree(const Graph& graph) {
  std::size_t greatest = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v)
    greatest = std::max({greatest, graph.out(v).size(), graph.in(v).size()});
  return greatest;
}

bits::Matrix matrix_of(const Adjacency& rows, int size, int words) {
  bits::Matrix matrix(size, words * 64);
  for (Vertex x = 0; x < size; ++x) {
    for (const Vertex y : rows.neighbours_of(x)) bits::insert(matrix[x], y);
  }
  return matrix;
}

}  // namespace

Filtering Filtering::overridden(const SubFilters& switches) const {
  Filtering result = *this;
  if (switches.refinement) result.refine_up_to = *switches.refinement ? any_size : 0;
  if (switches.neighbourhoods) result.neighbourhood_steps = *switches.neighbourhoods ? any_steps : 0;
  if (switches.region_density) result.region_depth = *switches.region_density ? any_size : 0;
  result.regions = switches.regions.value_or(regions);
  result.all_different = switches.all_different.value_or(all_different);
  result.degree_sequences = switches.degree_sequences.value_or(degree_sequences);
  result.path_counts = switches.path_counts.value_or(path_counts);
  return result;
}

Network::Network(const Question& asked, const Filtering& wanted, const Cancellation& stop)
    : question(asked),
      filtering(sound_part(wanted, asked)),
      pattern_size(asked.pattern().vertex_count()),
      target_size(asked.target().vertex_count()),
      words(bits::words_for(target_size)),
      injective(asked.injective()),
      candidates(asked, stop) {
  restrict_candidates();
  refuted = candidates.some_vertex_has_none() || !sizes_leave_room(question) || !filter_candidates(stop);
  if (refuted) return;
  choose_layout();
  collect_demands();
  if (question.rules != nullptr && question.rules->has_joint_conditions()) conditions = question.rules;
  if (filtering.region_depth > 0 && RegionDensity::fits(question.pattern(), question.target())) {
    region_density.emplace(question.pattern(), question.target(), stop);
  }
  // A list domain takes part in refinement only once the search has narrowed it.
  if (!uses_bitsets && filtering.refine_up_to == Filtering::any_size) {
    filter_by_neighbourhoods(relations, false, any_steps, candidates, stop);
    refuted = candidates.some_vertex_has_none();
  }
}

// The space narrows its domains likewise. Here it lets the filters that run at the start gain by it too.
void Network::restrict_candidates() {
  for (const Vertex a : question.rules != nullptr ? question.rules->scope() : std::span<const Vertex>()) {
    const std::optional<ImageSet> allowed = question.rules->allowed_images(a);
    if (allowed && candidates.separate()) candidates.keep_if(a, [&](Vertex x) { return allowed->contains(x); });
  }
}

bool Network::filter_candidates(const Cancellation& stop) {
  for (const Way way : {Way::out, Way::in}) {
    if (!(filtering.degree_sequences || filtering.regions) || (way == Way::in && !question.graphs.directed())) break;
    const Shape shape{neighbour_rows(question.pattern(), way), neighbour_rows(question.target(), way),
                      !question.graphs.directed()};
    if (filtering.degree_sequences) filter_by_degree_sequences(shape, candidates, stop);
    if (filtering.regions) filter_by_regions(shape, question.tight(), candidates, stop);
    if (candidates.some_vertex_has_none()) return false;
  }
  relations = relations_of(question, stop);
  if (filtering.path_counts) {
    std::vector<Shape> shapes = path_shapes(question, stop);
    for (const Shape& shape : shapes) {
      if (filtering.degree_sequences) filter_by_degree_sequences(shape, candidates, stop);
    }
    link_path_shapes(std::move(shapes), relations);
  }
  if (filtering.neighbourhood_steps > 0 && !candidates.some_vertex_has_none()) {
    filter_by_neighbourhoods(relations, true, filtering.neighbourhood_steps, candidates, stop);
  }
  return !candidates.some_vertex_has_none() && (!filtering.all_different || candidates_can_differ(candidates, stop));
}

void Network::choose_layout() {
  // 64 MiB of rows, beyond which they miss the cache more than lists do; and 256 KiB of domains to copy in each clone.
  constexpr std::size_t most_matrix_words = std::size_t{1} << 23;
  constexpr std::size_t most_domain_words = std::size_t{1} << 15;
  std::size_t entries = 0;
  for (const Adjacency& rows : relations.rows) entries += rows.neighbours.size();
  const std::size_t matrix_words = relations.rows.size() * target_size * words;
  // A row of bits pays once its words are no more than a list's entries. A hub on a hub wakes a long list for each
  // neighbour, and every later node goes through them again.
  const std::size_t hub_entries = greatest_degree(question.pattern()) * greatest_degree(question.target());
  constexpr std::size_t passes_over_a_hub = 8;
  constexpr int words_a_vector = 4;
  const bool pays = words <= words_a_vector || std::max(entries, passes_over_a_hub * hub_entries) >= matrix_words;
  const bool fits = matrix_words <= most_matrix_words && std::size_t{1} * pattern_size * words <= most_domain_words;
  uses_bitsets = fits && (filtering.layout == Layout::bitsets || (filtering.layout == Layout::automatic && pays));
  if (!uses_bitsets) return;
  if (words > words_a_vector) words = (words + words_a_vector - 1) / words_a_vector * words_a_vector;
  for (const Adjacency& rows : relations.rows) matrices.push_back(matrix_of(rows, target_size, words));
}

void Network::collect_demands() {
  const bool local = question.morphism == Morphism::locally_injective;
  if (!local && question.orders.empty()) return;
  demands.resize(pattern_size);
  for (const auto& [earlier, later] : question.orders) {
    demands[earlier].push_back({later, Demand::above});
    demands[later].push_back({earlier, Demand::below});
  }
  for (Vertex centre = 0; local && centre < pattern_size; ++centre) {
    const auto others = relations.neighbours.neighbours_of(centre);
    std::vector<Vertex> around(others.begin(), others.end());
    if (question.pattern().loop(centre) != no_edge) around.push_back(centre);
    for (const Vertex a : around) {
      for (const Vertex b : around) {
        if (a != b) demands[a].push_back({b, Demand::unequal});
      }
    }
  }
}

}  // namespace graphmatch::internal::sub
