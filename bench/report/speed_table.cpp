#include <graphmatch/bench/plan/json.hpp>
#include <graphmatch/bench/plan/options.hpp>
#include <graphmatch/bench/report/speed_table.hpp>
#include <graphmatch/bench/report/tables.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>

namespace graphmatch::internal::bench {
namespace {

// Below this a run's time is mostly that of starting a process and reading its files.
constexpr double hard_seconds = 0.1;

std::string markdown_text(std::string_view text) {
  std::string escaped;
  for (const char letter : with_controls_escaped(text)) {
    if (std::string_view("\\`*_[]<>|&~#").find(letter) != std::string_view::npos) escaped += '\\';
    escaped += letter;
  }
  return escaped;
}

// Such as "sub --count". Options that only narrow or split a question do not make another problem of it.
std::string problem_of(const Case& row) {
  std::string problem = row.command;
  for (const CaseOption& option : options_in(row.options)) {
    if (option.is_for_reading() || is_one_of(option.name, {"--labels", "--limit", "--shard"})) continue;
    problem.append(" ").append(option.name);
  }
  return problem;
}

// Our runs and the best peer's, on the same cases.
struct Duel {
  Score ours;
  Score theirs;

  std::string ratio() const {
    if (ours.runs == 0) return "-";
    const double ratio = theirs.shifted_mean() / ours.shifted_mean();
    return with_decimals(ratio, ratio < 1 ? 2 : ratio < 10 ? 1 : 0) + "x";
  }
};

struct ProblemRow {
  std::string problem;
  Score ours;
  /// On the cases that a peer entered, and on the hard ones among them.
  Duel shared;
  Duel hard;
  /// For each peer that entered, how often it was the fastest of them.
  std::map<int, int> wins;
};

class SuiteTable {
 public:
  explicit SuiteTable(const Results& results) : results_(results), plan_(results.plan) {
    for (int solver = 0; solver < plan_.solvers.size(); ++solver) {
      if (parse_line(plan_.solvers[solver].definition).contains("command")) {
        peers_.push_back(solver);
      } else if (ours_ < 0) {
        ours_ = solver;
      }
    }
    if (ours_ < 0) throw InputError("graphmatch is not among the solvers of the suite " + in_quotes(plan_.suite));
    for (const Instance& instance : instances_of(results)) {
      if (instance.runs[ours_] != nullptr) add(instance, row_for(problem_of(plan_.cases[instance.row])));
    }
  }

  void write_rows(std::ostream& out) const {
    for (const ProblemRow& row : rows_) {
      const Score& theirs = row.shared.theirs;
      const std::string of_fewer = theirs.runs < row.ours.runs ? " of " + std::to_string(theirs.runs) : "";
      for (const std::string& cell :
           {plan_.suite, row.problem, std::to_string(row.ours.runs), std::to_string(row.ours.solved),
            theirs.runs == 0 ? "-" : std::to_string(theirs.solved) + of_fewer, peer_names(row), row.shared.ratio(),
            theirs.runs == 0 ? "-" : std::to_string(row.hard.ours.runs), row.hard.ratio()}) {
        out << "| " << markdown_text(cell) << ' ';
      }
      out << "|\n";
    }
  }

  Words notes() const {
    Words notes = report_preamble(results_);
    const Standings standings = score(results_).overall;
    for (int solver = 0; solver < plan_.solvers.size(); ++solver) {
      const Entrant& entrant = plan_.solvers[solver];
      const Score& score = standings.solvers[solver];
      const bool is_peer = std::ranges::count(peers_, solver) > 0;
      if (const int faults = score.flagged + score.failed; faults > 0 && (is_peer || solver == ours_)) {
        notes.push_back(entrant.name + " failed or was contradicted in " + counted(faults, "run", "runs") +
                        (is_peer ? ", left out here." : ", counted as unsolved."));
      }
      if (score.runs > 0 && parse_line(entrant.definition).contains(Json::json_pointer("/patterns/seconds"))) {
        notes.push_back(entrant.name + " is timed by its own clock, without its start.");
      }
    }
    return notes;
  }

 private:
  ProblemRow& row_for(const std::string& problem) {
    const auto found = std::ranges::find(rows_, problem, &ProblemRow::problem);
    return found != rows_.end() ? *found : rows_.emplace_back(ProblemRow{problem});
  }

  void add(const Instance& instance, ProblemRow& row) const {
    const double limit = plan_.settings.time_limit;
    const std::optional<double> ours = solving_time(*instance.runs[ours_]);
    row.ours.add(ours, limit);
    bool entered = false;
    std::optional<double> best;
    int winner = -1;
    for (const int peer : peers_) {
      // A peer that fails may only be set up wrongly, which must not count as a win of ours.
      if (instance.runs[peer] == nullptr || instance.runs[peer]->faulty()) continue;
      entered = true;
      row.wins.try_emplace(peer, 0);
      const std::optional<double> seconds = solving_time(*instance.runs[peer]);
      if (!seconds || (best && *best <= *seconds)) continue;
      best = seconds;
      winner = peer;
    }
    if (!entered) return;
    if (best) ++row.wins[winner];
    const auto add_to = [&](Duel& duel) {
      duel.ours.add(ours, limit);
      duel.theirs.add(best, limit);
    };
    add_to(row.shared);
    if (best ? *best >= hard_seconds : ours.has_value()) add_to(row.hard);
  }

  std::string peer_names(const ProblemRow& row) const {
    std::vector<std::pair<int, int>> ranking(row.wins.begin(), row.wins.end());
    std::ranges::stable_sort(ranking, std::greater(), &std::pair<int, int>::second);
    Words names;
    for (const auto& [peer, wins] : ranking) {
      names.push_back(plan_.solvers[peer].name + (ranking.size() > 1 ? " (" + std::to_string(wins) + ")" : ""));
    }
    return names.empty() ? "none" : join(names, ", ");
  }

  const Results& results_;
  const Plan& plan_;
  int ours_ = -1;
  std::vector<int> peers_;
  std::vector<ProblemRow> rows_;
};

}  // namespace

void write_speed_table(std::ostream& out, const std::vector<Results>& suites) {
  const std::vector<SuiteTable> tables(suites.begin(), suites.end());
  out << "| suite | problem | cases | we solve | best peer solves | peers | ratio | hard cases | ratio on those |\n"
         "| --- | --- | --- | --- | --- | --- | --- | --- | --- |\n";
  for (const SuiteTable& table : tables) table.write_rows(out);
  for (std::size_t i = 0; i < tables.size(); ++i) {
    out << '\n' << markdown_text(suites[i].plan.suite) << ":\n";
    for (const std::string& note : tables[i].notes()) out << markdown_text(note) << '\n';
  }
}

}  // namespace graphmatch::internal::bench
