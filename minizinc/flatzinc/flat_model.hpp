#pragma once

#include <gecode/flatzinc.hh>

#include <optional>
#include <string>
#include <vector>

namespace graphmatch::minizinc {

/// A FlatZinc model, read by Gecode's interpreter.
class FlatModel {
 public:
  /// A constraint whose name starts with fzn_graphmatch_. The interpreter leaves it for its caller to post.
  struct Call {  // NOLINT(bugprone-exception-escape): Gecode's arrays are copied where others would move
    /// The rest of the name.
    std::string name;
    /// Its arrays of numbers come first, then one of variables, and then maybe one more variable.
    std::vector<std::vector<int>> arrays;
    Gecode::IntVarArgs variables;
    std::optional<Gecode::IntVar> value;
  };

  /// What the interpreter refuses gets an InputError.
  explicit FlatModel(std::istream& flatzinc);

  Gecode::FlatZinc::FlatZincSpace& space() { return space_; }
  const Gecode::FlatZinc::Printer& printer() const { return printer_; }
  const std::vector<Call>& calls() const { return space_.calls; }

  bool optimises() const { return space_.method() != Space::SAT; }
  bool maximises() const { return space_.method() == Space::MAX; }
  /// Empty for an objective that is a float, too.
  std::optional<Gecode::IntVar> objective() const;
  bool has_search_annotations() const;

  /// Posts the branchers, and lets go of the variables that are not printed. Warnings go to the stream.
  void finish(Gecode::FlatZinc::FlatZincOptions& options, std::ostream& warnings);

 private:
  // Its clones are plain FlatZinc spaces.
  struct Space final : Gecode::FlatZinc::FlatZincSpace {
    explicit Space(Gecode::Rnd& random) : FlatZincSpace(random) {}
    std::vector<Call> calls;
  };

  static void note_call(Gecode::FlatZinc::FlatZincSpace& space, const Gecode::FlatZinc::ConExpr& constraint,
                        Gecode::FlatZinc::AST::Node* annotations);

  Gecode::Rnd random_{0};
  Gecode::FlatZinc::Printer printer_;
  Space space_{random_};
};

}  // namespace graphmatch::minizinc
