#include <graphmatch/bench/plan/json.hpp>
#include <graphmatch/bench/plan/options.hpp>
#include <graphmatch/bench/results/judge.hpp>
#include <graphmatch/bench/run/attempt.hpp>
#include <graphmatch/bench/run/reports.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/output_file.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal::bench {
namespace {

Words operator+(Words left, const Words& right) {
  left.insert(left.end(), right.begin(), right.end());
  return left;
}

class Attempt {
 public:
  Attempt(const Plan& plan, const RunKey& key, const Workplace& workplace, const Launcher& launcher)
      : settings_(plan.settings),
        row_(plan.cases[key.row]),
        solver_(workplace.solvers[key.solver]),
        seed_(std::to_string(key.seed)),
        workplace_(workplace),
        launcher_(launcher),
        files_(row_.files(workplace.data, workplace.generated)),
        options_(row_.options) {}

  Record run() {
    try {
      check_traits();
      if (is_open() && !solver_.format.empty()) convert_files();
      if (is_open() && !solver_.preparation.empty()) prepare();
    } catch (const InputError& error) {
      fail(Outcome::error, error.what());
    }
    if (!is_open()) return record_;
    const Ended ended = launcher_.run(
        solver_.outside() ? Launch{Words{solver_.program} + filled(solver_.arguments), solver_.folder,
                                   settings_.time_limit + solver_.start_up, settings_.memory_limit}
                          : Launch{our_words(), workplace_.data, settings_.time_limit, settings_.memory_limit});
    if (std::error_code gone; std::filesystem::last_write_time(solver_.program, gone) != solver_.written) {
      throw Error(solver_.program + " has changed since the runs began, and its results cannot be mixed in");
    }
    record_.usage = ended;
    if (note_ending(ended)) read_claim(ended);
    judge_by_expectation(row_, record_);
    return record_;
  }

 private:
  bool is_open() const { return record_.outcome == Outcome::unsolved; }

  void fail(Outcome outcome, std::string note = "") {
    record_.outcome = outcome;
    record_.note = std::move(note);
  }

  Ended run_ours(const Words& arguments) const {
    return launcher_.run({Words{workplace_.graphmatch} + arguments, workplace_.data});
  }

  Json info_on(const Words& operands) const {
    const Ended ended = run_ours(Words{"info", "--json"} + operands);
    if (ended.status != 0) throw InputError("reading ended with " + ended.complaint());
    return parse_line(ended.out);
  }

  void check_traits() {
    if (solver_.required_traits.empty() && solver_.refused_traits.empty()) return;
    for (const std::string& file : files_) {
      const Json info = info_on(Words{file} + sort_options(row_.options).reading);
      const auto has = [&](const std::string& trait) {
        const Json& value = info.at(trait);
        return value.is_array() ? !value.empty() : value != false && value != 0;
      };
      for (const std::string& trait : solver_.required_traits) {
        if (!has(trait)) return fail(Outcome::skipped, "it requires the trait " + trait);
      }
      for (const std::string& trait : solver_.refused_traits) {
        if (has(trait)) return fail(Outcome::skipped, "it refuses the trait " + trait);
      }
    }
  }

  // What a conversion must keep. Names of vertices and of labels may change, and other attributes may go.
  Json essentials(const Words& operands) const {
    const Json info = info_on(operands);
    Json kept;
    for (const char* field : {"graphs", "vertices", "edges", "directed", "loops"}) kept[field] = info.at(field);
    if (value_of("--labels", options_) != "ignore") {
      for (const char* field : {"vertex_labels", "edge_labels"}) kept[field] = info.at(field).size();
    }
    for (const char* option : {"--minimize", "--maximize"}) {
      const std::optional<std::string> cost = value_of(option, options_);
      if (!cost) continue;
      for (const char* field : {"vertex_attributes", "edge_attributes"}) {
        kept[field] = std::ranges::count(info.at(field).get<Words>(), *cost);
      }
    }
    if (row_.command == "weighted") kept["edge_attributes"] = info.at("edge_attributes");
    if (has_option("--ordered", options_)) kept["cyclic_order"] = info.at("cyclic_order");
    return kept;
  }

