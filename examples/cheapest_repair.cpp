#include <graphmatch/instances/read.hpp>
#include <graphmatch/search/modelling.hpp>

#include <gecode/search.hh>

#include <iostream>
#include <memory>

// The cheapest edits that turn one graph into another, if no vertex may be deleted and the first keeps its number.
class Repair : public Gecode::Space {
 public:
  Repair(const graphmatch::Graph& from, const graphmatch::Graph& to)
      : images(*this, from.vertex_count(), -1, to.vertex_count() - 1), edits(*this, 0, Gecode::Int::Limits::max) {
    graphmatch::edit_cost(*this, from, to, images, edits);
    Gecode::count(*this, images, graphmatch::unmatched, Gecode::IRT_EQ, 0);
    Gecode::rel(*this, images[0], Gecode::IRT_EQ, 0);
    Gecode::branch(*this, images, Gecode::INT_VAR_SIZE_MIN(), Gecode::INT_VAL_MIN());
  }
  Repair(Repair& other) : Space(other) {
    images.update(*this, other.images);
    edits.update(*this, other.edits);
  }
  Gecode::Space* copy() override { return new Repair(*this); }
  void constrain(const Gecode::Space& best) override {
    Gecode::rel(*this, edits, Gecode::IRT_LE, static_cast<const Repair&>(best).edits.val());
  }

  Gecode::IntVarArray images;
  Gecode::IntVar edits;
};

int main(int argc, char** argv) try {
  if (argc != 3) throw graphmatch::UsageError("usage: cheapest_repair FROM TO");
  const graphmatch::Graph from = graphmatch::read_graph(argv[1]);
  if (from.vertex_count() == 0) throw graphmatch::InputError("the first graph has no vertex");
  Repair root(from, graphmatch::read_graph(argv[2]));
  Gecode::BAB<Repair> search(&root);
  std::unique_ptr<Repair> best;
  while (Repair* better = search.next()) best.reset(better);
  if (best) {
    std::cout << best->edits << " edits with images " << best->images << '\n';
  } else {
    std::cout << "no repair\n";
  }
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
