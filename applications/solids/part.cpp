#include <graphmatch/applications/solids/part.hpp>
#include <graphmatch/instances/builder.hpp>

namespace graphmatch::internal {

Graph model_dependency_graph(const Part& part, bool directed, const Cancellation* cancellation) {
  GraphBuilder builder;
  builder.set_name(part.name);
  if (directed) builder.set_directed();
  std::vector<ConvexBody> bodies;
  bodies.reserve(part.features.size());
  for (const PartFeature& feature : part.features) {
    if (cancellation != nullptr) cancellation->throw_if_requested();
    const Vertex later = builder.add_vertex(feature.name);
    builder.add_vertex_label(later, feature.type);
    const ConvexBody& body = bodies.emplace_back(feature.solid);
    for (Vertex earlier = 0; earlier < later; ++earlier) {
      if (!body.touches(bodies[earlier], part.tolerance)) continue;
      directed ? builder.add_arc(later, earlier) : builder.add_edge(earlier, later);
    }
  }
  return builder.build();
}

}  // namespace graphmatch::internal