  // From then on the case is the converted one, in whose vertex names the solver will answer.
  void convert_files() {
    const SortedOptions sorted = sort_options(row_.options);
    const Words as_converted{"--format", solver_.format};
    for (std::size_t i = 0; i < files_.size(); ++i) {
      if (files_[i].ends_with("." + solver_.format) && sorted.reading.empty()) continue;
      const std::string copy = launcher_.scratch() / ((i == 0 ? "first." : "second.") + solver_.format);
      const Json wanted = essentials(Words{files_[i]} + sorted.reading);
      const Ended ended = run_ours(Words{"convert", files_[i], copy, "--to", solver_.format} + sorted.reading);
      if (ended.status != 0) throw InputError("converting ended with " + ended.complaint());
      if (essentials(Words{copy} + as_converted) != wanted) {
        fail(Outcome::skipped, "the format " + solver_.format + " cannot hold the graph");
        return;
      }
      files_[i] = copy;
    }
    options_ = sorted.problem + as_converted;
  }

  void prepare() const {
    const Ended ended = launcher_.run({filled(solver_.preparation), solver_.folder});
    if (ended.status != 0) throw InputError("preparing ended with " + ended.complaint());
  }

  Words our_words() const {
    return Words{solver_.program, row_.command} + files_ +
           Words{"--json",
                 "--seed",
                 seed_,
                 "--threads",
                 std::to_string(settings_.threads),
                 "--time-limit",
                 format_number(settings_.time_limit),
                 "--memory-limit",
                 std::to_string(settings_.memory_limit)} +
           options_ + solver_.arguments;
  }

  Words filled(const Words& command) const {
    const std::map<std::string, std::string, std::less<>> values{
        {"problem", row_.command},
        {"first", files_.front()},
        {"second", row_.second.empty() ? "" : files_.back()},
        {"scratch", launcher_.scratch()},
        {"seed", seed_},
        {"threads", std::to_string(settings_.threads)},
        {"time_limit", format_number(settings_.time_limit)},
        {"memory_limit", std::to_string(settings_.memory_limit >> 20)}};
    Words words;
    for (const std::string& word : command) {
      words = words + (word == "{options}" ? solver_.translated(row_).value() : Words{fill_placeholders(word, values)});
    }
    return words;
  }

  // Whether the output is worth reading.
  bool note_ending(const Ended& ended) {
    using Limit = Usage::Limit;
    const std::vector<int> accepted = solver_.outside() ? solver_.exit_statuses : std::vector{0, 3};
    if (ended.broken == Limit::time) {
      fail(Outcome::timeout);
    } else if (ended.broken == Limit::memory) {
      fail(Outcome::memory);
    } else if (ended.broken == Limit::output || std::count(accepted.begin(), accepted.end(), ended.status) == 0) {
      fail(ended.status < 0 && ended.broken == Limit::none ? Outcome::crash : Outcome::error, ended.complaint());
    }
    return record_.outcome == Outcome::unsolved || record_.outcome == Outcome::timeout;
  }

  void read_claim(const Ended& ended) {
    const bool in_time = record_.outcome != Outcome::timeout;
    Reading reading;
    try {
      reading = solver_.outside() ? read_outside_report(row_, solver_, ended) : read_our_report(row_, ended.out);
    } catch (const InputError& error) {
      if (in_time) fail(Outcome::error, std::string("unreadable output: ") + error.what());
      return;
    }
    static_cast<Claim&>(record_) = reading;
    if (in_time && !reading.answer.empty()) record_.outcome = Outcome::solved;
    if (in_time && solver_.patterns.contains("seconds")) take_own_time(reading.seconds.value_or(ended.wall));
    if (!reading.to_verify.empty()) verify(reading);
  }

  void take_own_time(double seconds) {
    record_.usage.wall = seconds;
    if (seconds <= settings_.time_limit) return;
    record_.answer.clear();
    fail(Outcome::timeout);
  }

  // The solver's own options are left out: the case alone says which mappings are valid.
  void verify(const Reading& reading) {
    const std::string report = launcher_.scratch() / "report.json";
    write_file(report, reading.to_verify);
    const Ended ended = run_ours(Words{"verify", report, row_.command} + files_ + Words{"--json"} + options_);
    if (ended.status == 0) {
      record_.verified = reading.has_mapping;
    } else if (ended.status == 1 && ended.out.ends_with("}\n")) {
      fail(Outcome::wrong, parse_line(ended.out).at("faults").at(0));
    } else {
      static_cast<Claim&>(record_) = {};
      fail(Outcome::error, "verifying ended with " + ended.complaint());
    }
  }

  const Settings& settings_;
  const Case& row_;
  const Solver& solver_;
  const std::string seed_;
  const Workplace& workplace_;
  const Launcher& launcher_;
  Words files_;
  Words options_;
  Record record_;
};

}  // namespace

Record attempt(const Plan& plan, const RunKey& key, const Workplace& workplace, const Launcher& launcher) {
  return Attempt(plan, key, workplace, launcher).run();
}

}  // namespace graphmatch::internal::bench
