#include <graphmatch/bench/results/judge.hpp>
#include <graphmatch/support/text/text.hpp>

#include <algorithm>
#include <cmath>

namespace graphmatch::internal::bench {
namespace {

using RecordEntry = std::pair<const RunKey, Record>;

bool is_long_integer(const std::string& text) { return text.size() > 8 && is_count(text); }

// Whether `finder` says it has a mapping that `denier` rules out.
bool exceeds(const Case& row, const Claim& finder, const Claim& denier) {
  if (!finder.verified && !finder.objective) return false;
  if (denier.answer == "no" || (row.counts() && denier.answer == "0")) return true;
  return finder.objective && denier.bound && better(row, *finder.objective, *denier.bound);
}

std::string summary_of(const Claim& claim) {
  if (!claim.answer.empty()) return claim.answer;
  Words parts;
  if (claim.objective) parts.push_back("objective " + format_number(*claim.objective));
  if (claim.bound) parts.push_back("bound " + format_number(*claim.bound));
  return parts.empty() ? "a mapping" : join(parts, " and ");
}

// Gives the outcome to each run that is at odds with another, of those not yet flagged when the call began.
template <class AtOdds>
void flag_runs(const Plan& plan, std::vector<RecordEntry*>& runs, Outcome outcome, AtOdds at_odds) {
  std::erase_if(runs, [](const RecordEntry* run) { return run->second.flagged(); });
  for (RecordEntry* run : runs) {
    const auto other = std::find_if(runs.begin(), runs.end(), [&](const RecordEntry* candidate) {
      return candidate != run && at_odds(run->second, candidate->second);
    });
    if (other == runs.end()) continue;
    run->second.outcome = outcome;
    run->second.note = "it has " + summary_of(run->second) + ", but " +
                       in_quotes(plan.solvers[(*other)->first.solver].name) + " has " + summary_of((*other)->second) +
                       (outcome == Outcome::wrong ? ", verified" : "");
  }
}

}  // namespace

bool same_number(double one, double other) {
  constexpr double printing_error = 1e-6;  // solvers print six decimals
  constexpr double relative_error = 1e-9;  // of a long sum
  return std::abs(one - other) <= printing_error + relative_error * std::abs(one);
}

bool same_answer(const std::string& one, const std::string& other) {
  if (one == other || (is_long_integer(one) && is_long_integer(other))) return one == other;
  const auto first = parse_number(one);
  const auto second = parse_number(other);
  return first && second && same_number(*first, *second);
}

bool better(const Case& row, double one, double other) {
  return row.sense() * (one - other) > 0 && !same_number(one, other);
}

bool contradict(const Case& row, const Claim& one, const Claim& other) {
  if (!one.answer.empty() && !other.answer.empty() && !same_answer(one.answer, other.answer)) return true;
  return exceeds(row, one, other) || exceeds(row, other, one);
}

void judge_by_expectation(const Case& row, Record& record) {
  if (row.expected.empty() || record.flagged()) return;
  Claim truth{row.expected};
  if (row.sense() != 0) truth.objective = truth.bound = parse_number(row.expected);
  if (!contradict(row, record, truth)) return;
  record.outcome = Outcome::wrong;
  record.note = "it has " + summary_of(record) + ", but the suite expects " + row.expected;
  if (record.verified && exceeds(row, record, truth)) record.note += "; its mapping is valid, so check the suite";
}

void judge_disputes(Results& results) {
  std::vector<std::vector<RecordEntry*>> by_case(results.plan.cases.size());
  for (RecordEntry& entry : results.records) by_case[entry.first.row].push_back(&entry);
  for (std::size_t i = 0; i < by_case.size(); ++i) {
    const Case& row = results.plan.cases[i];
    flag_runs(results.plan, by_case[i], Outcome::wrong,
              [&](const Claim& run, const Claim& other) { return other.verified && exceeds(row, other, run); });
    flag_runs(results.plan, by_case[i], Outcome::disputed,
              [&](const Claim& run, const Claim& other) { return contradict(row, run, other); });
  }
}

}  // namespace graphmatch::internal::bench
