// MOL files in the V2000 and V3000 forms, and SD files, in which each molecule is followed by data items and "$$$$".
#include <graphmatch/instances/formats/chemistry/perceived.hpp>
#include <graphmatch/instances/formats/common/formats.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/tables/csv_rows.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <utility>

namespace graphmatch::internal {
namespace {

struct Atom {
  std::string element;
  int charge = 0;
  int isotope = 0;
  int radical = 0;
};

constexpr int doublet = 2;  // as "M  RAD" numbers it

// The rounded atomic weight, from which the atom block counts an isotope's mass.
std::optional<int> usual_mass(std::string_view element) {
  constexpr std::string_view masses =
      " H 1 He 4 Li 7 Be 9 B 11 C 12 N 14 O 16 F 19 Ne 20 Na 23 Mg 24 Al 27 Si 28 P 31 S 32 Cl 35 Ar 40 K 39 Ca 40"
      " Cr 52 Mn 55 Fe 56 Co 59 Ni 59 Cu 64 Zn 65 Ga 70 As 75 Se 79 Br 80 Sr 88 Y 89 Tc 98 In 115 I 127 Xe 131 ";
  const std::size_t place = masses.find(std::string(" ").append(element).append(" "));
  if (place == std::string_view::npos || is_digit(element[0])) return std::nullopt;
  const std::string_view rest = masses.substr(place + element.size() + 2);
  return whole_number(rest.substr(0, rest.find(' ')));
}

// "[C,N]" or "NOT[C,N]", in whatever order and between whatever marks the elements come.
std::string atom_list(std::string_view elements, bool excludes) {
  std::set<std::string_view> sorted;
  while (!elements.empty()) {
    const std::string_view element = elements.substr(0, elements.find_first_of(" ,[]\""));
    if (!element.empty()) sorted.insert(element);
    elements.remove_prefix(std::min(element.size() + 1, elements.size()));
  }
  return (excludes ? "NOT[" : "[") + join(sorted, ",") + "]";
}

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
      describe_atoms();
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

  void place_atom(Vertex v, std::string_view element, std::initializer_list<std::string_view> place) {
    if (element.empty()) reading_.fail("expected an atom, with three coordinates and an element");
    atoms_.push_back({std::string(element)});
    char axis = 'x';
    for (const std::string_view coordinate : place) {
      if (!parse_number(coordinate)) reading_.fail("expected an atom's coordinate, but found " + in_quotes(coordinate));
      reading_.vertex_attribute(v, {&axis, 1}, {std::string(coordinate), Attribute::Type::real});
      ++axis;
    }
  }

  // An isotope or a radical is a further label, so that a plain atom in a pattern still matches it.
  void describe_atoms() {
    const bool labels_are_usual = reading_.options().vertex_labels.empty();
    for (Vertex v = 0; v < atoms_.size(); ++v) {
      Atom& own = atoms_[v];
      if (is_one_of(own.element, {"D", "T"})) own.isotope = std::exchange(own.element, "H") == "D" ? 2 : 3;
      if (own.element.ends_with(']') || is_one_of(own.element, {"A", "Q", "X", "M", "L", "*", "R#"})) warn_of_query();
      reading_.vertex_attribute(v, "label", {own.element});
      const auto put = [&](const char* name, int value, bool as_label) {
        if (value == 0) return;
        reading_.vertex_attribute(v, name, {std::to_string(value), Attribute::Type::integer});
        if (as_label) reading_.vertex_label(v, name + ("=" + std::to_string(value)));
      };
      put("charge", own.charge, false);
      put("isotope", own.isotope, labels_are_usual);
      put("radical", own.radical, labels_are_usual);
    }
    atoms_.clear();
  }

  void warn_of_query() {
    reading_.warn_once(
        reading_.line(),
        "an atom list, or another query atom or bond, is a label like any other and matches only itself");
  }

  int integer(std::string_view field, const char* what) const {
    const bool negative = field.starts_with('-');
    const std::uint64_t size = whole(field.substr(negative || field.starts_with('+') ? 1 : 0), what);
    if (size > 999) reading_.fail(std::string("expected ") + what + ", but found " + in_quotes(field));
    return negative ? -static_cast<int>(size) : static_cast<int>(size);
  }

  void add_bond(std::string_view one, std::string_view other, std::string_view order) {
    const Vertex u = atom(one);
    const Edge e = reading_.add_link(u, atom(other), Link::edge);
    const std::uint64_t kind = whole(order, "a bond's order");
    if (kind >= 5 && kind <= 8) warn_of_query();
    reading_.edge_attribute(e, "label", {std::to_string(kind)});
  }

