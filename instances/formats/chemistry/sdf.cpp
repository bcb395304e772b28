// MOL files in the V2000 and V3000 forms, and SD files, in which each molecule is followed by data items and "$$$$".
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/tables/csv_rows.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <utility>

namespace graphmatch::internal {
namespace {

class SdfReader {
 public:
  explicit SdfReader(Reading& reading) : reading_(reading), builder_(reading.builder()) {}

  void read() {
    while (more_follows()) {
      const std::string name(trimmed(require_line("the molecule's name")));
      require_line("the header");
      require_line("the header");
      require_line("the counts line");
      line_.find("V3000") != std::string_view::npos ? read_v3000() : read_v2000();
      read_data_items();
      if (more_follows()) reading_.expect_more();
      if (!reading_.finish_graph(name)) return;
    }
  }

 private:
  bool more_follows() {
    for (std::size_t bytes = 1;; bytes *= 2) {
      const std::string_view ahead = reading_.text().peek(bytes);
      if (!std::all_of(ahead.begin(), ahead.end(), is_space)) return true;
      if (ahead.size() < bytes) return false;
    }
  }

  std::string_view require_line(const char* what) {
    if (!reading_.text().next_line(line_))
      reading_.fail(std::string("the file ends where ") + what + " should be; is it cut short?");
    return line_;
  }

  std::string_view columns(std::size_t start, std::size_t width) const {
    return start < line_.size() ? trimmed(line_.substr(start, width)) : "";
  }

  std::uint64_t whole(std::string_view field, const char* what) const {
    const auto number = whole_number(field);
    if (!number) reading_.fail(std::string("expected ") + what + ", but found " + in_quotes(field));
    return *number;
  }

  Vertex atom(std::string_view field) const {
    return reading_.known_vertex(std::to_string(whole(field, "an atom's number")));
  }

  void describe_atom(Vertex v, std::string_view element, std::initializer_list<std::string_view> place) {
    if (element.empty()) reading_.fail("expected an atom, with three coordinates and an element");
    reading_.vertex_attribute(v, "label", {std::string(element)});
    char axis = 'x';
    for (const std::string_view coordinate : place) {
      if (!parse_number(coordinate)) reading_.fail("expected an atom's coordinate, but found " + in_quotes(coordinate));
      reading_.vertex_attribute(v, {&axis, 1}, {std::string(coordinate), Attribute::Type::real});
      ++axis;
    }
  }

  void add_bond(std::string_view one, std::string_view other, std::string_view order) {
    const Vertex u = atom(one);
    const Edge e = reading_.add_link(u, atom(other), Link::edge);
    reading_.edge_attribute(e, "label", {std::to_string(whole(order, "a bond's order"))});
  }

  void read_v2000() {
    const auto atoms = static_cast<int>(whole(columns(0, 3), "the number of atoms in the molecule's fourth line"));
    const std::uint64_t bonds = whole(columns(3, 3), "the number of bonds");
    builder_.add_numbered_vertices(atoms, 1);
    std::map<Vertex, std::string> charges;
    for (Vertex v = 0; v < atoms; ++v) {
      require_line("an atom");
      describe_atom(v, columns(31, 3), {columns(0, 10), columns(10, 10), columns(20, 10)});
      const auto code = static_cast<int>(whole_number(columns(36, 3)).value_or(0));
      if (code >= 1 && code <= 7) charges[v] = std::to_string(4 - code);
    }
    for (std::uint64_t bond = 0; bond < bonds; ++bond) {
      require_line("a bond");
      add_bond(columns(0, 3), columns(3, 3), columns(6, 3));
    }
    read_properties(charges);
    for (const auto& [v, charge] : charges) {
      if (charge != "0") reading_.vertex_attribute(v, "charge", guessed_attribute(charge));
    }
  }

