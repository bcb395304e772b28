#include <graphmatch/heuristics/expansion/measures.hpp>
#include <graphmatch/heuristics/expansion/spectrum.hpp>
#include <graphmatch/instances/graph/dag.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <sstream>
#include <tuple>

namespace graphmatch::internal::expansion {
namespace {

// Beyond this each relevant vertex keeps only its nearest seeds.
constexpr std::size_t most_seeds = std::size_t{1} << 20;

double relative_difference(double one, double other) {
  return one == other ? 0 : std::min(1.0, std::abs(one - other) / std::max(std::abs(one), std::abs(other)));
}

void validate(const Expansion& parts, const GraphPair& graphs) {
  const std::array weights{parts.geometry_weight, parts.structure_weight, parts.size_weight};
  if (!std::ranges::all_of(weights, [](double w) { return w >= 0 && w <= 1; }) || std::ranges::max(weights) == 0) {
    throw UsageError("the three weights of the distance must be from 0 to 1, and not all 0");
  }
  if (parts.group_count < 1) throw UsageError("the number of groups must be at least 1");
  for (const auto& [a, x] : parts.seeds) {
    if (a < 0 || a >= graphs.first().vertex_count() || x < 0 || x >= graphs.second().vertex_count()) {
      throw UsageError("a seed pair names a vertex that does not exist");
    }
  }
}

const Attribute& required_attribute(const Graph& graph, Vertex v, const std::string& name, const std::string& title,
                                    bool numeric) {
  const Attribute* value = graph.vertex_attribute(v, name);
  if (value != nullptr && (!numeric || value->number())) return *value;
  throw InputError("vertex " + in_quotes(graph.vertex_name(v)) + " of " + title + " needs " +
                   (numeric ? "a number" : "a value") + " in the attribute " + in_quotes(name));
}

// Fills in what the parts leave open and both graphs say of themselves.
Expansion completed(Expansion parts, const GraphPair& graphs) {
  const auto agreed = [&](std::string_view name) {
    const auto text_in = [&](const Graph& graph) {
      const auto found = graph.attributes().find(name);
      return found == graph.attributes().end() ? "" : found->second.text;
    };
    return text_in(graphs.first()) == text_in(graphs.second()) ? text_in(graphs.first()) : "";
  };
  const auto both_have = [&](const std::string& name, std::vector<std::string> (Graph::*names)() const) {
    return std::ranges::count((graphs.first().*names)(), name) > 0 &&
           std::ranges::count((graphs.second().*names)(), name) > 0;
  };
  if (parts.size_attribute.empty() && both_have(agreed("edge_size"), &Graph::edge_attribute_names)) {
    parts.size_attribute = agreed("edge_size");
  }
  if (!parts.geometry_attributes.empty() || parts.geometry) return parts;
  std::istringstream names(agreed("geometry"));
  for (std::string name; names >> name;) {
    if (both_have(name, &Graph::vertex_attribute_names)) parts.geometry_attributes.push_back(name);
  }
  return parts;
}

std::vector<double> sizes_leaving(const Graph& graph, const std::string& attribute, const std::string& title) {
  const std::vector<double> sizes =
      attribute.empty() ? std::vector<double>(graph.edge_count(), 1) : edge_sizes(graph, attribute, title);
  std::vector<double> sums(graph.vertex_count(), 0);
  for (Edge e = 0; e < graph.edge_count(); ++e) sums[graph.ends(e).source] += sizes[e];
  return sums;
}

// `reached_from` marks the vertices that are listed.
void list_subgraph(const Graph& graph, Vertex root, std::vector<Vertex>& reached_from, std::vector<Vertex>& vertices) {
  vertices.assign(1, root);
  for (std::size_t next = 0; next < vertices.size(); ++next) {
    for (const Vertex v : graph.out(vertices[next])) {
      if (reached_from[v] == root) continue;
      reached_from[v] = root;
      vertices.push_back(v);
    }
  }
}

}  // namespace

Measures::Measures(const GraphPair& graphs, const Expansion& parts, const Cancellation& cancellation)
    : graphs_(graphs), parts_(completed(parts, graphs)) {
  validate(parts, graphs);
  first_ = profiles_of(graphs.first(), "the first graph", cancellation);
  second_ = profiles_of(graphs.second(), "the second graph", cancellation);
}

std::vector<Measures::Profile> Measures::profiles_of(const Graph& graph, const std::string& title,
                                                     const Cancellation& cancellation) const {
  const std::vector<double> sizes = sizes_leaving(graph, parts_.size_attribute, title);
  const double whole_size = std::accumulate(sizes.begin(), sizes.end(), 0.0);
  std::vector<Profile> profiles(graph.vertex_count());
  std::vector<Vertex> reached_from(graph.vertex_count(), unmatched);
  std::vector<Vertex> subgraph;
  std::vector<double> spectral_sums;
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    cancellation.throw_if_requested();
    Profile& profile = profiles[root];
    list_subgraph(graph, root, reached_from, subgraph);
    if (parts_.structure == Expansion::Structure::spectrum) spectral_sums.push_back(spectral_sum(graph, subgraph));
    profile.counts[in_degree] = graph.in(root).size();
    profile.counts[out_degree] = graph.out(root).size();
    profile.counts[subgraph_vertices] = subgraph.size();
    for (const Vertex v : subgraph) {
      profile.counts[subgraph_in_degrees] += graph.in(v).size();
      profile.counts[subgraph_out_degrees] += graph.out(v).size();
      profile.size_share += sizes[v];
    }
    if (whole_size > 0) profile.size_share /= whole_size;
    for (const std::string& name : parts_.geometry_attributes) {
      profile.geometry.push_back(required_attribute(graph, root, name, title, true).number().value_or(0));
    }
  }
  for (Vertex v = 0; v < std::ssize(spectral_sums); ++v) profiles[v].signature = signature_of(graph, v, spectral_sums);
  if (!parts_.group_attribute.empty()) assign_groups(graph, title, profiles);
  return profiles;
}

