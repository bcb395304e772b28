#include <graphmatch/bench/results/judge.hpp>
#include <graphmatch/bench/results/log.hpp>
#include <graphmatch/tests/common/files.hpp>
#include <graphmatch/tests/common/process.hpp>

#include <gmock/gmock.h>
#include <unistd.h>

#include <algorithm>
#include <csignal>

namespace graphmatch::testing {
namespace bench_test {
namespace {

using namespace internal::bench;
using ::testing::ElementsAre;
using ::testing::HasSubstr;
using ::testing::Not;
using ::testing::Pair;

std::size_t occurrences(const std::string& text, const std::string& part) {
  std::size_t count = 0;
  for (std::size_t at = text.find(part); at != std::string::npos; at = text.find(part, at + 1)) ++count;
  return count;
}

class Bench : public ::testing::Test {
 protected:
  Bench() {
    folder.write("triangle.csv", "a,b\nb,c\nc,a\n");
    folder.write("kite.csv", "1,2\n2,3\n3,1\n3,4\n");
    write_suite("small/found\tsub\t\ttriangle.csv\tkite.csv\tyes\n");
  }

  void write_suite(const std::string& rows) const {
    folder.write("suite.tsv", "case\tcommand\toptions\tfirst\tsecond\texpected\n" + rows);
  }

  void write_numbered_suite(int cases) const {
    std::string rows;
    for (int i = 0; i < cases; ++i) rows += "small/" + std::to_string(i) + "\tsub\t\ttriangle.csv\tkite.csv\tyes\n";
    write_suite(rows);
  }

  /// Adds an outside solver that is a shell script.
  void add_solver(const std::string& name, const std::string& script, const std::string& fields = "") {
    folder.write(name + ".sh", script + "\n");
    const std::string command = R"(["sh", ")" + name + R"(.sh", "{first}", "{seed}", "{options}"])";
    std::string patterns = R"p("yes": "^SAT", "no": "^UNSAT", "nodes": "([0-9]+) nodes")p";
    if (name.starts_with("mapper")) patterns += R"p(, "mapping": "([a-z0-9])=([0-9])")p";
    add_entry(R"({"name": ")" + name + R"(", "command": )" + command + R"(, "patterns": {)" + patterns + "}" + fields +
              "}");
  }

  void add_entry(const std::string& entry) {
    entries += (entries.empty() ? "" : ",") + entry;
    folder.write("solvers.json", "{\"solvers\": [" + entries + "]}");
  }

  Words run_words(const Words& more = {}) const {
    Words words{command_path(), "bench", "run", folder.path("suite.tsv"), "--out", out};
    if (!entries.empty()) words.insert(words.end(), {"--solvers", folder.path("solvers.json")});
    words.insert(words.end(), more.begin(), more.end());
    return words;
  }

  Finished run(const Words& more = {}) const { return run_program(run_words(more)); }

  /// Runs a shell script in the folder, in which "$@" is the command.
  Finished run_in_shell(const std::string& script, const Words& more = {}) const {
    Words words{"sh", "-c", "cd \"$0\"; " + script, folder.path()};
    for (const std::string& word : run_words(more)) words.push_back(word);
    return run_program(words);
  }

  std::vector<Record> records() const {
    Results results = read_results({out});
    judge_disputes(results);
    std::vector<Record> list;
    for (const auto& entry : results.records) list.push_back(entry.second);
    return list;
  }

  Words outcomes() const {
    Words names;
    for (const Record& record : records()) names.push_back(name_of(record.outcome));
    return names;
  }

  /// Whether the process whose id is in the file ends soon.
  bool ends(const std::string& id_file) const {
    const int process = std::stoi(contents_of(folder.path(id_file)));
    for (int tries = 0; tries < 1000 && kill(process, 0) == 0; ++tries) usleep(10000);
    return kill(process, 0) != 0;
  }

