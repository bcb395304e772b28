#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>

#include <gtest/gtest.h>

namespace graphmatch::internal {

TEST(Printable, LeavesOrdinaryTextAlone) {
  for (const std::string text : {"", "a b", "Zürich", "東京", "it's \\x1b"}) EXPECT_EQ(printable(text), text);
}

TEST(Printable, EscapesWhatSteersATerminalOrBreaksALine) {
  EXPECT_EQ(printable("a\x1b[2J\nb\t"), R"('a\x1b[2J\x0ab\x09')");
  EXPECT_EQ(printable("é\xc2\x9b\xe2\x80\xa8"), R"('é\u009b\u2028')");
  EXPECT_EQ(printable("\x9b\xff"), R"('\x9b\xff')");
  EXPECT_EQ(in_quotes(std::string("a\0\xc2\x85", 4)), R"('a\x00\u0085')");
}

}  // namespace graphmatch::internal
