#include <graphmatch/minizinc/solver/guided_search.hpp>
#include <graphmatch/model/side/anchored_space.hpp>
#include <graphmatch/model/variables.hpp>
#include <graphmatch/support/limits/watch.hpp>

#include <gecode/search.hh>

#include <algorithm>
#include <sstream>

namespace graphmatch::minizinc {
namespace {

using Gecode::FlatZinc::FlatZincOptions;
using Gecode::FlatZinc::FlatZincSpace;

class CancellationStop final : public Gecode::Search::Stop {
 public:
  explicit CancellationStop(const Cancellation& cancellation) : cancellation_(cancellation) {}
  bool stop(const Gecode::Search::Statistics&, const Gecode::Search::Options&) override {
    return cancellation_.requested();
  }

 private:
  const Cancellation& cancellation_;
};

// Gecode's flag may also be 0 for all processors, a share of them, or a negative number of those to leave idle.
int thread_count(const FlatZincOptions& flags) {
  Gecode::Search::Options options;
  options.threads = flags.threads();
  return static_cast<int>(options.expand().threads);
}

class GuidedSearch {
 public:
  GuidedSearch(const Global& global, FlatModel& model, const FlatZincOptions& flags, const Cancellation& interrupt,
               std::ostream& out)
      : global_(global), model_(model), flags_(flags), stop_(&interrupt), out_(out) {}

  void run() {
    constexpr double milliseconds = 1000;
    const internal::Watch watch(stop_, flags_.time() > 0 ? std::optional(flags_.time() / milliseconds) : std::nullopt,
                                {});
    const Result result = model_.space().status() == Gecode::SS_FAILED ? Result{Status::unsatisfiable} : search();
    out_ << best_;
    if (result.answered() && !cut_short_) {
      out_ << (solutions_ == 0 ? "=====UNSATISFIABLE=====\n" : "==========\n");
    } else if (solutions_ == 0) {
      out_ << "=====UNKNOWN=====\n";
    }
    if (flags_.mode() != Gecode::SM_STAT) return;
    out_ << "%%%mzn-stat: nodes=" << result.stats.nodes << "\n%%%mzn-stat: solutions=" << solutions_
         << "\n%%%mzn-stat: solveTime=" << result.stats.seconds << "\n%%%mzn-stat-end\n";
  }

 private:
  // The flag is 0 for all solutions, and -1 for the first or the best.
  bool prints_each() const { return flags_.solutions() >= 0 || !model_.optimises(); }
  std::uint64_t most_solutions() const {
    return flags_.solutions() > 0 ? flags_.solutions() : flags_.solutions() == 0 || model_.optimises() ? UINT64_MAX : 1;
  }

  Result search() {
    Gecode::IntVarArgs anchored = global_.variables();
    if (global_.value()) anchored << *global_.value();
    root_.emplace(model_.space(), anchored);

    // A global's own value is known to its search, and is no part of the side space.
    SpaceGoal goal;
    if (!global_.value()) goal = {.objective = model_.objective(), .maximise = model_.maximises()};
    goal.first_vertex = 1;
    Options options;
    options.extension = gecode_space(model_.space(), global_.variables(), goal);
    options.cancellation = &stop_;
    options.threads = thread_count(flags_);
    options.seed = flags_.seed();
    options.on_solution = [this](const Mapping& mapping) { return complete(mapping); };
    return global_.solve(options, {.all = !model_.optimises() && most_solutions() > 1});
  }

  // Prints the solutions of the whole model that have this mapping. Returns whether to go on.
  bool complete(const Mapping& mapping) {
    const internal::AnchoredSpace copy(*root_);
    auto& space = static_cast<FlatZincSpace&>(copy.space());
    const Gecode::IntArgs values = global_.values_of(mapping);
    Gecode::IntVarArgs variables(values.size());
    for (int i = 0; i < values.size(); ++i) {
      variables[i] = copy.views()[i];
      Gecode::rel(space, variables[i], Gecode::IRT_EQ, values[i]);
    }
    if (global_.value()) global_.post(space, variables, Gecode::IntVar(copy.views()[values.size()]));

    CancellationStop stop(stop_);
    Gecode::Search::Options limited;
    limited.stop = &stop;
    if (model_.optimises() && !global_.value()) {
      print_best(Gecode::BAB<FlatZincSpace>(&space, limited));
    } else {
      print_all(Gecode::DFS<FlatZincSpace>(&space, limited), model_.optimises() ? solutions_ + 1 : most_solutions());
    }
    cut_short_ = cut_short_ || solutions_ >= most_solutions() || !out_;
    return !cut_short_;
  }

  void print_all(Gecode::DFS<FlatZincSpace>&& engine, std::uint64_t until) {
    while (solutions_ < until) {
      const std::unique_ptr<FlatZincSpace> solved(engine.next());
      if (!solved) break;
      print(*solved);
    }
    cut_short_ = cut_short_ || engine.stopped();
  }

  // The earlier solutions for this mapping may be worse than what is printed already.
  void print_best(Gecode::BAB<FlatZincSpace>&& engine) {
    std::unique_ptr<FlatZincSpace> best;
    while (FlatZincSpace* better = engine.next()) best.reset(better);
    if (best && !engine.stopped()) print(*best);
    cut_short_ = cut_short_ || engine.stopped();
  }

  void print(const FlatZincSpace& solved) {
    ++solutions_;
    std::ostringstream text;
    solved.print(text, model_.printer());
    text << "----------\n";
    if (prints_each()) {
      out_ << text.str() << std::flush;
    } else {
      best_ = text.str();
    }
  }

  const Global& global_;
  FlatModel& model_;
  const FlatZincOptions& flags_;
  Cancellation stop_;
  std::ostream& out_;
  std::optional<internal::AnchoredSpace> root_;
  std::uint64_t solutions_ = 0;
  bool cut_short_ = false;
  std::string best_;  // held back until the end
};

}  // namespace

void search_guided_by(const Global& global, FlatModel& model, const FlatZincOptions& flags,
                      const Cancellation& interrupt, std::ostream& out) {
  GuidedSearch(global, model, flags, interrupt, out).run();
}

}  // namespace graphmatch::minizinc
