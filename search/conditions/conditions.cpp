#include <graphmatch/search/conditions/binding.hpp>
#include <graphmatch/search/conditions/conditions.hpp>
#include <graphmatch/search/iso.hpp>
#include <graphmatch/search/mcs.hpp>
#include <graphmatch/search/sub.hpp>

namespace graphmatch {
namespace internal {

Conditions::Conditions(const std::vector<std::string>& texts, conditions::Faults faults) : faults_(faults) {
  for (const std::string& text : texts) formulas_.push_back(conditions::parse_formula(text));
}

void Conditions::check(const Graph& second) const {
  for (const conditions::Formula& formula : formulas_) conditions::Comparer(formula, second).check();
}

void Conditions::add_to(SubOptions& options, const Graph& first, const Graph& second) const {
  using enum conditions::EdgeImage;
  const conditions::Meaning meaning{.maps_all_vertices = true,
                                    .keeps_edges = true,
                                    .edge_image = options.morphism == Morphism::d_morphism ? some_either_way : some};
  bind_formulas(formulas_, faults_, meaning, first, second, options);
}

// Isomorphisms keep edges too, but a predicate would cost them their partition refinement.
void Conditions::add_to(IsoOptions& options, const Graph& first, const Graph& second) const {
  bind_formulas(formulas_, faults_, {.onto = true}, first, second, options);
}

void Conditions::add_to(McsOptions& options, const Graph& first, const Graph& second) const {
  bind_formulas(formulas_, faults_, {.keeps_edges = !options.edges}, first, second, options);
}

void Conditions::add_to(Options& options, const Graph& first, const Graph& second) const {
  bind_formulas(formulas_, faults_, {}, first, second, options);
}

}  // namespace internal

void add_conditions(SubOptions& options, const Graph& first, const Graph& second,
                    const std::vector<std::string>& texts) {
  internal::Conditions(texts, internal::conditions::Faults::refuse).add_to(options, first, second);
}

void add_conditions(IsoOptions& options, const Graph& first, const Graph& second,
                    const std::vector<std::string>& texts) {
  internal::Conditions(texts, internal::conditions::Faults::refuse).add_to(options, first, second);
}

void add_conditions(McsOptions& options, const Graph& first, const Graph& second,
                    const std::vector<std::string>& texts) {
  internal::Conditions(texts, internal::conditions::Faults::refuse).add_to(options, first, second);
}

void add_conditions(Options& options, const Graph& first, const Graph& second, const std::vector<std::string>& texts) {
  internal::Conditions(texts, internal::conditions::Faults::refuse).add_to(options, first, second);
}

}  // namespace graphmatch