  void read_v2000() {
    const auto atoms = static_cast<int>(whole(columns(0, 3), "the number of atoms in the molecule's fourth line"));
    const std::uint64_t bonds = whole(columns(3, 3), "the number of bonds");
    builder_.add_numbered_vertices(atoms, 1);
    for (Vertex v = 0; v < atoms; ++v) {
      require_line("an atom");
      place_atom(v, columns(31, 3), {columns(0, 10), columns(10, 10), columns(20, 10)});
      const auto code = static_cast<int>(whole_number(columns(36, 3)).value_or(0));
      if (code >= 1 && code <= 7) atoms_[v].charge = 4 - code;
      if (code == 4) atoms_[v].radical = doublet;
      if (!is_one_of(columns(34, 2), {"", "0"})) shift_mass(atoms_[v], integer(columns(34, 2), "a difference of mass"));
    }
    for (std::uint64_t bond = 0; bond < bonds; ++bond) {
      require_line("a bond");
      add_bond(columns(0, 3), columns(3, 3), columns(6, 3));
    }
    read_properties();
  }

  void shift_mass(Atom& own, int difference) {
    if (difference == 0) return;
    if (const auto mass = usual_mass(own.element)) {
      own.isotope = *mass + difference;
    } else {
      reading_.warn_once(reading_.line(), "a difference of mass is left out; give the isotope in a line 'M  ISO'");
    }
  }

  // The first line of charges or radicals sets aside both in the atom block, and that of isotopes its masses.
  void read_properties() {
    bool charges_replaced = false;
    bool isotopes_replaced = false;
    while (!require_line("'M  END'").starts_with("M  END")) {
      if (line_.starts_with("$$$$")) reading_.fail("the molecule has no line 'M  END'");
      if (line_.starts_with("A  ") || line_.starts_with("G  ")) {
        require_line("an alias");
      } else if (line_.starts_with("M  CHG") || line_.starts_with("M  RAD")) {
        if (!std::exchange(charges_replaced, true)) {
          for (Atom& own : atoms_) own.charge = own.radical = 0;
        }
        read_values(line_[3] == 'C' ? &Atom::charge : &Atom::radical);
      } else if (line_.starts_with("M  ISO")) {
        if (!std::exchange(isotopes_replaced, true)) {
          for (Atom& own : atoms_) own.isotope = 0;
        }
        read_values(&Atom::isotope);
      } else if (line_.starts_with("M  ALS")) {
        atoms_[atom(columns(7, 3))].element =
            atom_list(line_.substr(std::min<std::size_t>(16, line_.size())), columns(14, 1) == "T");
      } else if (whole_number(columns(0, 3)) && whole_number(columns(3, 3))) {
        reading_.fail("the molecule has more bonds than its fourth line promises");
      }
    }
  }

  void read_values(int Atom::*property) {
    for (std::size_t start = 9; !columns(start, 4).empty(); start += 8)
      atoms_[atom(columns(start, 4))].*property = integer(columns(start + 4, 4), "a whole number");
  }

  void read_v3000_atom(std::vector<std::string> words) {
    const Vertex v = reading_.new_vertex(std::to_string(whole(words[0], "an atom's number")));
    const bool excludes = words[1].starts_with("NOT") || words[1].starts_with("\"NOT");
    if (excludes && words[1].ends_with("NOT")) words.erase(words.begin() + 1);
    words.resize(std::max<std::size_t>(words.size(), 5));
    const std::size_t list = words[1].find('[');
    place_atom(v, list == std::string::npos ? words[1] : atom_list(words[1].substr(list), excludes),
               {words[2], words[3], words[4]});
    for (const std::string_view word : words) {
      if (word.starts_with("CHG=")) atoms_[v].charge = integer(word.substr(4), "a charge");
      if (word.starts_with("RAD=")) atoms_[v].radical = integer(word.substr(4), "a radical's kind");
      if (word.starts_with("MASS=")) atoms_[v].isotope = integer(word.substr(5, word.find('.') - 5), "a mass");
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
        read_v3000_atom(words);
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
  std::vector<Atom> atoms_;
};

}  // namespace

void read_sdf(Reading& reading) {
  reading.options().perceive ? read_perceived_sdf(reading) : SdfReader(reading).read();
}

}  // namespace graphmatch::internal
