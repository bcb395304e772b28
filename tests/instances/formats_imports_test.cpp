// Files as other programs write them.
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/instances/write.hpp>
#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/graphs.hpp>
#include <graphmatch/tests/instances/formats_helpers.hpp>

#include <gmock/gmock.h>

#include <sstream>

namespace graphmatch::testing::formats {
namespace {

using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::IsEmpty;
using ::testing::Not;
using ::testing::StartsWith;
using namespace std::string_literals;

struct Import {
  std::string name;
  std::string text;
  std::string expected;
  std::string remark = "";
};

std::string molecule(const std::string& atom_fields, const std::string& properties) {
  return "m\n\n\n  1  0  0  0  0  0  0  0  0  0999 V2000\n         0         0         0 " + atom_fields + "\n" +
         properties + "M  END\n";
}

std::string v3000_molecule(const std::string& atom) {
  return "m\n\n\n  0  0  0  0  0  0  0  0  0  0999 V3000\nM  V30 BEGIN CTAB\nM  V30 COUNTS 1 0 0 0 0\n"
         "M  V30 BEGIN ATOM\nM  V30 1 " +
         atom + "\nM  V30 END ATOM\nM  V30 END CTAB\nM  END\n";
}

// Each of these is also told by its content.
const std::vector<Import> imports = {
    {"f.mtx", "%%MatrixMarket matrix coordinate real symmetric\n% c\n4 4 2\n2 1 0.5\n3 3 2e0\n",
     "1 2 3 4 1-2/weight=0.5 3-3/weight=2"},
    {"f.edges", "%MatrixMarket matrix coordinate pattern general\n3 3 2\n1 2\n3 2\n", "1 2 3 1>2 3>2"},
    {"f.mtx", "%%MatrixMarket matrix coordinate integer general\n2 2 3\n1 2 1\n2 1 3\n1 2 2\n", "1 2 1-2/weight=3"},
    {"f.mtx", "%%MatrixMarket matrix coordinate pattern general\n1 2 1\n1 2\n", "c1/side=1 c2/side=1 r1/side=0 c2-r1"},
    {"f.mtx", "%%MatrixMarket matrix array real skew-symmetric\n3 3\n0\n2\n0\n", "1 2 3 1>3/weight=-2 3>1/weight=2"},
    {"out.f", "% asym positive\n% 2 3 3\n1 2 1 10\n1 2 1 20\n", "1 2 3 1>2/time=10/weight=1 1>2/time=20/weight=1"},
    {"f.edges", "% bip unweighted\n1 1\n2 1\n", "c1/side=1 r1/side=0 r2/side=0 c1-r1 c1-r2"},
    {"f.net", "*Vertices 3\n1 \"Ann Lee\" 0.1 0.2 box ic Red\n2 Bo\n3 \"Cy\"\n*Arcs\n*Edges\n1 2 1.5 l \"x y\"\n1 2\n",
     "Ann Lee/ic=Red/shape=box/x=0.1/y=0.2 Bo Cy Ann Lee-Bo Ann Lee-Bo:x y/weight=1.5"},
    {"f.paj",
     "% c\n*Network a\n*Vertices 3\n*Arcslist :1 \"likes\"\n1 2 3\n*Partition kind\n*Vertices 3\n1\n2\n2\n"
     "*Network b\n*Vertices 2\n*Matrix\n0 2\n0 0\n",
     "1/kind=1 2/kind=2 3/kind=2 1>2:likes 1>3:likes | 1 2 1>2/weight=2"},
    {"f.net", "*Vertices 2 1\n1 C\n2 C\n*Edges\n1 2\n", "1:C/side=0 2:C/side=1 1-2", "taken as labels"},
    {"f.graph", "% c\n4 2\n2 3\n1\n1\n\n", "1 2 3 4 1-2 1-3"},
    {"f.graph", "3 3\n2 3\n1 3\n1 2\n", "1 2 3 1-2 1-3 2-3"},
    {"f.graph", "3 1 011 2\n5 6 3 7\n1 1\n2 2 1 7\n",
     "1/weight=5/weight2=6 2/weight=1/weight2=1 3/weight=2/weight2=2 1-3/weight=7"},
    {"f.graph", "3 3 0\n2 3\n3\n\n", "1 2 3 1>2 1>3 2>3"},
    {"f.graph", "1 2\n2 3\n", "1 2 3 1-2 2-3"},
    {"f.graph", "t 2 1\nv 0 A 1\nv 1 B 1\ne 0 1\n", "0:A 1:B 0-1"},
    {"f.gr", "c c\np tw 3 1\n1 2\n", "1 2 3 1-2"},
    {"f.gr", "p ocr 1 1 1\n1 2\n", "1/side=0 2/side=1 1-2"},
    {"f.gr", "SECTION Graph\nNodes 2\nEdges 1\nE 1 2 5\nEND\nSECTION Terminals\nTerminals 1\nT 2\nEND\nEOF\n",
     "1 2:terminal 1-2/weight=5"},
    {"f.clq.b", "15\nc c\np edge 3 2\n\0\x80\x40"s, "1 2 3 1-2 2-3"},
    {"f.dat", "2\n\n0 3\n3 0\n\n0 1 2\n0\n", "1 2 1-2/weight=3 | 1 2 1>2/weight=1 2>1/weight=2", "by name only"},
    {"f.lgl", "# a\nb\nc\n# d\n", "a b c d a-b a-c"},
    {"f.lgl", "# a\nb 1.5\n# b\nc 2\n", "a b c a-b/weight=1.5 b-c/weight=2"},
    {"f.dre", "! c\n$=1 n=3 g\n1: 2, 3;\n3 -3 .\nf=[2|1] x\nd n=2 g 2;2;\n", "1:1 2:0 3:2 1-2 1-3 | 1 2 1>2 2>2"},
    {"f.adjlist", "#prog\n# GMT Mon\n# \na b c\nb c\nd\n", "a b c d a-b a-c b-c"},
    {"f.adjlist", "0: 1, 2\n1: 0\n2:\n", "0 1 2 0-1 0-2"},
    {"f.adjlist", "#prog\n# GMT Mon\n# \na 2\nb {'weight': 2}\nc {}\nb 0\n", "a b c a-b/weight=2 a-c"},
    {"f.sif", "a pp b c\nb pp a\na pd b\nd\n", "a b c d a-b:pd a-b:pp a-c:pp"},
    {"f.sif", "Ann Lee\tknows\tBo\n", "Ann Lee Bo Ann Lee-Bo:knows", "by name only"},
    {"f.dot",
     "/* c */ digraph g { node [kind=1]; a [label=\"x &amp; y\"]; a -> {b c} [weight=2]; a -> b }\nstrict graph { 1 -- "
     "2; 2 -- 1 }",
     "a:x & y/kind=1 b/kind=1 c/kind=1 a>b a>b/weight=2 a>c/weight=2 | 1 2 1-2"},
    {"f.gexf",
     "<gexf><graph defaultedgetype='directed'><attributes class='node'><attribute id='0' title='n' type='integer'>"
     "<default>7</default></attribute></attributes><nodes><node id='a' label='C'><attvalues><attvalue for='0' "
     "value='1'/>"
     "</attvalues><viz:position x='2' y='3'/></node><node id='b' label='C'/></nodes><edges><edge source='a' target='b' "
     "weight='2.0' label='x'/><edge source='a' target='b' type='undirected'/></edges></graph></gexf>",
     "a:C/n=1/x=2/y=3 b:C/n=7 a>b a>b:x/weight=2.0 b>a"},
    {"f.gexf", "<gexf><graph><nodes><node id='a' label='a'/></nodes></graph></gexf>", "a"},
    {"f.graphml",
     "\n<?xml version='1.0'?><graphml><key id='k' attr.name='label' attr.type='double'/><graph><edge source='a' "
     "target='b'><data key='k'>1.0</data></edge><node id='a'><data key='k'>NaN</data><graph><node "
     "id='b'/></graph></node></graph></graphml>",
     "a b a-b:1", "nested graphs"},
    {"f.json", R"({"directed": false, "multigraph": true, "graph": [["name", "g"]], "nodes": [{"id": "a"}, {"id": "b"}],
     "adjacency": [[{"id": "b", "key": 0}, {"id": "b", "key": 1, "label": "x"}, {"id": "a", "key": 0}],
     [{"id": "a", "key": 0}, {"id": "a", "key": 1, "label": "x"}]]})",
     "a b a-a a-b a-b:x"},
    {"f.cyjs",
     R"({"data": {}, "directed": true, "elements": {"edges": [{"data": {"id": "e", "source": "a", "target": "b", "w": 1}}],
     "nodes": [{"data": {"id": "a", "label": "C"}, "position": {"x": 1, "y": 2}}, {"data": {"id": "b", "name": "b"}}]}})",
     "a:C/x=1/y=2 b a>b/w=1"},
    {"f.json", R"([{"data": {"id": "a"}}, {"group": "edges", "data": {"source": "a", "target": "b"}}])", "a b a-b"},
    {"f.json", R"({"nodes": [{"id": "NaN \" NaN", "p": NaN, "q": -Infinity /* " */, "r": Infinity}]})",
     "NaN \" NaN/q=-inf/r=inf"},
    {"f.json",
     R"({"nodes": [{"id": ["a", 1], "label": 1.0}, {"id": [2], "label": [true, 2.50, 1e-4, 1e-5, 1e15]}], "links": [], "edges": []})",
     "('a', 1):1 (2,):0.0001:1000000000000000:1e-05:2.5:true"},
    {"f.gml", R"(graph [ node [ id 0 label "a" vertexlabel "_networkx_list_start" vertexlabel "x" p NAN q "[]" ] ])",
     "a:x"},
    {"f.csv", ",u,v\n0,a,b\n5,b,c\n", "a b c a-b b-c"},
    {"f.csv", ",0,1\n0,0,1\n1,1,2\n2,2,3\n", "0 1 2 3 0-1 1-2 2-3"},
    {"f.csv", ",Unnamed: 0,u,v,weight\n0,0,1,2,5\n1,1,2,3,6\n",
     "1 2 3 1-2/Unnamed: 0=0/weight=5 2-3/Unnamed: 0=1/weight=6"},
    {"f.txt", " 0 1\n0 0 1\n1 1 2\n2 2 3\n", "0 1 2 3 0-1 1-2 2-3", "row numbers"},
    {"f.net", "A note\n*Vertices 2\n*Arcs\n", "1 2", "before Pajek's first section"},
    {"f.edges", "%%MatrixMarket matrix coordinate pattern symmetric\n%3 3 1\n2 1\n", "1 2 1-2", "no line of sizes"},
    {"f.dre", "n=2 g\n0: 1", "0 1 0-1", "without a closing"},
    {"f.tsv", "\tp\tq\n0\ta\tb\n1\tb\tc\n", "a b c a-b b-c"},
    {"f.csv", "\"\",\"V1\",\"V2\"\n\"1\",1,2\n\"2\",2,3\n", "1 2 3 1-2 2-3"},
    {"f.txt", "\"V1\" \"V2\"\n\"1\" \"a\" \"b\"\n\"2\" \"b\" \"c\"\n", "a b c a-b b-c"},
    {"f.csv", ",p,q,r\n0,a,b,x\n", "a b a-b/r=x", "'p' and 'q' are taken as the ends"},
    {"f.mol", molecule("C   0  0", "M  ISO  1   1  13\n"), "1:C:isotope=13/isotope=13/x=0/y=0/z=0"},
    {"f.mol", molecule("C   1  4", ""), "1:C:isotope=13:radical=2/isotope=13/radical=2/x=0/y=0/z=0"},
    {"f.mol", molecule("D   0  3", "M  RAD  1   1   3\n"), "1:H:isotope=2:radical=3/isotope=2/radical=3/x=0/y=0/z=0"},
    {"f.mol", molecule("L   0  0", "M  ALS   1  2 T N   C   \n"), "1:NOT[C,N]/x=0/y=0/z=0", "matches only itself"},
    {"f.mol", v3000_molecule("\"NOT [N,C]\" 0 0 0 0"), "1:NOT[C,N]/x=0/y=0/z=0", "matches only itself"},
    {"f.mol", v3000_molecule("C 0 0 0 0 MASS=13 RAD=2"), "1:C:isotope=13:radical=2/isotope=13/radical=2/x=0/y=0/z=0"}};

