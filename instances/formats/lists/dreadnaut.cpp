// Commands for nauty's dreadnaut: "n=5" gives the size, "$=1" the first number, "d" makes arcs, "g 0: 1 2; 3." lists
// neighbours, and "f=[0,1|2:4]" colours the vertices. Commands that only compute or print are passed over.
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <utility>

namespace graphmatch::internal {
namespace {

class DreadnautReader {
 public:
  explicit DreadnautReader(Reading& reading) : reading_(reading) {}

  void read() {
    while (wanted_ && peek() != '\0' && peek() != 'q') run(take());
    if (wanted_) finish();
  }

 private:
  // The next letter that is no space, comma or comment; zero at the end of the file.
  char peek() {
    while (true) {
      while (!rest_.empty() && (is_space(rest_[0]) || rest_[0] == ',')) rest_.remove_prefix(1);
      if (!rest_.empty() && rest_[0] != '!') return rest_[0];
      rest_ = {};
      if (!reading_.text().next_line(rest_)) return '\0';
    }
  }

  char take() {
    const char letter = peek();
    if (letter == '\0') reading_.fail("the file ends within a command; is it cut short?");
    rest_.remove_prefix(1);
    return letter;
  }

  bool take_if(char letter) { return peek() == letter && take() == letter; }

  std::uint64_t number() {
    take_if('=');
    if (!is_digit(peek())) reading_.fail("expected a number, but found " + in_quotes(rest_.substr(0, 40)));
    const std::string_view digits = rest_.substr(0, rest_.find_first_not_of("0123456789"));
    rest_.remove_prefix(digits.size());
    return whole_number(digits).value_or(0);
  }

  Vertex vertex() {
    const std::uint64_t name = number();
    if (name - origin_ >= static_cast<std::uint64_t>(size_)) reading_.fail(out_of_range(name, origin_, size_));
    return static_cast<Vertex>(name - origin_);
  }

  void run(char command) {
    const bool negated = command == '-';
    if (negated || command == '+') command = take();
    if (command == 'n' || command == 'g') {
      if (open_) reading_.expect_more();
      finish();
    }
    if (command == 'n') {
      size_ = reading_.checked_vertex_count(number());
      cells_.clear();
    } else if (command == 'g' || command == 'e') {
      read_lists();
    } else if (command == '$') {
      const int next = take_if('$') ? earlier_origin_ : reading_.checked_vertex_count(number());
      earlier_origin_ = std::exchange(origin_, next);
    } else if (command == 'd') {
      directed_ = !negated;
    } else if (command == 'f') {
      negated ? cells_.clear() : read_partition();
    } else if (command == '"') {
      while (take() != '"') {
      }
    } else if (command == 'A') {
      take();  // the letter of the engine
    } else if (std::string_view("lwvyGSkK*M").find(command) != std::string_view::npos) {
      while (is_digit(peek()) || peek() == '=' || peek() == '/') take();
    } else if (std::string_view("acmpxobzt@#?&%;uTOPVhHiI").find(command) == std::string_view::npos) {
      reading_.fail("the dreadnaut command " + in_quotes({&command, 1}) + " is not read");
    }
  }

  void read_lists() {
    if (size_ == 0) reading_.fail("the size, such as n=5, must come before the graph");
    if (!std::exchange(open_, true)) first_name_ = origin_;
    for (Vertex v = 0; v < size_ && !take_if('.');) {
      if (take_if(';')) {
        ++v;
        continue;
      }
      if (peek() == '\0') {
        reading_.warn(reading_.line(), "the graph ends without a closing '.'; is the file cut short?");
        break;
      }
      const bool removes = take_if('-');
      const Vertex w = vertex();
      if (!removes && take_if(':')) {
        v = w;
      } else if (v != w || directed_) {
        links_.insert_or_assign(directed_ || v < w ? std::pair(v, w) : std::pair(w, v), !removes);
      } else {
        reading_.fail("dreadnaut takes a loop only after the command 'd'");
      }
    }
    has_arcs_ |= directed_;
  }

  // The vertices that no cell names are in the last.
  void read_partition() {
    cells_.assign(size_, unplaced);
    take_if('=');
    int cell = 0;
    if (!take_if('[')) {
      cells_[vertex()] = cell;
    } else {
      while (!take_if(']')) {
        if (take_if('|')) {
          ++cell;
          continue;
        }
        const Vertex first = vertex();
        const Vertex last = take_if(':') ? vertex() : first;
        for (Vertex v = first; v <= last; ++v) cells_[v] = cell;
      }
    }
    std::replace(cells_.begin(), cells_.end(), unplaced, cell + 1);
  }

  void finish() {
    if (!std::exchange(open_, false)) return;
    const Link link = std::exchange(has_arcs_, false) ? Link::arc : Link::edge;
    reading_.builder().add_numbered_vertices(size_, first_name_);
    reading_.declare(link);
    for (Vertex v = 0; v < cells_.size(); ++v) reading_.vertex_label(v, std::to_string(cells_[v]));
    for (const auto& [ends, present] : std::exchange(links_, {})) {
      if (present) reading_.add_link(ends.first, ends.second, link);
    }
    wanted_ = reading_.finish_graph();
  }

  static constexpr int unplaced = -1;

  Reading& reading_;
  std::string_view rest_;  // of the line
  int size_ = 0;
  int origin_ = 0;
  int earlier_origin_ = 0;
  int first_name_ = 0;
  bool directed_ = false;
  bool has_arcs_ = false;
  bool open_ = false;
  bool wanted_ = true;
  std::map<std::pair<Vertex, Vertex>, bool> links_;  // false where one was removed
  std::vector<int> cells_;
};

}  // namespace

void read_dreadnaut(Reading& reading) { DreadnautReader(reading).read(); }

}  // namespace graphmatch::internal
