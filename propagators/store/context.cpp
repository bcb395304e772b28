#include <graphmatch/propagators/store/context.hpp>
#include <graphmatch/propagators/store/side_rules.hpp>

namespace graphmatch::internal {

bool Context::is_free(Vertex a) const { return unconstrained_ || (only_rules_tell_apart_ && !rules_->mentions(a)); }

}  // namespace graphmatch::internal
