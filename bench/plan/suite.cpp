#include <graphmatch/bench/plan/digest.hpp>
#include <graphmatch/bench/plan/options.hpp>
#include <graphmatch/bench/plan/suite.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/text_reader.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <array>
#include <map>
#include <set>
#include <sstream>

namespace graphmatch::internal::bench {
namespace {

constexpr std::array<std::string_view, 6> suite_columns = {"case", "command", "options", "first", "second", "expected"};
constexpr std::array<std::string_view, 9> suite_commands = {"sub",      "iso",   "mcs",     "sim", "ged",
                                                            "weighted", "query", "classes", "info"};

Words split_at_tabs(const std::string& line) {
  Words fields;
  std::istringstream in(line + '\t');
  for (std::string field; std::getline(in, field, '\t');) fields.push_back(field);
  return fields;
}

// An answer in other words would make every run wrong.
void check_expected(const Case& row) {
  const std::string_view text = row.expected;
  const bool decides = is_one_of(text, {"yes", "no"});
  const auto require = [&](bool fits, const std::string& wanted) {
    if (!fits && !text.empty()) throw InputError("expected is " + in_quotes(text) + ", not " + wanted + " or ?");
  };
  if (row.command == "info") {
    const std::size_t slash = text.find('/');
    require(slash != std::string_view::npos && is_count(text.substr(0, slash)) && is_count(text.substr(slash + 1)),
            "VERTICES/EDGES");
  } else if (row.sense() != 0) {
    require(decides || parse_number(text), "a number, yes, no");
  } else if (row.has_mapping() && !row.counts()) {
    require(decides, "yes, no");
  } else {
    require(is_count(text), "a count");
  }
}

class SuiteReader {
 public:
  SuiteReader(std::filesystem::path data, const Generator& generator) : data_(std::move(data)), generator_(generator) {}

  void read_line(const std::string& line) {
    columns_.empty() ? read_header(split_at_tabs(line)) : read_case(split_at_tabs(line));
  }

  std::vector<Case> cases;

 private:
  void read_header(const Words& names) {
    for (const std::string_view column : suite_columns) {
      columns_.push_back(std::find(names.begin(), names.end(), column) - names.begin());
      if (columns_.back() == names.size()) {
        throw InputError("the header lacks the column " + in_quotes(column) + "; a suite has the columns " +
                         join(suite_columns, ", ") + ", between tabs");
      }
    }
    width_ = names.size();
  }

  void read_case(Words fields) {
    if (fields.size() > width_) throw InputError("the row has more fields than the header");
    fields.resize(width_);  // editors strip the tabs before empty last fields
    const auto field = [&](int column) { return fields[columns_[column]]; };
    Case row{field(0), field(1), split_options(field(2)), field(3), field(4), field(5) == "?" ? "" : field(5)};
    if (row.name.empty()) throw InputError("the case has no name");
    if (!names_.insert(row.name).second) throw InputError("an earlier case is also named " + in_quotes(row.name));
    if (std::count(suite_commands.begin(), suite_commands.end(), row.command) == 0) {
      throw InputError("the command is " + in_quotes(row.command) + ", not one of " + join(suite_commands, ", "));
    }
    const bool takes_two = row.has_mapping() || row.command == "query";
    if (takes_two && row.second.empty() && generates_pair(row.first)) row.second = row.first;
    if (row.first.empty() || row.second.empty() == takes_two) {
      throw InputError(row.command + (takes_two ? " needs a first and a second file" : " needs a first file alone"));
    }
    check_expected(row);
    for (const std::string& operand : {row.first, row.second}) {
      if (is_generated(operand)) generator_.make(operand);
    }
    row.digest = digest_of_inputs(row);
    add_with_shards(std::move(row));
  }