void check(const Import& import) {
  std::vector<std::string> remarks;
  EXPECT_EQ(outcome(import.name, import.text, {.warn = [&](const std::string& remark) { remarks.push_back(remark); }}),
            import.expected)
      << import.text;
  if (import.remark.empty() || import.remark == "by name only") {
    EXPECT_THAT(remarks, IsEmpty()) << import.text;
  } else {
    EXPECT_THAT(remarks, ElementsAre(HasSubstr(import.remark))) << import.text;
  }
}

TEST(Imports, ReadByNameAndByContent) {
  for (const Import& import : imports) {
    check(import);
    if (import.remark != "by name only") {
      EXPECT_EQ(outcome("unnamed", import.text), import.expected) << import.text;
    }
  }
}

TEST(Imports, ALineOfSizesIsCheckedAgainstTheWholeFile) {
  const std::string edges = "0 1\n0 2\n1 2\n2 3\n0 3\n1 3\n";
  const std::string clique = "0-1 0-2 0-3 1-2 1-3 2-3";
  for (const Import& import : std::vector<Import>{
           {"f.txt", "5 6\n" + edges, "0 1 2 3 4 " + clique, "f.txt:1: taken as the size"},
           {"f.edges", "% c\n4 4 6\n" + edges, "0 1 2 3 " + clique, "f.edges:2: taken as the size"},
           {"f.txt", "4\n6\n" + edges, "0 1 2 3 " + clique, "taken as the size"},
           {"f.txt", "3 2\na b\nb c\n", "a b c a-b b-c", "taken as the size"},
           {"f.csv", "3,2\n10,20\n20,30\n", "10 20 30 10-20 20-30", "taken as the size"},
           {"f.csv", "3,\n0,1\n1,2\n", "0 1 2 3 0-1 1-2"},
           {"f.csv", "3,,2\n0,1\n0,0\n", "0 1 3:2 0-0 0-1"},
           {"f.txt", "4 7\n" + edges, "0 1 2 3 4 7 " + clique + " 4-7", "taken as an edge, with 6 more"},
           {"f.edgelist", "3 2\n0 1\n1 2\n", "0 1 2 3 0-1 1-2 2-3", "taken as an edge"},
           {"f.txt", "4 6\n" + edges + "9 0\n", "0 1 2 3 4 6 9 0-1 0-2 0-3 0-9 1-2 1-3 2-3 4-6"}}) {
    check(import);
  }
  EXPECT_EQ(outcome("f", "3 2\na b\nb c\n", {.format = "plain-edgelist"}), "2 3 a b c 2-3 a-b b-c");
  EXPECT_THAT(outcome("f.edges", "3 2\na b\nb c 1 2\n"), StartsWith("f.edges:3: "));
}

