#include <graphmatch/bench/plan/json.hpp>
#include <graphmatch/bench/report/report.hpp>
#include <graphmatch/bench/report/scores.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/text.hpp>

namespace graphmatch::internal::bench {
namespace {

Json json_of(const Score& score) {
  Json json = {{"runs", score.runs}, {"solved", score.solved}};
  if (score.runs > 0) json.update({{"par2", score.par2()}, {"geometric_mean", score.mean()}});
  return json;
}

Json json_of(const Plan& plan, const Standings& standings) {
  Json solvers = Json::object();
  for (std::size_t i = 0; i < plan.solvers.size(); ++i) {
    const Score& score = standings.solvers[i];
    Json& json = solvers[plan.solvers[i].name] = json_of(score);
    json.update({{"borda", score.borda}, {"flagged", score.flagged}, {"failed", score.failed}});
  }
  return {{"solvers", solvers}, {"virtual_best", json_of(standings.virtual_best)}};
}

}  // namespace

void write_json_report(std::ostream& out, const Results& results) {
  const Scores scores = score(results);
  Json families = Json::object();
  for (const Standings& standings : scores.families) families[standings.family] = json_of(results.plan, standings);
  out << object_text({{"suite", results.plan.suite},
                      {"runs", results.records.size()},
                      {"missing", results.missing().size()},
                      {"overall", json_of(results.plan, scores.overall)},
                      {"families", families}})
      << '\n';
}

void write_csv_report(std::ostream& out, const Results& results) {
  out << "case,family,command,options,solver,version,seed,outcome,answer,expected,objective,bound,verified,"
         "wall,cpu,memory,nodes,exit,started,host,machine,jobs,note\n";
  const auto number = [](std::optional<double> value) { return value ? format_number(*value) : ""; };
  for (const auto& [key, record] : results.records) {
    const Case& row = results.plan.cases[key.row];
    const Entrant& solver = results.plan.solvers[key.solver];
    Words fields{row.name,
                 row.family(),
                 row.command,
                 join(row.options, " "),
                 solver.name,
                 solver.version,
                 std::to_string(key.seed),
                 name_of(record.outcome),
                 record.answer,
                 row.expected,
                 number(record.objective),
                 number(record.bound),
                 record.verified ? "true" : "false",
                 number(record.usage.wall),
                 number(record.usage.cpu),
                 std::to_string(record.usage.peak_bytes),
                 record.nodes ? std::to_string(*record.nodes) : "",
                 std::to_string(record.usage.status),
                 record.started,
                 record.host,
                 record.machine,
                 std::to_string(record.jobs),
                 record.note};
    for (std::string& field : fields) field = csv_field(field);
    out << join(fields, ",") << '\n';
  }
}

}  // namespace graphmatch::internal::bench
