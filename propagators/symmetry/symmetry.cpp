#include <graphmatch/instances/graph/bundles.hpp>
#include <graphmatch/instances/graph/components.hpp>
#include <graphmatch/propagators/symmetry/anchors.hpp>
#include <graphmatch/propagators/symmetry/symmetry.hpp>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>
#include <numeric>
#include <tuple>
#include <utility>

namespace graphmatch::internal {
namespace {

// Up to this size nauty is done before Traces and its thread have started.
// Stored keys depend on it, because the two programs have different canonical forms.
constexpr int most_vertices_for_nauty = 64;

// The position of a vertex that is not in the component at hand.
constexpr int outside = -1;

// By colour, a code above 0 that is the same in isomorphic graphs; frequent colours get small codes.
std::vector<unsigned> codes_by_frequency(const std::vector<int>& frequencies) {
  std::vector<int> colours;
  for (int colour = 0; colour < frequencies.size(); ++colour) {
    if (frequencies[colour] > 0) colours.push_back(colour);
  }
  std::sort(colours.begin(), colours.end(), [&](int left, int right) {
    return std::pair(-frequencies[left], left) < std::pair(-frequencies[right], right);
  });
  std::vector<unsigned> codes(frequencies.size(), 0);
  for (unsigned rank = 0; rank < colours.size(); ++rank) codes[colours[rank]] = rank + 1;
  return codes;
}

}  // namespace

Count group_order(const std::vector<StabiliserLevel>& chain) {
  Count order = 1;
  for (const StabiliserLevel& level : chain) order *= level.orbit.size();
  return order;
}

Symmetry::Symmetry(const Graph& graph, Labels labels, const Cancellation* cancellation)
    : bundled_(graph.has_parallel_edges()),
      graph_(bundled_ ? bundled(graph, labels == Labels::respect) : graph),
      ranks_(graph_, bundled_ ? Labels::respect : labels),
      cancellation_(cancellation) {
  directed_ = graph.directed() && !every_arc_has_its_opposite();
  std::vector<int> frequencies(ranks_.by_set().size() + 1, 0);
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const Edge e : graph_.out_edges(v)) ++frequencies[arc_colour(e)];
  }
  codes_ = codes_by_frequency(frequencies);
  layers_ = std::max<int>(1, std::bit_width(*std::max_element(codes_.begin(), codes_.end())));
}

bool Symmetry::every_arc_has_its_opposite() const {
  const auto colour = [this](Edge e) { return arc_colour(e); };
  for (Vertex v = 0; v < graph_.vertex_count(); ++v) {
    if (!std::ranges::equal(graph_.out(v), graph_.in(v)) ||
        !std::ranges::equal(graph_.out_edges(v), graph_.in_edges(v), {}, colour, colour)) {
      return false;
    }
  }
  return true;
}

// Traces takes only simple undirected graphs with coloured vertices. So each vertex v gets copies v + n, v + 2n, ...,
// all tied to it, and each bit of an edge's code is an edge between copies: between the same copy of both ends when
// undirected, where copy 0 is the vertex itself, and from an odd copy to the next even one when directed.
nauty::Question Symmetry::encode(std::span<const Vertex> vertices, const std::vector<int>& position) const {
  const int n = static_cast<int>(vertices.size());
  const int copies = directed_ ? 1 + 2 * layers_ : layers_;
  if (n > std::numeric_limits<int>::max() / 2 / copies) throw InputError("the graph is too large for nauty");
  nauty::Question encoded{.program = n <= most_vertices_for_nauty ? nauty::Program::nauty : nauty::Program::traces};
  std::vector<int>& neighbours = encoded.neighbours;
  encoded.start.reserve(static_cast<std::size_t>(n) * copies);
  encoded.degrees.reserve(static_cast<std::size_t>(n) * copies);
  const auto link = [&](std::span<const Vertex> ends, std::span<const Edge> edges, int layer, int copy) {
    for (std::size_t i = 0; i < ends.size(); ++i) {
      if (position[ends[i]] == outside || (layers_ > 1 && (codes_[arc_colour(edges[i])] >> layer & 1U) == 0)) continue;
      neighbours.push_back(copy * n + position[ends[i]]);
    }
  };
  for (int copy = 0; copy < copies; ++copy) {
    for (const Vertex v : vertices) {
      if (cancellation_ != nullptr) cancellation_->throw_if_requested();
      encoded.start.push_back(neighbours.size());
      if (copy > 0) neighbours.push_back(position[v]);
      if (!directed_) {
        link(graph_.out(v), graph_.out_edges(v), copy, copy);
      } else if (copy % 2 == 1) {
        link(graph_.out(v), graph_.out_edges(v), copy / 2, copy + 1);
      } else if (copy > 0) {
        link(graph_.in(v), graph_.in_edges(v), copy / 2 - 1, copy - 1);
      }
      for (int other = 1; copy == 0 && other < copies; ++other) neighbours.push_back(other * n + position[v]);
      encoded.degrees.push_back(static_cast<int>(neighbours.size() - encoded.start.back()));
    }
  }
  return encoded;
}