TEST(Imports, DoubtsAreSaidOnce) {
  for (const Import& import : std::vector<Import>{
           {"f.csv", "p,q  # a bond, or two\nq,\"r # s\" # more\n", "p q r # s p-q q-r # s",
            "f.csv:1: what follows the #"},
           {"f.csv", "p,q #1\n", "p q #1 p-q #1", "taken as part of the field"},
           {"f.csv", "source,target,# of\na,Flat # 5,#\n", "Flat # 5 a Flat # 5-a/# of=#"},
           {"f.csv", "Ann,ann\nBo,BO\n", "Ann BO Bo ann Ann-ann BO-Bo", "differ only in letter case or padding"},
           {"f.csv", "É,é\n", "É é É-é", "differ only in letter case or padding"},
           {"f.edges", "7 007\n", "007 7 007-7", "differ only in letter case or padding"},
           {"f.csv", "\"a \", a \n", "a a  a-a ", "differ only in letter case or padding"},
           {"f.gxl", "<gxl><graph><node id='a '/><node id='a'/></graph></gxl>", "a a ", "differ only"},
           {"f.csv", "1.5,1.05\nAnna,Nan\n", "1.05 1.5 Anna Nan 1.05-1.5 Anna-Nan"},
           {"f.txt", "a likes b\nb likes c\n", "a b c a-b:likes b-c:likes", "taken as SIF"},
           {"f.edgelist", "a pp b\n", "a pp a-pp:b", "say --format sif"},
           {"f.csv", "0,a,b\n1,b,c\n2,c,d\n3,d,a\n", "0 1 2 3 a b c d 0-a:b 1-b:c 2-c:d 3-d:a",
            "only numbers the rows"},
           {"f.txt", "0 1 2\n1 2\n", "0 1 2 0-1/weight=2 1-2", "--format adjlist"},
           {"f.txt", "0 1 2 3\n1 2\n", "0 1 2 3 0-1 0-2 0-3 1-2", "taken as an adjacency list"},
           {"f.edges", "a b\nc d\ne f #g\n", "a b c d e f a-b c-d e-f:#g", "taken as part of a label"},
           {"f.edgelist", "0 1 1\n1 0 1\n1 2 0\n", "0 1 2 0-1/weight=1 1-2/weight=0"},
           {"f.tsv", "a,b\tc,d\n", "a,b c,d a,b-c,d"},
           {"f.txt", "CO NO\nNO CNO\nCNO x\n", "CNO CO NO x CNO-NO CNO-x CO-NO"}}) {
    check(import);
  }
}

