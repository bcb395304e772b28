#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/process.hpp>

#include <gmock/gmock.h>

#include <csignal>
#include <filesystem>

namespace graphmatch::testing::collections {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

class Collections : public ::testing::Test {
 protected:
  static std::string output_of(const std::vector<std::string>& words, const std::string& input = "") {
    const Finished run = run_command(words, input);
    EXPECT_EQ(run.status, 0) << run.err;
    return run.out;
  }

  Finished run_script(const std::string& script) const {
    return run_program({"bash", "-c", script, command_path(), index, plans, kitchen});
  }

  TemporaryFolder folder;
  // In a script these are $1, $2 and $3, and the command is $0.
  std::string index = folder.path("plans.gmi");
  std::string plans = example("floor-plans.tve");
  std::string kitchen = example("kitchen-corner.csv");
};

TEST_F(Collections, QueryFiltersAStream) {
  const std::string triangle = folder.write("triangle.csv", "a,b\nb,c\nc,a\n");
  EXPECT_EQ(output_of({"query", "-", triangle, "--containing", "--induced", "--to", "graph6"}, "Bw\nBg\nC~\n"),
            "Bw\nC~\n");
  const std::string graphs = "t # one\nv 7 A\nv 8 B\ne 7 8\nt # two\nv 0 B\n";
  const std::string query = folder.write("query.csv", "x,,A\n");
  EXPECT_EQ(output_of({"query", "-", query, "--containing", "--mappings"}, graphs), "one\tx=7\n");
  EXPECT_EQ(output_of({"query", "-", query, "--nearest", "5"}, graphs), "two\t1\none\t2\n");
  EXPECT_THAT(output_of({"query", "-", query, "--histogram", "--measure", "mcs"}, graphs),
              HasSubstr("0.5         1  ####"));
  EXPECT_EQ(run_command({"query", plans, query}).status, 2);
  EXPECT_EQ(run_command({"query", plans, query, "--equal", "--induced"}).status, 2);
}

TEST_F(Collections, ALimitLeavesTheRestUndecided) {
  const Finished late = run_command({"query", plans, kitchen, "--nearest", "1", "--graph-time-limit", "0", "--json"});
  EXPECT_EQ(late.status, 3);
  EXPECT_THAT(late.out, HasSubstr(R"("status":"partial")"));
  EXPECT_THAT(late.out, HasSubstr(R"("undecided":["floor-plan-)"));
  const Finished starved =
      run_script(R"((cat "$2"; sleep 0.6) | "$0" query - "$3" --containing --time-limit 0.1 --json)");
  EXPECT_EQ(starved.status, 3);
  EXPECT_THAT(starved.out, HasSubstr(R"("unread":true)"));
}

TEST_F(Collections, ShardsOfAnIndexMergeIntoTheWholeAnswer) {
  EXPECT_THAT(output_of({"index", index, plans}), HasSubstr("added 12"));
  const auto shard = [&](const std::string& name, const std::string& share, const std::string& nearest) {
    return folder.write(
        name, output_of({"query", index, kitchen, "--nearest", nearest, "--histogram", "--shard", share, "--json"}));
  };
  const std::string first = shard("first", "1/2", "4");
  EXPECT_EQ(output_of({"merge", shard("second", "2/2", "4"), first}),
            output_of({"query", plans, kitchen, "--nearest", "4", "--histogram"}));
  EXPECT_THAT(run_command({"merge", first}).err, HasSubstr("2/2 is missing"));
  EXPECT_THAT(run_command({"merge", first, first}).err, HasSubstr("repeats shard 1"));
  EXPECT_THAT(run_command({"merge", first, shard("other", "2/2", "5")}).err, HasSubstr("another question"));
}

TEST_F(Collections, InfoAndConvertReadAnIndex) {
  output_of({"index", index, plans});
  EXPECT_THAT(output_of({"info", index, "--json"}), HasSubstr(R"("format":"index","graphs":12,)"));
  EXPECT_EQ(output_of({"convert", index, "--to", "tve", "--graph", "floor-plan-3"}),
            output_of({"convert", plans, "--to", "tve", "--graph", "floor-plan-3"}));
}

TEST_F(Collections, AnOptionThatHasNoEffectGetsAWarning) {
  output_of({"index", index, plans});
  const auto warns = [](std::vector<std::string> words, const std::string& option) {
    const Finished plain = run_command(words);
    words.push_back(option);
    const Finished run = run_command(words);
    EXPECT_EQ(run.status, 0) << run.err;
    EXPECT_THAT(plain.err, Not(HasSubstr("no effect")));
    return run.err.find("warning: ") != std::string::npos && run.err.find("no effect") != std::string::npos;
  };
  EXPECT_TRUE(warns({"query", plans, kitchen, "--containing"}, "--restarts=2"));
  EXPECT_TRUE(warns({"query", index, kitchen, "--max-distance=1"}, "--restarts=2"));
  EXPECT_FALSE(warns({"query", index, kitchen, "--nearest=1", "--measure=mismatch"}, "--restarts=2"));
  EXPECT_TRUE(warns({"index", index, "--list"}, "--directed"));
  EXPECT_TRUE(warns({"index", index, "--check"}, "--threads=2"));
  EXPECT_TRUE(warns({"classes", index}, "--vertex-label=area"));
  EXPECT_FALSE(warns({"classes", index}, "--merge-parallel"));
  EXPECT_TRUE(warns({"convert", index, "--to=tve"}, "--format=csv"));
  EXPECT_TRUE(warns({"info", plans}, "--threads=2"));
  EXPECT_FALSE(warns({"info", plans}, "--threads=1"));
  EXPECT_TRUE(warns({"draw", kitchen, kitchen}, "--labels=ignore"));
}

TEST_F(Collections, NamesCannotSteerTheTerminal) {
  const std::string file = folder.write("shelf/class/g.json", R"({"graph": {"name": "g\u001b[2J\n", "h\u001b": 1},
      "nodes": [{"id": "a\u001b", "label": "l\u001b"}, {"id": "b\r", "k\u001b": 1}],
      "links": [{"source": "a\u001b", "target": "b\r", "w\u001b": 2}]})");
  const std::string bare = folder.write("bare.json", R"({"nodes": [{"id": "a\u001b", "k\u001b": 1}], "links": []})");
  output_of({"index", index, file});
  for (const std::vector<std::string>& words : {std::vector<std::string>{"info", file},
                                                {"index", index, "--list"},
                                                {"index", index, "--remove", "absent\x1b"},
                                                {"classes", index},
                                                {"classify", "--train", folder.path("shelf"), file},
                                                {"query", index, bare, "--containing", "--mappings"},
                                                {"query", index, file, "--nearest", "1", "--graph-time-limit", "0"},
                                                {"derive", "adapt", bare, file, bare, folder.path("adapted.json")},
                                                {"sub", bare, file, "--all"},
                                                {"iso", file, file},
                                                {"mcs", file, file},
                                                {"ged", file, bare},
                                                {"sim", file, bare, "--explain"},
                                                {"weighted", file, file}}) {
    const Finished run = run_command(words);
    EXPECT_EQ((run.out + run.err).find_first_of("\x1b\r"), std::string::npos) << words[0];
    EXPECT_THAT(run.out + run.err, HasSubstr("\\x1b")) << words[0];
  }
}

TEST_F(Collections, ParallelEdgesCountUnlessTheyAreMerged) {
  const auto graph = [](const std::string& name, const std::string& more) {
    return R"({"name": ")" + name + R"(", "nodes": ["a", "b", "c"], "links": [["a", "b"], ["b", "c"])" + more + "]}\n";
  };
  const std::string left = folder.write("left.json", graph("left", R"(, ["a", "b"])"));
  const std::string all =
      folder.write("all.jsonl", graph("path", "") + contents_of(left) + graph("right", R"(, ["c", "b"])"));
  output_of({"index", index, all});
  for (const std::string& collection : {all, index}) {
    EXPECT_THAT(output_of({"classes", collection, "--json"}), HasSubstr(R"([["path"],["left","right"]])"));
    EXPECT_THAT(output_of({"classes", collection, "--merge-parallel"}), HasSubstr("in 1 class\n"));
    EXPECT_EQ(output_of({"query", collection, left, "--equal"}), "left\nright\n");
    EXPECT_EQ(output_of({"query", collection, left, "--equal", "--merge-parallel"}), "path\nleft\nright\n");
    EXPECT_THAT(output_of({"info", collection}), HasSubstr("edges: 8"));
    EXPECT_THAT(output_of({"info", collection, "--merge-parallel"}), HasSubstr("edges: 6"));
  }
  EXPECT_THAT(run_command({"derive", "adapt", left, left, left}).err, HasSubstr("--merge-parallel"));
  output_of({"derive", "adapt", left, left, left, "--merge-parallel"});
}

TEST_F(Collections, ConditionsNarrowAQuery) {
  const auto graph = [](const std::string& name, int older, int weight) {
    return R"({"name": ")" + name + R"(", "nodes": [{"id": "x", "age": 30}, {"id": "y", "age": )" +
           std::to_string(older) + R"(}], "links": [{"source": "x", "target": "y", "weight": )" +
           std::to_string(weight) + "}]}\n";
  };
  const std::string all =
      folder.write("all.jsonl", R"({"name": "bare", "links": [["x", "y"]]})" + graph("twins", 30, 9) +
                                    graph("near", 40, 1) + graph("far", 70, 5));
  const std::string pair = folder.write("pair.csv", "a,b\n");
  output_of({"index", index, all});
  for (const std::string& collection : {all, index}) {
    const auto ask = [&](const std::string& kind, const std::string& where, const std::string& more = "--seed=0") {
      return run_command({"query", collection, pair, kind, "--where", where, more});
    };
    EXPECT_EQ(ask("--containing", "a.age > b.age", "--mappings").out, "near\ta=y b=x\nfar\ta=y b=x\n");
    EXPECT_EQ(ask("--containing", "a.age > b.age", "--where=(*).weight >= 5").out, "far\n");
    EXPECT_EQ(ask("--equal", "(a,b).weight >= 5", "--threads=2").out, "twins\nfar\n");
    // A vertex that may not be kept is deleted and inserted, with its edge.
    EXPECT_EQ(ask("--nearest=4", "*.age < 35").out, "twins\t0\nnear\t4\nfar\t4\nbare\t6\n");
    EXPECT_EQ(ask("--max-distance=0", "a.age > 50", "--measure=mcs").out, "far\t0\n");
    EXPECT_EQ(ask("--max-distance=0", "a.age > 50", "--measure=sim").out, "far\t0\n");
    EXPECT_THAT(ask("--containing", "a.gae > 1").err, HasSubstr("has the attribute 'gae'"));
    EXPECT_THAT(ask("--containing", "c.age > 1").err, HasSubstr("has no vertex 'c'"));
    EXPECT_EQ(ask("--containing", "a.age >").status, 2);
    EXPECT_EQ(ask("--contained-in", "a.age > 1").status, 2);
    const std::string one = folder.write(
        "1.json", output_of({"query", collection, pair, "--equal", "--where=a.age > 50", "--shard=1/2", "--json"}));
    const std::string two =
        folder.write("2.json", output_of({"query", collection, pair, "--equal", "--shard=2/2", "--json"}));
    EXPECT_THAT(run_command({"merge", one, two}).err, HasSubstr("another question"));
  }
}

TEST_F(Collections, FailuresLeaveTheLastCommittedIndexWhole) {
  output_of({"index", index, plans, "--label-weights",
             folder.write("weights.csv", "label,weight\napartment,1\ncorridor,3\n")});
  const std::string names = output_of({"index", index, "--list"});
  const auto expect_failure = [&](const Finished& run, int status, const std::string& complaint) {
    EXPECT_EQ(run.status, status) << run.err;
    EXPECT_THAT(run.err, HasSubstr(complaint));
    EXPECT_EQ(output_of({"index", index, "--list"}), names);
    EXPECT_THAT(output_of({"index", index, "--check"}), HasSubstr("no damage"));
  };
  expect_failure(run_command({"index", index, kitchen, folder.write("bad.tve", "t # bad\nv 0 A\ne 0\n")}), 1,
                 "bad.tve:3");
  expect_failure(run_command({"index", index, "--remove", "floor-plan-1", "--remove", "castle"}), 1,
                 "no graph named 'castle'");
  expect_failure(run_command({"index", index, "--full-tree", "--tree-size", "1000"}), 1, "ordered sequences");

  // A limit on file size is a full disk if its signal is ignored, and otherwise a kill in the middle of the commit.
  output_of({"generate", "gnp", index + ".tve", "--count", "2000", "--vertices", "4"});
  const std::string add = "ulimit -c 0 -f " + std::to_string(std::filesystem::file_size(index) / 1024 + 50) +
                          R"(; exec "$0" index "$1" "$1.tve")";
  expect_failure(run_script("trap '' XFSZ; " + add), 1, "stays as it was");
  const Finished killed = run_script(add);
  EXPECT_TRUE(std::filesystem::exists(index + "-journal"));
  expect_failure(killed, 128 + SIGXFSZ, "");
}

TEST_F(Collections, GeneratorsAreSeededAndAgreeWithDerive) {
  const std::vector<std::string> parts = {"generate", "part", "--count", "5", "--seed", "7"};
  const auto with = [](std::vector<std::string> words, const std::string& more) {
    words.push_back(more);
    return words;
  };
  EXPECT_NE(output_of(parts), output_of(with(parts, "--seed=8")));
  EXPECT_EQ(output_of({"derive", "mdg", "-", "--undirected"}, output_of(with(parts, "--history"))), output_of(parts));
  output_of({"generate", "planted", folder.path("pattern.lad"), folder.path("target.lad")});
  EXPECT_THAT(output_of({"sub", "--induced", folder.path("pattern.lad"), folder.path("target.lad")}), HasSubstr("yes"));
  EXPECT_EQ(run_command({"generate", "planted"}).status, 2);
  EXPECT_EQ(run_command(with(parts, "--rooms=3")).status, 2);
}

TEST_F(Collections, GenerateReportsOneObjectAndRefusesBeforeItWrites) {
  const std::string first = folder.path("first.tve");
  const std::string second = folder.path("second.tve");
  EXPECT_EQ(run_command({"generate", "shuffled", first, folder.path("second.xyz")}).status, 2);
  EXPECT_EQ(run_command({"generate", "shuffled", first, folder.path("./first.tve")}).status, 2);
  EXPECT_FALSE(std::filesystem::exists(first));
  EXPECT_EQ(output_of({"generate", "shuffled", first, second, "--count", "3", "--json"}),
            R"({"output":")" + first + R"(","graphs":3,"second_output":")" + second + "\"}\n");
  EXPECT_EQ(output_of({"generate", "shuffled", "-", second, "--json"}),
            output_of({"generate", "shuffled", "-", second}));
  EXPECT_THAT(output_of({"generate", "part", first, "--history", "--json"}), HasSubstr(R"("graphs":1)"));
  EXPECT_EQ(run_command({"generate", "gnp", "--to", "csv", "--json"}).status, 2);
}

}  // namespace
}  // namespace graphmatch::testing::collections
