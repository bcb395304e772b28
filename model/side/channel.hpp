#pragma once

#include <graphmatch/propagators/store/mapping_state.hpp>

#include <gecode/int.hh>

#include <memory>

namespace graphmatch::internal {

/// Keeps integer variables, laid out as gecode_extension() says, equal to a state in both directions.
/// `owner` is kept alive for as long as the space or a clone of it exists.
void post_channel(Gecode::Space& home, MappingState& state, const Gecode::IntVarArgs& variables,
                  std::shared_ptr<const void> owner = nullptr);

}  // namespace graphmatch::internal
