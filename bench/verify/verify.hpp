#pragma once

#include <graphmatch/search/run/run.hpp>

#include <nlohmann/json_fwd.hpp>

#include <functional>
#include <string>
#include <vector>

namespace graphmatch::internal::bench {

/// Each entry is a phrase for users. A result is valid if there is no fault.
struct Verdict {
  std::vector<std::string> faults;
  std::vector<std::string> checked;
  /// Claims that only another search could check.
  std::vector<std::string> unchecked;
};

/// What a command printed under --json: perhaps streamed lines, then a report.
class Reported {
 public:
  /// Throws an InputError that names `file` if the text is not such output.
  Reported(std::string text, std::string file);
  ~Reported();

  const nlohmann::json& report() const { return *report_; }
  /// The report's "problem"; empty if it has none.
  std::string problem() const;
  void for_each_streamed(const std::function<void(const nlohmann::json&)>& visit) const;

 private:
  std::string streamed_;
  std::string file_;
  std::unique_ptr<const nlohmann::json> report_;
};

/// The sorted mapping that a report's pairs of names stand for. Throws InvalidMapping.
Mapping mapping_of(const nlohmann::json& pairs, const Graph& first, const Graph& second);

/// A matching problem as its command poses it.
struct Posed {
  std::string_view problem;
  const Graph& first;
  const Graph& second;
  const SideConstraints& constraints;
  const Goal& goal;
  /// The text of a JSON object with the fields that the command derives from a result, such as an edit path.
  std::function<std::string(const Result&)> derive;
};

/// Checks the mappings with the problem's checker, and all other claims against the mappings and each other.
Verdict verify_matching(const Reported& reported, const Posed& posed);

/// Checks a result that has no mapping to vouch for it against the same command's fresh output.
Verdict verify_by_repeating(const Reported& reported, const Reported& fresh);

}  // namespace graphmatch::internal::bench