  TemporaryFolder folder;
  std::string out = folder.path("it's results.jsonl");
  std::string entries;
};

TEST_F(Bench, RunsOursOnEveryKindOfCaseUnderEachSeed) {
  folder.write("pins.txt", "pin a 3\n");
  write_suite(
      "a/no\tiso\t\ttriangle.csv\tkite.csv\tno\n"
      "a/count\tsub\t--count --constraints pins.txt\ttriangle.csv\tkite.csv\t2\n"
      "b/best\tmcs\t--connected\ttriangle.csv\tkite.csv\t?\n"
      "b/info\tinfo\t\tkite.csv\t\t4/4\n"
      "b/query\tquery\t--containing\tkite.csv\ttriangle.csv\t1\n"
      "b/classes\tclasses\t\tkite.csv\t\t1\n");
  const Finished finished = run({"--repeats", "2", "--seed", "5", "--jobs", "3"});
  EXPECT_THAT(finished.out, HasSubstr("graphmatch     12/12")) << finished.err;
  const Record best = read_results({out}).records.at({2, 6, 0});
  EXPECT_EQ(std::tuple(best.answer, best.verified, best.jobs), std::tuple("3", true, 3));
  EXPECT_TRUE(best.nodes && best.usage.wall > 0 && best.usage.cpu > 0 && best.usage.peak_bytes > 1 << 20);
  EXPECT_EQ(occurrences(run_command({"bench", "report", out, "--csv"}).out, "\n"), 13);
}

TEST_F(Bench, FlagsWrongAnswersAndRecordsFailures) {
  add_solver("mapper", "echo SAT a=1 b=2 c=3 17 nodes", R"(, "version": ["echo", "1.5"])");
  add_solver("mapper-wrong", "echo SAT a=1 b=2 c=4");
  add_solver("liar", "echo UNSAT");
  add_solver("crasher", "kill -SEGV $$");
  add_solver("failer", "echo SAT; echo broken >&2; exit 7");
  add_solver("shrugger", "exit 10", R"(, "exit_statuses": [10])");
  const Finished finished = run();
  EXPECT_EQ(finished.status, 0);
  EXPECT_THAT(outcomes(), ElementsAre("solved", "wrong", "wrong", "crash", "error", "unsolved"));
  EXPECT_THAT(finished.out, HasSubstr("exit status 7: broken"));
  EXPECT_THAT(finished.err, HasSubstr("'liar' on 'small/found': wrong"));
  EXPECT_EQ(records()[0].nodes, 17);
  EXPECT_EQ(read_results({out}).plan.solvers[0].version, "1.5");
}

TEST_F(Bench, TranslatesOptionsAndFormatsForOutsideSolvers) {
  folder.write("labelled.csv", "a,b\na,,red\n");
  write_suite(
      "plain\tsub\t--induced\ttriangle.csv\tkite.csv\tyes\n"
      "labelled\tsub\t--induced\tlabelled.csv\tkite.csv\t?\n"
      "untranslated\tsub\t--count\ttriangle.csv\tkite.csv\t6\n"
      "other\tmcs\t\ttriangle.csv\tkite.csv\t3\n");
  add_solver(
      "mapper", R"sh([ "$(head -1 "$1") $2 $3" = "3 4 -i" ] && echo SAT 1=1 2=2 3=3)sh",
      R"(, "format": "plain-lad", "problems": ["sub"], "translate": {"--induced": ["-i"]}, "vertex_offset": -1)");
  const Finished finished = run({"--seed", "4"});
  EXPECT_THAT(outcomes(), ElementsAre("solved", "skipped")) << finished.out;
  EXPECT_TRUE(records()[0].verified);
}

TEST_F(Bench, JudgesTheCheapestMappingAndCountsUpToALimit) {
  folder.write("roads.csv", "source,target,toll\n1,2,1\n2,3,2\n3,1,4\n3,4,8\n4,1,16\n");
  write_suite(
      "least\tsub\t--minimize toll\ttriangle.csv\troads.csv\t7\n"
      "most\tsub\t--maximize=toll\ttriangle.csv\troads.csv\t?\n"
      "some\tsub\t--count --limit 5\ttriangle.csv\troads.csv\t5\n");
  const std::string rest = R"p("command": ["echo", "7"], "patterns": {"answer": "([0-9]+)"},
      "translate": {"--minimize": [], "--maximize": [], "--count": [], "--limit": []}})p";
  add_entry(R"({"name": "ours"})");
  add_entry(R"({"name": "seven", )" + rest);
  add_entry(R"({"name": "costless", "format": "plain-lad", "requires": ["--minimize"], )" + rest);
  run();
  EXPECT_THAT(outcomes(), ElementsAre("solved", "solved", "skipped", "solved", "wrong", "solved", "solved"));
  EXPECT_EQ(std::tuple(records()[3].answer, records()[3].verified), std::tuple("28", true));
}

TEST_F(Bench, GeneratesTheGraphsThatASuiteDescribes) {
  write_suite(
      "pair\tiso\t\tgenerate shuffled --vertices 9 --seed 2 --to lad\t\tyes\n"
      "sides\tsub\t\tgenerate gnp --vertices 9 --edges 0\tgenerate planted --vertices 9 --pattern-vertices 3\tyes\n"
      "one\tinfo\t\tgenerate gnp --vertices 7 --edges 11\t\t7/11\n");
  run({"--shard", "1/2"});
  EXPECT_EQ(run().status, 0);
  EXPECT_EQ(outcomes(), Words(3, "solved"));

  const std::string precious = folder.path("kite.csv");
  for (const std::string& words :
       {"gnp " + precious, "planted " + precious, Words::value_type("gnp --colour"), "--seed 1 planted " + precious}) {
    write_suite("x\tinfo\t\tgenerate " + words + "\n");
    EXPECT_THAT(run().err, HasSubstr("suite.tsv:2: 'generate")) << words;
  }
  EXPECT_EQ(contents_of(precious), "1,2\n2,3\n3,1\n3,4\n");
}

TEST_F(Bench, PassesOverAbsentPeersAndThoseThatCannotTakeTheGraphs) {
  folder.write("looped.csv", "1,1\n1,2\n2,3\n3,1\n");
  write_suite("looped\tsub\t\ttriangle.csv\tlooped.csv\tyes\n");
  const std::string optional = R"(, "optional": true, "patterns": {"yes": "^SAT"}})";
  add_entry(R"({"name": "ours"})");
  add_entry(R"({"name": "gone", "command": ["./gone"])" + optional);
  add_entry(R"({"name": "irrelevant", "command": ["./gone"], "problems": ["ged"])" + optional);
  add_solver("versionless", "echo SAT", R"(, "optional": true, "version": ["./gone"])");
  add_solver("loopless", "echo SAT", R"(, "refuses": ["loops"])");
  add_solver("loopy", "echo SAT", R"(, "requires": ["loops"])");
  add_solver("unprepared", "echo SAT", R"(, "prepare": ["false"])");
  add_entry(R"({"name": "prepared", "command": ["sed", "s/^1,1/SAT/", "{scratch}/copy"], "refuses": ["directed"],
      "prepare": ["cp", "{second}", "{scratch}/copy"])" +
            optional);
  EXPECT_THAT(run().err, HasSubstr("passed over, as not installed: gone, versionless\n"));
  EXPECT_THAT(outcomes(), ElementsAre("solved", "skipped", "skipped", "error", "solved"));
  EXPECT_THAT(run_command({"bench", "table", out}).out, HasSubstr("not installed: gone, versionless."));
}

