#pragma once

#include <graphmatch/instances/graph.hpp>
#include <graphmatch/instances/mapping.hpp>
#include <graphmatch/model/edit_costs.hpp>
#include <graphmatch/model/weighting.hpp>
#include <graphmatch/propagators/morphism.hpp>
#include <graphmatch/propagators/similarity.hpp>
#include <graphmatch/propagators/sub_filters.hpp>

#include <gecode/int.hh>

/// Constraints for your own Gecode space. `images` has a variable for each vertex of the first graph, which takes the
/// number of a vertex of the second; any other number of variables is a UsageError. The space keeps the graphs and the
/// options alive. You post the branchers, and any Gecode engine can search it, with any number of threads.
///
/// Each is one propagator. It does not pass every removal on: a value that another variable has taken may stay in a
/// large domain until it is tried.
namespace graphmatch {

struct SubgraphRule {
  /// As in SubOptions.
  bool induced = false;
  Morphism morphism = Morphism::injective;
  Comparison comparison;
  SubFilters filters;
};

/// The images are an occurrence of the pattern in the target.
void subgraph(const Gecode::Home& home, const Graph& pattern, const Graph& target, const Gecode::IntVarArgs& images,
              const SubgraphRule& rule = {});

/// The images are an isomorphism.
void isomorphism(const Gecode::Home& home, const Graph& first, const Graph& second, const Gecode::IntVarArgs& images,
                 const Comparison& comparison = {});

/// The vertices whose image is not -1 form a common induced subgraph, of any size.
void common_subgraph(const Gecode::Home& home, const Graph& first, const Graph& second,
                     const Gecode::IntVarArgs& images, const Comparison& comparison = {});

struct OrderedRule {
  /// As in IsoOptions.
  bool mirror = false;
  Comparison comparison;
};

/// The images are an isomorphism that keeps the cyclic order of the edges round each vertex.
void ordered_isomorphism(const Gecode::Home& home, const Graph& first, const Graph& second,
                         const Gecode::IntVarArgs& images, const OrderedRule& rule = {});

struct CommonSubgraphRule {
  /// As in McsOptions.
  bool connected = false;
  bool edges = false;
  Comparison comparison;
};

/// The vertices whose image is not -1 form a common subgraph of `size` vertices, or with `edges` of so many edges.
void common_subgraph_size(const Gecode::Home& home, const Graph& first, const Graph& second,
                          const Gecode::IntVarArgs& images, const Gecode::IntVar& size,
                          const CommonSubgraphRule& rule = {});

/// The next three problems have objectives that need not be whole. Their variable is the objective times `scale`,
/// rounded to the nearest whole number.
struct EditRule {
  EditCosts costs;
  Comparison comparison;
  double scale = 1;
};

/// The images, with -1 for a vertex that is deleted, give edits that cost `cost`. Its least value is the edit distance.
void edit_cost(const Gecode::Home& home, const Graph& first, const Graph& second, const Gecode::IntVarArgs& images,
               const Gecode::IntVar& cost, const EditRule& rule = {});

struct WeightingRule {
  Weighting weighting;
  Comparison comparison;
  double scale = 1;
};

/// The images are a bijection under which the weights differ by `difference` in all.
void weight_difference(const Gecode::Home& home, const Graph& first, const Graph& second,
                       const Gecode::IntVarArgs& images, const Gecode::IntVar& difference,
                       const WeightingRule& rule = {});

struct SimilarityRule {
  SimMeasure measure;
  Comparison comparison;
  double scale = 1;
};

/// The pairs are a many-to-many mapping that scores `score`. There is a 0/1 variable for each pair of vertices, that of
/// (a, x) at a * second.vertex_count() + x.
void similarity_score(const Gecode::Home& home, const Graph& first, const Graph& second,
                      const Gecode::IntVarArgs& pairs, const Gecode::IntVar& score, const SimilarityRule& rule = {});

/// Ullmann's refinement alone: an image stays only while each neighbour of its vertex has a candidate next to it. Its
/// solutions are the homomorphisms; post `distinct` beside it for Ullmann's algorithm.
void ullmann_refinement(const Gecode::Home& home, const Graph& pattern, const Graph& target,
                        const Gecode::IntVarArgs& images, const Comparison& comparison = {});

/// Region density alone, up to a radius of 4: an image stays only while what lies within k steps of it holds a
/// candidate of each vertex that lies within k steps of its vertex, and enough candidates for all of them. It ignores
/// labels and loops, and never removes an occurrence. A graph of more than about 20,000 vertices gets a UsageError.
void region_density(const Gecode::Home& home, const Graph& pattern, const Graph& target,
                    const Gecode::IntVarArgs& images);

}  // namespace graphmatch
