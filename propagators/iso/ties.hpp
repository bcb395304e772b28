#pragma once

#include <graphmatch/propagators/store/mapping_state.hpp>
#include <graphmatch/propagators/store/side_rules.hpp>

namespace graphmatch::internal::iso {

/// The vertices that side constraints may still tie to others at a propagated node. Constraints on one vertex alone
/// have become exclusions by then, and Gecode constraints that are subsumed tie nothing.
class Ties {
 public:
  Ties(const MappingState& state, const Context& context)
      : context_(context),
        rules_(context.rules()),
        side_(state.side() != nullptr && !state.side()->entailed() ? state.side() : nullptr) {}

  bool hold(Vertex a) const {
    if (context_.is_free(a)) return false;
    return rules_ == nullptr || !rules_->constraints().order.empty() || !rules_->conditions_on(a).empty() ||
           (side_ != nullptr && side_->in_scope(a));
  }

  /// The first tied vertex that is still open.
  template <class IsOpen>
  std::optional<Vertex> find(const IsOpen& is_open) const {
    if (rules_ == nullptr) return std::nullopt;
    for (const Vertex a : rules_->scope()) {
      if (is_open(a) && hold(a)) return a;
    }
    return std::nullopt;
  }

 private:
  const Context& context_;
  const SideRules* rules_;
  const SideSpace* side_;
};

}  // namespace graphmatch::internal::iso
