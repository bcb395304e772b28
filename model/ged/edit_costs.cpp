#include <graphmatch/model/edit_costs.hpp>
#include <graphmatch/support/tables/json_file.hpp>
#include <graphmatch/support/tables/table.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <nlohmann/json.hpp>

#include <algorithm>
#include <set>

namespace graphmatch {
namespace internal::cost_file {
namespace {

using Norm = AttributeDistance::Norm;

constexpr const char* cost_range = "a cost must be a number from 0 to 1e100";

bool is_cost(double value) { return value >= 0 && value <= highest_edit_cost; }

std::optional<Norm> norm_named(std::string_view name) {
  if (name == "euclidean") return Norm::euclidean;
  if (name == "manhattan") return Norm::manhattan;
  return name == "squared" ? std::optional(Norm::squared) : std::nullopt;
}

class JsonReader {
 public:
  explicit JsonReader(TextReader& text) : document_(text.read_rest(), text.name()) {}

  EditCosts read() const {
    const nlohmann::json& file = document_.root();
    require_keys(file, "the file", {"version", "vertex", "edge"});
    if (file.contains("version") && file["version"] != 1) fail(file["version"], "version", "only version 1 is known");
    EditCosts costs;
    if (file.contains("vertex")) costs.vertices = element(file["vertex"], "vertex");
    if (file.contains("edge")) costs.edges = element(file["edge"], "edge");
    return costs;
  }

 private:
  [[noreturn]] void fail(const nlohmann::json& value, const std::string& place, const std::string& cause) const {
    document_.fail(value, "in " + place + ": " + cause);
  }

  void require_keys(const nlohmann::json& object, const std::string& place,
                    std::initializer_list<std::string_view> keys) const {
    if (!object.is_object()) fail(object, place, "an object is needed");
    for (const auto& item : object.items()) {
      if (is_one_of(item.key(), keys)) continue;
      fail(item.value(), place, "unknown key " + in_quotes(item.key()) + "; the keys are " + join(keys, ", "));
    }
  }

  double cost(const nlohmann::json& object, const std::string& place, const char* key, double otherwise) const {
    if (!object.contains(key)) return otherwise;
    const nlohmann::json& value = object[key];
    if (!value.is_number() || !is_cost(value.get<double>())) fail(value, place + "." + key, cost_range);
    return value.get<double>();
  }

  // One name or a list of them. Labels are often whole numbers, so those need no quotes.
  std::vector<std::string> names(const nlohmann::json& value, const std::string& place) const {
    std::set<std::string> distinct;
    for (std::size_t k = 0; k < (value.is_array() ? value.size() : 1); ++k) {
      const nlohmann::json& item = value.is_array() ? value[k] : value;
      if (!item.is_string() && !item.is_number_integer()) fail(item, place, "a string or a list of strings is needed");
      distinct.insert(item.is_string() ? item.get<std::string>() : item.dump());
    }
    distinct.erase("");
    return {distinct.begin(), distinct.end()};
  }

  ElementCosts element(const nlohmann::json& object, const std::string& place) const {
    require_keys(object, place, {"insert", "delete", "substitute", "labels", "distance"});
    ElementCosts costs{.insertion = cost(object, place, "insert", 1),
                       .deletion = cost(object, place, "delete", 1),
                       .substitution = cost(object, place, "substitute", 1)};
    if (object.contains("distance")) costs.distance = distance(object["distance"], place + ".distance");
    if (!object.contains("labels")) return costs;
    if (!object["labels"].is_array()) fail(object["labels"], place + ".labels", "a list is needed");
    for (std::size_t k = 0; k < object["labels"].size(); ++k) {
      add_rule(object["labels"][k], place + ".labels[" + std::to_string(k) + "]", costs);
    }
    return costs;
  }

  void add_rule(const nlohmann::json& rule, const std::string& place, ElementCosts& costs) const {
    require_keys(rule, place, {"from", "to", "cost"});
    const bool from = rule.contains("from");
    const bool to = rule.contains("to");
    if (!rule.contains("cost") || !(from || to)) fail(rule, place, "a rule needs 'cost', and 'from' or 'to' or both");
    const double value = cost(rule, place, "cost", 0);
    const auto labels = [&](const char* key) { return names(rule[key], place + "." + key); };
    const bool fresh = from && to ? costs.substitution_of.emplace(std::pair(labels("from"), labels("to")), value).second
                       : from     ? costs.deletion_of.emplace(labels("from"), value).second
                                  : costs.insertion_of.emplace(labels("to"), value).second;
    if (!fresh) fail(rule, place, "this cost is given twice");
  }

