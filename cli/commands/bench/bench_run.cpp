#include <graphmatch/bench/report/report.hpp>
#include <graphmatch/bench/results/judge.hpp>
#include <graphmatch/bench/run/runner.hpp>
#include <graphmatch/bench/run/slurm.hpp>
#include <graphmatch/bench/suites/shipped.hpp>
#include <graphmatch/cli/options/shard.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <iostream>

namespace graphmatch::cli {
namespace bench_run {
namespace {

namespace bench = internal::bench;
namespace fs = std::filesystem;
using internal::counted;

bench::Settings settings_of(const Arguments& arguments) {
  bench::Settings settings;
  settings.time_limit = arguments.number("time-limit").value_or(settings.time_limit);
  if (settings.time_limit == 0) throw UsageError("--time-limit must be above 0");
  settings.memory_limit = arguments.size("memory-limit").value_or(settings.memory_limit);
  settings.threads = thread_count(arguments);
  // A results file holds whole numbers of up to 63 bits exactly.
  settings.first_seed = arguments.whole_number("seed", 0, INT64_MAX - bench::most_repeats).value_or(0);
  settings.repeats = static_cast<int>(arguments.whole_number("repeats", 1, bench::most_repeats).value_or(1));
  return settings;
}

// Plans a suite's runs, and makes those that are missing, here or through Slurm.
class SuiteRun {
 public:
  explicit SuiteRun(const Arguments& arguments)
      : arguments_(arguments), launchers_(arguments.has("slurm") ? 1 : jobs_) {}

  int run() {
    bench::ResultsLog log(out_, load_plan());
    return arguments_.has("slurm") ? submit(log) : run_here(log);
  }

 private:
  bool is_shipped() const {
    const auto names = bench::shipped_suite_names();
    return std::count(names.begin(), names.end(), suite_) > 0 && !fs::is_regular_file(suite_);
  }

  bench::Plan load_plan() {
    fs::path suite = suite_;
    std::optional<std::string> solvers = arguments_.text("solvers");
    if (is_shipped()) {
      if (arguments_.has("data")) throw UsageError("a shipped suite makes its own graphs, and takes no --data");
      const fs::path folder = launchers_[0].scratch() / "suite";
      bench::write_shipped_suite(suite_, folder);
      suite = folder / bench::shipped_suite_file;
      if (!solvers) solvers = folder / bench::shipped_solvers_file;
    }
    workplace_.graphmatch = bench::own_executable();
    workplace_.data = fs::absolute(arguments_.text("data").value_or(fs::absolute(suite).parent_path()));
    workplace_.solvers = solvers ? bench::read_solvers(*solvers, workplace_.graphmatch, launchers_[0])
                                 : std::vector{bench::default_solver(workplace_.graphmatch, launchers_[0])};
    const bench::Generator generator{workplace_.graphmatch, launchers_[0]};
    workplace_.generated = generator.folder;
    const std::vector<bench::Case> cases = bench::read_suite(suite, workplace_.data, generator);
    const bench::Words absent = bench::pass_over_optional(workplace_.solvers, cases);
    if (!absent.empty()) {
      print_message("passed over, as not installed: " + internal::with_controls_escaped(internal::join(absent, ", ")));
    }
    bench::Plan plan = bench::make_plan(fs::path(suite_).stem(), settings_, workplace_.solvers, cases);
    plan.absent = absent;
    if (plan.runs().empty()) throw InputError(*solvers, 0, "no solver enters any case of this suite");
    return plan;
  }

  int run_here(bench::ResultsLog& log) const {
    const auto say_stopped = [] { print_message("stopped; the same command goes on from here"); };
    // The limits in the arguments are for each run, so this process is given none: only signals stop it.
    const Command without_options{};
    Limits limits(Arguments(without_options, {}), say_stopped);
    const auto warn = [&](const bench::RunKey& key, const bench::Record& record) {
      if (!record.faulty()) return;
      print_message(log.results().describe(key) + ": " + name_of(record.outcome) + ": " +
                    internal::in_quotes(record.note));
    };
    bench::run_missing(log, shard_, workplace_, launchers_, limits.cancellation(),
                       {[](const bench::Progress& progress) { show_progress(progress.text()); }, warn});
    limits.finish();
    show_progress("");
    if (log.results().missing(shard_).empty()) return report(log.results());
    say_stopped();
    return exit_stopped;
  }

