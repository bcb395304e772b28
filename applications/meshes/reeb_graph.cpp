#include <graphmatch/applications/meshes/reeb_graph.hpp>
#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/support/numbers/eigenvalues.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <charconv>

namespace graphmatch::internal::meshes {
namespace {

// Sums over a part of the surface. Places are taken from the centre, in units of the shape's scale.
struct Moments {
  double area = 0;
  double levels = 0;
  double squared_levels = 0;
  Point places{};
  std::array<double, 9> products{};

  void add(double weight, double level, const Point& place) {
    area += weight;
    levels += weight * level;
    squared_levels += weight * level * level;
    for (int i = 0; i < 3; ++i) places[i] += weight * place[i];
    for (int i = 0; i < 9; ++i) products[i] += weight * place[i / 3] * place[i % 3];
  }

  void add(const Moments& other) {
    area += other.area;
    levels += other.levels;
    squared_levels += other.squared_levels;
    for (int i = 0; i < 3; ++i) places[i] += other.places[i];
    for (int i = 0; i < 9; ++i) products[i] += other.products[i];
  }

  double mean(double sum) const { return area > 0 ? sum / area : 0; }
  double level_spread() const { return std::sqrt(std::max(0.0, mean(squared_levels) - mean(levels) * mean(levels))); }
  Point middle() const { return {mean(places[0]), mean(places[1]), mean(places[2])}; }

  // The standard deviations along the principal axes, the largest first.
  std::vector<double> spreads() const {
    const Point centre = middle();
    std::array<double, 9> covariances{};
    for (int i = 0; i < 9; ++i) covariances[i] = mean(products[i]) - centre[i / 3] * centre[i % 3];
    std::vector<double> values = eigenvalues(covariances, 3);
    for (double& value : values) value = std::sqrt(std::max(0.0, value));
    return values;
  }
};

// A mesh's coordinates hold no more digits.
Attribute real(double value) {
  std::array<char, 32> text{};
  char* end = std::to_chars(text.data(), text.data() + text.size(), value + 0.0, std::chars_format::general, 7).ptr;
  return {std::string(text.data(), end), Attribute::Type::real};
}

// Expansion compares by ratios, so that what would be 0 must not be left as a rounding error.
Attribute share(double value) { return real(std::round(value * 1e6) / 1e6); }

// By arc, and then by vertex.
std::vector<Moments> moments_of(const Shape& shape) {
  std::vector<Moments> moments(shape.skeleton.arcs.size() + shape.skeleton.points.size());
  for (std::size_t point = 0; point < shape.areas.size(); ++point) {
    Point place = shape.mesh.points[point];
    for (int axis = 0; axis < 3; ++axis) place[axis] = (place[axis] - shape.centre[axis]) / shape.scale;
    moments[shape.skeleton.places[point]].add(shape.areas[point], shape.levels[point], place);
  }
  return moments;
}

void describe_graph(const Shape& shape, GraphBuilder& builder) {
  const auto whole = [](int number) { return Attribute{std::to_string(number), Attribute::Type::integer}; };
  const ReebSettings& settings = shape.settings;
  builder.set_attribute("function", {std::string(function_names[static_cast<int>(settings.function)])});
  if (settings.function == ReebSettings::Function::height) {
    builder.set_attribute("axis", {std::string(axis_names[settings.axis])});
  }
  builder.set_attribute("noise", {format_number(settings.noise), Attribute::Type::real});
  builder.set_attribute("pieces", whole(shape.pieces));
  builder.set_attribute("holes", whole(shape.holes));
  builder.set_attribute("edge_size", {"weight"});
  builder.set_attribute("geometry", {"level mean_level level_spread area offset length width thickness"});
}

template <std::size_t Size>
std::optional<int> choice_in(const Graph& graph, std::string_view name,
                             const std::array<std::string_view, Size>& choices) {
  const auto value = graph.attributes().find(name);
  if (value == graph.attributes().end()) return std::nullopt;
  const auto choice = std::ranges::find(choices, value->second.text);
  return choice == choices.end() ? std::nullopt : std::optional(static_cast<int>(choice - choices.begin()));
}

}  // namespace

void give_reeb_graph(const Shape& shape, Reading& reading) {
  const std::vector<Ends>& arcs = shape.skeleton.arcs;
  const std::vector<int>& points = shape.skeleton.points;
  const std::vector<Moments> moments = moments_of(shape);
  const std::span<const Moments> own = std::span(moments).subspan(arcs.size());
  std::vector<Moments> parts(own.begin(), own.end());
  std::vector<int> arcs_in(points.size(), 0);
  std::vector<int> arcs_out(points.size(), 0);
  for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
    ++arcs_out[arcs[arc].source];
    ++arcs_in[arcs[arc].target];
    for (const Vertex end : {arcs[arc].source, arcs[arc].target}) parts[end].add(moments[arc]);
  }

  std::map<std::string, int> counts;
  for (Vertex v = 0; v < std::ssize(points); ++v) {
    const std::string kind = arcs_in[v] == 0 ? "minimum" : arcs_out[v] == 0 ? "maximum" : "saddle";
    reading.new_vertex((kind == "saddle" ? kind : kind.substr(0, 3)) + std::to_string(++counts[kind]));
    reading.vertex_attribute(v, "kind", {kind});
    reading.vertex_attribute(v, "level", share(shape.levels[points[v]]));
    for (int i = 0; i < 3; ++i) reading.vertex_attribute(v, axis_names[i], real(shape.mesh.points[points[v]][i]));
    const std::vector<double> spreads = parts[v].spreads();
    reading.vertex_attribute(v, "area", share(parts[v].area));
    reading.vertex_attribute(v, "offset", share(distance(parts[v].middle(), {})));
    reading.vertex_attribute(v, "length", share(spreads[0]));
    reading.vertex_attribute(v, "width", share(spreads[1]));
    reading.vertex_attribute(v, "thickness", share(spreads[2]));
    reading.vertex_attribute(v, "mean_level", share(parts[v].mean(parts[v].levels)));
    reading.vertex_attribute(v, "level_spread", share(parts[v].level_spread()));
  }
  // The area in a vertex is shared among its arcs, so that the weights add up to 1.
  const auto portion = [&](Vertex v) { return own[v].area / (arcs_in[v] + arcs_out[v]); };
  for (std::size_t arc = 0; arc < arcs.size(); ++arc) {
    const auto [source, target] = arcs[arc];
    const Edge e = reading.add_link(source, target, Link::arc);
    reading.edge_attribute(e, "weight", share(moments[arc].area + portion(source) + portion(target)));
  }
  describe_graph(shape, reading.builder());
  reading.finish_graph("", Repeats::keep);
}

std::optional<ReebSettings> settings_in(const Graph& graph) {
  const std::optional<int> function = choice_in(graph, "function", function_names);
  const auto noise = graph.attributes().find("noise");
  if (!function || noise == graph.attributes().end()) return std::nullopt;
  return ReebSettings{.function = static_cast<ReebSettings::Function>(*function),
                      .axis = choice_in(graph, "axis", axis_names).value_or(0),
                      .noise = noise->second.number().value_or(0)};
}

}  // namespace graphmatch::internal::meshes
