#include <graphmatch/bench/report/shard_sums.hpp>
#include <graphmatch/bench/report/tables.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <iomanip>
#include <numeric>
#include <set>
#include <sstream>

namespace graphmatch::internal::bench {
namespace {

constexpr const char* virtual_best_name = "virtual best";

Cell absent_cell() { return {"-", -1}; }
Cell time_cell(double seconds) { return {duration_text(seconds), seconds}; }
Cell fault_cell(int count) { return {std::to_string(count), count, count > 0}; }
Cell mean_cell(const Score& score) { return score.runs == 0 ? absent_cell() : time_cell(score.mean()); }

Cell solved_cell(const Score& score) {
  if (score.runs == 0) return absent_cell();
  return {std::to_string(score.solved) + "/" + std::to_string(score.runs), score.solved};
}

Words with_solver_names(Words headings, const Plan& plan) {
  for (const Entrant& solver : plan.solvers) headings.push_back(solver.name);
  return headings;
}

ReportTable ranking_table(const Plan& plan, const Standings& standings) {
  ReportTable table{"Ranking", {"solver", "solved", "PAR2", "geometric mean", "Borda", "flagged", "failed"}};
  const auto add_row = [&](const std::string& name, const Score& score, bool is_real) {
    table.rows.push_back({{name},
                          solved_cell(score),
                          score.runs == 0 ? absent_cell() : time_cell(score.par2()),
                          mean_cell(score),
                          is_real ? Cell{with_decimals(score.borda, 2), score.borda} : absent_cell(),
                          is_real ? fault_cell(score.flagged) : absent_cell(),
                          is_real ? fault_cell(score.failed) : absent_cell()});
  };
  std::vector<int> order(plan.solvers.size());
  std::iota(order.begin(), order.end(), 0);
  const auto merit = [&](int solver) {
    return std::pair(standings.solvers[solver].solved, standings.solvers[solver].borda);
  };
  std::stable_sort(order.begin(), order.end(), [&](int left, int right) { return merit(left) > merit(right); });
  for (const int solver : order) add_row(plan.solvers[solver].name, standings.solvers[solver], true);
  add_row(virtual_best_name, standings.virtual_best, false);
  return table;
}

ReportTable family_table(std::string title, const Plan& plan, const Scores& scores, Cell (*cell_of)(const Score&)) {
  ReportTable table{std::move(title), with_solver_names({"family"}, plan)};
  table.headings.emplace_back(virtual_best_name);
  for (const Standings& standings : scores.families) {
    std::vector<Cell>& row = table.rows.emplace_back(1, Cell{standings.family});
    for (const Score& score : standings.solvers) row.push_back(cell_of(score));
    row.push_back(cell_of(standings.virtual_best));
  }
  return table;
}

ReportTable fault_table(const Results& results) {
  ReportTable table{"Flagged and failed runs", {"case", "solver", "seed", "outcome", "why"}};
  for (const auto& [key, record] : results.records) {
    if (!record.faulty()) continue;
    table.rows.push_back({{results.plan.cases[key.row].name},
                          {results.plan.solvers[key.solver].name},
                          {std::to_string(key.seed), key.seed},
                          {name_of(record.outcome), std::nullopt, true},
                          {record.note}});
  }
  return table;
}

Cell run_cell(const Record* run, double time_limit) {
  if (run == nullptr) return absent_cell();
  if (const auto seconds = solving_time(*run)) return time_cell(*seconds);
  const std::string reached = run->objective && !run->faulty() ? " at " + format_number(*run->objective) : "";
  return {name_of(run->outcome) + reached, 2 * time_limit, run->faulty()};
}

}  // namespace

std::string with_decimals(double value, int decimals) {
  std::ostringstream text;
  text << std::fixed << std::setprecision(decimals) << value;
  return text.str();
}

std::string duration_text(double seconds) {
  return seconds < 1 ? with_decimals(seconds * 1000, 1) + " ms" : with_decimals(seconds, 2) + " s";
}

Words report_preamble(const Results& results) {
  const Plan& plan = results.plan;
  const Settings& settings = plan.settings;
  Words lines{counted(plan.cases.size(), "case", "cases") + ", " + counted(plan.solvers.size(), "solver", "solvers") +
              " and " + counted(settings.repeats, "seed", "seeds") + "; each run had " +
              format_number(settings.time_limit) + " s, " + std::to_string(settings.memory_limit >> 20) + " MiB and " +
              counted(settings.threads, "thread", "threads") + "."};
  std::set<std::string> machines;
  std::size_t skipped = 0;
  for (const auto& [key, record] : results.records) {
    machines.insert(record.machine + ", " + counted(record.jobs, "run", "runs") + " at a time");
    skipped += record.outcome == Outcome::skipped;
  }
  for (const std::string& machine : machines) lines.push_back("Machine: " + machine + ".");
  if (!plan.absent.empty()) lines.push_back("Passed over, as not installed: " + join(plan.absent, ", ") + ".");
  if (skipped > 0) {
    lines.push_back("Skipped, as the solver cannot take the graphs: " + counted(skipped, "run.", "runs."));
  }
  if (const std::size_t missing = results.missing().size(); missing > 0) {
    lines.push_back("Incomplete: " + std::to_string(missing) + " of " + counted(plan.runs().size(), "run", "runs") +
                    " still to be made.");
  }
  return lines;
}

std::vector<ReportTable> summary_tables(const Results& results) {
  const Scores scores = score(results);
  std::vector<ReportTable> tables{ranking_table(results.plan, scores.overall),
                                  family_table("Solved by family", results.plan, scores, solved_cell),
                                  family_table("Geometric mean by family", results.plan, scores, mean_cell),
                                  shard_sum_table(results), fault_table(results)};
  std::erase_if(tables, [](const ReportTable& table) { return table.rows.empty(); });
  return tables;
}

ReportTable case_table(const Results& results) {
  ReportTable table{"Cases", with_solver_names({"case", "seed", "problem", "answer"}, results.plan)};
  for (const Instance& instance : instances_of(results)) {
    const Case& row = results.plan.cases[instance.row];
    std::string answer = row.expected;
    for (const Record* run : instance.runs) {
      if (run != nullptr && run->outcome == Outcome::solved) answer = run->answer;
    }
    std::vector<Cell> cells{{row.name},
                            {std::to_string(instance.seed), instance.seed},
                            {row.command + " " + join(row.options, " ")},
                            {answer}};
    for (const Record* run : instance.runs) cells.push_back(run_cell(run, results.plan.settings.time_limit));
    table.rows.push_back(std::move(cells));
  }
  return table;
}

ReportTable solver_table(const Results& results) {
  ReportTable table{"Solvers", {"solver", "version", "digest", "definition"}};
  for (const Entrant& solver : results.plan.solvers) {
    table.rows.push_back({{solver.name}, {solver.version}, {solver.digest}, {solver.definition}});
  }
  return table;
}

}  // namespace graphmatch::internal::bench
