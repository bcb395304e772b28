#pragma once

#include <graphmatch/minizinc/solver/global.hpp>

namespace graphmatch::minizinc {

/// Solves a finished model by the search of one global constraint, which is not posted: the rest of the model is that
/// search's side space. It prints what the FlatZinc specification asks for.
void search_guided_by(const Global& global, FlatModel& model, const Gecode::FlatZinc::FlatZincOptions& flags,
                      const Cancellation& interrupt, std::ostream& out);

}  // namespace graphmatch::minizinc
