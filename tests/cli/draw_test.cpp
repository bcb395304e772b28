#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/process.hpp>

#include <expat.h>
#include <gmock/gmock.h>

#include <map>
#include <memory>

namespace graphmatch::testing {
namespace draw_command {

using ::testing::HasSubstr;

// An element's attributes, with its name, its text and its parent's class under keys that no attribute can have.
using Element = std::map<std::string, std::string>;

struct Document {
  std::vector<Element> elements;
  std::vector<std::size_t> open;

  static void start(void* data, const char* name, const char** attributes) {
    auto& self = *static_cast<Document*>(data);
    Element element = {{"<name>", name}, {"<in>", self.open.empty() ? "" : self.elements[self.open.back()]["class"]}};
    for (; *attributes != nullptr; attributes += 2) element[attributes[0]] = attributes[1];
    self.open.push_back(self.elements.size());
    self.elements.push_back(element);
  }
  static void end(void* data, const char* /*name*/) { static_cast<Document*>(data)->open.pop_back(); }
  static void text(void* data, const char* letters, int size) {
    auto& self = *static_cast<Document*>(data);
    self.elements[self.open.back()]["<text>"].append(letters, size);
  }
};

// The picture must be well-formed.
std::ptrdiff_t count_in(const std::string& svg, const Element& wanted) {
  Document document;
  const std::unique_ptr<XML_ParserStruct, void (*)(XML_Parser)> parser(XML_ParserCreate(nullptr), XML_ParserFree);
  XML_SetUserData(parser.get(), &document);
  XML_SetElementHandler(parser.get(), Document::start, Document::end);
  XML_SetCharacterDataHandler(parser.get(), Document::text);
  EXPECT_EQ(XML_Parse(parser.get(), svg.data(), static_cast<int>(svg.size()), 1), XML_STATUS_OK);
  return std::count_if(document.elements.begin(), document.elements.end(), [&](const Element& element) {
    return std::includes(element.begin(), element.end(), wanted.begin(), wanted.end());
  });
}

const Element shared_edge = {{"<name>", "path"}, {"<in>", "edge"}, {"stroke", "black"}, {"stroke-width", "2.6"}};
const Element relabelled_edge = {{"<name>", "path"}, {"<in>", "edge"}, {"stroke", "#d55e00"}};

TEST(DrawCommand, MarksPartnersSharedEdgesAndDifferences) {
  const TemporaryFolder folder;
  const std::string first = folder.write("a.csv", "a,b,x\nb,c,x\nc,d,x\na,,P\n");
  const std::string second = folder.write("b.csv", "1,2,x\n2,3,y\n1,,Q\n");
  const Finished drawn = run_command(
      {"ged", first, second, "--pin", "a=1", "--pin", "b=2", "--pin", "c=3", "--json", "--draw", folder.path("p.svg")});
  const std::string svg = contents_of(folder.path("p.svg"));
  EXPECT_EQ(count_in(svg, {{"<in>", "node"}, {"fill", "#e69f00"}, {"stroke", "#d55e00"}}), 2);
  EXPECT_EQ(count_in(svg, {{"<in>", "node"}, {"stroke-dasharray", "5,2"}}), 1);
  EXPECT_EQ(count_in(svg, shared_edge), 2);
  EXPECT_EQ(count_in(svg, relabelled_edge), 2);
  EXPECT_EQ(run_command({"draw", first, second, "--result", "-"}, drawn.out).out, svg);
  const std::string plain = run_command({"draw", first, second, "--result", "-", "--labels", "ignore"}, drawn.out).out;
  EXPECT_EQ(count_in(plain, relabelled_edge), 0);
  EXPECT_THAT(run_command({"draw", second, first, "--result", folder.write("r.json", drawn.out)}).err,
              HasSubstr("r.json: the mapping names 'a'"));
  EXPECT_EQ(run_command({"draw", first, second, "--result", "-"}, "{}").status, 1);
}

TEST(DrawCommand, PairsParallelEdgesOneToOne) {
  const TemporaryFolder folder;
  const auto write = [&](const std::string& name, std::string_view labels) {
    std::string links;
    for (const char label : labels) {
      links += std::string(links.empty() ? "" : ",") + R"({"source": "a", "target": "b", "label": ")" + label + "\"}";
    }
    return folder.write(name, R"({"multigraph": true, "nodes": [{"id": "a"}, {"id": "b"}], "links": [)" + links + "]}");
  };
  const Finished drawn = run_command({"draw", write("a.json", "xxxyy"), write("b.json", "zxx"), "--result", "-"},
                                     R"({"mapping": [["a", "b"], ["b", "a"]]})");
  EXPECT_EQ(count_in(drawn.out, shared_edge), 4) << drawn.err;
  EXPECT_EQ(count_in(drawn.out, relabelled_edge), 2);
  EXPECT_EQ(count_in(drawn.out, {{"<name>", "path"}, {"stroke-dasharray", "5,2"}}), 2);
}

TEST(DrawCommand, CutsALargeTargetToTheSurroundingsOfTheMatch) {
  const TemporaryFolder folder;
  std::string path;
  for (int v = 0; v < 1000; ++v) path += std::to_string(v) + "," + std::to_string(v + 1) + "\n";
  run_command({"sub", folder.write("a.csv", "a,b\n"), folder.write("b.csv", path), "--pin", "a=500", "--draw",
               folder.path("p.svg")});
  EXPECT_THAT(contents_of(folder.path("p.svg")), HasSubstr("b.csv (4 of 1001 vertices)"));
}

TEST(DrawCommand, NamesStayText) {
  const TemporaryFolder folder;
  const std::string svg =
      run_command({"draw", folder.write("<i>.json", R"({"nodes": [{"id": "<script/>\"]\\N&amp;"}], "links": []})")})
          .out;
  EXPECT_EQ(count_in(svg, {{"<name>", "script"}}) + count_in(svg, {{"<name>", "i"}}), 0);
  EXPECT_EQ(count_in(svg, {{"<text>", R"(<script/>"]\N&amp;)"}}), 1);
}

TEST(DrawCommand, TakesAnyLettersAndAnyLength) {
  const TemporaryFolder folder;
  const std::string name(17000, 'n');
  for (const std::string link : {",", ">"}) {
    const std::string file =
        folder.write("g.csv", ("a\uffff&b" + link).append(name).append(",").append(name).append("\n"));
    const Finished drawn = run_command({"draw", file, "--format", "csv"});
    EXPECT_EQ(count_in(drawn.out, {{"<text>", "a\ufffd&b"}}), 1) << drawn.err;
    EXPECT_EQ(count_in(drawn.out, {{"<text>", name.substr(0, 100) + "\u2026"}}), 1);
  }
  const std::string whole = run_program({"dot", "-Tsvg"}, "graph {a [tooltip=" + internal::dot_quoted(name) + "]}").out;
  EXPECT_EQ(count_in(whole, {{"xlink:title", name}}), 1);
}

TEST(DrawCommand, SaysWhenGraphvizIsMissing) {
  const Finished drawn = run_program({"env", "PATH=/nowhere", command_path(), "draw", example("petersen.lad")});
  EXPECT_EQ(drawn.status, 1);
  EXPECT_THAT(drawn.err, HasSubstr("needs Graphviz"));
}

}  // namespace draw_command
}  // namespace graphmatch::testing
