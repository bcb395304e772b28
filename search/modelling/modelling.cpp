#include <graphmatch/model/iso/partition_model.hpp>
#include <graphmatch/model/mcs/model.hpp>
#include <graphmatch/model/side/channel.hpp>
#include <graphmatch/model/sub/model.hpp>
#include <graphmatch/search/modelling.hpp>

namespace graphmatch {
namespace internal {
namespace {

// What a model needs round it in a space that is not ours: no limit, no best mapping, and other constraints.
class Guest final : public Context {
 public:
  Guest(const Graph& first, const Graph& second, const Comparison& comparison, LabelRule usual)
      : Context(nullptr), graphs(first, second, comparison, usual) {
    graphs.refuse_parallel_edges();
  }

  // The space's owner collects the solutions.
  void offer(Mapping) override {}
  void add_solutions(const Count&) override {}
  void prove_bound(double) override {}

  GraphPair graphs;
  std::unique_ptr<Model> model;
};

void post_guest(Gecode::Home home, const std::shared_ptr<Guest>& guest, const Gecode::IntVarArgs& images) {
  if (images.size() != guest->graphs.first().vertex_count()) {
    throw UsageError("there must be one variable for each vertex of the first graph");
  }
  if (home.failed()) return;
  post_channel(home, guest->model->post(home), images, guest);
}

}  // namespace
}  // namespace internal

void subgraph(const Gecode::Home& home, const Graph& pattern, const Graph& target, const Gecode::IntVarArgs& images,
              const SubgraphRule& rule) {
  using namespace internal;
  const auto guest = std::make_shared<Guest>(pattern, target, rule.comparison, LabelRule::subset);
  guest->model =
      std::make_unique<sub::SubModel>(sub::Question{guest->graphs, rule.induced, rule.morphism}, rule.filters, *guest);
  post_guest(home, guest, images);
}

void isomorphism(const Gecode::Home& home, const Graph& first, const Graph& second, const Gecode::IntVarArgs& images,
                 const Comparison& comparison) {
  using namespace internal;
  const auto guest = std::make_shared<Guest>(first, second, comparison, LabelRule::equal);
  if (first.vertex_count() != second.vertex_count()) {
    Gecode::Home(home).fail();
  } else if (guest->graphs.matches_by_class()) {
    guest->model = std::make_unique<iso::PartitionModel>(guest->graphs, *guest);
  } else {
    guest->model = std::make_unique<sub::SubModel>(sub::Question{guest->graphs, true}, SubFilters(), *guest);
  }
  post_guest(home, guest, images);
}

void common_subgraph(const Gecode::Home& home, const Graph& first, const Graph& second,
                     const Gecode::IntVarArgs& images, const Comparison& comparison) {
  using namespace internal;
  const auto guest = std::make_shared<Guest>(first, second, comparison, LabelRule::equal);
  guest->model = make_mcs_model(guest->graphs, {}, *guest, 0);
  post_guest(home, guest, images);
}

}  // namespace graphmatch
