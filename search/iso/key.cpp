#include <graphmatch/model/iso/check.hpp>
#include <graphmatch/propagators/ordered/code.hpp>
#include <graphmatch/propagators/symmetry/symmetry.hpp>
#include <graphmatch/search/iso.hpp>

namespace graphmatch {

std::string canonical_key(const Graph& graph, const KeyOptions& options) {
  internal::validate_mirror(options.ordered, options.mirror);
  const internal::Labels labels = options.ignore_labels ? internal::Labels::ignore : internal::Labels::respect;
  if (options.ordered) return internal::ordered_key(graph, labels, options.mirror, options.cancellation);
  const internal::Symmetry symmetry(graph, labels, options.cancellation);
  return symmetry.key(symmetry.canonical_order());
}

std::string canonical_key_version() { return "1, nauty " + std::string(internal::nauty::version()); }

}  // namespace graphmatch
