#include <graphmatch/applications/adaptation/adapt.hpp>
#include <graphmatch/applications/adaptation/describe.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/graph/parallel_edges.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <set>

namespace graphmatch::internal::sim {
namespace {

using Vertices = std::vector<Vertex>;

struct Relation {
  Relation(const Graph& from, const Graph& to, const Mapping& mapping)
      : images(from.vertex_count()), preimages(to.vertex_count()) {
    for (const auto& [a, x] : mapping) {
      images[a].push_back(x);
      preimages[x].push_back(a);
    }
  }
  std::vector<Vertices> images;
  std::vector<Vertices> preimages;
};

bool contains(const auto& values, const auto& value) { return std::ranges::find(values, value) != values.end(); }

void include(Vertices& vertices, Vertex v) {
  if (!contains(vertices, v)) vertices.push_back(v);
}

// A vertex without labels is a matter of its being there, so only edges have anonymous features here.
std::vector<Feature> features_of(const Graph& graph) {
  std::vector<Feature> features;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    for (const std::string& label : graph.vertex_labels(v)) features.push_back({Side::first, v, std::nullopt, label});
  }
  for (Edge e = 0; e < graph.edge_count(); ++e) {
    const auto [u, v] = graph.ends(e);
    if (graph.edge_labels(e).empty()) features.push_back({Side::first, u, v, ""});
    for (const std::string& label : graph.edge_labels(e)) features.push_back({Side::first, u, v, label});
  }
  return features;
}

// The same feature on each choice of images for its ends.
std::vector<Feature> images_of(const Feature& feature, const std::vector<Vertices>& images) {
  std::vector<Feature> moved;
  for (const Vertex x : images[feature.source]) {
    if (!feature.target) {
      moved.push_back({feature.side, x, std::nullopt, feature.label});
      continue;
    }
    for (const Vertex y : images[*feature.target]) moved.push_back({feature.side, x, y, feature.label});
  }
  return moved;
}

bool has(const Graph& graph, const Feature& feature) {
  if (!feature.target) return contains(graph.vertex_labels(feature.source), feature.label);
  const Edge e = graph.find_edge(feature.source, *feature.target);
  return e != no_edge &&
         (feature.label.empty() ? graph.edge_labels(e).empty() : contains(graph.edge_labels(e), feature.label));
}

bool has_image(const Graph& graph, const Feature& feature, const std::vector<Vertices>& images) {
  return std::ranges::any_of(images_of(feature, images), [&](const Feature& image) { return has(graph, image); });
}

// Builds the new graph in two steps: its vertices, each from some of the current graph's and in the role of some of
// the final graph's, and then its features.
class Adapter {
 public:
  Adapter(Graph initial, Graph final_graph, Graph current, const Mapping& to_final, const Mapping& to_current)
      : initial_(std::move(initial)),
        final_(std::move(final_graph)),
        current_(std::move(current)),
        to_final_(initial_, final_, to_final),
        to_current_(initial_, current_, to_current),
        successors_(current_.vertex_count()),
        players_(final_.vertex_count()) {}

  Adaptation run() {
    for (Vertex c = 0; c < current_.vertex_count(); ++c) succeed(c);
    for (Vertex i = 0; i < initial_.vertex_count(); ++i) report_vertex(i);
    for (Vertex f = 0; f < final_.vertex_count(); ++f) to_final_.preimages[f].empty() ? add_vertex(f) : merge_into(f);
    build_vertices();
    for (const Feature& feature : features_of(current_)) keep_or_drop(feature);
    for (const Feature& feature : features_of(initial_)) report_removal(feature);
    for (const Feature& feature : features_of(final_)) add_if_new(feature);
    result_.graph = builder_.build();
    return std::move(result_);
  }

 private:
  struct Draft {
    std::string name;
    Vertices origins;
    Vertices roles;
    bool merged_away = false;
  };

  void report(const std::string& change, const std::string& obstacle) {
    obstacle.empty() ? result_.carried.push_back(change)
                     : result_.not_carried.push_back(change + " (" + obstacle + ")");
  }

