#include <graphmatch/minizinc/solver/guided_search.hpp>

#include <algorithm>
#include <csignal>
#include <fstream>
#include <iostream>

namespace graphmatch::minizinc {
namespace {

using Gecode::FlatZinc::FlatZincOptions;

// A signal handler can reach only what is global.
Cancellation interrupt;

void request_stop(int) { interrupt.request(); }

// Our searches take no order from the model, and no float as an objective.
bool may_guide(const FlatModel& model, const FlatZincOptions& flags) {
  const bool sets_gecode_search = flags.restart() != Gecode::RM_NONE || flags.node() > 0 || flags.fail() > 0;
  return !sets_gecode_search && (flags.free() || !model.has_search_annotations()) &&
         (!model.optimises() || model.objective());
}

// The global constraint whose own search can solve the model, if there is one. All others are posted.
const Global* post_all_but_guide(const std::vector<Global>& globals, FlatModel& model, const FlatZincOptions& flags) {
  auto guide = std::ranges::find_if(globals, [&](const Global& global) { return global.has_objective_of(model); });
  if (guide == globals.end())
    guide = std::ranges::find_if(globals, [](const Global& global) { return !global.value(); });
  if (!may_guide(model, flags)) guide = globals.end();
  for (auto global = globals.begin(); global != globals.end(); ++global) {
    if (global != guide) global->post(model.space(), global->variables(), global->value());
  }
  if (guide == globals.end()) return nullptr;
  // Another global may just have taken hold of its value.
  if (!guide->value() || guide->has_objective_of(model)) return &*guide;
  guide->post(model.space(), guide->variables(), guide->value());
  return nullptr;
}

void solve(const std::string& path, FlatZincOptions& flags, std::ostream& out) {
  Gecode::Support::Timer timer;
  timer.start();
  std::ifstream file(path);
  if (path != "-" && !file) throw InputError(path, 0, "cannot be read");
  FlatModel model(path == "-" ? std::cin : file);
  std::vector<Global> globals;
  for (const FlatModel::Call& call : model.calls()) globals.emplace_back(call);
  const Global* guide = post_all_but_guide(globals, model, flags);
  model.finish(flags, std::cerr);
  if (guide == nullptr) return model.space().run(out, model.printer(), flags, timer);
  std::signal(SIGINT, request_stop);
  std::signal(SIGTERM, request_stop);
  search_guided_by(*guide, model, flags, interrupt, out);
}

int run(int argc, char** argv) {
  FlatZincOptions flags("fzn-graphmatch");
  flags.parse(argc, argv);
  if (argc != 2) {
    std::cerr
        << "usage: fzn-graphmatch [OPTION...] MODEL.fzn\nIt is meant to be run by minizinc --solver graphmatch.\n";
    return 2;
  }
  std::ofstream file;
  if (flags.output() != nullptr) file.open(flags.output());
  std::ostream& out = flags.output() != nullptr ? file : std::cout;
  if (out) solve(argv[1], flags, out);
  if (!out.flush()) throw OutputError("cannot write the solutions");
  return 0;
}

}  // namespace
}  // namespace graphmatch::minizinc

int main(int argc, char** argv) {
  try {
    return graphmatch::minizinc::run(argc, argv);
  } catch (const std::exception& error) {
    std::cerr << "fzn-graphmatch: " << error.what() << '\n';
    return 1;
  }
}