  // A row with `--shard all/N` stands for N cases.
  void add_with_shards(Case row) {
    constexpr int most_shards = 100'000;
    const auto option = std::ranges::find(row.options, "--shard");
    if (row.options.end() - option < 2 || !option[1].starts_with("all/")) return cases.push_back(std::move(row));
    const std::string digits = option[1].substr(option[1].find('/') + 1);
    const double shards = is_count(digits) ? parse_number(digits).value_or(0) : 0;
    if (shards < 1 || shards > most_shards) {
      throw InputError("--shard all/N needs an N from 1 to " + std::to_string(most_shards));
    }
    if (row.command != "sub" || !row.counts() || !row.expected.empty()) {
      throw InputError("--shard all/N needs a count by sub, with ? as expected");
    }
    for (int shard = 1; shard <= shards; ++shard) {
      option[1] = std::to_string(shard) + "/" + std::to_string(static_cast<int>(shards));
      std::string& name = cases.emplace_back(row).name;
      name += "/" + std::to_string(shard);
      if (!names_.insert(name).second) throw InputError("an earlier case is also named " + in_quotes(name));
    }
  }

  std::string digest_of_inputs(const Case& row) {
    Words inputs = row.files(data_, generator_.folder);
    for (const std::string& word : row.options) {
      const auto named = data_ / (word.starts_with("--") ? word.substr(word.find('=') + 1) : word);
      if (std::error_code ignored; std::filesystem::is_regular_file(named, ignored)) inputs.push_back(named);
    }
    std::string digests;
    for (const std::string& input : inputs) {
      std::string& digest = digests_[input];
      if (digest.empty()) digest = digest_of_path(input);
      digests += digest;
    }
    return digest_of_text(digests);
  }

  std::filesystem::path data_;
  const Generator& generator_;
  std::vector<std::size_t> columns_;
  std::size_t width_ = 0;
  std::set<std::string> names_;
  std::map<std::string, std::string> digests_;
};

}  // namespace

bool is_count(std::string_view text) { return !text.empty() && std::all_of(text.begin(), text.end(), is_digit); }

std::string Case::family() const {
  const std::size_t slash = name.find('/');
  return slash == std::string::npos || slash == 0 ? command : name.substr(0, slash);
}

Words Case::files(const std::filesystem::path& data, const std::filesystem::path& generated) const {
  const auto file = [&](const std::string& operand, int side) {
    return is_generated(operand) ? generated_file(generated, operand, side) : data / operand;
  };
  return second.empty() ? Words{file(first, 0)} : Words{file(first, 0), file(second, 1)};
}

int Case::sense() const {
  if (command == "mcs" || command == "sim" || has_option("--maximize", options)) return 1;
  return command == "ged" || command == "weighted" || has_option("--minimize", options) ? -1 : 0;
}

bool Case::has_mapping() const { return sense() != 0 || command == "sub" || command == "iso"; }

bool Case::counts() const {
  return has_mapping() &&
         (has_option("--count", options) || has_option("--all", options) || has_option("--limit", options));
}

std::vector<Case> read_suite(const std::filesystem::path& file, const std::filesystem::path& data,
                             const Generator& generator) {
  SuiteReader reader(data, generator);
  std::istringstream lines(read_text(file));
  std::size_t number = 0;
  for (std::string line; std::getline(lines, line);) {
    ++number;
    if (line.find_first_not_of(" \t") == std::string::npos || line.starts_with('#')) continue;
    try {
      reader.read_line(line);
    } catch (const InputError& error) {
      throw InputError(file, number, error.what());
    }
  }
  if (reader.cases.empty()) throw InputError(file, 0, "the suite has no cases");
  return std::move(reader.cases);
}

std::string suite_text(const std::vector<Case>& cases) {
  std::string text = join(suite_columns, "\t") + '\n';
  for (const Case& row : cases) {
    const Words fields{row.name,  row.command, join(row.options, " "),
                       row.first, row.second,  row.expected.empty() ? "?" : row.expected};
    for (const std::string& field : fields) {
      if (field.find_first_of("\t\r\n") != std::string::npos || row.name.starts_with('#')) {
        throw InputError("a suite cannot hold the name " + in_quotes(field));
      }
    }
    text += join(fields, "\t") + '\n';
  }
  return text;
}

}  // namespace graphmatch::internal::bench
