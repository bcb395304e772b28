#include <graphmatch/tests/instances/formats_helpers.hpp>

#include <gmock/gmock.h>

namespace graphmatch::testing::formats {
namespace {

using ::testing::ElementsAre;
using ::testing::StartsWith;

std::string times(int count, const std::string& text) {
  std::string result;
  while (count-- > 0) result += text;
  return result;
}

TEST(Streaming, TheFirstGraphComesBeforeTheRestIsRead) {
  for (const auto& [start, graph] : {std::pair{"<?xml version='1.0'?>\n<graphml>", "<graph><node id='a'/></graph>"},
                                     {"<gxl>", "<graph><node id='a'/></graph>"},
                                     {"[", R"({"nodes": ["a"]},)"}}) {
    const std::string narrow = start + times(10'000, graph);
    std::string wide;
    for (const char letter : narrow) wide += {letter, '\0'};
    for (const std::string& text : {narrow, wide}) {
      internal::ByteSource source("f", text);
      std::string first;
      internal::read_source(source, {}, [&](const Graph& found, std::string_view) {
        first = found.name() + " " + described(found);
        return false;
      });
      EXPECT_EQ(first, "f#1 a") << start;
      EXPECT_GT(source.read_all().size(), text.size() / 2) << start;
    }
  }
}

TEST(Streaming, XmlReadsAlikeWhereverItsPiecesEnd) {
  const std::string start =
      "<!DOCTYPE g:gxl [<!-- ', <gxl> --><!ATTLIST a b CDATA \"]>,a>\"><?p <a>, ?>]><g:gxl a='>,'>";
  const std::string rest =
      "<!--> <graph>, --><g:graph><node id='/>,\"'><attr "
      "name=\"'>\"><string><![CDATA[]]]]><![CDATA[></graph>,<graph>]]>"
      "\ufeffé</string></attr></node></g:graph><?p <graph>, ?><graphs/><graph/><graph><node "
      "id='b'></node></graph></g:gxl>";
  const std::string expected = "/>,\"/'>=]]></graph>,<graph>\ufeffé |  | b";
  for (std::size_t before_end = 0; before_end <= start.size() + rest.size(); ++before_end) {
    const std::string padding((1 << 15) - before_end, ' ');
    ASSERT_EQ(outcome("f.gxl", std::string(padding).append(start).append(rest)), expected) << before_end;
  }
  EXPECT_EQ(
      outcome("f.gxl", "<gxl\n><graph\nid='a\n>'\n/><!--\n<graph/>\n--><graph\n><node id='b'\n/></graph\n></gxl\n>"),
      " | b");
}

TEST(Streaming, LaterGraphsKeepTheKeysTheChecksAndTheLines) {
  const std::string start =
      "<graphml><key id='k' for='node' attr.name='n'><default>d</default></key>\n"
      "<graph><node id='a'><data key='k'>own</data></node></graph>\n";
  EXPECT_EQ(outcome("f", start + "<graph><node id='a'/></graph></graphml>"), "a/n=own | a/n=d");
  const std::vector<std::array<std::string, 2>> cases = {
      {"<graph>\n<edge source='x' target='x'/></graph></graphml>", "f:4: the vertex 'x' is not declared"},
      {"<graph>\n</node></graph>\n<graph/></graphml>", "f:4: bad XML"},
      {"<graph/>\n<graph/>\n", "f:4: bad XML: the file ends too soon; is it cut short?"},
      {"<graph/></graphml>\n<gxl><graph/><graph/></gxl>", "f:4: bad XML: junk after document element"},
      {"<graph/></graphml>\n<!DOCTYPE a [<!ENTITY e 'x'>]>", "f:4: bad XML"},
      {"<graph>" + times(200, "<a>") + times(200, "</a>") + "</graph></graphml>", "f:3: the nesting is deeper"},
      {times(20'000, "<graph/>") + "\n<graph><hyperedge/></graph></graphml>", "f:4: hyperedges"}};
  for (const auto& [rest, message] : cases) EXPECT_THAT(outcome("f", start + rest), StartsWith(message));
  EXPECT_THAT(outcome("f", "<?xml version='1.0' encoding='KOI8-R'?><gxl><graph/><graph id='\xc1'/></gxl>"),
              StartsWith("f:1: the encoding 'KOI8-R' is not read"));
  std::vector<std::string> names;
  for (const char* text : {"<gxl><graph/><other/></gxl>", "<gxl><graph/><other/><graph id='own'/><graph/></gxl>"}) {
    for (const Graph& graph : graphs_in("f", text)) names.push_back(graph.name());
  }
  EXPECT_THAT(names, ElementsAre("f", "f#1", "own", "f#3"));
}

TEST(Streaming, OtherFormatsGetLongLinesWhole) {
  const std::string label = times(20'000, "é,>");
  EXPECT_EQ(outcome("f", "a,b,\"" + label + "\"\n"), "a b a-b:" + label);
  EXPECT_EQ(outcome("f", R"({"nodes": ["a"]} // )" + label), "a");
}

}  // namespace
}  // namespace graphmatch::testing::formats
