#include <graphmatch/cli/parser/arguments.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <boost/program_options/options_description.hpp>
#include <boost/program_options/parsers.hpp>

#include <algorithm>
#include <charconv>
#include <cmath>
#include <numeric>

namespace graphmatch::cli {
namespace {

namespace po = boost::program_options;
using internal::in_quotes;

std::string dashed(std::string_view option) { return "--" + std::string(option); }

[[noreturn]] void refuse_value(std::string_view option, const std::string& wanted, std::string_view given) {
  throw UsageError(dashed(option) + " needs " + wanted + ", not " + in_quotes(given));
}

std::vector<po::option> split_words(const Command& command, const std::vector<std::string>& words) {
  po::options_description table;
  std::vector<std::string> names;
  for (const Option& option : command.options) {
    table.add_options()(std::string(option.name).c_str(), new po::untyped_value(option.value.empty()), "");
    names.push_back(dashed(option.name));
  }
  try {
    // An abbreviation would stop working as soon as a later version added a similar option.
    constexpr int style = po::command_line_style::unix_style ^ po::command_line_style::allow_guessing;
    return po::command_line_parser(words).options(table).style(style).run().options;
  } catch (const po::unknown_option& error) {
    const std::string name = error.get_option_name();
    throw UsageError("unknown option " + in_quotes(name) + suggestion(name.substr(0, name.find('=')), names));
  } catch (const po::error& error) {
    throw UsageError(error.what());
  }
}

std::size_t edit_distance(std::string_view from, std::string_view to) {
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  for (const char letter : from) {
    std::size_t diagonal = row[0]++;
    for (std::size_t i = 1; i <= to.size(); ++i) {
      const std::size_t best = std::min({row[i] + 1, row[i - 1] + 1, diagonal + (letter == to[i - 1] ? 0 : 1)});
      diagonal = std::exchange(row[i], best);
    }
  }
  return row.back();
}

}  // namespace

std::string suggestion(std::string_view given, const std::vector<std::string>& known) {
  std::string closest;
  constexpr std::size_t most_slips = 2;  // with more, unrelated names are suggested
  std::size_t least = most_slips + 1;
  for (const std::string& name : known) {
    const std::size_t distance = given.size() > 2 && name.starts_with(given) ? 1 : edit_distance(given, name);
    if (distance < least && distance < given.size()) {
      least = distance;
      closest = name;
    }
  }
  return closest.empty() ? "" : "; did you mean " + in_quotes(closest) + "?";
}

Arguments::Arguments(const Command& command, const std::vector<std::string>& words) : command_(command) {
  if (command.forwards) {
    operands_ = words;
    check_operand_count();
    return;
  }
  for (const po::option& word : split_words(command, words)) {
    const std::string value = word.value.empty() ? "" : word.value.front();
    if (word.position_key >= 0) {
      operands_.push_back(value);
      continue;
    }
    const Option& option = option_named(word.string_key);
    if (!option.choices.empty() && std::count(option.choices.begin(), option.choices.end(), value) == 0) {
      refuse_value(option.name, "one of " + internal::join(option.choices, ", "), value);
    }
    // The last value wins, so that a script can override the settings that it was handed.
    std::vector<std::string>& values = values_[word.string_key];
    if (!option.repeatable) values.clear();
    values.push_back(value);
  }
  check_operand_count();
}

void Arguments::check_operand_count() const {
  const auto& names = command_.operands;
  const auto least = std::count_if(names.begin(), names.end(), [](auto name) { return !name.starts_with('['); });
  const bool open_ended = !names.empty() && names.back().find("...") != std::string_view::npos;
  if (operands_.size() < least || (operands_.size() > names.size() && !open_ended)) {
    throw UsageError(std::string(command_.name) + " takes " +
                     (names.empty() ? "no operands" : internal::join(names, " ")) + ", but got " +
                     std::to_string(operands_.size()) + (operands_.size() == 1 ? " operand" : " operands"));
  }
}

const Option& Arguments::option_named(std::string_view name) const {
  return *std::find_if(command_.options.begin(), command_.options.end(), [&](auto& row) { return row.name == name; });
}

std::vector<std::string> Arguments::texts(std::string_view option) const {
  const auto found = values_.find(option);
  return found == values_.end() ? std::vector<std::string>() : found->second;
}

std::optional<std::string> Arguments::text(std::string_view option) const {
  return has(option) ? std::optional(texts(option).back()) : std::nullopt;
}

std::size_t Arguments::choice_index(std::string_view option) const {
  const auto& choices = option_named(option).choices;
  return std::find(choices.begin(), choices.end(), texts(option).back()) - choices.begin();
}

std::optional<double> Arguments::number(std::string_view option) const {
  const auto given = text(option);
  if (!given) return std::nullopt;
  const auto value = internal::parse_number(*given);
  if (!value || *value < 0) refuse_value(option, "a number that is not negative", *given);
  return value;
}

std::optional<std::uint64_t> Arguments::whole_number(std::string_view option, std::uint64_t least,
                                                     std::uint64_t most) const {
  const auto given = text(option);
  if (!given) return std::nullopt;
  std::uint64_t value = 0;
  const auto [end, error] = std::from_chars(given->data(), given->data() + given->size(), value);
  if (error != std::errc() || end != given->data() + given->size() || value < least || value > most) {
    const std::string upper = most == UINT64_MAX ? " up" : " to " + std::to_string(most);
    refuse_value(option, "a whole number from " + std::to_string(least) + upper, *given);
  }
  return value;
}

std::optional<std::size_t> Arguments::size(std::string_view option) const {
  const auto given = text(option);
  if (!given) return std::nullopt;
  const std::size_t digits = std::min(given->find_first_not_of("0123456789."), given->size());
  std::string unit;
  for (const unsigned char letter : given->substr(digits)) {
    if (letter != ' ') unit += static_cast<char>(std::toupper(letter));
  }
  const std::size_t power = unit.empty() ? 0 : std::string_view("BKMGT").find(unit[0]);
  const bool known_unit = power <= 4 && (unit.size() <= 1 || unit.substr(1) == "B" || unit.substr(1) == "IB");
  const double bytes =
      known_unit ? internal::parse_number(given->substr(0, digits)).value_or(0) * std::pow(1024, power) : 0;
  if (bytes < 1 || bytes > 0x1p62) refuse_value(option, "a size such as 512M or 2G", *given);
  return static_cast<std::size_t>(bytes);
}

void Arguments::refuse_together(std::string_view one, std::string_view other) const {
  if (has(one) && has(other)) throw UsageError(dashed(one) + " and " + dashed(other) + " do not go together");
}

}  // namespace graphmatch::cli
