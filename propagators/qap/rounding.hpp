#pragma once

#include <graphmatch/propagators/qap/program.hpp>

namespace graphmatch::internal::qap {

/// A good assignment near a point of the linear program: a column for each of the relaxation's rows. Empty if none was
/// found. It grows along links, so that where the point mixes several mappings, neighbours follow the same one.
std::vector<int> round_point(const Tables& tables, const Relaxation& relaxation, const Point& point);

}  // namespace graphmatch::internal::qap
