// Matrix Market: "%%MatrixMarket matrix LAYOUT FIELD SYMMETRY", a line of sizes, then "ROW COLUMN [VALUE]" for each
// entry, or in the layout "array" every value, column by column.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/matrices/entries.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>

namespace graphmatch::internal {
namespace {

class MatrixMarketReader {
 public:
  explicit MatrixMarketReader(Reading& reading) : reading_(reading), scanner_(reading, "%") {}

  void read() {
    read_banner();
    if (!is_array_ && starts_with_pair()) {
      reading_.warn(0, "there is no line of sizes, so the entries are taken as a list of edges");
      return read_plain_edge_list(reading_);
    }
    scanner_.require_line("the line of sizes");
    rows_ = reading_.checked_vertex_count(scanner_.number("the number of rows"));
    columns_ = reading_.checked_vertex_count(scanner_.number("the number of columns"));
    if (rows_ != columns_ && symmetry_ != "general") reading_.fail("a " + symmetry_ + " matrix must be square");
    is_array_ ? read_array() : read_coordinates();
    if (scanner_.next_line()) scanner_.refuse("no more entries than the line of sizes promises");
    add_graph();
    reading_.finish_graph();
  }

 private:
  void read_banner() {
    std::string_view text = trimmed(reading_.text().peek(1));
    const std::string banner = lower_case(take_line(text));
    std::string_view words = banner;
    if (take_word(words, "%") != "matrixmarket") {
      return reading_.warn(1,
                           "there is no line '%%MatrixMarket', so the matrix is taken as 'coordinate' and 'general'");
    }
    const auto take = [&](std::initializer_list<std::string_view> known) {
      const std::string_view word = take_word(words);
      if (!is_one_of(word, known))
        reading_.fail_at(1, "expected " + join(known, " or ") + " in the first line, but found " + in_quotes(word));
      return word;
    };
    take({"matrix"});
    is_array_ = take({"coordinate", "array"}) == "array";

    field_ = take({"real", "double", "integer", "unsigned-integer", "pattern", "complex"});
    is_complex_ = field_ == "complex";
    symmetry_ = take({"general", "symmetric", "skew-symmetric", "hermitian"});
    if (is_complex_) reading_.warn(1, "complex values cannot be weights, and are left out");
  }

  // People turn the sizes into a comment, for programs that read only lists of edges.
  bool starts_with_pair() const {
    for (std::string_view text = reading_.text().peek(1); !text.empty();) {
      std::string_view line = trimmed(take_line(text));
      if (!line.empty() && line[0] != '%') return !take_word(line).empty() && !take_word(line).empty() && line.empty();
    }
    return false;
  }

  double read_value() {
    if (!is_array_ && scanner_.at_end() && is_one_of(field_, {"pattern", ""})) return 1;
    double value = scanner_.real("the entry's value");
    if (is_complex_) value = scanner_.real("the value's imaginary part") != 0 || value != 0 || !is_array_ ? 1 : 0;
    scanner_.end_line();
    return value;
  }

  void read_coordinates() {
    const int count = reading_.checked_edge_count(scanner_.number("the number of entries"));
    scanner_.end_line();
    for (int i = 0; i < count; ++i) {
      scanner_.require_line("an entry");
      const Vertex row = scanner_.vertex(1, rows_);
      const Vertex column = scanner_.vertex(1, columns_);
      entries_.push_back({row, column, read_value()});
    }
  }

  void read_array() {
    scanner_.end_line();
    for (Vertex column = 0; column < columns_; ++column) {
      const Vertex first = symmetry_ == "general" ? 0 : symmetry_ == "skew-symmetric" ? column + 1 : column;
      for (Vertex row = first; row < rows_; ++row) {
        scanner_.require_line("a value");
        if (const double value = read_value(); value != 0) entries_.push_back({row, column, value});
      }
    }
  }

  // An entry that is given twice is the sum of the two, as SciPy and MATLAB take it.
  void sort_and_add_up() {
    const auto place = [](const MatrixEntry& entry) { return std::pair(entry.row, entry.column); };
    std::stable_sort(entries_.begin(), entries_.end(),
                     [&](const auto& a, const auto& b) { return place(a) < place(b); });
    std::size_t kept = 0;
    for (const MatrixEntry& entry : entries_) {
      if (kept == 0 || place(entries_[kept - 1]) != place(entry)) {
        entries_[kept++] = entry;
      } else if (field_ != "pattern" && !is_complex_) {
        entries_[kept - 1].value += entry.value;
      }
    }
    entries_.resize(kept);
  }

  void add_graph() {
    if (symmetry_ == "skew-symmetric") {
      for (std::size_t i = 0, count = entries_.size(); i < count; ++i) {
        const auto [row, column, value] = entries_[i];
        if (row != column) entries_.push_back({column, row, is_complex_ ? value : -value});
      }
    }
    sort_and_add_up();
    if (rows_ != columns_) {
      add_two_sides(reading_, rows_, columns_);
      for (MatrixEntry& entry : entries_) entry.column += rows_;
      return add_entries(reading_, entries_, Link::open, UnitWeights::drop);
    }
    reading_.builder().add_numbered_vertices(rows_, 1);
    if (is_one_of(symmetry_, {"symmetric", "hermitian"}))
      return add_entries(reading_, entries_, Link::edge, UnitWeights::drop);
    add_matrix(reading_, std::move(entries_), UnitWeights::drop);
  }

  Reading& reading_;
  LineScanner scanner_;
  bool is_array_ = false;
  bool is_complex_ = false;
  std::string field_;
  std::string symmetry_ = "general";
  int rows_ = 0;
  int columns_ = 0;
  std::vector<MatrixEntry> entries_;
};

}  // namespace

void read_matrix_market(Reading& reading) { MatrixMarketReader(reading).read(); }

}  // namespace graphmatch::internal
