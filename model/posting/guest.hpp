#pragma once

#include <graphmatch/instances/graph/graph_pair.hpp>
#include <graphmatch/model/core/model.hpp>
#include <graphmatch/propagators/store/context.hpp>

#include <gecode/int.hh>

#include <optional>

namespace graphmatch::internal {

/// What a model needs round it in a space that is not ours: no limit, no best mapping, and unknown constraints.
class Guest final : public Context {
 public:
  Guest() : Context(nullptr) {}
  ~Guest() override {
    model.reset();
    while (!kept_.empty()) kept_.pop_back();
  }

  // The space's owner collects the solutions.
  bool offer(Mapping) override { return false; }
  void add_solutions(const Count&) override {}
  void prove_bound(double) override {}

  /// Makes something that the model refers to, and that lives as long as it does.
  template <class Part, class... Arguments>
  Part& keep(Arguments&&... arguments) {
    const auto part = std::make_shared<Part>(std::forward<Arguments>(arguments)...);
    kept_.push_back(part);
    return *part;
  }

  std::unique_ptr<Model> model;
  /// For a model with an objective: its checker, and what the variable is for a score of 1.
  std::function<double(const Mapping&)> score;
  double value_of_score = 1;
  /// Copying domains with many gaps can be most of the work of a search. With this, a variable learns of the images
  /// that its vertex has lost only once few are left, or once a brancher may want it.
  bool holds_back_large_domains = false;

 private:
  std::vector<std::shared_ptr<const void>> kept_;
};

/// Throws a UsageError unless there is one variable for each vertex of the graph.
void require_a_variable_each(const Graph& first, const Gecode::IntVarArgs& images);

/// Posts one propagator that keeps the variables, laid out as gecode_extension() says, in step with the guest's model.
void post_guest(Gecode::Home home, const std::shared_ptr<Guest>& guest, const Gecode::IntVarArgs& variables,
                const std::optional<Gecode::IntVar>& objective = std::nullopt);

}  // namespace graphmatch::internal