// What nauty says about one component.
struct Symmetry::Form {
  std::vector<Vertex> vertices;
  nauty::Answer answer;
  std::vector<Vertex> canonical_order;
};

Symmetry::Form Symmetry::form_of(std::span<const Vertex> vertices, Colours colours, nauty::Wanted wanted,
                                 std::vector<int>& position) const {
  const int n = static_cast<int>(vertices.size());
  if (n == 1) return {{vertices[0]}, {.orbits = {0}}, {vertices[0]}};
  for (int i = 0; i < n; ++i) position[vertices[i]] = i;
  nauty::Question question = encode(vertices, position);
  for (const Vertex v : vertices) position[v] = outside;
  question.wanted = wanted;
  const int size = static_cast<int>(question.degrees.size());
  question.order.resize(size);
  std::iota(question.order.begin(), question.order.end(), 0);
  const auto kind = [&](int i) {
    const Vertex v = vertices[i];
    return std::tuple(colours.empty() ? 0 : colours[v], ranks_.by_set()[graph_.vertex_label_set(v)],
                      arc_colour(graph_.loop(v)));
  };
  const auto before = [&](int left, int right) { return kind(left) < kind(right); };
  const auto own = std::span(question.order).first(n);
  if (!std::is_sorted(own.begin(), own.end(), before)) std::sort(own.begin(), own.end(), before);
  question.cell_goes_on.resize(size);
  for (int i = 0; i < size; ++i) {
    question.cell_goes_on[i] = (i + 1) % n == 0 || (i < n && before(own[i], own[i + 1])) ? 0 : 1;
  }
  Form form{{vertices.begin(), vertices.end()}, nauty::ask(std::move(question), cancellation_)};
  for (const int i : form.answer.canonical_order) {
    if (i < n) form.canonical_order.push_back(vertices[i]);
  }
  return form;
}

// Both programs can take exponential time on a union of small graphs, so they get one component at a time. Isomorphic
// components come together, in a canonical order; if there are several, each has its own canonical order.
std::vector<std::vector<Symmetry::Form>> Symmetry::classes_of_components(Colours colours, nauty::Wanted wanted) const {
  const int n = graph_.vertex_count();
  Anchors anchors;
  if (n > most_vertices_for_nauty) {
    anchors = find_anchors(graph_, ranks_.by_set(), colours);
    colours = anchors.colours;
  }
  std::map<std::string, std::vector<Form>> by_key;
  std::vector<int> position(n, outside);
  const auto add = [&](std::span<const Vertex> vertices) {
    if (vertices.size() == n) return by_key[""].push_back(form_of(vertices, colours, wanted, position));
    if (cancellation_ != nullptr) cancellation_->throw_if_requested();
    wanted.canonical_order = true;
    Form form = form_of(vertices, colours, wanted, position);
    std::string key;
    append_number(key, vertices.size());
    append_rows(key, form.canonical_order, position);
    for (std::size_t i = 0; !colours.empty() && i < vertices.size(); ++i) {
      append_number(key, static_cast<unsigned>(colours[form.canonical_order[i]]));
    }
    by_key[std::move(key)].push_back(std::move(form));
  };
  for_each_component(graph_, add, anchors.is_anchor);
  std::vector<std::vector<Form>> classes;
  classes.reserve(by_key.size());
  for (auto& [key, forms] : by_key) classes.push_back(std::move(forms));
  return classes;
}

// Like components need the generators of one of them, a swap of two, and a rotation of all.
std::vector<Mapping> Symmetry::generators(Colours colours) const {
  std::vector<Mapping> generators;
  const auto add_rotation = [&](std::span<const Form> forms) {
    Mapping& moved = generators.emplace_back();
    for (std::size_t i = 0; i < forms.size(); ++i) {
      const std::vector<Vertex>& from = forms[i].canonical_order;
      const std::vector<Vertex>& to = forms[(i + 1) % forms.size()].canonical_order;
      for (std::size_t j = 0; j < from.size(); ++j) moved.push_back({from[j], to[j]});
    }
  };
  for (const std::vector<Form>& forms : classes_of_components(colours, {.generators = true})) {
    const std::vector<Vertex>& vertices = forms.front().vertices;
    for (const Mapping& encoded : forms.front().answer.generators) {
      Mapping& moved = generators.emplace_back();
      for (const auto& [i, image] : encoded) {
        if (i < vertices.size()) moved.push_back({vertices[i], vertices[image]});
      }
    }
    if (forms.size() > 1) add_rotation(std::span(forms).first(2));
    if (forms.size() > 2) add_rotation(forms);
  }
  std::erase_if(generators, [](const Mapping& moved) { return moved.empty(); });
  for (Mapping& moved : generators) std::sort(moved.begin(), moved.end());
  return generators;
}

