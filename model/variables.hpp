#pragma once

#include <gecode/int.hh>

#include <functional>
#include <memory>
#include <optional>

namespace graphmatch {

namespace internal {
class Extension;
}

/// Makes the value for Options::extension: `post` is called at the start of each run, and may post any Gecode
/// constraint or brancher. Its branchers go before ours, and must fix any variable of its own that propagation leaves
/// open.
///
/// `images` has a variable for each vertex of the first graph: its image, or -1 for none. For similarity it has a
/// 0/1 variable for each pair instead, that of (a, x) at a * second.vertex_count() + x.
std::shared_ptr<const internal::Extension> gecode_extension(
    std::function<void(Gecode::Home home, const Gecode::IntVarArgs& images)> post);

struct SpaceGoal {
  /// A variable of the space whose value becomes the run's objective, in place of the problem's own.
  std::optional<Gecode::IntVar> objective;
  /// Whether more is better.
  bool maximise = false;
  /// Receives the solved space of each solution, or of each better one, just before Options::on_solution does.
  std::function<void(const Gecode::Space&)> on_solved;
  /// The value that stands for vertex 0; one less stands for no image. It does not apply to 0/1 variables.
  int first_vertex = 0;
};

/// Makes the value for Options::extension from a space of your own, so that any of our strategies searches it.
/// `images` are variables of that space, laid out as above. The space is propagated and copied, and need not outlive
/// the call. Its branchers only fix the variables that are still open once the mapping is whole.
std::shared_ptr<const internal::Extension> gecode_space(Gecode::Space& space, const Gecode::IntVarArgs& images,
                                                        const SpaceGoal& goal = {});

}  // namespace graphmatch