  // The first "M  CHG" line sets aside the charges of the atom block.
  void read_properties(std::map<Vertex, std::string>& charges) {
    bool replaced = false;
    while (!require_line("'M  END'").starts_with("M  END")) {
      if (line_.starts_with("$$$$")) reading_.fail("the molecule has no line 'M  END'");
      if (line_.starts_with("A  ") || line_.starts_with("G  ")) {
        require_line("an alias");
      } else if (line_.starts_with("M  CHG")) {
        if (!std::exchange(replaced, true)) charges.clear();
        for (std::size_t start = 9; !columns(start, 4).empty(); start += 8)
          charges[atom(columns(start, 4))] = columns(start + 4, 4);
      } else if (whole_number(columns(0, 3)) && whole_number(columns(3, 3))) {
        reading_.fail("the molecule has more bonds than its fourth line promises");
      }
    }
  }

  // The words after "M  V30"; a line that ends in "-" goes on in the next. Nothing at "M  END".
  std::optional<std::vector<std::string>> next_v3000_words() {
    std::string joined;
    for (bool goes_on = true; goes_on;) {
      if (require_line("'M  END'").starts_with("M  END")) return std::nullopt;
      if (!line_.starts_with("M  V30 ")) reading_.fail("expected a line that starts with 'M  V30'");
      line_ = line_.substr(0, std::max<std::size_t>(trimmed(line_).size(), 7));
      goes_on = line_.size() > 7 && line_.ends_with('-');
      joined += line_.substr(7, line_.size() - (goes_on ? 8 : 7));
    }
    const std::vector<Row> rows = first_words(joined + '\n', 1);
    std::vector<std::string> words = rows.empty() ? std::vector<std::string>() : rows[0].fields;
    words.resize(std::max<std::size_t>(words.size(), 5));
    return words;
  }

  void read_v3000() {
    std::vector<std::string> blocks;
    std::pair<std::uint64_t, std::uint64_t> claimed;
    std::uint64_t bonds = 0;
    while (const auto line = next_v3000_words()) {
      const std::vector<std::string>& words = *line;
      const std::string_view block = blocks.size() == 2 && blocks[0] == "CTAB" ? std::string_view(blocks[1]) : "";
      if (words[0] == "BEGIN") {
        blocks.push_back(words[1]);
      } else if (words[0] == "END" && !blocks.empty()) {
        blocks.pop_back();
      } else if (words[0] == "COUNTS" && blocks.size() == 1) {
        claimed = {whole(words[1], "the number of atoms"), whole(words[2], "the number of bonds")};
      } else if (block == "ATOM") {
        const Vertex v = reading_.new_vertex(std::to_string(whole(words[0], "an atom's number")));
        describe_atom(v, words[1], {words[2], words[3], words[4]});
        for (const std::string& word : words) {
          if (word.starts_with("CHG=") && word != "CHG=0")
            reading_.vertex_attribute(v, "charge", guessed_attribute(word.substr(4)));
        }
      } else if (block == "BOND") {
        add_bond(words[2], words[3], words[1]);
        ++bonds;
      }
    }
    if (claimed.first != builder_.vertex_count() || claimed.second != bonds) {
      reading_.fail("the molecule does not have the atoms and bonds that its COUNTS line promises");
    }
  }

  void read_data_items() {
    NamedValues items;
    std::optional<std::string> item;
    while (reading_.text().next_line(line_) && !line_.starts_with("$$$$")) {
      if (trimmed(line_).empty()) {
        item.reset();
      } else if (item) {
        items.emplace_back(*item, guessed_attribute(trimmed(line_)));
      } else if (line_.starts_with('>')) {
        const std::string_view header = line_.substr(std::min(line_.find('<'), line_.size() - 1) + 1);
        item =
            nested_name(reading_, "", header.empty() ? trimmed(line_.substr(1)) : header.substr(0, header.find('>')));
      } else if (line_.starts_with("M  END")) {
        reading_.fail("the line $$$$ is missing before this molecule");
      }
    }
    reading_.graph_attributes(items);
  }

  Reading& reading_;
  GraphBuilder& builder_;
  std::string_view line_;
};

}  // namespace

void read_sdf(Reading& reading) { SdfReader(reading).read(); }

}  // namespace graphmatch::internal
