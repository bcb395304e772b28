// Written against version 0.1.0, and calls each of its functions. It must build and pass unchanged with later versions.
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/edit_costs.hpp>
#include <graphmatch/instances/expansion.hpp>
#include <graphmatch/instances/read.hpp>
#include <graphmatch/instances/similarity.hpp>
#include <graphmatch/instances/simplify.hpp>
#include <graphmatch/instances/write.hpp>
#include <graphmatch/retrieval/classes.hpp>
#include <graphmatch/retrieval/classify.hpp>
#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/retrieval/index.hpp>
#include <graphmatch/retrieval/query.hpp>
#include <graphmatch/search/ged.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/mismatch.hpp>
#include <graphmatch/search/modelling.hpp>
#include <graphmatch/search/sim.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/search/weighted.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/version.hpp>

#include <gecode/search.hh>

#include <fstream>
#include <iostream>
#include <sstream>

using namespace graphmatch;

namespace {

int failures = 0;

void expect(bool holds, int line = __builtin_LINE()) {
  if (!holds) std::cerr << "program.cpp:" << line << ": wrong result\n";
  failures += holds ? 0 : 1;
}

Graph path(int size, bool closed) {
  GraphBuilder builder;
  builder.set_name((closed ? "cycle" : "path") + std::to_string(size));
  builder.add_numbered_vertices(size);
  for (int v = closed ? 0 : 1; v < size; ++v) {
    builder.set_edge_attribute(builder.add_edge((v + size - 1) % size, v), "weight", {"2", Attribute::Type::integer});
  }
  return builder.build(Repeats::merge);
}

struct Own : Gecode::Space {
  Own() : images(*this, 3, -1, 3) {}
  Own(Own& other) : Space(other) { images.update(*this, other.images); }
  Gecode::Space* copy() override { return new Own(*this); }
  int solutions() {
    Gecode::branch(*this, images, Gecode::INT_VAR_NONE(), Gecode::INT_VAL_MIN());
    Gecode::DFS<Own> search(this);
    int count = 0;
    while (std::unique_ptr<Own>(search.next())) ++count;
    return count;
  }

  Gecode::IntVarArray images;
};

void match(const Graph& three, const Graph& four, const Graph& square) {
  SubOptions sub;
  sub.enumeration = {false, true, std::nullopt};
  sub.filters = {true, false, true, false, true, false};
  sub.constraints = {{{1, 0}}, {}, {}, {}};
  expect(solve_sub(three, square, sub).count == "2");
  sub.extension = gecode_extension([](const Gecode::Home& home, const Gecode::IntVarArgs& images) {
    Gecode::rel(home, images[0], Gecode::IRT_EQ, 1);
  });
  expect(solve_sub(three, square, sub).count == "1");
  expect(status_name(solve_iso(four, square).status) == "unsatisfiable");
  expect(canonical_key(square, {}) != canonical_key(four) && !canonical_key_version().empty());
  expect(solve_mcs(four, square).objective == 3);
  expect(solve_weighted(four, square).objective == 2);
  expect(mismatch(three, square) == 0);

  std::ofstream("costs.json") << "{}";
  GedOptions ged;
  ged.costs = read_edit_costs("costs.json");
  const Result edits = solve_ged(four, square, ged);
  expect(edits.objective == 1 && operation_name(edit_path(four, square, *edits.mapping).at(0).operation) == "insert");

  std::ofstream("weights.csv") << "kind,weight\nvertex,1\n";
  SimOptions sim;
  sim.weights = read_weights("weights.csv");
  const SimResult alike = solve_sim(three, three, sim);
  expect(alike.similarity == 1 && explain_sim(three, three, *alike.mapping).splits.empty());

  Own embedded;
  subgraph(embedded, three, square, embedded.images, {true, Morphism::injective, {}, {}});
  expect(embedded.solutions() == 8);
  Own same;
  isomorphism(same, three, three, same.images);
  expect(same.solutions() == 2);
  Own common;
  common_subgraph(common, three, path(1, false), common.images, {});
  expect(common.solutions() == 4);
}

void store(const Graph& three, const Graph& four, const Graph& square) {
  write_graph(square, "square.graphml");
  expect(read_graph("square.graphml").edge_count() == 4);
  std::ostringstream text;
  write_graph(three, text, {"lad", {}});
  expect(text.str().starts_with("3"));
  write_graphs([&](const GraphSink& sink) { sink(three), sink(four), sink(square); }, "all.jsonl");
  int read = 0;
  read_graphs("all.jsonl", [&](const Graph&) { return ++read > 0; });

  IndexWriter writer("all.index");
  read_collection("all.jsonl", [&](const Graph& graph) { return writer.add(graph), true; });
  expect(writer.remove("path4") && writer.commit().graphs == 2 && read == 3);
  expect(is_index("all.index") && describe_index("all.index").graphs == check_index("all.index").graphs);
  const std::vector<QueryResult> shards{run_query("all.index", three), run_query(std::span(&four, 1), square)};
  expect(shards[0].matches.size() == 2 && merge_shards(shards).matches.size() == 2);
  expect(isomorphism_classes("all.jsonl").classes.size() == 3);

  Classifier classifier;
  classifier.learn("open", four);
  classifier.learn("closed", square);
  expect(classifier.classify(square).at(0).name == "closed");

  GraphBuilder arc;
  arc.add_numbered_vertices(2);
  arc.set_edge_attribute(arc.add_arc(0, 1), "weight", {"1", Attribute::Type::integer});
  const Graph acyclic = arc.build();
  expect(simplify(acyclic).vertex_count() == 2 && paired_edges(acyclic, acyclic, {{0, 0}, {1, 1}}).size() == 1);
}

}  // namespace

int main() try {
  match(path(3, false), path(4, false), path(4, true));
  store(path(3, false), path(4, false), path(4, true));
  expect(!std::string(version()).empty());
  return failures;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
