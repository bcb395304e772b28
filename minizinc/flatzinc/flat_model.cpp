#include <graphmatch/minizinc/flatzinc/flat_model.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/words.hpp>

#include <gecode/flatzinc/registry.hh>

#include <mutex>
#include <sstream>

namespace graphmatch::minizinc {
namespace {

namespace fzn = Gecode::FlatZinc;

constexpr std::string_view call_prefix = "fzn_graphmatch_";

[[noreturn]] void refuse_model(const std::string& cause) {
  if (cause.find("invalid integer literal") != std::string::npos) {
    throw InputError("the model has a number beyond Gecode's 32-bit integers; scale its data down");
  }
  throw InputError("Gecode cannot take the flattened model: " + std::string(internal::trimmed(cause)));
}

}  // namespace

FlatModel::FlatModel(std::istream& flatzinc) {
  // Gecode's table of constraints is shared by all threads.
  static std::once_flag registered;
  std::call_once(registered, [] {
    for (const char* name : {"mapping", "subgraph", "induced_subgraph", "isomorphism", "common_subgraph", "edit_cost",
                             "weighted_matching", "similarity"}) {
      fzn::registry().add(std::string(call_prefix) + name, note_call);
    }
  });
  std::ostringstream complaints;
  try {
    if (fzn::parse(flatzinc, printer_, complaints, &space_, random_) == nullptr) refuse_model(complaints.str());
  } catch (const fzn::Error& error) {
    refuse_model(error.toString());
  } catch (fzn::AST::TypeError& error) {
    refuse_model(error.what());
  }
}

void FlatModel::note_call(fzn::FlatZincSpace& space, const fzn::ConExpr& constraint, fzn::AST::Node*) {
  Call call{constraint.id.substr(call_prefix.size())};
  int arrays = constraint.size();
  if (arrays > 0 && !constraint[arrays - 1]->isArray()) call.value = space.arg2IntVar(constraint[--arrays]);
  if (arrays == 0) throw fzn::Error(constraint.id, "it needs an array of variables");
  call.variables = space.arg2intvarargs(constraint[--arrays]);
  for (int i = 0; i < arrays; ++i) {
    const Gecode::IntArgs numbers = space.arg2intargs(constraint[i]);
    call.arrays.emplace_back(numbers.begin(), numbers.end());
  }
  static_cast<Space&>(space).calls.push_back(std::move(call));
}

std::optional<Gecode::IntVar> FlatModel::objective() const {
  if (!optimises() || !space_.optVarIsInt()) return std::nullopt;
  return space_.iv[space_.optVar()];
}

bool FlatModel::has_search_annotations() const {
  return space_.solveAnnotations() != nullptr && !space_.solveAnnotations()->a.empty();
}

void FlatModel::finish(fzn::FlatZincOptions& options, std::ostream& warnings) {
  try {
    space_.createBranchers(printer_, space_.solveAnnotations(), options, false, warnings);
    space_.shrinkArrays(printer_);
  } catch (const fzn::Error& error) {
    refuse_model(error.toString());
  } catch (fzn::AST::TypeError& error) {
    refuse_model(error.what());
  }
}

}  // namespace graphmatch::minizinc