void Measures::assign_groups(const Graph& graph, const std::string& title, std::vector<Profile>& profiles) const {
  std::vector<double> halves;  // halved, so that their range is finite
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const Attribute& value = required_attribute(graph, v, parts_.group_attribute, title, false);
    profiles[v].group = value.text;
    if (const std::optional<double> number = value.number()) halves.push_back(*number / 2);
  }
  if (halves.empty() || halves.size() < profiles.size()) return;
  const auto [low, high] = std::ranges::minmax(halves);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    const double place = high > low ? (halves[v] - low) / (high - low) : 0;
    profiles[v].group = std::to_string(std::min(static_cast<int>(place * parts_.group_count), parts_.group_count - 1));
  }
}

std::vector<Vertex> Measures::relevant_vertices(const std::vector<Profile>& profiles) const {
  const auto relevance = [&](const Profile& profile) {
    return profile.counts[subgraph_vertices] *
           (parts_.relevance == Expansion::Relevance::weight ? profile.size_share : 1);
  };
  double sum = 0;
  for (const Profile& profile : profiles) sum += relevance(profile);
  std::vector<Vertex> relevant;
  for (Vertex v = 0; v < std::ssize(profiles); ++v) {
    if (relevance(profiles[v]) * static_cast<double>(profiles.size()) >= sum) relevant.push_back(v);
  }
  return relevant;
}

double Measures::geometric_distance(Pair pair) const {
  if (parts_.geometry) {
    const double given = parts_.geometry(pair.first, pair.second);
    if (!(given >= 0 && given <= 1)) throw UsageError("the geometric term of the distance must be from 0 to 1");
    return given;
  }
  const std::vector<double>& one = first_[pair.first].geometry;
  const std::vector<double>& other = second_[pair.second].geometry;
  double sum = 0;
  for (std::size_t i = 0; i < one.size(); ++i) sum += relative_difference(one[i], other[i]);
  return one.empty() ? 0 : sum / static_cast<double>(one.size());
}

double Measures::structural_distance(Pair pair) const {
  const Profile& one = first_[pair.first];
  const Profile& other = second_[pair.second];
  if (parts_.structure == Expansion::Structure::spectrum) return signature_distance(one.signature, other.signature);
  double sum = 0;
  for (std::size_t i = 0; i < one.counts.size(); ++i) sum += relative_difference(one.counts[i], other.counts[i]);
  return sum / one.counts.size();
}

double Measures::distance(Pair pair) const {
  return (parts_.geometry_weight * geometric_distance(pair) + parts_.structure_weight * structural_distance(pair) +
          parts_.size_weight * relative_difference(first_[pair.first].size_share, second_[pair.second].size_share)) /
         (parts_.geometry_weight + parts_.structure_weight + parts_.size_weight);
}

double Measures::distance_of_graphs(const Mapping& mapping) const {
  // With this power a few good pairs count for more than many poor ones, which ranks labelled shapes best.
  constexpr int sharpness = 4;
  // Expansion has no reason to pair a vertex without arcs.
  const auto has_arcs = [](const Profile& profile) {
    return profile.counts[in_degree] + profile.counts[out_degree] > 0;
  };
  const double in_first = std::ranges::count_if(first_, has_arcs);
  const double in_second = std::ranges::count_if(second_, has_arcs);
  if (in_first == 0 || in_second == 0) return in_first == in_second ? 0 : 1;
  // Structure and size already show in what is left unpaired; counting them again ranks labelled shapes worse.
  const bool by_geometry = parts_.geometry_weight > 0 && (parts_.geometry || !parts_.geometry_attributes.empty());
  double likeness = 0;
  for (const auto& [a, x] : mapping) {
    if (!has_arcs(first_[a]) || !has_arcs(second_[x])) continue;
    likeness += std::pow(1 - (by_geometry ? geometric_distance({a, x}) : distance({a, x})), sharpness);
  }
  return 1 - (likeness / in_first + likeness / in_second) / 2;
}

std::vector<Seed> Measures::seeds(const Cancellation& cancellation) const {
  const auto rank = [&](const Seed& seed) {
    return std::tuple(seed.distance, -first_[seed.pair.first].counts[subgraph_vertices], seed.pair);
  };
  std::vector<Seed> seeds;
  for (const Pair pair : parts_.seeds) {
    if (graphs_.vertices_match(pair.first, pair.second)) seeds.push_back({distance(pair), pair});
  }
  const std::vector<Vertex> sources = parts_.seeds.empty() ? relevant_vertices(first_) : std::vector<Vertex>();
  const std::vector<Vertex> images = relevant_vertices(second_);
  for (const Vertex a : sources) {
    cancellation.throw_if_requested();
    const std::size_t start = seeds.size();
    for (const Vertex x : images) {
      if (in_one_group({a, x}) && graphs_.vertices_match(a, x)) seeds.push_back({distance({a, x}), {a, x}});
    }
    const std::size_t end = std::min(seeds.size(), start + 1 + most_seeds / sources.size());
    std::ranges::nth_element(seeds.begin() + start, seeds.begin() + end, seeds.end(), {}, rank);
    seeds.resize(end);
  }
  std::ranges::sort(seeds, {}, rank);
  return seeds;
}

}  // namespace graphmatch::internal::expansion
