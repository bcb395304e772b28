#include <graphmatch/propagators/iso/invariants.hpp>
#include <graphmatch/propagators/iso/pieces/piece.hpp>
#include <graphmatch/propagators/iso/pieces/sums.hpp>
#include <graphmatch/propagators/symmetry/key.hpp>

#include <algorithm>
#include <map>
#include <utility>

namespace graphmatch::internal::iso {
namespace {

constexpr int left_out = -1;

// Numbers the pairs of colours that the two arcs between vertices can have, alike for both graphs.
class ArcWeights {
 public:
  explicit ArcWeights(const GraphPair& graphs) : graphs_(graphs), classes_(classes_by_set(graphs)) {}

  template <class Visit>
  void for_each_arc(int side, Vertex v, const Visit& visit) {
    const Graph& graph = side == 0 ? graphs_.first() : graphs_.second();
    const auto colour = [&](Edge e) { return graphs_.all_edges_match() ? 1 : edge_colour(graph, classes_[side], e); };
    const std::span<const Vertex> out = graph.out(v);
    if (!graphs_.directed()) {
      for (std::size_t i = 0; i < out.size(); ++i) visit(out[i], weight_of(colour(graph.out_edges(v)[i])));
      return;
    }
    const std::span<const Vertex> in = graph.in(v);
    for (std::size_t i = 0, j = 0; i < out.size() || j < in.size();) {
      const Vertex w = j == in.size() || (i < out.size() && out[i] < in[j]) ? out[i] : in[j];
      const int there = i < out.size() && out[i] == w ? colour(graph.out_edges(v)[i++]) : 0;
      const int back = j < in.size() && in[j] == w ? colour(graph.in_edges(v)[j++]) : 0;
      visit(w, weight_of(numbers_.try_emplace({there, back}, static_cast<int>(numbers_.size())).first->second));
    }
  }

 private:
  const GraphPair& graphs_;
  std::array<std::vector<int>, 2> classes_;
  std::map<std::pair<int, int>, int> numbers_;
};

// Builds the piece on the cells of several vertices, one cell at a time.
class OpenPart {
 public:
  OpenPart(const Piece& piece, Cells cells)
      : piece_(piece),
        cells_(cells),
        sizes_(piece.size(), 0),
        numbers_(piece.size(), left_out),
        votes_(piece.size()),
        weights_(piece.size(), 0) {
    for (const int cell : cells.cell) ++sizes_[cell];
    int count = 0;
    for (const Vertex v : cells.order) numbers_[v] = sizes_[cells.cell[v]] > 1 ? count++ : left_out;
  }

  Piece build() {
    Piece open;
    for (int cell = 0; cell < piece_.size(); cell += sizes_[cell]) {
      if (sizes_[cell] == 1) continue;
      find_usual_weights(cell);
      for (const Vertex v : members(cell)) {
        add_arcs(v, open);
        open.add_vertex(v, cell);
      }
      for (const int other : joined_) votes_[other] = {};
    }
    return open;
  }

 private:
  struct Vote {
    std::uint32_t weight = 0;
    std::int64_t count = 0;
  };

  std::span<const Vertex> members(int cell) const { return cells_.order.subspan(cell, sizes_[cell]); }

  template <class Visit>
  void for_each_vote(int cell, const Visit& visit) {
    for (const Vertex v : members(cell)) {
      for (const auto [w, weight] : piece_.arcs(v)) {
        if (numbers_[w] != left_out) visit(cells_.cell[w], votes_[cells_.cell[w]], weight);
      }
    }
  }