Orbits Symmetry::orbits(Colours colours, const nauty::Meanwhile* meanwhile) const {
  const int n = graph_.vertex_count();
  Orbits result{.least = std::vector<Vertex>(n)};
  for (const std::vector<Form>& forms : classes_of_components(colours, {.meanwhile = meanwhile})) {
    const Form& first = forms.front();
    for (std::size_t i = 0; i < first.vertices.size(); ++i) {
      result.least[first.vertices[i]] = first.vertices[first.answer.orbits[i]];
    }
    for (const Form& other : std::span(forms).subspan(1)) {
      for (std::size_t i = 0; i < other.vertices.size(); ++i) {
        result.least[other.canonical_order[i]] = result.least[first.canonical_order[i]];
      }
    }
    int sign = 0;
    result.log_order += forms.size() * first.answer.log_order + lgammal_r(forms.size() + 1.0L, &sign);
  }
  // So far any one vertex stands for each orbit.
  std::vector<Vertex> least_of(n, -1);
  for (Vertex v = 0; v < n; ++v) {
    Vertex& least = least_of[result.least[v]];
    if (least < 0) least = v;
    result.least[v] = least;
  }
  return result;
}

std::vector<StabiliserLevel> Symmetry::stabiliser_chain(Colours colours) const {
  std::vector<StabiliserLevel> chain;
  const int n = graph_.vertex_count();
  for (Orbits current = orbits(colours); !current.trivial(); current = orbits(current.least)) {
    std::vector<int> sizes(n, 0);
    for (const Vertex least : current.least) ++sizes[least];
    StabiliserLevel level{.base = static_cast<Vertex>(std::max_element(sizes.begin(), sizes.end()) - sizes.begin())};
    for (Vertex v = level.base; v < n; ++v) {
      if (current.least[v] == level.base) level.orbit.push_back(v);
    }
    // The orbits, as colours, have the same group; a colour of its own fixes the base.
    current.least[level.base] = n;
    chain.push_back(std::move(level));
  }
  return chain;
}

std::vector<Vertex> Symmetry::canonical_order(Colours colours, const nauty::Meanwhile* meanwhile) const {
  std::vector<Vertex> order;
  for (const std::vector<Form>& forms :
       classes_of_components(colours, {.canonical_order = true, .meanwhile = meanwhile})) {
    for (const Form& form : forms) order.insert(order.end(), form.canonical_order.begin(), form.canonical_order.end());
  }
  if (!colours.empty()) std::ranges::stable_sort(order, {}, [&](Vertex v) { return colours[v]; });
  return order;
}

std::string Symmetry::key(std::span<const Vertex> order) const {
  std::string result(bundled_ ? 1 : 0, parallel_edges_mark);
  result.push_back(directed_ ? 'd' : 'u');
  ranks_.append_legend(result);
  std::vector<int> position(order.size(), outside);
  append_rows(result, order, position);
  return result;
}

// Only edges between vertices of the order are written. Every position is `outside` before and after.
void Symmetry::append_rows(std::string& key, std::span<const Vertex> order, std::vector<int>& position) const {
  for (int i = 0; i < order.size(); ++i) position[order[i]] = i;
  std::vector<std::pair<int, int>> row;
  for (const Vertex v : order) {
    row.clear();
    if (graph_.loop(v) != no_edge) row.emplace_back(position[v], arc_colour(graph_.loop(v)));
    for (std::size_t i = 0; i < graph_.out(v).size(); ++i) {
      const int target = position[graph_.out(v)[i]];
      if (target != outside && (directed_ || target < position[v]))
        row.emplace_back(target, arc_colour(graph_.out_edges(v)[i]));
    }
    std::sort(row.begin(), row.end());
    if (ranks_.any()) append_number(key, ranks_.by_set()[graph_.vertex_label_set(v)]);
    append_number(key, row.size());
    int previous = 0;
    for (const auto& [target, colour] : row) {
      append_number(key, target - std::exchange(previous, target));
      if (ranks_.any()) append_number(key, colour);
    }
  }
  for (const Vertex v : order) position[v] = outside;
}

}  // namespace graphmatch::internal
