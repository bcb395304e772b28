#include <graphmatch/heuristics/qap/twins.hpp>

namespace graphmatch::internal::qap {
namespace {

bool are_twins(const Darts& darts, const Lines& pairs, const Lines& links, Vertex u, Vertex v) {
  if (darts.degree(u) != darts.degree(v)) return false;
  int e = darts.start[v];
  for (int d = darts.start[u]; d < darts.start[u + 1]; ++d) {
    if (darts.head[d] == v) {
      if (!links.equal(d, darts.reverse[d])) return false;
      continue;
    }
    if (darts.head[e] == u) ++e;
    if (darts.head[d] != darts.head[e] || !links.equal(d, e++)) return false;
  }
  return pairs.equal(u, v);
}

std::vector<Vertex> twin_rings(const Darts& darts, const Lines& pairs, const Lines& links) {
  std::vector<Vertex> next(darts.start.size() - 1);
  for (Vertex v = 0; v < next.size(); ++v) {
    next[v] = v;
    Vertex u = v - 1;
    while (u >= 0 && !are_twins(darts, pairs, links, u, v)) --u;
    if (u >= 0) std::swap(next[u], next[v]);
  }
  return next;
}

}  // namespace

const Twins::Rings& Twins::rings() const {
  std::call_once(found_, [this] {
    rings_.first = twin_rings(tables_.first(), tables_.pair_rows(), tables_.link_rows());
    rings_.second = twin_rings(tables_.second(), tables_.pair_columns(), tables_.link_columns());
  });
  return rings_;
}

}  // namespace graphmatch::internal::qap