  AttributeDistance distance(const nlohmann::json& object, const std::string& place) const {
    require_keys(object, place, {"attributes", "norm", "weight", "only_if_alike"});
    AttributeDistance result{.weight = cost(object, place, "weight", 1)};
    if (object.contains("attributes")) result.attributes = names(object["attributes"], place + ".attributes");
    if (result.attributes.empty()) fail(object, place, "'attributes' must name at least one");
    if (object.contains("norm")) {
      const auto norm = norm_named(object["norm"].is_string() ? object["norm"].get<std::string>() : "");
      if (!norm) fail(object["norm"], place + ".norm", "the norms are euclidean, manhattan and squared");
      result.norm = *norm;
    }
    if (object.contains("only_if_alike")) {
      const nlohmann::json& flag = object["only_if_alike"];
      if (!flag.is_boolean()) fail(flag, place + ".only_if_alike", "true or false is needed");
      result.only_if_alike = flag.get<bool>();
    }
    return result;
  }

  JsonDocument document_;
};

// A row is an element, an operation, any labels or attributes, and a cost. Empty cells do not count.
class TableReader {
 public:
  explicit TableReader(TextReader& text) : table_(text) {}

  EditCosts read() {
    table_.take_heading([](const Row& row) { return is_one_of(keyword_of(row[1]), {"operation", "edit"}); });
    if (table_.rows().empty()) throw InputError(table_.name(), 0, "there is no row such as vertex,insert,2");
    for (const Row& row : table_.rows()) add(row);
    return costs_;
  }

 private:
  void add(const Row& row) {
    if (row.fields.size() < 3) table_.fail(row, "a row needs an element, an operation and a cost: vertex,insert,2");
    const std::string element = keyword_of(row[0]);
    if (!is_one_of(element, {"vertex", "node", "edge", "arc"})) {
      table_.fail(row, "a row starts with vertex or edge, not " + in_quotes(row[0]));
    }
    ElementCosts& costs = is_one_of(element, {"vertex", "node"}) ? costs_.vertices : costs_.edges;
    const double cost = table_.number(row, row.fields.size() - 1);
    if (!is_cost(cost)) table_.fail(row, cost_range);
    std::vector<std::string> names(row.fields.begin() + 2, row.fields.end() - 1);
    std::erase(names, "");
    if (!given_.insert(&assign(row, costs, names, cost)).second) table_.fail(row, "this cost is given twice");
  }

  // Returns the place that the cost was written to.
  double& assign(const Row& row, ElementCosts& costs, const std::vector<std::string>& names, double cost) const {
    const std::string operation = keyword_of(row[1]);
    if (is_one_of(operation, {"insert", "insertion", "delete", "deletion"})) {
      if (names.size() > 1) table_.fail(row, in_quotes(row[1]) + " takes one label, or none for all");
      const bool inserts = operation.starts_with("insert");
      if (names.empty()) return (inserts ? costs.insertion : costs.deletion) = cost;
      return (inserts ? costs.insertion_of : costs.deletion_of)[names] = cost;
    }
    if (is_one_of(operation, {"substitute", "substitution", "relabel"})) {
      if (names.empty()) return costs.substitution = cost;
      if (names.size() != 2) table_.fail(row, in_quotes(row[1]) + " takes two labels, or none for all");
      return costs.substitution_of[{{names[0]}, {names[1]}}] = cost;
    }
    const std::optional<Norm> norm = operation == "distance" ? Norm::euclidean : norm_named(operation);
    if (!norm) {
      table_.fail(row, "unknown operation " + in_quotes(row[1]) +
                           "; choose from insert, delete, substitute, euclidean, manhattan, squared");
    }
    if (names.empty()) table_.fail(row, "a distance needs the attributes to measure: vertex,euclidean,x,y,0.75");
    costs.distance = {.attributes = names, .norm = *norm, .weight = cost};
    return costs.distance.weight;
  }

  Table table_;
  EditCosts costs_;
  std::set<const double*> given_;
};

}  // namespace
}  // namespace internal::cost_file

EditCosts read_edit_costs(const std::string& path) {
  using namespace internal;
  ByteSource source(path);
  TextReader text(source);
  const std::string_view start = trimmed(text.peek(4096));
  if (start.starts_with('{') || start.starts_with('[') || start.starts_with('/')) {
    return cost_file::JsonReader(text).read();
  }
  return cost_file::TableReader(text).read();
}

}  // namespace graphmatch
