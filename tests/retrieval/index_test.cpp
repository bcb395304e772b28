#include <graphmatch/applications/generators/floor_plans.hpp>
#include <graphmatch/applications/generators/random_graphs.hpp>
#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/retrieval/index/record.hpp>
#include <graphmatch/retrieval/index/store.hpp>
#include <graphmatch/retrieval/index/summary.hpp>
#include <graphmatch/search/sub.hpp>
#include <graphmatch/tests/retrieval/collections.hpp>

#include <gmock/gmock.h>

#include <filesystem>

namespace graphmatch::testing::indexes {
namespace {

using internal::Access;
using internal::IndexStore;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

std::vector<Graph> graphs_in(const std::string& path) {
  std::vector<Graph> graphs;
  read_collection(path, [&](const Graph& graph) {
    graphs.push_back(graph);
    return true;
  });
  return graphs;
}

std::vector<std::string> containing(const std::string& index, std::string_view words) {
  return names_of(run_query(index, graph_of(words)).matches);
}

// The file tests/retrieval/version-1.gmi holds these, and must never be made again.
void expect_the_graphs_of_version_1(const std::string& index) {
  const std::vector<Graph> graphs = graphs_in(index);
  ASSERT_EQ(graphs.size(), 4);
  EXPECT_EQ(words_of(graphs[0]), words_of(graph_of("c1:C c2:C o:O c1-c2:single c2-o:single")));
  EXPECT_EQ(words_of(graphs[1]), words_of(graph_of("a:A:B b:B c a>b:x b>c c>c:y")));
  const Graph& whole = graphs[2];
  EXPECT_EQ(whole.name(), "Zürich '; --");
  EXPECT_EQ(whole.vertex_name(1), "lake");
  EXPECT_TRUE(whole.has_parallel_edges());
  EXPECT_EQ(*whole.vertex_attribute(1, "depth"), (Attribute{"136", Attribute::Type::integer}));
  EXPECT_EQ(whole.vertex_attribute(0, "depth"), nullptr);
  EXPECT_EQ(*whole.edge_attribute(1, "weight"), (Attribute{"2.5", Attribute::Type::real}));
  EXPECT_EQ(whole.attributes().at("canton").text, "ZH");
  EXPECT_THAT(std::vector(whole.cyclic_order(0).begin(), whole.cyclic_order(0).end()), ElementsAre(2, 1));
  EXPECT_EQ(graphs[3].vertex_count(), 0);

  const auto ask = [&](std::string_view words, QueryOptions options) {
    options.reading.merge_parallel = true;
    return names_of(run_query(index, graph_of(words), options).matches);
  };
  EXPECT_THAT(ask("x:O y:C z:C x-y:single y-z", {.induced = true}), ElementsAre("ethanol"));
  EXPECT_THAT(ask("x:A x>y:x", {}), ElementsAre("arcs"));
  EXPECT_THAT(ask("x:O y:C z:C x-y:single y-z:single", {.kind = QueryKind::equal}), ElementsAre("ethanol"));
  EXPECT_THAT(ask("x:C y:C z:N x-y:single y-z:single", {.kind = QueryKind::near, .max_distance = 1}),
              ElementsAre("ethanol"));
  const Graph doubled = multigraph_of("x-y x-z x-z");
  for (const QueryOptions& options :
       {QueryOptions(), {.kind = QueryKind::equal}, {.kind = QueryKind::near, .max_distance = 0}}) {
    EXPECT_THAT(names_of(run_query(index, doubled, options).matches), ElementsAre(whole.name()));
  }
  EXPECT_EQ(check_index(index).format_version, 1);
}

std::vector<Graph> graphs_of_version_1() {
  GraphBuilder whole(named("Zürich '; --", graph_of("town-lake")));
  whole.set_edge_attribute(whole.add_edge(0, 1), "weight", {"2.5", Attribute::Type::real});
  whole.add_edge(0, whole.add_vertex("hill"));
  whole.set_vertex_attribute(1, "depth", {"136", Attribute::Type::integer});
  whole.set_attribute("canton", {"ZH"});
  whole.add_to_cyclic_order(0, 2);
  whole.add_to_cyclic_order(0, 1);
  return {named("ethanol", graph_of("c1:C c2:C o:O c1-c2:single c2-o:single")),
          named("arcs", graph_of("a:A:B b:B c a>b:x b>c c>c:y")), whole.build(Repeats::keep), named("empty", Graph())};
}

TEST(Index, StoresGraphsWhole) {
  const TemporaryFolder folder;
  write_index(folder.path("index"), graphs_of_version_1());
  expect_the_graphs_of_version_1(folder.path("index"));
}

TEST(Index, OpensAndExtendsAFileOfVersion1) {
  const TemporaryFolder folder;
  const std::string index = folder.write("index", contents_of(source_path("tests/retrieval/version-1.gmi")));
  expect_the_graphs_of_version_1(index);
  EXPECT_EQ(write_index(index, {named("new", graph_of("a"))}).graphs, 5);
}

TEST(Index, AddsReplacesAndRemovesAcrossBlocks) {
  const TemporaryFolder folder;
  const std::string index = folder.path("index");
  std::vector<Graph> graphs(internal::block_size + 2);
  for (int i = 0; i < graphs.size(); ++i) graphs[i] = named(std::to_string(i), graph_of(i % 4096 == 1 ? "a:X" : "a:Y"));
  write_index(index, graphs, {.threads = 2});
  EXPECT_THAT(containing(index, "p:X"), ElementsAre("1", "4097"));
  EXPECT_EQ(containing(index, "p:Y").size(), 4096);

  IndexWriter writer(index);
  EXPECT_TRUE(writer.remove("4096") && writer.remove("4097") && writer.remove("1"));
  EXPECT_FALSE(writer.remove("1"));
  EXPECT_TRUE(writer.add(named("7", graph_of("a:X a-b"))));
  EXPECT_THROW(writer.add(named("7", Graph())), InputError);
  EXPECT_THROW(writer.add(Graph()), InputError);
  EXPECT_EQ(writer.commit().graphs, 4095);
  EXPECT_THROW(writer.remove("7"), UsageError);
  write_index(index, {named("1", graph_of("a:X"))});
  EXPECT_THAT(containing(index, "p:X"), ElementsAre("7", "1"));
  EXPECT_EQ(run_query(index, graph_of("p:X")).matches[1].position, 4095);
}

TEST(Index, AWriterThatDoesNotCommitChangesNothing) {
  const TemporaryFolder folder;
  const std::string index = folder.path("index");
  IndexWriter(index).add(named("lost", Graph()));
  EXPECT_FALSE(std::filesystem::exists(index));
  write_index(index, {named("kept", graph_of("a"))});
  IndexWriter writer(index);
  writer.remove("kept");
  EXPECT_THAT(containing(index, "p"), ElementsAre("kept"));

  Cancellation impatient;
  impatient.request();
  EXPECT_THROW(IndexWriter(index, {.cancellation = &impatient}), Cancelled);
  internal::Database second(index, Access::write, nullptr);
  EXPECT_THAT([&] { second.execute("BEGIN IMMEDIATE"); }, ThrowsMessage<OutputError>(HasSubstr("another process")));
}

TEST(Index, RefusesFilesThatItDoesNotKnowAndLeavesThemAlone) {
  const TemporaryFolder folder;
  for (const std::string text : {"a", "a,b\nb,c\n"}) {
    EXPECT_THROW(write_index(folder.write("graph.csv", text), {}), InputError);
    EXPECT_EQ(contents_of(folder.path("graph.csv")), text);
  }
  internal::Database(folder.path("other"), Access::write, nullptr).execute("CREATE TABLE accounts (owner)");
  EXPECT_THAT([&] { write_index(folder.path("other"), {}); },
              ThrowsMessage<InputError>(HasSubstr("not a graphmatch index")));
  write_index(folder.path("newer"), {});
  internal::Database(folder.path("newer"), Access::write, nullptr).execute("PRAGMA user_version = 2");
  EXPECT_THAT([&] { containing(folder.path("newer"), "p"); }, ThrowsMessage<InputError>(HasSubstr("format version 2")));
  EXPECT_THROW(write_index(folder.path("newer"), {}), InputError);
}

TEST(Index, DamageGivesAnErrorOrTheRightAnswer) {
  const TemporaryFolder folder;
  Random random(1);
  std::vector<Graph> plans(40);
  for (int i = 0; i < plans.size(); ++i) plans[i] = named(std::to_string(i), floor_plan(6, random));
  write_index(folder.path("sound"), plans, {.tree_size = 5000});
  const std::string sound = contents_of(folder.path("sound"));
  const auto expected = containing(folder.path("sound"), "k:kitchen b:bedroom k-b");
  int noticed = 0;
  for (int round = 0; round < 150; ++round) {
    std::string bytes = sound;
    int place = 0;
    while (place < 16 || (bytes[place] == 0 && round % 8 != 0)) place = random.below(static_cast<int>(bytes.size()));
    round % 10 == 0 ? bytes.resize(place) : void(bytes[place] ^= static_cast<char>(random.between(1, 255)));
    const std::string damaged = folder.write("damaged", bytes);
    try {
      EXPECT_EQ(containing(damaged, "k:kitchen b:bedroom k-b"), expected);
      check_index(damaged);
      EXPECT_EQ(internal::encode_graph(graphs_in(damaged).at(round % 40)), internal::encode_graph(plans[round % 40]));
    } catch (const InputError& error) {
      EXPECT_THAT(error.what(), HasSubstr("index"));
      ++noticed;
    }
  }
  EXPECT_GT(noticed, 50);
}

TEST(Index, DoesNotTrustKeysOfAnotherMaker) {
  const TemporaryFolder folder;
  const std::string index = folder.path("index");
  const Graph graph = named("old", graph_of("a-b"));
  write_index(index, {graph});
  {
    IndexStore store(index, Access::write, nullptr);
    internal::Summary summary = internal::summarise(graph);
    summary.key = 1;
    store.put_summaries(0, {{0, encode_summary(summary)}});
    store.header().blocks[0].key_maker = "another";
    store.commit();
  }
  EXPECT_EQ(run_query(index, graph, {.kind = QueryKind::equal}).matches.size(), 1);
  write_index(index, {named("new", graph)});
  EXPECT_EQ(run_query(index, graph, {.kind = QueryKind::equal}).matches.size(), 2);
}

TEST(DecisionTree, CountsTheSequencesOfThePapersExample) {
  const TemporaryFolder folder;
  const std::vector<Graph> graphs = {named("slides", graph_of("v1:L1 v2:L2 v3:L2 v1>v2:1 v1>v3:1 v2-v3:2"))};
  const IndexInfo cut = write_index(folder.path("index"), graphs, {.tree_size = 8});
  EXPECT_EQ(cut.tree_depth, 2);
  EXPECT_EQ(cut.tree_sequences, 3 + 4);
  EXPECT_EQ(cut.ordered_sequences, 3 + 4 + 2);
  EXPECT_EQ(cut.unordered_sequences, 6);
  EXPECT_FALSE(cut.full_tree);
  EXPECT_THAT([&] { write_index(folder.path("index"), {}, {.tree_size = 8, .full_tree = true}); },
              ThrowsMessage<InputError>(HasSubstr("9 ordered sequences")));
  EXPECT_TRUE(write_index(folder.path("index"), {}, {.tree_size = 9, .full_tree = true}).full_tree);
}

TEST(DecisionTree, AFullTreeAnswersExactlyByItself) {
  Random random(2);
  std::vector<internal::SlottedGraph> graphs(40);
  for (int i = 0; i < graphs.size(); ++i) graphs[i] = {i * 100, random_graph(random, 5, random_kind(random))};
  const internal::BuiltTree tree = build_tree(graphs, 5, {}, Cancellation());
  const internal::TreeBytes bytes = [&](internal::Stretch place) {
    return tree.bytes.substr(place.offset, place.size);
  };
  for (int round = 0; round < 100; ++round) {
    const Graph pattern = planted_pattern(graphs[round % 40].graph, 1 + round % 5, 0.8, random);
    const SubOptions options{{.comparison = {LabelRule::equal}}, round % 3 != 0};
    const internal::BlockSet found = walk_tree(tree.root, bytes, pattern, LabelRule::equal, options.induced);
    for (const auto& [slot, graph] : graphs)
      ASSERT_EQ(found[slot], solve_sub(pattern, graph, options).mapping.has_value());
  }
}

}  // namespace
}  // namespace graphmatch::testing::indexes
