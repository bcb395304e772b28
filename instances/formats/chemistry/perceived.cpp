// Splits files into records, which the module parses one at a time, so that a bad one spoils no other.
#include <graphmatch/instances/formats/chemistry/perceived.hpp>
#include <graphmatch/instances/formats/chemistry/smiles_table.hpp>
#include <graphmatch/instances/formats/common/line_scanner.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/instances/formats/tables/csv_rows.hpp>
#include <graphmatch/instances/molecules/toolkit.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <filesystem>
#include <utility>

namespace graphmatch::internal {
namespace {

using molecules::Atom;
using molecules::Bond;

constexpr std::size_t prefix_size = std::string_view("smiles:").size();

struct Record {
  std::size_t line = 0;
  std::string text;
  std::string name;
  NamedValues values = {};
};

Attribute whole_attribute(int value) { return {std::to_string(value), Attribute::Type::integer}; }

// Nothing is added to the graph until its text has been parsed.
class RecordReader {
 public:
  explicit RecordReader(Reading& reading) : reading_(reading), toolkit_(molecules::toolkit()) {}

  void add(Record& record) {
    if (reading_.format() == "smarts") return add_pattern(toolkit_.parse_smarts(record.text), record);
    add_molecule((reading_.format() == "sdf" ? toolkit_.parse_mol_block : toolkit_.parse_smiles)(record.text), record);
  }

  // Returns whether to go on.
  bool take(Record record, bool is_last) {
    ++records_;
    try {
      add(record);
    } catch (const InputError& error) {
      pass_over(record, error.what());
      return true;
    }
    has_good_record_ = true;
    // Bad records are counted too, so that mending one renames no other.
    if (record.name.empty() && (records_ > 1 || !is_last)) record.name = stem() + "#" + std::to_string(records_);
    return reading_.finish_graph(record.name);
  }

  void take_bad(const Record& record, const std::string& cause) {
    ++records_;
    pass_over(record, cause);
  }

  void finish() const {
    if (records_ > 0 && !has_good_record_) reading_.fail_at(0, "has no record that can be read");
  }

 private:
  std::string stem() const {
    return reading_.source().name() == "standard input" ? "stdin" : stem_of(reading_.source().name());
  }

  void pass_over(const Record& record, const std::string& cause) const {
    if (reading_.options().cancellation != nullptr) reading_.options().cancellation->throw_if_requested();
    const std::string name = record.name.empty() ? std::to_string(records_) : in_quotes(record.name);
    reading_.warn(record.line, "the record " + name + " is passed over: " + cause);
  }

  void add_molecule(const molecules::Perceived& perceived, Record& record) {
    const std::vector<Atom>& atoms = perceived.molecule.atoms;
    if (perceived.numbers.empty()) reading_.builder().add_numbered_vertices(static_cast<int>(atoms.size()));
    for (const int number : perceived.numbers) reading_.builder().add_vertex(std::to_string(number));
    for (Vertex v = 0; v < atoms.size(); ++v) add_atom(v, atoms[v], perceived.symbols[v]);
    for (Vertex v = 0; v < perceived.places.size(); ++v) {
      for (const char axis : {'x', 'y', 'z'})
        reading_.vertex_attribute(v, {&axis, 1},
                                  {format_number(perceived.places[v][axis - 'x']), Attribute::Type::real});
    }
    for (const Bond& bond : perceived.molecule.bonds) {
      const Edge e = reading_.add_link(bond.ends.source, bond.ends.target, Link::edge);
      const int kind = bond[Bond::kind];
      reading_.edge_attribute(e, "label", {std::to_string(kind)});
      reading_.edge_attribute(e, "order", whole_attribute(kind == Bond::aromatic ? Bond::single : kind));
      for (int fact = 0; fact < Bond::fact_count; ++fact)
        reading_.edge_attribute(e, Bond::attribute_names[fact], whole_attribute(bond[fact]));
    }
    reading_.graph_attributes(record.values);
    reading_.builder().set_attribute(molecules::kind_attribute, {std::string(molecules::molecule_kind)});
  }

