#include <graphmatch/instances/builder.hpp>
#include <graphmatch/model/side/constraint_file.hpp>
#include <graphmatch/support/text/encoding.hpp>
#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/graphs.hpp>
#include <graphmatch/tests/instances/formats_helpers.hpp>

#include <gmock/gmock.h>

namespace graphmatch::testing::formats {
namespace {

using ::testing::ElementsAre;
using ::testing::StartsWith;
using ::testing::ThrowsMessage;

std::string sample_path(const std::string& name) { return source_path("tests/instances/samples/" + name); }

const std::map<std::string, std::string> samples = {
    {"plain.lad", "0 1 2 0-1 0-2 2-2"},
    {"vertex-labelled.lad", "0:C 1:O 2:N 0-1 0-2"},
    {"labelled.lad", "0:7 1:8 2:9 0>1:5 0>2:6 2>0:5"},
    {"plain.csv", "a b c:L d a>b:x b>a:x b>c"},
    {"header.csv", "Bo Cy Zoé Bo-Cy:rail/weight=20 Bo-Zoé:road/weight=1.5 Cy-Zoé:road/weight=3"},
    {"matrix.csv", "a b c a-b/weight=2.5 b-c/weight=1 c-c/weight=1"},
    {"attributes.edgelist", "0 1 2 3 0-1:it's:x/at.p=1, 2.5/ok=true/weight=4 1-2"},
    {"triangle.dimacs", "1 2:red 3 1-2 1-3 2-3/weight=7"},
    {"two.tve", "0:C 1:O 0-1:2 | 3:N 5:N 3-5"},
    {"arcs.grf", "0:27 1:42 2:13 0>1:24 0>2:73 1>2"},
    {"two.geu", "0:A 1:B 0-1:x | 0:C"},
    {"plain.arg", "0 1 2 1>0 1>2 2>0"},
    {"labelled.arg", "0:7 1:257 0>1:5"},
    // The three examples of nauty's description of its formats.
    {"three.g6", "0 1 2 3 4 0-2 0-4 1-3 3-4 | 0 1 2 3 4 5 6 0-1 0-2 1-2 5-6 | 0 1 2 3 4 0>2 0>4 3>1 3>4"},
    {"parallel.json", "(0, 1) 1/at.x=2 a:é (0, 1)-a 1-a/weight=0.5 1-a:x:y"},
    {"named.gml", "Cy:A:B Zoé & Bo/x=1.0/y=-2 Cy>Zoé & Bo:x/weight=1.5E3"},
    {"mixed.graphml", "a:<é> b:plain c:plain a>b/weight=1.0 b>c c>b"},
    {"padded.gxl", "_1:O/x=-.5 _2:1:QLM _1-_2/valence=2"},
    {"two.sdf",
     "1:C/x=0.0000/y=0.0000/z=0.0000 2:Cl/charge=-1/x=1.2000/y=-0.5000/z=0.0000 1-2:2 | "
     "4:N/charge=1/x=0/y=0/z=0 7:O/x=1/y=0/z=0 4-7:4"}};

std::string replaced(std::string_view text, char old, std::string_view with) {
  std::string result;
  for (const char letter : text) result += letter == old ? std::string(with) : std::string(1, letter);
  return result;
}

std::string one_unit_each(std::string_view text, std::string_view before, std::string_view after) {
  std::string result;
  while (!text.empty())
    result.append(before).append(1, static_cast<char>(internal::take_utf8(text).value_or('?'))).append(after);
  return result;
}

TEST(Formats, SamplesReadAlikeByExtensionByContentAndInAnyEncoding) {
  const std::string zero(1, '\0');
  for (const auto& [name, expected] : samples) {
    const std::string text = contents_of(sample_path(name));
    EXPECT_EQ(outcome(name, text), expected);
    std::vector<std::string> variants = {text};
    if (!name.ends_with(".arg")) {
      variants.insert(variants.end(), {"\xef\xbb\xbf" + text, replaced(text, '\n', "\r\n"), replaced(text, '\n', "\r"),
                                       replaced(text, '\n', " \n") + "\n\n", text.substr(0, text.size() - 1),
                                       one_unit_each(text, "", ""), "\xff\xfe" + one_unit_each(text, "", zero),
                                       one_unit_each(text, zero, "")});
    }
    for (const std::string& variant : variants) {
      EXPECT_EQ(outcome(name == "two.geu" ? name : "unnamed", variant), expected) << name << ": " << variant;
    }
  }
}

TEST(Formats, TablesReadAsPeopleSaveThem) {
  for (const char* text :
       {"Source;Target;Weight\na;b;1,5\nb;c;2\n", "FROM\tTO\tWEIGHT\na\tb\t1.5\nb\tc\t2\n",
        "My roads,,\n,,\n\"source\" , \"target\",weight\n\n a , b ,\"1,5\"\n# note\nb,c,2,\n",
        "sep=;\nweight;node_to;FromNodeId\n1.5;b;a\n2;c;b\n", ",src,dst,weight\n0,a,b,1.5\n1,b,c,2\n",
        "Roads, 2024\nsource,target,weight\na,b,1.5\nb,c,2\n", "town,other,weight\na,b,1.5\nb,c,2\n",
        "source,target,weight\na,b,1.5\nsource,target,weight\nb,c,2\n", "a b 1.5\nb  c\t2 # note\n",
        "source target weight\na b 1.5\nb c 2\n", "name;a;b;c\na;;1,5;\nb;1,5;;2\nc;;2;\n",
        "# source,target,weight\na,b,1.5\nb,c,2\n"}) {
    EXPECT_EQ(outcome("f.txt", text), "a b c a-b/weight=1.5 b-c/weight=2") << text;
  }
  EXPECT_EQ(outcome("f.csv", "node1,node2\na,b\n"), "a b a-b");
  EXPECT_EQ(outcome("f.csv", "node1,node2\nnode3,node4\n"), "node1 node2 node3 node4 node1-node2 node3-node4");
  EXPECT_EQ(outcome("f.csv", "BZh91AY&SY,BZh9y\n"), "BZh91AY&SY BZh9y BZh91AY&SY-BZh9y");
  EXPECT_EQ(outcome("f.csv", "u,v\nv,w\n"), "u v w u-v v-w");
  EXPECT_EQ(outcome("f.csv", "a->b,x\n\"b>c\",,y\n"), "a b c a>b:x b>c:y");
  EXPECT_EQ(outcome("f.csv", "Source,Target,Type\na,b,Directed\n"), "a b a>b");
  EXPECT_EQ(outcome("f.csv", "0,1,0,0\n0,0,1,0\n0,0,0,0\n1,0,0,0\n"), "0 1 2 3 0>1 1>2 3>0");
  EXPECT_EQ(outcome("f.csv", ",0,1\n0,0,1\n1,1,0\n"), "0 1 0-1");
}

TEST(Formats, BadInputGetsFileLineAndCause) {
  const std::string deep(200, '[');
  const std::vector<std::array<std::string, 3>> cases = {
      {"f.lad", "3\n1 1\n1 7\n0\n", "f.lad:3: vertex 7 is out of range"},
      {"f.lad", "3\n1 1\n1 0\n", "f.lad:3: the file ends after 2 of its 3 vertices"},
      {"f.lad", "3\n2 1\n1 0\n1 1 0\n", "f.lad:2: vertex 0 has degree 2"},
      {"f.lad", "1\n0\n0\n", "f.lad:3: the file goes on"},
      {"f.lad", "4000000000\n1 1\n", "f.lad:1: more vertices than the limit"},
      {"f.lad", "2\n1 0\n1 0\n", "f.lad: the file fits two LAD variants; choose --format plain-lad or"},
      {"f.dimacs", "p edge 4000000000 1\n", "f.dimacs:1: more vertices than the limit"},
      {"f.dimacs", "p edge 2 2\ne 1 2\n", "f.dimacs:1: the first line promises 2 edges"},
      {"f.dimacs", "p edge 2 1\ne 0 1\n", "f.dimacs:2: vertex 0 is out of range"},
      {"f.tve", "t 2 1\nv 0 A\nv 1 A\n", "f.tve:1: this line promises"},
      {"f.tve", "t # a\nv 0 A\ne 0 1\n", "f.tve:3: the vertex '1' is not declared"},
      {"f.csv", "a,b\nc,\"d\n", "f.csv:2: a quote is opened"},
      {"f.csv", "source,target\na,b,c\n", "f.csv:2: this row has 3 fields"},
      {"f.csv", "a b\nb c\n", "f.csv:1: expected a row such as a,b"},
      {"f.csv", "0,1,1\n1,0,1\n1,1,0\n", "f.csv:1: these rows may be an adjacency matrix or three edges"},
      {"f.csv", ",a,b\na,0,1\n", "f.csv:2: the matrix has 2 columns, but 1 row"},
      {"f.csv", std::string("a,b\nc\0", 6), "f.csv:2: this is not text"},
      {"f.csv", "BZh51AY&SYabcd\x01", "f.csv: the bzip2 data is"},
      {"f.csv.gz", "\x1f\x8b\x08", "f.csv.gz: the gzip data is cut short"},
      {"f.edgelist", "a b {}\nAnn Lee b {}\n", "f.edgelist:2: expected the end of the line"},
      {"f.edgelist", "a b {'w': " + deep, "f.edgelist:1: the nesting is deeper"},
      {"f.g6", "DQc\nDQ\n", "f.g6:2: a graph of 5 vertices takes 2 characters"},
      {"f.s6", ":~~~~~~~~\n", "f.s6:1: more vertices than the limit"},
      {"f.json", "{\"nodes\": [],\n\"links\": [", "f.json:2: bad JSON"},
      {"f.json", "{\"nodes\": [1], \"links\": [\n[1, 2]\n]}", "f.json:2: the vertex '2' is not declared"},
      {"f.json", deep, "f.json:1: the nesting is deeper"},
      {"f.gml", "graph [\nnode [ id 1 ]\nnode [ id 1 ] ]", "f.gml:3: two nodes have the id '1'"},
      {"f.gml", "graph [\nnode [ id 1 ]", "f.gml:2: the file ends before a closing"},
      {"f.graphml", "<graphml>\n<graph>\n<node id='a'/>", "f.graphml:3: bad XML"},
      {"f.graphml", "<graphml><graph>\n<hyperedge/></graph></graphml>", "f.graphml:2: hyperedges"},
      {"f.gxl", "<!DOCTYPE gxl [<!ENTITY e SYSTEM 'e.txt'>]>\n<gxl>&e;</gxl>", "f.gxl:1: the file defines entities"},
      {"f.cxl", "<GraphCollection>\n<print file='../a.gxl'/></GraphCollection>",
       "f.cxl:2: the file '../a.gxl' is outside"},
      {"f.grf", "2\n0 1\n1 1\n1\n0 1\n", "f.grf:5: the file ends"},
      {"f.gfu", "#g\n1\nA\n0\n0 0\n", "f.gfu:5: expected no more edges"},
      {"f", "#g\n1\nA\n0\n", "f: this looks like one of RI's formats"},
      {"f.arg", std::string("\2\0\1\0", 4), "f.arg: this is neither text nor a sound ARG file"},
      {"f.mol", "m\n\n\n  1  0\n", "f.mol:4: the file ends where an atom should be"},
      {"f", "hello\n", "f:1: the format cannot be told"}};
  for (const auto& [name, text, message] : cases) EXPECT_THAT(outcome(name, text), StartsWith(message));
}

TEST(Formats, OptionsSettleDirectionVariantAndLabels) {
  EXPECT_EQ(outcome("f.lad", "3\n2 1 1\n0\n1 1\n"), "0 1 2 0-1 1-2");
  EXPECT_EQ(outcome("f.lad", "3 1 1 1\n2 0"), "0 1 2 0-1 1-2");
  EXPECT_EQ(outcome("f.lad", "2\n1 1\n0\n", {.format = "directedlad"}), "0 1 0>1");
  EXPECT_EQ(outcome("f.lad", "2\n1 0\n1 0\n", {.format = "vertex-labeled-lad"}), "0:1 1:1");
  EXPECT_EQ(outcome("f.csv", "a,b\n", {.direction = Direction::directed}), "a b a>b");
  const std::string both_ways = R"({"directed": true, "links": [["a", "b"], ["b", "a"]]})";
  EXPECT_EQ(outcome("f.json", both_ways, {.direction = Direction::undirected}), "a b a-b");
  EXPECT_FALSE(read_graph(sample_path("parallel.json"), {.merge_parallel = true}).has_parallel_edges());
  EXPECT_EQ(outcome("f.csv", "source,target,p,q\na,b,1,2\n", {.edge_labels = {"p", "q"}}), "a b a-b:p=1:q=2/p=1/q=2");
  EXPECT_EQ(outcome("f.gml", R"(graph [ node [ id 0 label "C" ] node [ id 1 label "C" ] ])"), "0:C 1:C");
  EXPECT_EQ(outcome("f.gml", R"(Creator "igraph" graph [ node [ id 0 label "C" ] ])"), "0:C");
  const Graph lad = read_graph(sample_path("plain.lad"));
  EXPECT_THAT(std::vector(lad.cyclic_order(0).begin(), lad.cyclic_order(0).end()), ElementsAre(2, 1));
}

// Long runs of plain lines take a shortcut, which must stop at anything else and keep the count of lines.
TEST(Formats, ShortcutsAgreeWithTheGeneralPath) {
  Random random(8);
  std::string dimacs = "p edge 1200000 4000\n";
  std::string tve = "t # g\nv 0\nv 1\nv 2\nv 01\n";
  std::vector<Ends> expected;
  for (int i = 0; i < 4000; ++i) {
    expected.push_back({random.below(1 << random.below(21)), 1'100'000 + i});
    dimacs += "e " + std::to_string(expected[i].source + 1) + (i % 97 == 0 ? "  0" : " ") +
              std::to_string(expected[i].target + 1) + "\n";
    tve += i == 2000 ? "e 0 01 x\n" : i == 3000 ? "e 1 2\ty\n" : "e 0 1 \n";
  }
  const Graph graph = graphs_in("f.dimacs", dimacs).at(0);
  for (Edge e = 0; e < 4000; ++e) ASSERT_EQ(graph.ends(e), expected[e]);
  EXPECT_EQ(outcome("f.tve", tve), "0 01 1 2 0-01:x 0-1 1-2:y");
  EXPECT_THAT(outcome("f.tve", tve + "e 0 1x\n" + tve), StartsWith("f.tve:4006: the vertex '1x'"));
}

TEST(Formats, GuessesAreNeverSilent) {
  for (const char* text :
       {"a,Zo\xe9\n", "gene1,gene2\na,b\n", "My graph,,\na,b,\n", "a,b\n#c,d\n", "", "source,target,n\nTotal,,3\n"}) {
    int warnings = 0;
    graphs_in("f.csv", text, {.warn = [&](const std::string&) { ++warnings; }});
    EXPECT_EQ(warnings, 1) << text;
  }
}

TEST(Formats, CollectionsNameTheirGraphsAndStopWhenAsked) {
  const TemporaryFolder folder;
  folder.write("b.g6", "A_\nA?\nnot a graph\n");
  folder.write("a.tve", "t # own\nv 0\n");
  folder.write("README", "notes");
  std::vector<std::string> names;
  read_graphs(folder.path(), [&](const Graph& graph) {
    names.push_back(graph.name());
    return names.size() < 3;
  });
  EXPECT_THAT(names, ElementsAre("own", "b#1", "b#2"));
  const Graph listed = read_graph(sample_path("list.cxl"));
  EXPECT_EQ(listed.name() + " " + listed.attributes().at("class").text, "padded active");
  EXPECT_THROW(read_graph(sample_path("two.tve")), InputError);
}

// The builder has a path of its own for lists, for sparse and for dense graphs; each must give these rows.
TEST(Formats, NeighbourListsAndRepeatedEdgesGiveSortedRows) {
  Random random(7);
  for (int round = 0; round < 200; ++round) {
    const int vertices = 1 + random.below(12);
    const bool arcs = round % 4 == 0;
    const bool symmetric = round % 4 == 1;
    std::vector<std::vector<Vertex>> lists(vertices);
    std::set<std::pair<int, int>> expected;
    for (int left = random.below(30 * vertices); left > 0; --left) {
      const Vertex u = random.below(vertices);
      const Vertex v = random.below(vertices);
      if (!expected.emplace(u, v).second && symmetric) continue;
      if (!arcs) expected.emplace(v, u);
      lists[u].push_back(v);
      if (symmetric && u != v) lists[v].push_back(u);
    }
    std::vector<int> start = {0};
    std::vector<Vertex> neighbours;
    for (const auto& list : lists) {
      neighbours.insert(neighbours.end(), list.begin(), list.end());
      start.push_back(static_cast<int>(neighbours.size()));
    }
    GraphBuilder builder;
    builder.add_numbered_vertices(vertices);
    builder.add_neighbour_lists(start, neighbours, arcs);
    const Graph graph = builder.build(round % 2 == 0 ? Repeats::merge : Repeats::keep);
    ASSERT_EQ(graph.edge_count(),
              std::ranges::count_if(expected, [&](auto ends) { return arcs || ends.first <= ends.second; }));
    for (Vertex u = 0; u < vertices; ++u) {
      ASSERT_TRUE(std::ranges::equal(graph.cyclic_order(u), lists[u]));
      for (Vertex v = 0; v < vertices; ++v) {
        const Edge e = graph.find_edge(u, v);
        ASSERT_EQ(e != no_edge, expected.contains({u, v}));
        ASSERT_EQ(std::ranges::count(graph.in(v), u), e != no_edge && u != v ? 1 : 0);
        ASSERT_TRUE(e == no_edge || graph.ends(e) == (Ends{u, v}) || (!arcs && graph.ends(e) == (Ends{v, u})));
      }
    }
  }
}

TEST(Formats, ConstraintFilesAreTablesOrJson) {
  const Graph first = graph_of("a b");
  const Graph second = graph_of("x 1");
  const auto read = [&](const std::string& text) {
    SideConstraints constraints;
    internal::ByteSource source("c", text);
    internal::read_constraints(source, first, second, constraints);
    return constraints;
  };
  for (const char* text :
       {"pin,a,1\nforbid,b,x\nallow,b,1,x\norder,b,a\n", "pin a 1\nforbid b x\nallow b 1 x\norder b a",
        "My rules\nKind;First;Second\r\nPIN;a;1;\r\n;;;\r\nforbid; b ;x;\r\nallow;b;1;\"x\"\r\norder;b;a;",
        R"({"pin": [["a", 1]], "forbid": [["b", "x"]], "allow": [["b", 1, "x"]], "order": [["b", "a"]]})"}) {
    const SideConstraints constraints = read(text);
    EXPECT_THAT(constraints.pins, ElementsAre(Pair{0, 1}));
    EXPECT_THAT(constraints.forbidden, ElementsAre(Pair{1, 0}));
    EXPECT_THAT(constraints.allowed.at(0).images, ElementsAre(1, 0));
    EXPECT_EQ(constraints.order.at(0).earlier, 1);
  }
  for (const char* text :
       {"pinn,a,x\npin,a,x\n", "pin,a,z\n", "pin,a\n", "pin a x\nforbid,a,x\n", R"({"pin": ["a", "x"]})"}) {
    EXPECT_THROW(read(text), InputError) << text;
  }
  for (const std::string header : {"type,Pattern vertex,Target vertex", "rule,vertex,image", "kind,node1,node2"}) {
    EXPECT_THAT(read(header + "\npin,a,1\n").pins, ElementsAre(Pair{0, 1})) << header;
  }
  for (const std::string header : {"kind,second,first", "type,target,pattern", "kind,big,small", "first,second,kind"}) {
    EXPECT_THAT([&] { read(header + "\norder,a,b\n"); }, ThrowsMessage<InputError>(StartsWith("c:1: "))) << header;
  }
  for (const std::string second_row : {R"(["b", "z"])", R"(["b"])", R"("b")", R"(["b", 1.5])"}) {
    EXPECT_THAT([&] { read("{\"pin\": [[\"a\", 1],\n" + second_row + "\n]}"); },
                ThrowsMessage<InputError>(StartsWith("c:2: ")));
  }
  EXPECT_THROW(read("pin,a,x\nkind,first,second,third\npin,b,1\n"), InputError);
}

}  // namespace
}  // namespace graphmatch::testing::formats
