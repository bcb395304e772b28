#pragma once

#include <graphmatch/bench/report/scores.hpp>

/// The tables that the text report and the HTML page share.
namespace graphmatch::internal::bench {

struct Cell {
  std::string text;
  /// What it sorts by. Cells with a value are set to the right.
  std::optional<double> value = {};
  /// Whether it deserves attention.
  bool alarming = false;
};

struct ReportTable {
  std::string title;
  Words headings;
  std::vector<std::vector<Cell>> rows;
};

std::string with_decimals(double value, int decimals);
/// Such as "4.2 ms" or "1.30 s".
std::string duration_text(double seconds);

/// A sentence each on the settings, the machines and any runs still missing.
Words report_preamble(const Results& results);

/// The ranking, the families' solved counts and means, and the runs that need attention if there are any.
std::vector<ReportTable> summary_tables(const Results& results);
ReportTable case_table(const Results& results);
ReportTable solver_table(const Results& results);

}  // namespace graphmatch::internal::bench