TEST_F(Bench, TakesTheTimeThatASolverReports) {
  for (const std::string seconds : {"2.5", "11"}) {
    std::string start = R"({"name": ")" + seconds + R"(", "command": ["echo", "SAT in )";
    start += seconds;
    add_entry(start + R"p("], "start_up": 5, "patterns": {"yes": "^SAT", "seconds": "in (.+)"}})p");
  }
  run();
  EXPECT_THAT(outcomes(), ElementsAre("solved", "timeout"));
  EXPECT_EQ(records()[0].usage.wall, 2.5);
  EXPECT_THAT(run_command({"bench", "table", out}).err, HasSubstr("graphmatch is not among the solvers"));
}

TEST_F(Bench, TheShippedPeersOfIsomorphismAnswer) {
  write_suite(
      "same\tiso\t\tgenerate shuffled --vertices 12 --edges 20\t\tyes\n"
      "other\tiso\t\tgenerate gnp --vertices 12 --edges 20\tgenerate gnp --vertices 12 --edges 20 --seed 1\tno\n");
  const Finished finished = run({"--solvers", source_path("bench/speed/peers.json")});
  EXPECT_EQ(outcomes(), Words(8, "solved")) << finished.err;
  EXPECT_THAT(run_command({"bench", "table", out}).out, HasSubstr("| suite | iso | 2 | 2 | 2 | "));
}