TEST(Imports, UnicodeFormsOfANameAreOneName) {
  check({"f.csv", "e\u0301,a,e\u0301\n\u00e9,b,\u00e9\n", "a b e\u0301 a-e\u0301:\u00e9 b-e\u0301:\u00e9"});
  check({"f.json", R"({"nodes": ["\u00e9", "\u1112\u1161"], "links": [["e\u0301", "\ud558"]]})",
         "\u00e9 \u1112\u1161 \u00e9-\u1112\u1161"});
  check(
      {"f.gml",
       R"(graph [ node [ id 0 label "&#233;" ] node [ id 1 label "e&#769;" ] node [ id 2 label "b" ] edge [ source 1 target 2 ] ])",
       "b \u00e9 b-\u00e9", "two Unicode forms"});
  const Graph graph = graphs_in("f.csv", "e\u0301,\u00f1\n").at(0);
  EXPECT_EQ(graph.find_vertex("\u00e9"), 0);
  EXPECT_EQ(graph.find_vertex("n\u0303"), 1);
}

TEST(Imports, TheFormatsOfModulesAreToldWithoutThem) {
  const std::string triangle = std::string(80, ' ') + "\1\0\0\0"s + std::string(50, '\0');
  for (const auto& [name, text, format] : std::vector<std::array<std::string, 3>>{
           {"f.smi.gz", "C methane\n", "smiles"},
           {"f.txt", "CCO ethanol\nc1ccccc1 benzene\nCC(=O)O acid\n", "smiles"},
           {"f.csv", "Exported today\nid,Canonical SMILES,pIC50\n1,CCO,3\n", "smiles"},
           {"f", "name\tsmiles\nethanol\tCCO\n", "smiles"},
           {"f.csv", "source,target,smiles\na,b,CCO\n", "csv"},
           {"f.csv", "smiles1,smiles2\nCCO,CCN\n", "csv"},
           {"f.csv", "smiles,frowns\ntears,frowns\n", "csv"},
           {"f.stp", "ISO-10303-21;\nHEADER;\n", "step"},
           {"f.stp", "33D32945 STP File, STP Format Version 1.0\n", "stp"},
           {"f.stp", "SECTION Graph\nNodes 1\n", "stp"},
           {"f", "\xef\xbb\xbfISO-10303-21;\r\nHEADER;\r\n", "step"},
           {"f", "DBRep_DrawableShape\n\nCASCADE Topology V1\n", "brep"},
           {"f", "\nCASCADE Topology V1, (c) Matra-Datavision\n", "brep"},
           {"f", "ply\nformat binary_little_endian 1.0\n\0\0"s, "ply"},
           {"f", "OFF\n3 1 0\n", "off"},
           {"f", "solid cube\n facet normal 0 0 1\n", "stl"},
           {"f", triangle, "stl"},
           {"f", "# made by hand\nv 0 0 0\nv 1 0 0\nv 0 1 0\nf 1 2 3\n", "obj"},
           {"f", "v 0 1 1\nv 1 1 2\nv 2 1 1\ne 0 1\ne 1 2\n", "tve"},
           {"f", "solid liquid\nliquid gas\n", "edgelist"}}) {
    internal::ByteSource source(name, text);
    const ReadOptions options;
    internal::Reading reading(source, options, {});
    EXPECT_EQ(internal::format_to_read(reading).name, format) << text;
  }
}

