#include <graphmatch/instances/read.hpp>
#include <graphmatch/search/modelling.hpp>

#include <iostream>

// Shows what each of two filters leaves of the domains, once the pattern's first vertex has the target's first.
class Domains : public Gecode::Space {
 public:
  Domains(const graphmatch::Graph& pattern, const graphmatch::Graph& target)
      : images(*this, pattern.vertex_count(), 0, target.vertex_count() - 1) {
    Gecode::rel(*this, images[0], Gecode::IRT_EQ, 0);
    Gecode::distinct(*this, images);
  }
  Domains(Domains& other) : Space(other) { images.update(*this, other.images); }
  Gecode::Space* copy() override { return new Domains(*this); }

  void print(const char* filter) {
    std::cout << filter << ": ";
    status() == Gecode::SS_FAILED ? std::cout << "no occurrence\n" : std::cout << images << '\n';
  }

  Gecode::IntVarArray images;
};

int main(int argc, char** argv) try {
  if (argc != 3) throw graphmatch::UsageError("usage: filters PATTERN TARGET");
  const graphmatch::Graph pattern = graphmatch::read_graph(argv[1]);
  const graphmatch::Graph target = graphmatch::read_graph(argv[2]);
  if (pattern.vertex_count() == 0 || target.vertex_count() == 0) throw graphmatch::InputError("a graph is empty");

  Domains refined(pattern, target);
  graphmatch::ullmann_refinement(refined, pattern, target, refined.images);
  refined.print("refinement");

  Domains dense(pattern, target);
  graphmatch::region_density(dense, pattern, target, dense.images);
  dense.print("region density");
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 1;
}