TEST_F(Bench, EndsAHangingSolverAndItsEscapedChild) {
  add_solver("hanger", "trap '' TERM; (setsid sleep 600 & echo $! >child); echo SAT; sleep 600");
  run({"--time-limit", "0.5"});
  EXPECT_THAT(outcomes(), ElementsAre("timeout"));
  EXPECT_TRUE(ends("child"));
}

TEST_F(Bench, StopsAMemoryHogAmongTheChildren) {
  add_solver("hog", "{ head -c 200M /dev/zero; sleep 600; } | tail; echo SAT");
  run({"--memory-limit", "100M", "--time-limit", "60"});
  EXPECT_THAT(outcomes(), ElementsAre("memory"));
}

TEST_F(Bench, GoesOnAfterAKillWithNothingLostOrDoubled) {
  write_numbered_suite(5);
  add_solver("counter",
             "echo >>calls; case $(wc -l <calls) in 3|5) echo $$ >id; mv id stuck; exec sleep 600;; esac; echo SAT");
  for (const auto& [signal, status] : {std::pair{"KILL", 137}, {"TERM", 3}}) {
    const std::string script = "rm -f stuck; \"$@\" & until [ -f stuck ]; do sleep 0.01; done; kill -";
    EXPECT_EQ(run_in_shell(script + signal + " $!; wait $!", {"--time-limit", "600"}).status, status);
    EXPECT_TRUE(ends("stuck"));
  }
  EXPECT_EQ(outcomes().size(), 3);
  EXPECT_THAT(run({"--time-limit", "5"}).err, HasSubstr("the time limit is 600 s, not 5 s"));
  EXPECT_EQ(run({"--time-limit", "600"}).status, 0);
  EXPECT_EQ(outcomes(), Words(5, "solved"));
  EXPECT_EQ(occurrences(contents_of(out), "\n"), 6);
  EXPECT_EQ(contents_of(folder.path("calls")).size(), 7);
  folder.write("kite.csv", "1,2\n");
  EXPECT_THAT(run({"--time-limit", "600"}).err, HasSubstr("the files of case 'small/0' differ"));
}

TEST_F(Bench, ShardsMergeAndCompare) {
  write_numbered_suite(5);
  add_solver("quick", "echo SAT");
  const std::string one = folder.path("one");
  const std::string two = folder.path("two");
  run({"--shard", "1/2", "--out", one});
  run({"--shard", "2/2", "--out", two});
  EXPECT_THAT(run_command({"bench", "report", two}).out, HasSubstr("3 of 5 runs still to be made"));
  EXPECT_THAT(run_command({"bench", "merge", one, two, one, "--out", out}).out, HasSubstr("5 of 5"));
  EXPECT_EQ(occurrences(contents_of(out), "\n"), 6);
  EXPECT_EQ(run_command({"bench", "compare", out, out}).status, 0);
  EXPECT_EQ(run_command({"bench", "compare", out, one}).status, 1);
  EXPECT_EQ(run_command({"bench", "merge", one, source_path("tests/bench/results-v1.jsonl"), "--out", out}).status, 1);
  EXPECT_EQ(run_command({"bench", "report", out, "--html", "--out", out}).status, 2);
  EXPECT_EQ(run({"--shard", "0/2"}).status, 2);
}

