#include <graphmatch/support/files/database_claim.hpp>
#include <graphmatch/support/files/output_file.hpp>
#include <graphmatch/support/tables/json_file.hpp>
#include <graphmatch/support/tables/table.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/tests/common/files.hpp>

#include <fcntl.h>
#include <gmock/gmock.h>
#include <nlohmann/json.hpp>
#include <unistd.h>

namespace graphmatch::testing::files {
namespace {

using ::testing::HasSubstr;
using ::testing::ThrowsMessage;

TEST(Files, TextSurvivesPackingAndTheSeamsOfBuffers) {
  const TemporaryFolder folder;
  std::string saved;
  std::string clean;
  for (int line = 0; line < 30'000; ++line) {
    const std::string start(line == 500 ? 100'000 : line % 7, 'x');
    saved += start + "\x80\r\n";
    clean += start + "€\n";
  }
  for (const std::string name : {"plain", "packed.gz", "packed.bz2", "packed.xz", "packed.zst"}) {
    internal::write_file(folder.path(name), saved);
    const std::string packed = contents_of(folder.path(name));
    EXPECT_TRUE(internal::read_text(folder.write("twice", packed + packed)) == clean + clean) << name;
    if (name == "plain") continue;
    EXPECT_LT(packed.size(), saved.size() / 10) << name;
    EXPECT_THAT([&] { internal::read_text(folder.write("cut", packed.substr(0, packed.size() - 2))); },
                ThrowsMessage<InputError>(HasSubstr("cut short")));
    internal::write_file(folder.path(name), "");
    EXPECT_EQ(internal::read_text(folder.path(name)), "") << name;
  }
  EXPECT_EQ(internal::read_text(folder.write("wide", "\xff\xfe\x3d\xd8\x01\xde")), "😁\n");
}

TEST(Files, WideTextSurvivesTheSeamsOfBuffersAndDamageHasALine) {
  const auto read = [](const std::string& bytes) {
    internal::ByteSource source("w", bytes);
    return internal::TextReader(source).read_rest();
  };
  std::string wide = "\xfe\xff";
  std::string clean;
  for (int line = 0; line < 40'000; ++line) {
    wide.append("\xd8\x3d\xde\x01\0\n", 6);
    clean += "😁\n";
  }
  EXPECT_TRUE(read(wide) == clean);
  EXPECT_EQ(read({"\xff\xfe\0\0\x01\xf6\x01\0", 8}), "😁\n");
  for (const char* damage : {"\xd8\x3d", "\x20", "\xde\x01\x20\x20\x20\x20", "\xd8\x3d\x20\x20\x20\x20"}) {
    EXPECT_THAT([&] { read(wide + damage); }, ThrowsMessage<InputError>(HasSubstr("w:40001: the UTF-16")));
  }
}

TEST(Files, PiecesOfALongLineAddUpAndKeepItsNumber) {
  std::string line;
  while (line.size() < 200'000) line += "é>\ufeff,x";
  internal::ByteSource source("p", "first\r\n" + line + "\r\nlast");
  internal::TextReader text(source);
  std::vector<std::string> lines(3);
  for (std::string_view piece; text.next_piece(piece);) {
    EXPECT_LE(piece.size(), 1 << 15);
    lines.at(text.line_number() - 1) += piece;
  }
  EXPECT_TRUE(lines == (std::vector<std::string>{"first\n", line + "\n", "last\n"}));
}

TEST(Files, AFailedWriteLeavesTheOldFileAndNothingElse) {
  const TemporaryFolder folder;
  const std::string path = folder.write("out", "old");
  const auto give_up = [](std::ostream& stream) {
    stream << std::string(200'000, 'x');
    throw Cancelled();
  };
  EXPECT_THROW(internal::write_file(path, give_up), Cancelled);
  EXPECT_EQ(contents_of(path), "old");
  EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
  EXPECT_THROW(internal::write_file(folder.path("no/folder"), "x"), OutputError);
  EXPECT_THAT([] { internal::write_file("/dev/full", "x"); }, ThrowsMessage<OutputError>(HasSubstr("No space")));
}

TEST(Files, TablesTakeDecimalCommasUnlessTheyAreAmbiguous) {
  const TemporaryFolder folder;
  internal::Table table(folder.write("t", "Weights\nlabel;weight\n\nC;1.234,5\nO;x\n"));
  EXPECT_TRUE(table.take_heading([](const internal::Row& row) { return row[1] == "weight"; }));
  EXPECT_EQ(table.number(table.rows().at(0), 1), 1234.5);
  EXPECT_THAT([&] { table.number(table.rows().at(1), 1); }, ThrowsMessage<InputError>(HasSubstr("t:5: field 2")));
  const internal::Table commas(folder.write("u", "C,\"1,234\"\n"));
  EXPECT_FALSE(commas.find_number(commas.rows().at(0), 1));
}

TEST(Files, JsonErrorsHaveLines) {
  EXPECT_EQ(internal::parse_json(R"({"a": [1, -2, 0.5, "x", true, null]} // note)", "j").dump(),
            R"({"a":[1,-2,0.5,"x",true,null]})");
  for (const char* text : {"{\n\"a\" 1}", "{\"a\": 1,\n\"a\": 2}", "{}\n{}"}) {
    EXPECT_THAT([&] { internal::parse_json(text, "j"); }, ThrowsMessage<InputError>(HasSubstr("j:2: ")));
  }
}

TEST(Files, JsonValuesKnowTheirLines) {
  const internal::JsonDocument document("\n{\"b\": [1,\n[2,\n3],\n{\"c\":\n4}],\n\"a\": 5\n}", "j");
  const nlohmann::json& root = document.root();
  std::vector<std::size_t> lines;
  for (const auto* value : {&root, &root["b"][0], &root["b"][1], &root["b"][1][1], &root["b"][2]["c"], &root["a"]})
    lines.push_back(document.line_of(*value));
  EXPECT_THAT(lines, ::testing::ElementsAre(2, 2, 3, 4, 6, 7));
  EXPECT_THAT([&] { document.fail(root["a"], "no"); }, ThrowsMessage<InputError>("j:7: no"));
}

// Holds a POSIX lock as SQLite does. A lock of the other kind, which belongs to a descriptor, conflicts with it even
// within one process.
class LockedFile {
 public:
  explicit LockedFile(const std::string& path) : descriptor_(open(path.c_str(), O_RDWR | O_CLOEXEC)) {
    struct flock lock = {.l_type = F_WRLCK};
    EXPECT_EQ(fcntl(descriptor_, F_SETLK, &lock), 0);
  }
  ~LockedFile() { close(descriptor_); }

  bool is_locked() const {
    struct flock lock = {.l_type = F_WRLCK};
    return fcntl(descriptor_, F_OFD_GETLK, &lock) == 0 && lock.l_type != F_UNLCK;
  }

 private:
  int descriptor_;
};

TEST(Files, AClaimedDatabaseKeepsItsLocksUnderEveryName) {
  const TemporaryFolder folder;
  std::filesystem::create_symlink("db", folder.path("soft"));
  const internal::DatabaseClaim claim(folder.path("soft"));
  for (const std::string name : {"db", "db-journal", "db-wal", "db-shm"}) {
    const LockedFile file(folder.write(name, "a,b\n"));
    std::filesystem::create_hard_link(folder.path(name), folder.path(name + ".csv"));
    for (const std::string& other : {name, name + ".csv", std::string("soft")}) {
      EXPECT_THAT([&] { internal::read_text(folder.path(other)); }, ThrowsMessage<InputError>(HasSubstr("an index")));
      EXPECT_THROW(internal::write_file(folder.path(other), "x"), OutputError);
    }
    EXPECT_TRUE(file.is_locked()) << name;
  }
  EXPECT_EQ(internal::read_text(folder.write("other", "x")), "x\n");
}

TEST(Files, AFileThatIsClaimedWhileItIsReadIsClosedAfterTheClaim) {
  const TemporaryFolder folder;
  const std::string path = folder.write("db", "");
  auto source = std::make_unique<internal::ByteSource>(path);
  auto claim = std::make_unique<internal::DatabaseClaim>(path);
  const LockedFile file(path);
  source.reset();
  { const internal::DatabaseClaim second(path); }
  EXPECT_TRUE(file.is_locked());
  claim.reset();
  EXPECT_FALSE(file.is_locked());
}

TEST(Files, TextStaysText) {
  EXPECT_EQ(internal::csv_field("=SUM(A1,\"x\")"), "\"'=SUM(A1,\"\"x\"\")\"");
  EXPECT_EQ(internal::csv_field("-1.5"), "-1.5");
  EXPECT_EQ(internal::xml_escaped("<a b='\"'>&\x01\xff"), "&lt;a b=&#39;&quot;&#39;&gt;&amp;\ufffd\ufffd");
  EXPECT_EQ(internal::dot_quoted("\\N\"&\n"), R"("\\N\"&amp;\n")");
  EXPECT_EQ(internal::json_quoted("</script>\"\n"), R"("\u003c/script>\"\u000a")");
}

}  // namespace
}  // namespace graphmatch::testing::files
