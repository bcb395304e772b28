#pragma once

#include <graphmatch/heuristics/orders.hpp>

#include <map>
#include <string>

/// The orders that come with the library. docs/strategies.md describes them.
namespace graphmatch::internal {

std::map<std::string, VariableOrder, std::less<>> own_variable_orders();
std::map<std::string, ValueOrder, std::less<>> own_value_orders();

}  // namespace graphmatch::internal