TEST_F(Bench, SlurmGetsOnlyWhatIsMissingAndNotQueued) {
  write_numbered_suite(4);
  add_solver("counter", "echo >>calls; echo SAT");
  // The mock runs at once the tasks that are listed in the file "survivors", and loses the others.
  folder.write("bin/sbatch", R"sh(#!/bin/sh
    echo "$@" >submitted; for script; do :; done
    for task in $(cat survivors); do SLURM_ARRAY_TASK_ID=$task sh "$script" >/dev/null; done; echo 42)sh");
  folder.write("bin/squeue", "#!/bin/sh\ncat queue\n");
  folder.write("bin/scontrol", "#!/bin/sh\nexit 1\n");
  const auto submit = [&](const std::string& survivors, const std::string& queue) {
    folder.write("survivors", survivors);
    folder.write("queue", queue);
    folder.write("submitted", "");
    const Finished finished =
        run_in_shell("chmod +x bin/*; PATH=$PWD/bin:$PATH \"$@\"", {"--slurm", "--tasks", "3", "--sbatch=--qos=low"});
    EXPECT_EQ(finished.status, 0) << finished.err;
    return contents_of(folder.path("submitted"));
  };
  run({"--shard", "4/4"});
  EXPECT_THAT(submit("1", ""), ::testing::AllOf(HasSubstr("--array=1-3 "), HasSubstr("--qos=low")));
  EXPECT_THAT(submit("2", "3\n"), HasSubstr("--array=2 "));
  EXPECT_EQ(submit("", "3\n"), "");
  EXPECT_THAT(submit("3", ""), HasSubstr("--array=3 "));
  EXPECT_EQ(submit("", ""), "");
  EXPECT_EQ(occurrences(contents_of(out), "\"solved\""), 4);
  EXPECT_EQ(contents_of(folder.path("calls")).size(), 4);
}

// Mocks of Slurm's commands, with a queue for each cluster. Nothing runs, and all jobs are in a hidden partition.
class MockSlurm : public Bench {
 protected:
  MockSlurm() {
    write_numbered_suite(5);
    const std::string start = R"sh(#!/bin/sh
      cluster=local
      for word; do
        case $previous in -M|--clusters) cluster=$word;; esac; previous=$word
        case $word in --clusters=*|--cluster=*) cluster=${word#*=};; -M?*) cluster=${word#-M};; esac
        case $word in --array=*) array=${word#*=};; --all) all=1;; esac
      done
    )sh";
    folder.write("bin/sbatch", start + R"sh(cluster=${SBATCH_CLUSTERS:-$cluster}
      echo "$@" >submitted; seq "${array%-*}" "${array#*-}" >>"queue-$cluster"; echo "42;$cluster")sh");
    folder.write("bin/squeue", start + R"sh([ "$cluster" = local ] || echo "CLUSTER: $cluster"
      if [ -n "$all" ] && [ -z "$SQUEUE_PARTITION" ] && [ -f "queue-$cluster" ]; then cat "queue-$cluster"; fi)sh");
    folder.write("bin/scontrol", start + R"sh(cat "config-$cluster")sh");
  }

  /// What sbatch was given, and what the command said.
  std::pair<std::string, std::string> submit(Words more, const std::string& environment = "") const {
    folder.write("submitted", "");
    more.emplace_back("--slurm");
    const Finished finished = run_in_shell("chmod +x bin/*; PATH=$PWD/bin:$PATH " + environment + " \"$@\"", more);
    return {contents_of(folder.path("submitted")), finished.err};
  }

  void empty_the_queues() const { run_in_shell("rm -rf queue-* *.slurm"); }
};

TEST_F(MockSlurm, FindsItsTasksOnAnotherClusterHoweverThatIsNamed) {
  for (const auto& [options, environment] :
       std::vector<std::pair<Words, std::string>>{{{"--sbatch=--clusters=far"}, ""},
                                                  {{"--sbatch=--cluster=far"}, "SQUEUE_PARTITION=short"},
                                                  {{"--sbatch=-Mfar"}, ""},
                                                  {{"--sbatch=-M", "--sbatch=far"}, ""},
                                                  {{"--sbatch=--cluster-constraint=fast"}, "SBATCH_CLUSTERS=far"}}) {
    empty_the_queues();
    EXPECT_THAT(submit(options, environment).second, HasSubstr("submitted 5 tasks as job 42\n"));
    EXPECT_THAT(submit(options, environment), Pair("", HasSubstr("already in the queue: 5 tasks")));
    EXPECT_THAT(submit({}), Pair("", HasSubstr("already in the queue: 5 tasks")));
  }
}

TEST_F(MockSlurm, AsksForMemoryUnlessTheUserDoes) {
  for (const auto& [option, asks] : std::map<std::string, bool>{
           {"--mem-bind=local", true}, {"--mem=1G", false}, {"--mem-per-cpu=1G", false}, {"--mem-per-g=1G", false}}) {
    empty_the_queues();
    EXPECT_EQ(occurrences(submit({"--sbatch=" + option}).first, "--mem=4352M"), asks ? 1 : 0) << option;
  }
  EXPECT_THAT(submit({"--sbatch=-Jmine"}).second, HasSubstr("--job-name is not passed"));
}