TEST(Imports, BadInputGetsFileLineAndCause) {
  for (const auto& [name, text, message, unused] : std::vector<Import>{
           {"f.tgf", "1 a\n#\n1 1\n", "f.tgf: the format .tgf is not read"},
           {"f.mtx", "%%MatrixMarket matrix coordinate pattern general\n2 2 2\n1 2\n",
            "f.mtx:3: the file ends where an entry"},
           {"f.mtx", "%%MatrixMarket vector coordinate real general\n", "f.mtx:1: expected matrix"},
           {"f.graph", "4 3\n2 3 4\n1\n", "f.graph:1: this line promises 3 edges"},
           {"f.metis", "3 1\n2\n3\n\n", "f.metis:1: some edge is not listed at both"},
           {"f.gr", "p cnf 2 1\n1 2 0\n", "f.gr:1: this is a formula"},
           {"f.clq", "11\np edge 3 2\n\0\x80"s, "f.clq: the file ends in the row of vertex 3"},
           {"f.net", "*Vertices 2\n*Edges\n1 3\n", "f.net:3: vertex 3 is out of range"},
           {"f.dre", "n=2 g 1. _", "f.dre:1: the dreadnaut command '_' is not read"},
           {"f.sif", "a b\n", "f.sif:1: expected 'SOURCE RELATION TARGET'"},
           {"f.dot", "graph {\na -> b }", "f.dot:2: bad DOT: syntax error"},
           {"f.json", R"({"links": [["a", "b"]], "edges": [["a", "c"]]})", "f.json:1: the graph has both"},
           {"f.json", R"({"nodes": ["a"], "adjacency": []})", "f.json:1: \"adjacency\" must have one list"},
           {"f.gexf", "<gexf><graph><edges>\n<edge source='a' target='a'/>\n</edges></graph></gexf>",
            "f.gexf:2: the vertex 'a' is not declared"},
           {"f.csv", ",a,b,c\nb,0,1,0\na,1,0,1\nc,0,1,0\n", "f.csv:2: the rows of a matrix have the names"}}) {
    EXPECT_THAT(outcome(name, text), StartsWith(message));
  }
}

