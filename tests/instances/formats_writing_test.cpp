#include <graphmatch/instances/write.hpp>
#include <graphmatch/tests/common/graphs.hpp>
#include <graphmatch/tests/instances/formats_helpers.hpp>

#include <gmock/gmock.h>

#include <sstream>

namespace graphmatch::testing::formats {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;

struct Abilities {
  const char* format;
  // One letter each: Arcs, Undirected as well, lOops, Parallel edges, Names, Vertex labels, Edge labels, vertex label
  // Sets, edge label seTs, elements Without a label, vertex attributes (X), edge attributes (Y), Cyclic order.
  std::string_view has;
};

Graph awkward_graph(Random& random, std::string_view abilities) {
  const auto has = [&](char letter) { return abilities.find(letter) != std::string_view::npos; };
  const std::vector<std::string> texts = {"C",     "7",   "a b",    "=1+1",   "'-x", "<&\">", "é;\\",
                                          "#,\n|", "a>b", "source", "target", "007", "-1"};
  const auto text = [&] { return texts[random.below(has('N') ? texts.size() : 2)]; };
  const auto label_count = [&](char single, char set) {
    return !has(single) ? 0 : has('W') ? random.below(has(set) ? 3 : 2) : 1;
  };
  const std::vector<Attribute> values = {
      {"-2.5", Attribute::Type::real}, {"3", Attribute::Type::integer}, {"@\"x\" &amp;"}};
  GraphBuilder builder;
  const int vertices = 1 + random.below(random.below(8) == 0 ? 70 : 9);
  const bool directed = has('A') && (!has('U') || random.below(2) == 0);
  const bool attributes = random.below(2) == 0;
  for (Vertex v = 0; v < vertices; ++v) {
    if (builder.add_vertex(has('N') && random.below(4) == 0 ? text() : std::to_string(v)) < v)
      builder.add_vertex("v" + std::to_string(v));
    for (int left = label_count('V', 'S'); left > 0; --left) builder.add_vertex_label(v, text());
    if (has('X') && attributes && random.below(2) == 0)
      builder.set_vertex_attribute(v, "size", values[random.below(3)]);
  }
  if (directed) builder.set_directed();
  std::set<std::pair<int, int>> seen;
  for (int tries = random.below(3 * vertices); tries > 0; --tries) {
    const Vertex u = random.below(vertices);
    const Vertex v = random.below(vertices);
    if ((u == v && !has('O')) ||
        (!seen.emplace(directed ? u : std::min(u, v), directed ? v : std::max(u, v)).second && !has('P')))
      continue;
    const Edge e = directed ? builder.add_arc(u, v) : builder.add_edge(u, v);
    for (int left = label_count('E', 'T'); left > 0; --left) builder.add_edge_label(e, text());
    if (has('Y') && attributes && random.below(2) == 0)
      builder.set_edge_attribute(e, "weight", values[random.below(3)]);
    if (has('C')) builder.add_to_cyclic_order(u, v);
  }
  return builder.build(Repeats::keep);
}

TEST(Formats, EachRoundTripsWhatItHoldsWithoutAWarning) {
  const std::vector<Abilities> table = {
      {"plain-lad", "O"},         {"directed-lad", "AO"},  {"vertex-labelled-lad", "OV"},
      {"labelled-lad", "OVE"},    {"csv", "UAONVESTWXY"},  {"tsv", "UAONVESTWXY"},
      {"edgelist", "OETWY"},      {"tve", "OVETW"},        {"graph6", ""},
      {"sparse6", "OP"},          {"digraph6", "AO"},      {"json", "UAOPNVESTWXYC"},
      {"jsonl", "UAOPNVESTWXYC"}, {"gml", "UAOPNVESTWXY"}, {"graphml", "UAOPNVESTWXY"},
      {"gxl", "UAOPNVESTWXY"},    {"dot", "UAOPNVEWXY"}};
  Random random(6);
  for (const auto& [format, abilities] : table) {
    for (int round = 0; round < 60; ++round) {
      const Graph graph = awkward_graph(random, abilities);
      std::ostringstream text;
      write_graph(graph, text, {format, [](const std::string& remark) { ADD_FAILURE() << remark; }});
      const Graph back = graphs_in("f", text.str(), {.format = format}).at(0);
      ASSERT_EQ(described(back), described(graph)) << format << ":\n" << text.str();
      ASSERT_EQ(back.directed(), graph.directed()) << text.str();
      for (Vertex v = 0; v < graph.vertex_count() && graph.has_cyclic_order(); ++v) {
        ASSERT_TRUE(std::ranges::equal(back.cyclic_order(v), graph.cyclic_order(v))) << text.str();
      }
    }
  }
}

TEST(Formats, WritersSayWhatIsLost) {
  const Graph graph = graph_of("a:x:y b a>b:z b>b");
  std::vector<std::string> remarks;
  const auto written = [&](const char* format) {
    std::ostringstream text;
    remarks.clear();
    write_graph(graph, text, {format, [&](const std::string& remark) { remarks.push_back(remark); }});
    return text.str();
  };
  EXPECT_EQ(written("graph6"), "A_\n");
  EXPECT_THAT(remarks, ElementsAre(HasSubstr("vertex labels"), HasSubstr("edge labels"), HasSubstr("loops"),
                                   HasSubstr("direction"), HasSubstr("names")));
  EXPECT_EQ(outcome("f", written("dimacs")), "1:x:y 2 1>2 2>2");
  EXPECT_THAT(remarks, ElementsAre(HasSubstr("edge labels"), HasSubstr("names")));
  EXPECT_EQ(written("lad"), "2\nx+y 1 1 z\n_ 1 1 _\n");
  EXPECT_EQ(
      written("dot"),
      "digraph \"\" {\n  \"a\" [label=\"x, y\"];\n  \"b\";\n  \"a\" -> \"b\" [label=\"z\"];\n  \"b\" -> \"b\";\n}\n");
  EXPECT_THAT(remarks, ElementsAre(HasSubstr("several labels")));
}

TEST(Formats, ManyGraphsShareAFile) {
  const auto produce = [](const GraphSink& sink) {
    for (const char* words : {"0-1", "0", "0 1 2 0-2"}) sink(graph_of(words));
  };
  for (const char* format : {"tve", "graph6", "sparse6", "json", "jsonl", "gml", "graphml", "gxl", "dot"}) {
    std::ostringstream text;
    write_graphs(produce, text, {format});
    EXPECT_EQ(outcome("f", text.str()), "0 1 0-1 | 0 | 0 1 2 0-2") << format;
  }
  std::ostringstream text;
  EXPECT_THROW(write_graphs(produce, text, {"lad"}), InputError);
}

struct RoundTrip {
  RoundTrip(const Graph& graph, const std::string& format) {
    std::ostringstream text;
    write_graph(graph, text, {format, [&](const std::string&) { warned = true; }});
    back = graphs_in("f", text.str(), {.format = format}).at(0);
  }
  Graph back;
  bool warned = false;
};

// Many of these become equal when they are trimmed, cut or repaired.
std::vector<std::string> troublesome_texts() {
  std::vector<std::string> texts = {"a",     " a",      "a ",      "a_",      "",       " ",
                                    "\t",    "a\1b",    "a\2b",    "a\rb",    "a\nb",   "a\xfe",
                                    "a\xff", "a\ufffd", "a\ufffe", "a\uffff", "\ufeff", "a\n\ufeffb",
                                    "label", " label",  " name",   "source",  "1,5",    {'a', '\0', 'b'}};
  for (const char* end : {"", "1", "2", " 3"}) texts.push_back(std::string(998, 'k') + "é" + end);
  texts.insert(texts.end(),
               {std::string(998, 'k') + "  xx", std::string(400, '\xff'), "a" + std::string(400, '\1') + "b"});
  return texts;
}

TEST(Formats, AttributesStayApartWhateverTheirNames) {
  GraphBuilder builder;
  builder.add_numbered_vertices(2);
  builder.add_edge(0, 1);
  std::multiset<std::string> values;
  for (const std::string& name : troublesome_texts()) {
    const Attribute value{*values.insert("v" + std::to_string(values.size()))};
    builder.set_edge_attribute(0, name, value);
    builder.set_attribute(name, value);
  }
  const Graph graph = builder.build();
  for (const std::string format : {"csv", "tsv", "edgelist", "json", "gml", "graphml", "gxl"}) {
    const RoundTrip trip(graph, format);
    std::multiset<std::string> found;
    for (const std::string& name : trip.back.edge_attribute_names())
      found.insert(trip.back.edge_attribute(0, name)->text);
    EXPECT_EQ(found, values) << format;
    EXPECT_EQ(*trip.back.edge_attribute(0, "a"), *graph.edge_attribute(0, "a")) << format;
    EXPECT_EQ(trip.back.attributes().size(), format.ends_with("sv") || format == "edgelist" ? 0 : values.size())
        << format;
  }
}

TEST(Formats, WhatChangesInWritingGetsAWarning) {
  for (const std::string& text : troublesome_texts()) {
    for (const std::string_view role : {"vertex", "label", "key", "value"}) {
      GraphBuilder builder;
      builder.add_vertex(role == "vertex" ? text : "0");
      builder.add_vertex(role == "vertex" ? "target" : "1");
      builder.add_edge(0, 1);
      if (role == "label") builder.add_edge_label(0, text);
      if (role == "key") builder.set_edge_attribute(0, text, {"x"});
      if (role == "value") builder.set_edge_attribute(0, "x", {text});
      const Graph graph = builder.build();
      for (const char* format : {"csv", "tsv", "edgelist", "tve", "lad", "json", "gml", "graphml", "gxl"}) {
        const RoundTrip trip(graph, format);
        EXPECT_EQ(trip.back.edge_count(), 1) << format << ' ' << role << ' ' << text;
        EXPECT_TRUE(trip.warned || described(trip.back) == described(graph)) << format << ' ' << role << ' ' << text;
      }
    }
  }
}

TEST(Formats, WrittenWordsAreNotTakenForMarks) {
  GraphBuilder builder(graph_of("a-b"));
  builder.set_edge_attribute(0, "Type", {"Directed"});
  EXPECT_EQ(described(RoundTrip(builder.build(), "csv").back), "a b a-b/Type=Directed");
  builder.add_vertex("sep=");
  EXPECT_EQ(described(RoundTrip(builder.build(), "csv").back), "sep=");
  builder.set_name("-1");
  EXPECT_EQ(RoundTrip(builder.build(), "tve").back.vertex_count(), 0);
}

}  // namespace
}  // namespace graphmatch::testing::formats
