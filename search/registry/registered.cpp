#include <graphmatch/heuristics/branching/named_orders.hpp>
#include <graphmatch/search/engines/registry.hpp>
#include <graphmatch/search/strategy.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <mutex>

namespace graphmatch {
namespace internal {

#define GRAPHMATCH_STRATEGY(name, function) SearchStrategy function();
#include <graphmatch/strategy_list.inc>
#undef GRAPHMATCH_STRATEGY

namespace {

// Entries are never changed or removed, so references to them stay valid.
template <class Entry>
class Names {
 public:
  using Table = std::map<std::string, Entry, std::less<>>;
  Names(std::string_view kind, Table table) : kind_(kind), table_(std::move(table)) {}

  template <class Finish>
  void add(const std::string& name, Entry entry, const Finish& finish) {
    const std::lock_guard lock(mutex_);
    if (name.empty()) throw UsageError("a " + kind_ + " needs a name");
    const auto [place, is_new] = table_.try_emplace(name, std::move(entry));
    if (!is_new) throw UsageError("there is already a " + kind_ + " " + in_quotes(name));
    finish(place->first, place->second);
  }

  std::vector<std::string_view> names() const {
    const std::lock_guard lock(mutex_);
    std::vector<std::string_view> names;
    for (const auto& entry : table_) names.push_back(entry.first);
    return names;
  }

  // `others` are further names for the message.
  const Entry& find(std::string_view name, std::vector<std::string_view> others = {}) const {
    if (const std::lock_guard lock(mutex_); table_.contains(name)) return table_.find(name)->second;
    std::ranges::copy(names(), std::back_inserter(others));
    throw UsageError("this problem has no " + kind_ + " " + in_quotes(name) + "; choose from " + join(others, ", "));
  }

 private:
  std::string kind_;
  mutable std::mutex mutex_;
  Table table_;
};

struct Registered {
  SearchStrategy parts;
  Strategy row = {};
};

void add_strategy(Names<Registered>& names, const std::string& name, SearchStrategy parts) {
  names.add(name, {std::move(parts)}, [](const std::string& kept_name, Registered& kept) {
    kept.row = {kept_name, kept.parts.summary, nullptr, &kept.parts};
  });
}

Names<Registered>& strategies() {
  static Names<Registered> names("search", {});
  static std::once_flag filled;
  std::call_once(filled, [] {
#define GRAPHMATCH_STRATEGY(name, function) add_strategy(names, name, function());
#include <graphmatch/strategy_list.inc>
#undef GRAPHMATCH_STRATEGY
  });
  return names;
}

Names<VariableOrder>& variable_orders() {
  static Names<VariableOrder> names("variable order", own_variable_orders());
  return names;
}

Names<ValueOrder>& value_orders() {
  static Names<ValueOrder> names("value order", own_value_orders());
  return names;
}

template <class Order>
void add_order(Names<Order>& names, const std::string& name, Order order) {
  if (!order) throw UsageError("the order " + in_quotes(name) + " is an empty function");
  names.add(name, std::move(order), [](const std::string&, const Order&) {});
}

}  // namespace

std::vector<Strategy> registered_strategies() {
  std::vector<Strategy> rows;
  for (const std::string_view name : strategies().names()) rows.push_back(strategies().find(name).row);
  return rows;
}

std::vector<std::string_view> variable_order_names() { return variable_orders().names(); }
std::vector<std::string_view> value_order_names() { return value_orders().names(); }

const Strategy& find_strategy(std::span<const Strategy> own, std::string_view name) {
  std::vector<std::string_view> names;
  for (const Strategy& strategy : own) {
    if (strategy.name == name) return strategy;
    names.push_back(strategy.name);
  }
  return strategies().find(name, std::move(names)).row;
}

}  // namespace internal

void register_strategy(const std::string& name, SearchStrategy strategy) {
  using namespace internal;
  for (const auto own : {sub_strategies(), iso_strategies(), mcs_strategies(), sim_strategies(), ged_strategies()}) {
    if (std::ranges::find(own, name, &Strategy::name) != own.end()) {
      throw UsageError("there is already a search " + in_quotes(name));
    }
  }
  add_strategy(strategies(), name, std::move(strategy));
}

void register_variable_order(const std::string& name, VariableOrder order) {
  internal::add_order(internal::variable_orders(), name, std::move(order));
}

void register_value_order(const std::string& name, ValueOrder order) {
  internal::add_order(internal::value_orders(), name, std::move(order));
}

VariableOrder find_variable_order(const std::string& name) { return internal::variable_orders().find(name); }
ValueOrder find_value_order(const std::string& name) { return internal::value_orders().find(name); }

}  // namespace graphmatch
