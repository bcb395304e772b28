#include <graphmatch/retrieval/index/record.hpp>
#include <graphmatch/retrieval/query/filter.hpp>
#include <graphmatch/retrieval/query/query_run.hpp>

#include <algorithm>
#include <cmath>

// The search for the nearest graphs. The nearer those found so far, the fewer others need comparing and the sooner a
// comparison can give up, so the order matters: by the bounds of the filter, and among the first by greedy search.
namespace graphmatch::internal {
namespace {

// A faster growth takes fewer rounds, each of which repeats work, but overshoots the last distance by more.
constexpr double radius_growth = 1.15;
// More greedy estimates give a tighter first cutoff, but most of them go to graphs that a bound would have ruled out.
constexpr std::size_t estimates_per_match = 4;
constexpr std::size_t further_estimates = 16;

}  // namespace

bool QueryRun::find_nearest() {
  const auto before = [](const Candidate& left, const Candidate& right) {
    return std::pair(left.bound, left.position) < std::pair(right.bound, right.position);
  };
  std::sort(candidates_.begin(), candidates_.end(), before);
  const bool exact =
      options_.search == "auto" && options_.measure != Measure::mismatch && options_.measure != Measure::expansion;
  if (exact) estimate_first();
  // The work to refute an edit distance grows steeply with it, so no graph is searched further out than all others.
  double radius = exact && judge_.counts_edits() ? 0 : ruled_out;
  while (true) {
    const double least_left = compare_within(radius);
    if (least_left == ruled_out || stop_.requested()) break;
    radius = std::max(least_left, std::floor(radius * radius_growth) + 1);
  }
  for (const Candidate& candidate : candidates_) {
    if (candidate.settled || !tally_.may_match(candidate.position, candidate.bound)) continue;
    if (stop_reading_.requested()) return false;
    tally_.open(candidate.position, decode_name(load_(candidate.id)), candidate.bound);
  }
  return true;
}

void QueryRun::estimate_first() {
  const std::size_t wanted = std::min<std::uint64_t>(options_.nearest.value_or(0), candidates_.size());
  const auto first =
      std::span(candidates_).first(std::min(candidates_.size(), estimates_per_match * wanted + further_estimates));
  for (Candidate& candidate : first) {
    if (stop_.requested()) break;
    submit(candidate, [&candidate, this](const Graph& graph, const Cancellation& stop) {
      Verdict verdict = judge_.estimate(graph, stop);
      candidate.estimate = verdict.distance.value_or(ruled_out);
      record(candidate.position, std::move(verdict), graph, false);
    });
  }
  workers_.wait();
  std::stable_sort(first.begin(), first.end(), [](auto& left, auto& right) { return left.estimate < right.estimate; });
}

// Returns the least bound among the candidates that still need comparing afterwards.
double QueryRun::compare_within(double radius) {
  const auto waits = [this](const Candidate& candidate) {
    return !candidate.settled && tally_.may_match(candidate.position, candidate.bound);
  };
  for (Candidate& candidate : candidates_) {
    if (stop_.requested()) break;
    if (candidate.bound > radius || !waits(candidate)) continue;
    submit(candidate, [&candidate, radius, waits, this](const Graph& graph, const Cancellation& stop) {
      const double cutoff = tally_.cutoff(candidate.position, judge_.counts_edits() ? 1 : 0);
      Verdict verdict =
          cutoff >= 0 && waits(candidate) ? judge_.compare(graph, std::min(cutoff, radius), stop) : Verdict();
      // Only a graph that was proved to lie further out gets another turn.
      candidate.settled = verdict.distance || verdict.bound <= radius;
      candidate.bound = std::max(candidate.bound, verdict.bound);
      record(candidate.position, std::move(verdict), graph, false);
    });
  }
  workers_.wait();
  double least = ruled_out;
  for (const Candidate& candidate : candidates_) {
    if (candidate.bound < least && waits(candidate)) least = candidate.bound;
  }
  return least;
}

}  // namespace graphmatch::internal