  // As in an SD file, an isotope is a further label.
  void add_atom(Vertex v, const Atom& atom, const std::string& symbol) {
    reading_.vertex_attribute(v, "label", {symbol});
    for (int fact = 0; fact < Atom::attribute_names.size(); ++fact) {
      if (fact < Atom::isotope || atom[fact] != 0)
        reading_.vertex_attribute(v, Atom::attribute_names[fact], whole_attribute(atom[fact]));
    }
    if (atom[Atom::isotope] != 0 && reading_.options().vertex_labels.empty())
      reading_.vertex_label(v, "isotope=" + std::to_string(atom[Atom::isotope]));
  }

  void add_pattern(const molecules::Smarts& smarts, const Record& record) {
    if (smarts.has_stereochemistry) reading_.warn_once(record.line, "stereochemistry in a SMARTS is not compared");
    reading_.builder().add_numbered_vertices(static_cast<int>(smarts.atoms.size()));
    for (Vertex v = 0; v < smarts.atoms.size(); ++v) reading_.vertex_label(v, smarts.atoms[v].text);
    for (Edge e = 0; e < smarts.bonds.size(); ++e)
      reading_.edge_label(reading_.add_link(smarts.ends[e].source, smarts.ends[e].target, Link::edge),
                          smarts.bonds[e].text);
    reading_.builder().set_attribute(molecules::smarts_kind, {record.text});
    reading_.builder().set_attribute(molecules::kind_attribute, {std::string(molecules::smarts_kind)});
  }