  void draft(Draft vertex) {
    for (const Vertex c : vertex.origins) successors_[c].push_back(static_cast<int>(drafts_.size()));
    drafts_.push_back(std::move(vertex));
  }

  void succeed(Vertex c) {
    const Vertices& models = to_current_.preimages[c];
    Vertices roles;
    for (const Vertex i : models) {
      for (const Vertex f : to_final_.images[i]) include(roles, f);
    }
    if (models.size() == 1) {
      for (const Vertex f : roles) draft({current_.vertex_name(c), {c}, {f}});
    } else if (models.empty() || !roles.empty()) {
      draft({current_.vertex_name(c), {c}, roles});
    }
  }

  void report_vertex(Vertex i) {
    const Vertices& finals = to_final_.images[i];
    if (finals.size() == 1) return;
    std::string obstacle = to_current_.images[i].empty() ? "it has no counterpart" : "";
    for (const Vertex c : to_current_.images[i]) {
      if (to_current_.preimages[c].size() == 1 || successors_[c].empty()) continue;
      obstacle = "its counterpart " + current_.vertex_name(c) + " also stands for another vertex";
    }
    report(finals.empty() ? "remove vertex " + initial_.vertex_name(i)
                          : "split vertex " + initial_.vertex_name(i) + " into " + join(names_of(final_, finals), ", "),
           obstacle);
  }

  void add_vertex(Vertex f) {
    draft({final_.vertex_name(f), {}, {f}});
    report("add vertex " + final_.vertex_name(f), "");
  }

  void merge_into(Vertex f) {
    const Vertices& models = to_final_.preimages[f];
    if (models.size() < 2) return;
    std::string obstacle;
    Vertices parts;
    for (const Vertex i : models) {
      const Vertices& counterparts = to_current_.images[i];
      if (counterparts.size() != 1) {
        obstacle =
            initial_.vertex_name(i) + (counterparts.empty() ? " has no counterpart" : " has several counterparts");
        continue;
      }
      for (const int d : successors_[counterparts[0]]) {
        if (contains(drafts_[d].roles, f)) include(parts, d);
      }
    }
    for (std::size_t k = 1; k < parts.size(); ++k) {
      Draft& part = drafts_[parts[k]];
      part.merged_away = true;
      for (const Vertex role : part.roles) include(drafts_[parts[0]].roles, role);
      for (const Vertex c : part.origins) {
        include(drafts_[parts[0]].origins, c);
        std::erase(successors_[c], parts[k]);
        include(successors_[c], parts[0]);
      }
    }
    report("merge vertices " + join(names_of(initial_, models), ", ") + " into " + final_.vertex_name(f), obstacle);
  }

  // From here on successors_ and players_ hold vertices of the new graph.
  void build_vertices() {
    builder_.set_name(current_.name());
    if (current_.directed()) builder_.set_directed();
    for (const auto& [name, value] : current_.attributes()) builder_.set_attribute(name, value);
    successors_.assign(current_.vertex_count(), {});
    for (const Draft& vertex : drafts_) {
      if (vertex.merged_away) continue;
      std::string name = vertex.name;
      for (int copy = 2; builder_.find_vertex(name) || (name != vertex.name && current_.find_vertex(name)); ++copy) {
        name = vertex.name + "_" + std::to_string(copy);
      }
      const Vertex v = builder_.add_vertex(name);
      for (const Vertex c : vertex.origins) successors_[c].push_back(v);
      for (const Vertex f : vertex.roles) players_[f].push_back(v);
      roles_.push_back(vertex.roles);
      const bool added = vertex.origins.empty();
      copy_attributes(added ? final_ : current_, {Side::first, added ? vertex.roles[0] : vertex.origins[0]}, v, false);
    }
  }

  // An attribute that spells one of its element's labels is that label's source, and travels only with the label.
  void copy_attributes(const Graph& graph, const Feature& from, int to, bool of_label) {
    const Edge e = from.target ? graph.find_edge(from.source, *from.target) : no_edge;
    const LabelSet& labels = from.target ? graph.edge_labels(e) : graph.vertex_labels(from.source);
    for (const std::string& name : from.target ? graph.edge_attribute_names() : graph.vertex_attribute_names()) {
      const Attribute* value = from.target ? graph.edge_attribute(e, name) : graph.vertex_attribute(from.source, name);
      if (value == nullptr || (of_label ? value->text != from.label : contains(labels, value->text))) continue;
      from.target ? builder_.set_edge_attribute(to, name, *value) : builder_.set_vertex_attribute(to, name, *value);
    }
  }