  int report(bench::Results results) const {
    bench::judge_disputes(results);
    (arguments_.has("json") ? bench::write_json_report : bench::write_text_report)(std::cout, results);
    return exit_answered;
  }

  bench::Words task_command() const {
    bench::Words words{workplace_.graphmatch, "bench", "run", is_shipped() ? suite_ : fs::canonical(suite_).string()};
    const auto add = [&](const char* option, const std::string& value) { words.insert(words.end(), {option, value}); };
    if (!is_shipped()) add("--data", fs::canonical(workplace_.data));
    if (const auto solvers = arguments_.text("solvers")) add("--solvers", fs::absolute(*solvers));
    add("--time-limit", internal::format_number(settings_.time_limit));
    add("--memory-limit", std::to_string(settings_.memory_limit));
    add("--threads", std::to_string(settings_.threads));
    add("--seed", std::to_string(settings_.first_seed));
    add("--repeats", std::to_string(settings_.repeats));
    add("--jobs", std::to_string(jobs_));
    return words;
  }

  int submit(bench::ResultsLog& log) const {
    const bench::SlurmOutcome outcome = bench::submit_missing(
        log, {out_, task_command(), tasks_, jobs_, arguments_.texts("sbatch"), print_warning}, launchers_[0]);
    if (outcome.submitted > 0) {
      print_message("submitted " + counted(outcome.submitted, "task", "tasks") + " as job " + outcome.job);
    }
    if (outcome.queued > 0) print_message("already in the queue: " + counted(outcome.queued, "task", "tasks"));
    const std::size_t missing = log.results().missing().size();
    if (missing > 0) {
      print_message(counted(missing, "run", "runs") + " to go; repeat this command to collect the results");
    }
    return missing == 0 || arguments_.has("json") ? report(log.results()) : exit_answered;
  }

  const Arguments& arguments_;
  const std::string suite_ = arguments_.operands()[0];
  const std::string out_ = *arguments_.text("out");
  const bench::Settings settings_ = settings_of(arguments_);
  const bench::Shard shard_{shard_of(arguments_).first, shard_of(arguments_).second};
  const int jobs_ = static_cast<int>(arguments_.whole_number("jobs", 1, 512).value_or(1));
  const int tasks_ = static_cast<int>(arguments_.whole_number("tasks", 1, 1000000).value_or(100));
  const std::vector<bench::Launcher> launchers_;
  bench::Workplace workplace_;
};

int run(const Arguments& arguments) {
  if (arguments.text("out").value_or("-") == "-") throw UsageError("bench run needs --out and a file for the results");
  arguments.refuse_together("slurm", "shard");
  if ((arguments.has("tasks") || arguments.has("sbatch")) && !arguments.has("slurm")) {
    throw UsageError("--tasks and --sbatch need --slurm");
  }
  return SuiteRun(arguments).run();
}

}  // namespace
}  // namespace bench_run

Command bench_run_command() {
  return {"bench run",
          "Run solvers on a suite: a TSV file, or one of starter, asic and ordered.",
          {"SUITE"},
          {{"out", "RESULTS", "Append the results to this file. Runs that it already holds are not made again."},
           {"data", "FOLDER", "Where the suite's paths start (default: the suite's own folder)."},
           {"solvers", "FILE", "Run the configurations and outside solvers in this JSON file."},
           {"time-limit", "SECONDS", "The wall time for each run (default 10)."},
           {"memory-limit", "SIZE", "The resident memory for each run (default 4G)."},
           {"threads", "N", "The threads for each run (default 1)."},
           {"seed", "N", "The first seed (default 0)."},
           {"repeats", "N", "Make each run under N seeds (default 1)."},
           {"jobs", "N", "Make N runs at a time (default 1)."},
           {"shard", "I/N", "Run only every Nth case, from the Ith; bench merge joins the results."},
           {"slurm", "", "Submit what is missing as a Slurm job array, and collect what has ended."},
           {"tasks", "N", "With --slurm, split the cases among at most N tasks (default 100)."},
           {"sbatch", "OPTION", "With --slurm, pass an option to sbatch: --sbatch=--partition=short.", {}, true},
           {"json", "", "Print the scores as JSON."}},
          {"graphmatch bench run starter --out starter.jsonl"},
          bench_run::run};
}

}  // namespace graphmatch::cli