  Reading& reading_;
  const molecules::Toolkit& toolkit_;
  std::size_t records_ = 0;
  bool has_good_record_ = false;
};

// The name is the rest of the line, up to a tab. CXSMILES puts |...| before it.
Record record_in(std::string_view line, std::size_t number, bool is_smarts) {
  std::size_t end = std::min(line.size(), line.find_first_of(is_smarts ? " \t" : " \t,;"));
  if (line.substr(end).starts_with(" |")) end = std::min(line.size() - 1, line.find('|', end + 2)) + 1;
  const std::string_view rest = trimmed(line.substr(std::min(line.size(), end + 1)));
  return {number, std::string(line.substr(0, end)), std::string(trimmed(rest.substr(0, rest.find('\t'))))};
}

// Only the first record needs to know, for its name. This ends the life of the last line given out.
bool is_at_end(Reading& reading) {
  constexpr std::size_t blank_bytes = 256;
  return trimmed(reading.text().peek(blank_bytes)).empty();
}

void read_lines(Reading& reading) {
  RecordReader records(reading);
  bool is_first = true;
  for (std::string_view line; reading.text().next_line(line);) {
    line = trimmed(line);
    if (line.empty() || line[0] == '#') continue;
    Record record = record_in(line, reading.line(), reading.format() == "smarts");
    if (is_first && keyword_of(record.text) == reading.format()) continue;
    if (!records.take(std::move(record), std::exchange(is_first, false) && is_at_end(reading))) return;
  }
  records.finish();
}

std::optional<std::size_t> name_column(const Row& header) {
  for (const bool exact : {true, false}) {
    for (std::size_t column = 0; column < header.fields.size(); ++column) {
      const std::string word = keyword_of(header[column]);
      const std::string spelt = lower_case(header[column]);
      const bool ends_so = word.ends_with("name") || spelt.ends_with("_id") || spelt.ends_with(" id") || word == "cid";
      if (exact ? is_one_of(word, {"id", "name", "title"}) : ends_so) return column;
    }
  }
  return std::nullopt;
}

void read_table(Reading& reading, const SmilesHeader& found) {
  RecordReader records(reading);
  CsvRows rows(reading.text(), detect_separator(reading.text(), found.separator));
  const Row header = rows.sample().at(found.row);
  const std::size_t smiles = found.column;
  const std::optional<std::size_t> name = name_column(header);
  for (rows.start_at(found.row + 1); rows.next();) {
    if (rows[smiles] == header[smiles]) continue;  // files that were joined repeat their header
    Record record{rows.line(), std::string(trimmed(rows[smiles])), name ? std::string(trimmed(rows[*name])) : ""};
    for (std::size_t column = 0; column < std::min(rows.size(), header.fields.size()); ++column) {
      if (column == smiles || column == name || header[column].empty() || rows[column].empty()) continue;
      record.values.emplace_back(header[column], rows.attribute(header[column], rows[column]));
    }
    if (!records.take(std::move(record), rows.sample().size() == found.row + 2)) return;
  }
  records.finish();
}

// Reads up to "$$$$". Returns what is wrong with the record's outline, or null.
const char* read_sdf_record(Reading& reading, Record& record) {
  bool in_block = true;
  const char* fault = nullptr;
  std::optional<std::string> item;
  record.line = reading.line() + 1;
  for (std::string_view line; reading.text().next_line(line) && !line.starts_with("$$$$");) {
    if (in_block) {
      if (record.text.empty()) record.name = trimmed(line);
      record.text.append(line).push_back('\n');
      in_block = !line.starts_with("M  END");
    } else if (trimmed(line).empty()) {
      item.reset();
    } else if (item) {
      record.values.emplace_back(*item, guessed_attribute(trimmed(line)));
    } else if (line.starts_with('>')) {
      const std::string_view header = line.substr(std::min(line.find('<'), line.size() - 1) + 1);
      item = nested_name(reading, "", header.empty() ? trimmed(line.substr(1)) : header.substr(0, header.find('>')));
    } else if (line.starts_with("M  END")) {
      fault = "the line $$$$ is missing between it and the next molecule, which is passed over too";
    }
  }
  return in_block ? "it has no line 'M  END'" : fault;
}

}  // namespace

void read_smiles(Reading& reading) {
  constexpr std::size_t bytes_studied = 1 << 12;
  const std::string_view text = reading.text().peek(bytes_studied);
  const std::optional<SmilesHeader> header = find_smiles_header(text);
  // Under the header "SMILES Name", a name may have several words.
  const bool is_list = header && header->separator == ' ' && header->row == 0 &&
                       keyword_of(first_words(text, 1).at(0)[0]) == "smiles" && first_words(text, 1)[0][2].empty();
  header && !is_list ? read_table(reading, *header) : read_lines(reading);
}

void read_smarts(Reading& reading) { read_lines(reading); }

void read_perceived_sdf(Reading& reading) {
  RecordReader records(reading);
  for (bool is_first = true; !reading.text().peek(1).empty(); is_first = false) {
    Record record;
    const char* fault = read_sdf_record(reading, record);
    if (trimmed(record.text).empty()) continue;
    if (fault != nullptr) {
      records.take_bad(record, fault);
    } else if (!records.take(std::move(record), is_first && is_at_end(reading))) {
      return;
    }
  }
  records.finish();
}

bool is_molecule_text(const std::string& path) {
  std::error_code absent;
  return (path.starts_with("smiles:") || path.starts_with("smarts:")) && !std::filesystem::exists(path, absent);
}

void read_molecule_text(Reading& reading) {
  const std::string_view operand = reading.source().name();
  reading.set_format(format_named(operand.substr(0, prefix_size - 1)).name);
  RecordReader records(reading);
  // A comma starts no name here, so that it is refused in a SMILES.
  Record record = record_in(trimmed(operand.substr(prefix_size)), 0, true);
  try {
    records.add(record);
  } catch (const InputError& error) {
    reading.fail_at(0, error.what());
  }
  reading.finish_graph(record.name.empty() ? record.text : record.name);
}

}  // namespace graphmatch::internal