TEST_F(MockSlurm, KeepsTheArrayWithinTheClustersLimits) {
  folder.write("config-local", "MaxArraySize            = 4\nMaxJobCount = 10000\n");
  EXPECT_THAT(submit({"--tasks", "5"}), Pair(HasSubstr("--array=1-3 "), HasSubstr("MaxArraySize")));
  EXPECT_THAT(contents_of(out + ".slurm/task.sh"), HasSubstr("ID/3\""));
  EXPECT_EQ(submit({"--tasks", "5"}).first, "");
  empty_the_queues();
  folder.write("config-far", "MaxArraySize = 1001\nSchedulerParameters = bf_continue,max_array_tasks=2\n");
  EXPECT_THAT(submit({"--sbatch=--clusters=far"}).first, HasSubstr("--array=1-2 "));
  folder.write("config-local", "MaxArraySize = 0\n");
  EXPECT_THAT(submit({}), Pair("", HasSubstr("allows no job arrays")));
}

TEST_F(Bench, RefusesBadFilesBeforeAnythingRuns) {
  for (const auto& [rows, cause] : std::vector<std::pair<std::string, std::string>>{
           {"x\tsub\t\ttriangle.csv\tgone.csv\t?\n", "gone.csv: cannot read it"},
           {"x\tinfo\t\tkite.csv\nx\tinfo\t\tkite.csv\n", "suite.tsv:3: an earlier case is also named 'x'"},
           {"x\tconvert\t\tkite.csv\ttriangle.csv\t?\n", "suite.tsv:2: the command is 'convert'"},
           {"x\tsub\t\ttriangle.csv\tkite.csv\tYes\n", "suite.tsv:2: expected is 'Yes', not yes, no or ?"},
           {"x\tsub\t--count\ttriangle.csv\tkite.csv\tyes\n", "not a count"},
           {"x\tinfo\t\tkite.csv\t\t4\n", "not VERTICES/EDGES"},
           {"", "no cases"}}) {
    write_suite(rows);
    EXPECT_THAT(run().err, HasSubstr(cause));
  }
  write_numbered_suite(1);
  EXPECT_EQ(run({"--seed", "9223372036854775809"}).status, 2);
  for (const auto& [entry, cause] : std::vector<std::pair<std::string, std::string>>{
           {R"({"name": "x", "command": "sh -c true"})", "solver 1: 'command' must be a list"},
           {R"({"name": "x", "command": ["./gone"]})", "no executable './gone'"},
           {R"({"name": "x", "command": ["sh"], "patterns": {"answer": "[0-9]+"}})", "needs a group"},
           {R"({"name": "x", "command": ["sh"], "patterns": {"no": "."}, "refuses": ["arcs"]})", "the trait 'arcs'"},
           {R"({"name": "x", "command": ["sh"], "patterns": {"no": "."}, "start_up": 1})", "the pattern 'seconds'"},
           {R"({"name": "x", "option": []})", "the field 'option'"}}) {
    entries.clear();
    add_entry(entry);
    EXPECT_THAT(run().err, HasSubstr(cause));
  }
  EXPECT_FALSE(std::filesystem::exists(out));
}