  // Lists the cells to which more than half of all pairs have one weight, by the majority vote of Boyer and Moore.
  void find_usual_weights(int cell) {
    joined_.clear();
    for_each_vote(cell, [&](int other, Vote& vote, std::uint32_t weight) {
      if (vote.weight == 0) joined_.push_back(other);
      if (vote.count == 0) vote.weight = weight;
      vote.count += vote.weight == weight ? 1 : -1;
    });
    for (const int other : joined_) votes_[other].count = 0;
    for_each_vote(cell, [](int, Vote& vote, std::uint32_t weight) { vote.count += vote.weight == weight ? 1 : 0; });
    std::erase_if(joined_, [&](int other) {
      const std::int64_t pairs = std::int64_t{sizes_[cell]} * (sizes_[other] - (other == cell ? 1 : 0));
      if (2 * votes_[other].count <= pairs) votes_[other] = {};
      return votes_[other].weight == 0;
    });
  }

  void add_arcs(Vertex v, Piece& open) {
    for (const auto [w, weight] : piece_.arcs(v)) {
      if (numbers_[w] == left_out) continue;
      const std::uint32_t usual = votes_[cells_.cell[w]].weight;
      if (usual != 0) weights_[w] = weight;
      if (weight != usual) open.add_arc(numbers_[w], weight);
    }
    for (const int other : joined_) {
      for (const Vertex w : members(other)) {
        if (std::exchange(weights_[w], 0) == 0 && w != v) open.add_arc(numbers_[w], votes_[other].weight);
      }
    }
  }

  const Piece& piece_;
  Cells cells_;
  std::vector<int> sizes_;  // by cell
  std::vector<Vertex> numbers_;
  std::vector<Vote> votes_;  // by cell
  std::vector<int> joined_;
  std::vector<std::uint32_t> weights_;  // from the vertex at hand into those cells
};

}  // namespace

std::array<Piece, 2> pieces_of(const GraphPair& graphs, const std::array<Cells, 2>& cells) {
  ArcWeights weights(graphs);
  std::array<Piece, 2> pieces;
  for (const int side : {0, 1}) {
    const auto [order, cell] = cells[side];
    std::vector<Vertex> numbers(order.size());
    for (int position = 0; position < order.size(); ++position) numbers[order[position]] = position;
    for (const Vertex v : order) {
      weights.for_each_arc(side, v, [&](Vertex w, std::uint32_t weight) { pieces[side].add_arc(numbers[w], weight); });
      pieces[side].add_vertex(v, cell[v]);
    }
  }
  return pieces;
}

std::vector<Piece> open_components(const Piece& piece, Cells cells) {
  Piece open = OpenPart(piece, cells).build();
  std::vector<Piece> components;
  std::vector<Vertex> numbers(open.size(), left_out);
  std::vector<Vertex> members;
  for (Vertex root = 0; root < open.size(); ++root) {
    if (numbers[root] != left_out) continue;
    members.assign(1, root);
    numbers[root] = 0;
    for (std::size_t i = 0; i < members.size() && members.size() < open.size(); ++i) {
      for (const Piece::Arc arc : open.arcs(members[i])) {
        if (std::exchange(numbers[arc.to], std::max(numbers[arc.to], 0)) == left_out) members.push_back(arc.to);
      }
    }
    if (members.size() == open.size()) {
      components.push_back(std::move(open));
      break;
    }
    std::ranges::sort(members);
    for (int i = 0; i < members.size(); ++i) numbers[members[i]] = i;
    Piece& component = components.emplace_back();
    for (const Vertex v : members) {
      for (const auto [w, weight] : open.arcs(v)) component.add_arc(numbers[w], weight);
      component.add_vertex(open.origins()[v], open.colours()[v]);
    }
  }
  return components;
}

bool is_isomorphism(const Piece& from, const Piece& to, const Images& images) {
  std::vector<std::uint32_t> weights(to.size(), 0);
  for (Vertex v = 0; v < from.size(); ++v) {
    const Vertex x = images[v];
    if (from.colours()[v] != to.colours()[x] || from.arcs(v).size() != to.arcs(x).size()) return false;
    for (const auto [y, weight] : to.arcs(x)) weights[y] = weight;
    for (const auto [w, weight] : from.arcs(v)) {
      if (std::exchange(weights[images[w]], 0) != weight) return false;
    }
  }
  return true;
}

}  // namespace graphmatch::internal::iso
