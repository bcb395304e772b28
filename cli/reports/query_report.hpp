#pragma once

#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/retrieval/query.hpp>

/// The output that `query` and `merge` share.
namespace graphmatch::cli {

inline constexpr int query_report_version = 1;

/// Pairs of vertex names, the query's first; null if the match has no mapping.
Json mapping_of(const Match& match, const Graph& query);

/// The result in a JSON report; may throw the JSON library's exceptions.
QueryResult result_in_report(const Json& report);

/// Takes matches as they come. Text is printed at once, and JSON is held back so that an error leaves no half object.
class QueryPrinter {
 public:
  enum class Style : std::uint8_t {
    text,
    json,
    aside  ///< Standard output is taken: matches are only counted, and the rest goes to standard error.
  };

  /// `query` is the name that each line starts with, if there are several.
  QueryPrinter(Style style, bool ranked, std::optional<std::string> query = {})
      : style_(style), ranked_(ranked), query_(std::move(query)) {}

  /// `mapping` may be null.
  void add(const Match& match, const Json& mapping);
  /// Prints all of the result but its matches. `question` says what was asked; `shard` may be null.
  void finish(const QueryResult& result, const Json& question, const Json& shard, double seconds) const;

 private:
  std::string line_start() const;
  void finish_text(const QueryResult& result, const Json& question) const;

  Style style_;
  bool ranked_;
  std::optional<std::string> query_;
  std::uint64_t matches_ = 0;
  std::string json_;
};

}  // namespace graphmatch::cli
