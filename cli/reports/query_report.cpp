#include <graphmatch/cli/reports/query_report.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <nlohmann/json.hpp>

#include <iomanip>
#include <iostream>

namespace graphmatch::cli {
namespace {

using internal::counted;
using internal::format_number;
using internal::printable;

// Appends to a JSON list. There may be millions, which the JSON library would take long to build and much room to hold.
void append_match(std::string& list, const Match& match, bool ranked, const Json& mapping) {
  list.append(list.empty() ? "{\"graph\":" : ",{\"graph\":").append(internal::json_quoted(match.name));
  list.append(",\"position\":").append(std::to_string(match.position));
  if (ranked && match.distance) list.append(",\"distance\":").append(format_number(*match.distance));
  if (ranked) list.append(",\"bound\":").append(format_number(match.bound));
  if (!mapping.is_null()) list.append(",\"mapping\":").append(json_text(mapping));
  list += '}';
}

Match match_in(const Json& fields, std::optional<double> usual_distance) {
  return {.name = fields.at("graph").get<std::string>(),
          .position = fields.at("position").get<std::uint64_t>(),
          .distance = fields.contains("distance") ? fields.at("distance").get<double>() : usual_distance,
          .bound = fields.value("bound", 0.0)};
}

void print_histogram(std::ostream& out, std::map<double, std::uint64_t> histogram, bool in_eighths) {
  for (int eighths = 0; eighths <= 8 && in_eighths; ++eighths) histogram.emplace(eighths / 8.0, 0);
  std::uint64_t most = 1;
  for (const auto& bin : histogram) most = std::max(most, bin.second);
  out << "\ndistance up to    graphs\n";
  for (const auto& [distance, count] : histogram) {
    out << std::setw(14) << format_number(distance) << std::setw(10) << count << (count > 0 ? "  " : "")
        << std::string((50 * count + most - 1) / most, '#') << '\n';
  }
}

std::string question_in_words(const Json& question) {
  if (question.at("kind") == "near") return "by " + question.at("measure").get<std::string>();
  if (question.at("kind") == "equal") return "isomorphic";
  return question.at("kind").get<std::string>() + (question.at("induced") == true ? ", induced" : ", not induced");
}

}  // namespace

Json mapping_of(const Match& match, const Graph& query) {
  if (!match.mapping || !match.graph) return nullptr;
  Json pairs = Json::array();
  for (const auto& [a, x] : *match.mapping)
    pairs.push_back(Json::array({query.vertex_name(a), match.graph->vertex_name(x)}));
  return pairs;
}

QueryResult result_in_report(const Json& report) {
  const Json& stats = report.at("stats");
  QueryResult result{.complete = report.at("status") == "complete",
                     .unread = report.at("unread").get<bool>(),
                     .graphs = stats.at("graphs").get<std::uint64_t>(),
                     .candidates = stats.at("candidates").get<std::uint64_t>(),
                     .nodes = stats.at("nodes").get<std::uint64_t>()};
  for (const Json& fields : report.at("matches")) result.matches.push_back(match_in(fields, 0));
  for (const Json& fields : report.at("undecided_details")) result.undecided.push_back(match_in(fields, std::nullopt));
  for (const Json& bin : report.value("histogram", Json::array())) {
    result.histogram[bin.at("up_to").get<double>()] = bin.at("graphs").get<std::uint64_t>();
  }
  return result;
}

std::string QueryPrinter::line_start() const { return query_ ? printable(*query_) + '\t' : ""; }

void QueryPrinter::add(const Match& match, const Json& mapping) {
  ++matches_;
  if (style_ == Style::json) append_match(json_, match, ranked_, mapping);
  if (style_ != Style::text) return;
  std::cout << line_start() << printable(match.name);
  if (ranked_ && match.distance) {
    std::cout << '\t' << format_number(*match.distance);
    if (*match.distance != match.bound) std::cout << " (at least " << format_number(match.bound) << ')';
  }
  char separator = '\t';
  for (const Json& pair : mapping) {
    std::cout << std::exchange(separator, ' ')
              << printable(pair.at(0).get<std::string>() + "=" + pair.at(1).get<std::string>());
  }
  std::cout << '\n';
}

void QueryPrinter::finish(const QueryResult& result, const Json& question, const Json& shard, double seconds) const {
  if (style_ != Style::json) return finish_text(result, question);
  std::string names;
  std::string details;
  for (const Match& match : result.undecided) {
    names.append(names.empty() ? "" : ",").append(internal::json_quoted(match.name));
    append_match(details, match, ranked_, nullptr);
  }
  Json rest = {{"unread", result.unread}, {"question", question}};
  if (!shard.is_null()) rest["shard"] = shard;
  if (question.value("histogram", false)) rest["histogram"] = Json::array();
  for (const auto& [distance, count] : result.histogram) {
    rest["histogram"].push_back({{"up_to", json_number(distance)}, {"graphs", count}});
  }
  rest["stats"] = {{"seconds", json_seconds(seconds)},
                   {"nodes", result.nodes},
                   {"graphs", result.graphs},
                   {"candidates", result.candidates}};
  std::cout << (query_ ? "{\"query\":" + internal::json_quoted(*query_) + "," : "{")
            << R"("problem":"query","version":)" << query_report_version << R"(,"status":")"
            << (result.complete ? "complete" : "partial") << R"(","matches":[)" << json_ << R"(],"undecided":[)"
            << names << R"(],"undecided_details":[)" << details << "]," << rest.dump().substr(1) << '\n';
}

void QueryPrinter::finish_text(const QueryResult& result, const Json& question) const {
  std::ostream& out = style_ == Style::aside ? std::cerr : std::cout;
  for (const Match& match : result.undecided) out << line_start() << printable(match.name) << "\tundecided\n";
  if (question.value("histogram", false)) print_histogram(out, result.histogram, question.at("measure") != "ged");
  std::cout.flush();
  std::string summary = counted(matches_, "match", "matches") + " among " + counted(result.graphs, "graph", "graphs") +
                        " (" + question_in_words(question) + ")";
  if (!result.undecided.empty()) summary += "; " + std::to_string(result.undecided.size()) + " undecided";
  if (result.unread) summary += "; stopped before the end of the collection";
  if (!result.complete && !result.unread && result.undecided.empty()) summary += "; not every distance is proved";
  print_message(query_ ? printable(*query_) + ": " + summary : summary);
}

}  // namespace graphmatch::cli
