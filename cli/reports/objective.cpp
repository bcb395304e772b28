#include <graphmatch/cli/reports/matching.hpp>
#include <graphmatch/cli/reports/objective.hpp>
#include <graphmatch/support/text/printable.hpp>

namespace graphmatch::cli {

std::string headline_under(const std::optional<Objective>& objective, std::string_view question, const Result& result) {
  if (!objective || result.status == Status::unsatisfiable) return decision_headline(question, result);
  const std::string extreme = objective->maximize ? ", greatest " : ", least ";
  return optimum_headline(std::string(question) + extreme + internal::printable(objective->attribute), result);
}

}  // namespace graphmatch::cli
