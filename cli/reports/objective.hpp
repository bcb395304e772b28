#pragma once

#include <graphmatch/search/objective.hpp>
#include <graphmatch/search/result.hpp>

namespace graphmatch::cli {

/// The decision's headline, or under an objective one such as "isomorphism, least cost: 7 (optimal)".
std::string headline_under(const std::optional<Objective>& objective, std::string_view question, const Result& result);

}  // namespace graphmatch::cli
