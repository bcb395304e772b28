#include <graphmatch/bench/report/page.hpp>
#include <graphmatch/bench/report/report.hpp>
#include <graphmatch/bench/report/tables.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal::bench {
namespace {

void write_html_table(std::ostream& out, const ReportTable& table) {
  if (table.rows.empty()) return;
  out << "<h2>" << table.title << "</h2>\n<div class=scroll><table>\n<thead><tr>";
  for (std::size_t i = 0; i < table.headings.size(); ++i) {
    out << (table.rows[0][i].value ? "<th class=number>" : "<th>") << "<button>" << xml_escaped(table.headings[i])
        << "</button>";
  }
  out << "\n<tbody>\n";
  for (const auto& row : table.rows) {
    out << "<tr>";
    for (const Cell& cell : row) {
      out << "<td" << (cell.value ? " data-value=" + format_number(*cell.value) : "")
          << (cell.alarming ? " class=alarm>" : ">") << xml_escaped(cell.text);
    }
    out << '\n';
  }
  out << "</table></div>\n";
}

// A time is null where the solver has no run, and Infinity where its run did not solve the case.
void write_plot_data(std::ostream& out, const Results& results) {
  const Plan& plan = results.plan;
  out << "const limit = " << format_number(plan.settings.time_limit) << ";\nconst solvers = [";
  for (const Entrant& solver : plan.solvers) out << json_quoted(solver.name) << ',';
  out << "];\nconst instances = [\n";
  for (const Instance& instance : instances_of(results)) {
    const Case& row = plan.cases[instance.row];
    out << "{name:" << json_quoted(row.name) << ",family:" << json_quoted(row.family()) << ",times:[";
    for (const Record* run : instance.runs) {
      out << (run == nullptr ? "null" : solving_time(*run) ? format_number(run->usage.wall) : "Infinity") << ',';
    }
    out << "]},\n";
  }
  out << "];\n";
}

}  // namespace

void write_html_report(std::ostream& out, const Results& results) {
  const std::string title = "Benchmark: " + xml_escaped(results.plan.suite);
  out << page_head << "<title>" << title << "</title>\n<h1>" << title << "</h1>\n";
  for (const std::string& line : report_preamble(results)) out << "<p>" << xml_escaped(line) << "</p>\n";
  const std::vector<ReportTable> tables = summary_tables(results);
  write_html_table(out, tables[0]);
  out << page_plots;
  for (std::size_t i = 1; i < tables.size(); ++i) write_html_table(out, tables[i]);
  write_html_table(out, case_table(results));
  write_html_table(out, solver_table(results));
  out << "<script>\n'use strict';\n";
  write_plot_data(out, results);
  out << page_script << "</script>\n";
}

}  // namespace graphmatch::internal::bench
