#include <graphmatch/heuristics/scorers/gain_table.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <algorithm>

namespace graphmatch::internal::local {
namespace {

// 16 MiB. A larger table would miss the cache on every row, and take longer to fill than most searches last.
constexpr std::size_t most_stored_values = std::size_t{1} << 21;

template <class Colours, class ClassOf>
std::vector<Colours> refined_colours(const Side& side, const ClassOf& class_of) {
  std::vector<Colours> colours(side.size());
  for (std::size_t round = 0; round < Colours().size(); ++round) {
    const auto before = [&](Vertex v) -> std::uint64_t { return round == 0 ? class_of(v) : colours[v][round - 1]; };
    for (Vertex v = 0; v < side.size(); ++v) {
      std::uint64_t sum = before(v);
      for (const Link& link : side.links(v)) sum += mix(before(link.to) * 2 + (link.out == no_edge ? 1 : 2));
      colours[v][round] = static_cast<std::uint32_t>(mix(sum));
    }
  }
  return colours;
}

}  // namespace

Side::Side(const Graph& graph) : partners_(graph.vertex_count(), unmatched), matched_neighbours_(graph.vertex_count()) {
  start_.reserve(size() + 1);
  links_.reserve(2 * static_cast<std::size_t>(graph.edge_count()));
  start_.push_back(0);
  for (Vertex v = 0; v < size(); ++v) {
    const std::span<const Vertex> out = graph.out(v);
    const std::span<const Vertex> in = graph.directed() ? graph.in(v) : std::span<const Vertex>();
    for (std::size_t i = 0, j = 0; i < out.size() || j < in.size();) {
      Link link{std::min(i < out.size() ? out[i] : size(), j < in.size() ? in[j] : size()), no_edge, no_edge};
      if (i < out.size() && out[i] == link.to) link.out = graph.out_edges(v)[i++];
      if (j < in.size() && in[j] == link.to) link.in = graph.in_edges(v)[j++];
      links_.push_back(link);
    }
    start_.push_back(static_cast<int>(links_.size()));
  }
}

const Link* Side::link(Vertex from, Vertex to) const {
  const std::span<const Link> row = links(from);
  const auto found = std::ranges::lower_bound(row, to, {}, &Link::to);
  return found != row.end() && found->to == to ? &*found : nullptr;
}

void Side::set_partner(Vertex v, Vertex partner) {
  partners_[v] = partner;
  for (const Link& link : links(v)) matched_neighbours_[link.to] += partner == unmatched ? -1 : 1;
}

GainTable::GainTable(const GraphPair& graphs, OwnGain own, LinkGain link)
    : first_(graphs.first()),
      second_(graphs.second()),
      own_gain_(std::move(own)),
      link_gain_(std::move(link)),
      held_(second_.size()),
      first_surroundings_(
          refined_colours<Surroundings>(first_, [&](Vertex a) { return graphs.first_vertex_class(a); })),
      second_surroundings_(
          refined_colours<Surroundings>(second_, [&](Vertex x) { return graphs.second_vertex_class(x); })) {}

double GainTable::value(Pair pair) const {
  if (!values_.empty()) return values_[index(pair.first, pair.second)];
  double sum = own_gain_(pair);
  for (const Link& link : first_.links(pair.first)) {
    if (!first_.matched(link.to)) continue;
    if (const Link* image = second_.link(pair.second, first_.partner(link.to))) sum += link_gain_(pair, link, *image);
  }
  return sum;
}

void GainTable::read_row(Vertex a, std::span<double> row) {
  if (values_.empty()) {
    if (index(first_.size(), 0) > most_stored_values) return work_out_row(a, row);
    values_.resize(index(first_.size(), 0));
    for (Vertex b = 0; b < first_.size(); ++b) work_out_row(b, std::span(values_).subspan(index(b, 0), row.size()));
  }
  std::copy_n(values_.data() + index(a, 0), row.size(), row.begin());
}

void GainTable::work_out_row(Vertex a, std::span<double> row) const {
  for (Vertex x = 0; x < second_.size(); ++x) row[x] = own_gain_({a, x});
  for (const Link& link : first_.links(a)) {
    if (!first_.matched(link.to)) continue;
    const Pair neighbour{link.to, first_.partner(link.to)};
    const Link& back = *first_.link(link.to, a);
    for (const Link& image : second_.links(neighbour.second)) row[image.to] += link_gain_(neighbour, back, image);
  }
}

void GainTable::read_column(Vertex x, std::span<double> column) const {
  if (!values_.empty()) {
    for (Vertex a = 0; a < first_.size(); ++a) column[a] = values_[index(a, x)];
    return;
  }
  for (Vertex a = 0; a < first_.size(); ++a) column[a] = first_.matched(a) ? own_gain_({a, x}) : 0;
  for (const Link& image : second_.links(x)) {
    if (!second_.matched(image.to)) continue;
    const Pair neighbour{second_.partner(image.to), image.to};
    const Link& back = *second_.link(image.to, x);
    for (const Link& link : first_.links(neighbour.first)) column[link.to] += link_gain_(neighbour, link, back);
  }
}

double GainTable::mutual_gain(Pair one, Pair other) const {
  const Link* image = second_.link(one.second, other.second);
  const Link* link = image != nullptr ? first_.link(one.first, other.first) : nullptr;
  return link != nullptr ? link_gain_(one, *link, *image) : 0;
}

double GainTable::look_ahead(Pair pair) const {
  const auto [a, x] = pair;
  const int fewer = std::min(first_.free_neighbours(a), second_.free_neighbours(x));
  if (fewer == 0) return 0;
  int alike = 0;
  for (std::size_t round = 0; round < Surroundings().size(); ++round) {
    alike += first_surroundings_[a][round] == second_surroundings_[x][round] ? 1 : 0;
  }
  const int surplus = first_.free_neighbours(a) + second_.free_neighbours(x) - 2 * fewer;
  // Like surroundings say more than one further neighbour does. The surplus is below 1, and only breaks ties.
  constexpr int weight_of_a_colour = 2;
  return fewer * (1 + weight_of_a_colour * alike) + 1.0 / (2 + surplus);
}

void GainTable::add(Pair pair) {
  held_[pair.second] = value(pair);
  first_.set_partner(pair.first, pair.second);
  second_.set_partner(pair.second, pair.first);
  spread(pair, 1);
}

void GainTable::remove(Pair pair) {
  held_[pair.second] = 0;
  first_.set_partner(pair.first, unmatched);
  second_.set_partner(pair.second, unmatched);
  spread(pair, -1);
}

void GainTable::spread(Pair pair, double sign) {
  for (const Link& link : first_.links(pair.first)) {
    const Vertex partner = first_.partner(link.to);
    if (values_.empty()) {
      if (partner != unmatched) held_[partner] += sign * mutual_gain(pair, {link.to, partner});
      continue;
    }
    double* row = &values_[index(link.to, 0)];
    for (const Link& image : second_.links(pair.second)) row[image.to] += sign * link_gain_(pair, link, image);
    if (partner != unmatched) held_[partner] = row[partner];
  }
}

}  // namespace graphmatch::internal::local
