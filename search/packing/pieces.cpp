#include <graphmatch/instances/graph/components.hpp>
#include <graphmatch/search/packing/embedder.hpp>
#include <graphmatch/search/packing/pieces.hpp>
#include <graphmatch/support/numbers/random.hpp>

#include <map>

namespace graphmatch::internal::packing {
namespace {

// Like pieces that take longer to recognise count as two kinds, which only costs speed.
constexpr std::int64_t steps_per_vertex_to_compare = 1000;
// Likewise for pieces that differ from this many others with the same signature.
constexpr std::size_t most_kinds_to_compare = 16;

class Sorter {
 public:
  Sorter(const sub::Question& question, const sub::Candidates& domains)
      : graphs_(question.graphs), domains_(domains), embedder_(question.pattern(), question.pattern(), true) {}

  void add(std::span<const Vertex> piece, std::vector<Kind>& kinds) {
    if (piece.size() <= Embedder::largest_piece && !graphs_.has_edge_predicate()) {
      std::vector<std::size_t>& similar = kinds_by_signature_[signature(piece)];
      for (const std::size_t kind : similar) {
        if (join(piece, kinds[kind])) return;
      }
      if (similar.size() < most_kinds_to_compare) similar.push_back(kinds.size());
    }
    kinds.push_back({{{piece.begin(), piece.end()}}});
  }

 private:
  std::pair<std::size_t, std::uint64_t> signature(std::span<const Vertex> piece) const {
    std::uint64_t sum = 0;
    for (const Vertex a : piece) {
      std::uint64_t own = mix(graphs_.first_vertex_class(a) + 1);
      for (const Edge e : graphs_.first().out_edges(a)) own += mix(~std::uint64_t{0} - graphs_.first_edge_class(e));
      sum += mix(own);
    }
    return {piece.size(), sum};
  }

  bool join(std::span<const Vertex> piece, Kind& kind) {
    const auto same_domain = [&](Vertex a, Vertex b) {
      const bits::Word* row = domains_.row(a);
      return row == domains_.row(b) || std::equal(row, row + domains_.words(), domains_.row(b));
    };
    const auto same_class = [&](Edge e, Edge f) { return graphs_.first_edge_class(e) == graphs_.first_edge_class(f); };
    std::vector<Vertex> aligned;
    const auto keep = [&](std::span<const Vertex> images) {
      aligned.assign(images.begin(), images.end());
      return false;
    };
    std::int64_t steps = steps_per_vertex_to_compare * kind.size();
    for (const Vertex root : piece) {
      if (!embedder_.embed(kind.pieces.front(), root, steps, same_domain, same_class, keep)) break;
    }
    if (aligned.empty()) return false;
    kind.pieces.push_back(std::move(aligned));
    return true;
  }

  const GraphPair& graphs_;
  const sub::Candidates& domains_;
  Embedder embedder_;
  std::map<std::pair<std::size_t, std::uint64_t>, std::vector<std::size_t>> kinds_by_signature_;
};

}  // namespace

Pieces::Pieces(const sub::Question& question, const sub::Candidates& domains) {
  Sorter sorter(question, domains);
  for_each_component(question.pattern(), [&](std::span<const Vertex> piece) { sorter.add(piece, kinds); });
  const int target_size = question.target().vertex_count();
  const auto is_loose = [&](const Kind& kind) {
    return kind.size() == 1 && !question.induced && domains.size(kind.pieces[0][0]) == target_size;
  };
  for (const Kind& kind : kinds) {
    if (!is_loose(kind)) continue;
    for (const std::vector<Vertex>& piece : kind.pieces) loose.push_back(piece[0]);
  }
  std::erase_if(kinds, is_loose);
}

}  // namespace graphmatch::internal::packing
