#include <graphmatch/propagators/sim/weights.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/tables/json_file.hpp>
#include <graphmatch/support/tables/table.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>

namespace graphmatch {
namespace internal::sim {
namespace {

// A rule as either format spells it. Its reader says where a complaint belongs.
class RuleDraft {
 public:
  using Complain = std::function<void(const std::string&)>;

  explicit RuleDraft(Complain complain) : complain_(std::move(complain)) {}

  static std::string fault_of_key(std::string_view key) {
    if (is_one_of(keyword_of(key), {"graph", "kind", "label", "vertex", "source", "target", "weight"})) return "";
    return "unknown key " + in_quotes(key) + "; the keys are graph, kind, label, vertex, source, target and weight";
  }

  void set(std::string_view key, const std::string& text, std::optional<double> number) {
    if (const std::string fault = fault_of_key(key); !fault.empty()) complain_(fault);
    const std::string word = keyword_of(key);
    if (word == "graph") {
      rule_.side = static_cast<Side>(position("graph", text, {"first", "second"}));
    } else if (word == "kind") {
      rule_.kind =
          static_cast<WeightRule::Kind>(position("kind", text, {"feature", "vertex", "edge", "split", "partner"}));
    } else if (word == "weight") {
      if (!number) complain_("the weight " + in_quotes(text) + " is not a finite number");
      weight_ = number;
    } else {
      std::optional<std::string>& name = word == "label" ? rule_.label : word == "target" ? rule_.target : rule_.source;
      if (name) complain_("a rule names either a vertex or a source");
      name = text;
    }
  }

  WeightRule finish() {
    if (!weight_) complain_("the rule has no weight");
    rule_.weight = weight_.value_or(0);
    if (const std::string fault = fault_of(rule_); !fault.empty()) complain_(fault);
    return rule_;
  }

 private:
  std::ptrdiff_t position(const std::string& key, const std::string& text,
                          const std::vector<std::string_view>& choices) const {
    const auto found = std::find(choices.begin(), choices.end(), lower_case(text));
    if (found == choices.end())
      complain_("unknown " + key + " " + in_quotes(text) + "; choose from " + join(choices, ", "));
    return found - choices.begin();
  }

  Complain complain_;
  WeightRule rule_;
  std::optional<double> weight_;
};

std::vector<WeightRule> rules_of_table(Table table) {
  const std::optional<Row> header = table.take_heading([&](const Row& row) {
    const auto is_key = [](const std::string& field) { return RuleDraft::fault_of_key(field).empty(); };
    return std::any_of(row.fields.begin(), row.fields.end(), is_key) && !table.find_number(row, row.fields.size() - 1);
  });
  const Row keys = header.value_or(Row{0, {"label", "weight"}});
  for (auto key = keys.fields.begin(); key != keys.fields.end(); ++key) {
    if (const std::string fault = RuleDraft::fault_of_key(*key); !fault.empty()) table.fail(keys, fault);
    if (std::any_of(keys.fields.begin(), key,
                    [&](const std::string& other) { return keyword_of(other) == keyword_of(*key); })) {
      table.fail(keys, "the column " + in_quotes(*key) + " is given twice");
    }
  }
  std::vector<WeightRule> rules;
  for (const Row& row : table.rows()) {
    if (row.fields.size() > keys.fields.size()) table.fail(row, "expected only the columns " + join(keys.fields, ", "));
    RuleDraft draft([&](const std::string& cause) { table.fail(row, cause); });
    for (std::size_t column = 0; column < row.fields.size(); ++column) {
      if (!row[column].empty()) draft.set(keys[column], row.fields[column], table.find_number(row, column));
    }
    rules.push_back(draft.finish());
  }
  return rules;
}

std::vector<WeightRule> rules_of_json(const JsonDocument& document) {
  const nlohmann::json& file = document.root();
  if (!file.is_object()) document.fail(file, R"(expected an object such as {"version": 1, "weights": [...]})");
  for (const auto& entry : file.items()) {
    if (is_one_of(entry.key(), {"version", "weights"})) continue;
    document.fail(entry.value(), "unknown key " + in_quotes(entry.key()) + "; the keys are version and weights");
  }
  if (file.contains("version") && file["version"] != 1) document.fail(file["version"], "only version 1 can be read");
  const nlohmann::json& list = file.contains("weights") ? file["weights"] : file;
  if (!list.is_array()) document.fail(list, "'weights' must be a list of rules");
  std::vector<WeightRule> rules;
  for (const nlohmann::json& object : list) {
    const nlohmann::json* at = &object;
    const auto complain = [&](const std::string& cause) {
      document.fail(*at, "rule " + std::to_string(rules.size() + 1) + ": " + cause);
    };
    if (!object.is_object()) complain("expected an object");
    RuleDraft draft(complain);
    for (const auto& entry : object.items()) {
      const nlohmann::json& value = entry.value();
      at = &value;
      if (!value.is_string() && !value.is_number()) complain(in_quotes(entry.key()) + " must be text or a number");
      const std::string text = value.is_string() ? value.get<std::string>() : value.dump();
      draft.set(entry.key(), text, parse_number(text));
    }
    at = &object;
    rules.push_back(draft.finish());
  }
  return rules;
}

}  // namespace
}  // namespace internal::sim

std::vector<WeightRule> read_weights(const std::string& path) {
  using namespace internal;
  ByteSource source(path);
  TextReader text(source);
  const std::string_view start = trimmed(text.peek(4096));
  const bool is_json = start.starts_with('{') || start.starts_with("//") || start.starts_with("/*") ||
                       lower_case(path).ends_with(".json");
  std::vector<WeightRule> rules =
      is_json ? sim::rules_of_json(JsonDocument(text.read_rest(), text.name())) : sim::rules_of_table(Table(text));
  if (rules.empty()) throw InputError(text.name(), 0, "holds no weights");
  return rules;
}

}  // namespace graphmatch
