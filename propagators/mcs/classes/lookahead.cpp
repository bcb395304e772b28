#include <graphmatch/propagators/mcs/classes/lane_vectors.hpp>
#include <graphmatch/propagators/mcs/classes/lookahead.hpp>

namespace graphmatch::internal::mcs {

template <int Words>
template <class Vectors>
class Lookahead<Words>::Pass {
 public:
  Pass(Lookahead& owner, const Node<Words>& node, int threshold)
      : owner_(owner),
        node_(node),
        tallies_(owner.tallies_.get()),
        rows_(&owner.graphs_.neighbour_lanes(1, 0)),
        slack_(node.pairs.size - threshold),
        needed_(std::max(threshold - node.pairs.size, 1)) {}

  // By how much the bound passes the threshold.
  int run() {
    Set open = Set::none();
    for (const Block<Words>& block : node_.classes) {
      slack_ += std::min(block[0].count(), block[1].count());
      open_count_ += block[0].count();
      open |= block[1];
    }
    if (slack_ < 0) return slack_;
    tally(open);
    for (int index = 0, unchanged = 0; unchanged < node_.classes.size && slack_ >= 0;) {
      unchanged = owner_.probes(node_, node_.classes[index]) && probe_class(index) ? 0 : unchanged + 1;
      if (++index == node_.classes.size) index = 0;
    }
    return slack_;
  }

 private:
  // The last class, which is next to no pair and so tends to be the largest, is not summed: it is what the others leave
  // of a total that changes little from node to node.
  void tally(const Set& open) {
    Vectors rest(owner_.counted_near_);
    for (const int w : open - owner_.counted_) rest += Vectors(rows_[w]);
    for (const int w : owner_.counted_ - open) rest -= Vectors(rows_[w]);
    rest.store(owner_.counted_near_);
    owner_.counted_ = open;
    const int last = node_.classes.size - 1;
    for (int index = 0; index < last; ++index) {
      Vectors sum(0);
      for (const int w : node_.classes[index][1]) sum += Vectors(rows_[w]);
      rest -= sum;
      record(index, sum);
    }
    record(last, rest);
  }

  // Spoils `near`.
  void record(int index, Vectors& near) {
    near.store(tallies_[index].near);
    near.shift(node_.classes[index][0].count() - node_.classes[index][1].count()).store(tallies_[index].excess);
  }

  // Finds the partners of the class's vertices of side 0, and returns whether it dropped a vertex. A pair splits a
  // class of l and r vertices into a and b neighbours and the rest, which leaves min(a, b) + min(l - a, r - b), or l +
  // min(a, b) - max(a, l - r + b). Counting the pair itself among the rest makes the sum the child's bound.
  bool probe_class(int index) {
    const Block<Words> before = node_.classes[index];
    Set unwanted = before[1];
    bool dropped = false;
    for (const int v : before[0]) {
      Vectors margin(open_count_ - needed_);
      const Set near = owner_.graphs_.neighbours(0, v);
      const Tally* tally = tallies_;
      for (const Block<Words>& block : node_.classes) {
        margin.add_overlap(tally->excess, tally->near, (block[0] & near).count());
        ++tally;
      }
      const Set partners = before[1] - margin.negative() - node_.banned(0, v);
      margin.store(owner_.margins_[v]);
      owner_.partners_[v] = partners;
      unwanted -= partners;
      if (partners.any()) continue;
      dropped = true;
      drop(index, 0, v);
      if (slack_ < 0) return true;
    }
    for (const int w : unwanted) drop(index, 1, w);
    return dropped || unwanted.any();
  }

  void drop(int index, int side, int v) {
    Block<Words>& block = node_.classes[index];
    const bool costly = block[side].count() <= block[1 - side].count();
    slack_ -= costly;
    owner_.failures_[side][v] += costly;
    block[side] -= Set::only(v);
    Vectors near(tallies_[index].near);
    if (side == 0) --open_count_;
    if (side == 1) near -= Vectors(rows_[v]);
    record(index, near);
  }

  Lookahead& owner_;
  const Node<Words> node_;  // a copy of the view, which the compiler can keep in registers
  Tally* tallies_;
  const Lanes<Words>* rows_;
  int slack_;
  int needed_;
  int open_count_ = 0;  // on side 0
};

template <int Words>
int Lookahead<Words>::narrow(Node<Words>& node, int threshold) {
  if (node.classes.size == 0) return node.pairs.size;
  return threshold +
         with_lane_vectors<Words>([&]<class Vectors>() { return Pass<Vectors>(*this, node, threshold).run(); });
}

template class Lookahead<1>;
template class Lookahead<2>;
template class Lookahead<8>;

}  // namespace graphmatch::internal::mcs