TEST(Imports, DotIsReadAfreshAfterAnError) {
  for (const char* broken :
       {"graph { \"a", "graph { /* a", "graph { a [label=<b", "graph { a } } graph { c }", "graph { { a -- "}) {
    EXPECT_THAT(outcome("f.dot", broken), HasSubstr("bad DOT")) << broken;
    check({"f.dot", "graph { x -- y }", "x y x-y"});
  }
}

TEST(Imports, ATuDatasetIsAFolder) {
  const TemporaryFolder folder;
  for (const auto& [part, text] : {std::pair{"A", "1, 2\n2, 1\n3, 3\n"},
                                   {"graph_indicator", "1\n1\n2\n"},
                                   {"node_labels", "0\n1\n0\n"},
                                   {"edge_labels", "5\n5\n6\n"},
                                   {"graph_labels", "1\n-1\n"},
                                   {"node_attributes", "1, 2\n3, 4\n5, 6\n"}}) {
    folder.write("DS_"s + part + ".txt", text);
  }
  folder.write("README.txt", "notes");
  std::vector<std::string> found;
  const auto read = [&] {
    read_graphs(folder.path(),
                [&](const Graph& graph) {
                  found.push_back(graph.name() + " " + graph.attributes().at("class").text + " " + described(graph));
                  return true;
                },
                {.warn = [](const std::string& remark) { ADD_FAILURE() << remark; }});
  };
  read();
  EXPECT_THAT(found, ElementsAre("DS#1 1 1:0/attribute1=1/attribute2=2 2:1/attribute1=3/attribute2=4 1-2:5",
                                 "DS#2 -1 3:0/attribute1=5/attribute2=6 3-3:6"));
  folder.write("DS_node_labels.txt", "0\n");
  EXPECT_THAT(read, ::testing::ThrowsMessage<InputError>(HasSubstr("DS_node_labels.txt: has 1 line where")));
}

