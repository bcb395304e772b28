#include <graphmatch/bench/report/report.hpp>
#include <graphmatch/bench/report/tables.hpp>
#include <graphmatch/support/text/printable.hpp>

#include <algorithm>

namespace graphmatch::internal::bench {
namespace {

std::size_t letter_count(const std::string& utf8) {
  return std::count_if(utf8.begin(), utf8.end(), [](char byte) { return (byte & 0xc0) != 0x80; });
}

void write_text_table(std::ostream& out, ReportTable table) {
  std::vector<Cell> headings;
  for (const std::string& heading : table.headings) headings.push_back({heading, table.rows[0][headings.size()].value});
  table.rows.insert(table.rows.begin(), headings);
  std::vector<std::size_t> widths(headings.size());
  for (auto& row : table.rows) {
    for (std::size_t i = 0; i < row.size(); ++i) {
      row[i].text = printable(row[i].text);
      widths[i] = std::max(widths[i], letter_count(row[i].text));
    }
  }
  out << '\n' << table.title << '\n';
  for (const auto& row : table.rows) {
    std::string line;
    for (std::size_t i = 0; i < row.size(); ++i) {
      const std::string padding(widths[i] - letter_count(row[i].text), ' ');
      line += "  " + (row[i].value ? padding + row[i].text : row[i].text + padding);
    }
    out << line.substr(0, line.find_last_not_of(' ') + 1) << '\n';
  }
}

}  // namespace

void write_text_report(std::ostream& out, const Results& results) {
  out << printable(results.plan.suite) << '\n';
  for (const std::string& line : report_preamble(results)) out << with_controls_escaped(line) << '\n';
  for (const ReportTable& table : summary_tables(results)) write_text_table(out, table);
}

}  // namespace graphmatch::internal::bench