TEST_F(Bench, PageDrawsAndSortsInChromiumAndNamesStayText) {
  const std::string name = "=<img src=x onerror=document.title='broken'></script><!--/\"&";
  write_suite(name + "\tsub\t\ttriangle.csv\tkite.csv\tyes\nb/10\tsub\t\tkite.csv\ttriangle.csv\t?\n" +
              "b/9\tsub\t\ttriangle.csv\tkite.csv\tyes\n");
  add_solver("<b>one", "echo SAT");
  add_solver("two", "true");
  run();
  EXPECT_THAT(run_command({"bench", "report", out, "--csv"}).out, HasSubstr("\n\"'=<img"));
  const std::string page = run_command({"bench", "report", out, "--html"}).out + R"html(<script>
    const table = [...document.querySelectorAll('table')].at(-2);
    const count = selector => document.querySelectorAll(selector).length;
    const found = [count('#cactus polyline'), count('#scatter .mark'), count('img, b, [src], [href]')];
    table.querySelector('button').click();
    table.querySelector('button').click();
    found.push(...[...table.tBodies[0].rows].map(row => row.cells[0].textContent.slice(0, 8)));
    document.getElementById('family').value = 'b';
    document.getElementById('family').dispatchEvent(new Event('change'));
    document.title = [...found, count('#scatter .mark')].join('|');
  </script>)html";
  Words words{"chromium",
              "--headless",
              "--disable-gpu",
              "--disable-quic",
              "--no-first-run",
              "--disable-background-networking",
              "--disable-component-update",
              "--disable-sync",
              "--user-data-dir=" + folder.path("profile"),
              "--dump-dom",
              "file://" + folder.write("page.html", page)};
  if (geteuid() == 0) words.emplace_back("--no-sandbox");
  EXPECT_THAT(run_program(words).out, HasSubstr("<title>3|3|0|b/10|b/9|=&lt;img sr|2</title>"));
}

TEST_F(Bench, ImportsTheLayoutsOfSolnonAndMivia) {
  for (const char* file : {"LV/g10", "LV/g2", "LV/README", "largerGraphs/g60", "images/patterns/pattern1",
                           "images/targets/target2", "phase/p-1-pattern.lad", "phase/p-1-target.lad", "PR15/pattern3",
                           "PR15/target", "si/bvg/m.01/pattern", "si/bvg/m.01/target"}) {
    folder.write(std::string("solnon/") + file, "1\n0\n");
  }
  EXPECT_EQ(run_command({"bench", "import", "solnon", folder.path("solnon")}).out,
            "case\tcommand\toptions\tfirst\tsecond\texpected\n"
            "LV/g2-g10\tsub\t--format lad\tLV/g2\tLV/g10\t?\n"
            "PR15/pattern3\tsub\t--format lad\tPR15/pattern3\tPR15/target\t?\n"
            "images/pattern1-target2\tsub\t--format lad\timages/patterns/pattern1\timages/targets/target2\t?\n"
            "largerGraphs/g2-g60\tsub\t--format lad\tLV/g2\tlargerGraphs/g60\t?\n"
            "largerGraphs/g10-g60\tsub\t--format lad\tLV/g10\tlargerGraphs/g60\t?\n"
            "phase/p-1\tsub\t\tphase/p-1-pattern.lad\tphase/p-1-target.lad\t?\n"
            "si/bvg/m.01\tsub\t--format lad\tsi/bvg/m.01/pattern\tsi/bvg/m.01/target\t?\n");
  // Little-endian 16-bit words: two vertices and an arc, then the same with a label on each of the three.
  const std::string plain("\2\0\1\0\1\0\0\0", 8);
  const std::string labelled("\2\0\7\0\7\0\1\0\1\0\5\0\0\0", 14);
  for (const std::string side : {".A00", ".B00"}) {
    folder.write("mivia/iso/iso_r01_s2" + side, plain);
    folder.write("mivia/si2/si2_b03_s2" + side, plain);
    folder.write("mivia/mcs10_b03_s2" + side, labelled);
  }
  run_command({"bench", "import", "mivia", folder.path("mivia"), "--out", folder.path("suite.tsv")});
  EXPECT_THAT(contents_of(folder.path("suite.tsv")), HasSubstr("si2_b03/si2_b03_s2.00\tsub\t"));
  run({"--data", folder.path("mivia")});
  EXPECT_EQ(outcomes(), Words(3, "solved"));
  EXPECT_EQ(run_command({"bench", "import", "mivia", folder.path("solnon")}).status, 1);
}

TEST_F(Bench, ShippedSuitesRunWithNoFiles) {
  for (const auto& [suite, shard] : {std::pair{"starter", "1/3"}, {"asic", "1/48"}, {"ordered", "1/50"}}) {
    out = folder.path(suite);
    EXPECT_EQ(run_command({"bench", "run", suite, "--shard", shard, "--out", out, "--time-limit", "60"}).status, 0);
    EXPECT_THAT(outcomes(), ::testing::AllOf(Not(::testing::IsEmpty()), ::testing::Each("solved"))) << suite;
  }
}

}  // namespace
}  // namespace bench_test
}  // namespace graphmatch::testing