  void put(const Graph& graph, const Feature& from, const Feature& image) {
    if (!image.target) {
      builder_.add_vertex_label(image.source, image.label);
      return copy_attributes(graph, from, image.source, true);
    }
    const Edge e = current_.directed() ? builder_.add_arc(image.source, *image.target)
                                       : builder_.add_edge(image.source, *image.target);
    builder_.add_edge_label(e, image.label);
    for (const bool of_label : {false, true}) copy_attributes(graph, from, e, of_label);
  }

  // A feature that the initial graph also has stays only where the final graph has it; any other stays as it can.
  void keep_or_drop(const Feature& feature) {
    const bool modelled = has_image(initial_, feature, to_current_.preimages);
    bool kept = false;
    for (const Feature& image : images_of(feature, successors_)) {
      const bool keeps_shape = (image.source == image.target) == (feature.source == feature.target);
      if (!(modelled ? has_image(final_, image, roles_) : keeps_shape)) continue;
      put(current_, feature, image);
      kept = true;
    }
    if (kept) kept_.insert(identity_of(feature));
    if (kept || modelled || !feature.target) return;
    report("keep " + describe(current_, current_.directed(), feature), "an end of it was removed or merged");
  }

  void report_removal(const Feature& feature) {
    if (has_image(final_, feature, to_final_.images)) return;
    std::string obstacle = "it has no counterpart";
    for (const Feature& image : images_of(feature, to_current_.images)) {
      if (!has(current_, image)) continue;
      obstacle = kept_.contains(identity_of(image)) ? "its counterpart also stands for a feature that stays" : "";
      if (!obstacle.empty()) break;
    }
    report("remove " + describe_label(initial_, feature), obstacle);
  }

  void add_if_new(const Feature& feature) {
    if (has_image(initial_, feature, to_final_.preimages)) return;
    const std::vector<Feature> images = images_of(feature, players_);
    bool placed = false;
    for (const Feature& image : images) {
      if ((image.source == image.target) != (feature.source == feature.target)) continue;
      put(final_, feature, image);
      placed = true;
    }
    report("add " + describe_label(final_, feature), placed           ? ""
                                                     : images.empty() ? "a vertex of it has no counterpart"
                                                                      : "its ends have one counterpart");
  }

  std::string describe_label(const Graph& graph, const Feature& feature) const {
    if (feature.target) return describe(graph, graph.directed(), feature);
    return "label " + feature.label + " of vertex " + graph.vertex_name(feature.source);
  }

  std::tuple<Vertex, Edge, std::string> identity_of(const Feature& feature) const {
    if (!feature.target) return {feature.source, no_edge, feature.label};
    return {unmatched, current_.find_edge(feature.source, *feature.target), feature.label};
  }

  Graph initial_;
  Graph final_;
  Graph current_;
  Relation to_final_;
  Relation to_current_;
  std::vector<Draft> drafts_;
  std::vector<Vertices> successors_;  // by vertex of the current graph
  std::vector<Vertices> players_;     // by vertex of the final graph
  std::vector<Vertices> roles_;       // by vertex of the new graph
  std::set<std::tuple<Vertex, Edge, std::string>> kept_;
  GraphBuilder builder_;
  Adaptation result_;
};

}  // namespace

Adaptation adapt(const Graph& initial, const Graph& final_graph, const Graph& current, const Mapping& to_final,
                 const Mapping& to_current) {
  const auto aligned = [&](const Graph& graph) {
    refuse_parallel_edges(graph);
    GraphBuilder builder(graph);
    if (initial.directed() || final_graph.directed() || current.directed()) builder.set_directed();
    return builder.build();
  };
  return Adapter(aligned(initial), aligned(final_graph), aligned(current), to_final, to_current).run();
}

}  // namespace graphmatch::internal::sim
