#include <graphmatch/heuristics/scorers/scorers.hpp>
#include <graphmatch/heuristics/sub/branchers.hpp>
#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/propagators/sub/propagators.hpp>

namespace graphmatch::internal::sub {

SubModel::SubModel(Question question, const SubFilters& switches, Context& context)
    : question_(std::move(question)), switches_(switches), filtering_(usual_filtering), context_(context) {
  question_.rules = context.rules();
}

SubModel::SubModel(const SubModel& problem, const Filtering& filtering)
    : SubModel(problem.question_, problem.switches_, problem.context_) {
  filtering_ = filtering;
  if (filtering == problem.filtering_) network_ = problem.network_;
}

SubModel::~SubModel() = default;

MappingState& SubModel::post(Gecode::Space& home) {
  if (!network_)
    network_ = std::make_shared<Network>(question_, filtering_.overridden(switches_), context_.cancellation());
  if (!pool_) pool_ = std::make_unique<WorkspacePool>(*network_);
  State& state = *new (home) State(home, *network_, *pool_, context_);
  post_propagators(home, state);
  return state;
}

void SubModel::branch(Gecode::Space& home, MappingState& state) {
  branch_by_fewest_images(home, static_cast<State&>(state));
}

std::shared_ptr<MoveScorer> SubModel::scorer() const {
  return question_.injective() ? embedding_scorer(question_.graphs, question_.induced) : nullptr;
}

std::uint64_t SubModel::work() const { return pool_ ? pool_->work() : 0; }

}  // namespace graphmatch::internal::sub