TEST(Imports, WhatWeWriteSuitsOtherPrograms) {
  GraphBuilder builder(graph_of("a-b"));
  builder.add_vertex_label(0, "\"&");
  for (const char* name : {"labelfontname", "edgetooltip", "headtarget", "key"})
    builder.set_edge_attribute(0, name, {"x"});
  const Graph graph = builder.build();
  const auto written = [&](const char* format) {
    std::ostringstream text;
    write_graph(graph, text, {format});
    return text.str();
  };
  EXPECT_THAT(written("gml"), HasSubstr("\"&quot;&amp;\""));
  EXPECT_THAT(written("json"), ::testing::AllOf(HasSubstr("\"links\": [\n  {"), HasSubstr("\"edges\": [\n  {")));
  EXPECT_THAT(written("dot"), Not(::testing::ContainsRegex("(name|tooltip|target|key)\"=")));
}

// Any text gives graphs or an InputError. DOT is left out, since its parser is not ours.
TEST(Imports, DamagedFilesAreReadOrRefused) {
  const std::vector<std::string> insertions = {"0", "1", "9", "-", " ", "\n", "\"", ",",    ":",          ";",
                                               "#", "*", "[", "]", "{", "}",  "<",  "\xff", "99999999999"};
  Random random(20);
  int read = 0;
  int refused = 0;
  for (const Import& import : imports) {
    for (int round = 0; round < 60 && !import.name.ends_with(".dot"); ++round) {
      std::string text = import.text;
      for (int changes = 1 + random.below(3); changes > 0 && !text.empty(); --changes) {
        const int place = random.below(text.size());
        const int kind = random.below(8);
        const std::string piece =
            kind == 0 ? text.substr(random.below(text.size()), 12) : insertions[random.below(insertions.size())];
        text.replace(place, kind == 1 ? text.size() : random.below(3), kind < 3 && kind > 0 ? "" : piece);
      }
      try {
        graphs_in(round % 3 == 0 ? "unnamed" : import.name, text,
                  {.direction = static_cast<Direction>(round % 3), .warn = [](const std::string&) {}});
        ++read;
      } catch (const InputError&) {
        ++refused;
      }
    }
  }
  EXPECT_GT(read, 300);
  EXPECT_GT(refused, 300);
}

}  // namespace
}  // namespace graphmatch::testing::formats
