#include <graphmatch/propagators/symmetry/nauty.hpp>
#include <graphmatch/propagators/symmetry/nauty_guard.hpp>

#include <array>
#include <cmath>
#include <future>
#include <utility>

// The library's headers use C's spelling.
#define _Thread_local thread_local  // NOLINT(bugprone-reserved-identifier)
#include <nauty/traces.h>
#undef _Thread_local

static_assert(HAVE_TLS, "graphmatch needs a nauty that was configured with --enable-tls");

namespace graphmatch::internal::nauty {
namespace {

// What the library's callbacks need, as they take no argument of ours.
struct Call {
  const Cancellation* cancellation = nullptr;
  const Meanwhile* meanwhile = nullptr;
  Answer* answer = nullptr;
};
thread_local Call current;

void poll(std::size_t bytes) {
  if (current.cancellation != nullptr) current.cancellation->throw_if_requested();
  if (current.meanwhile != nullptr) (*current.meanwhile)(bytes);
}

void note_generator(const int* image, int size) {
  Mapping& moved = current.answer->generators.emplace_back();
  for (int v = 0; v < size; ++v) {
    if (image[v] != v) moved.push_back({v, image[v]});
  }
}

// The library keeps its work arrays for each thread.
struct Workspace {
  Workspace() = default;
  Workspace(const Workspace&) = delete;
  Workspace& operator=(const Workspace&) = delete;
  ~Workspace() { clear(); }

  void clear() {
    for (void* block : std::array<void*, 4>{canonical.v, canonical.d, canonical.e, canonical.w}) Guard::release(block);
    canonical = {};
    traces_freedyn();
    schreier_freedyn();
    nausparse_freedyn();
    nauty_freedyn();
    nautil_freedyn();
  }

  sparsegraph canonical{};
};

template <class Statistics>
int read_statistics(const Statistics& statistics, Answer& answer) {
  answer.log_order = std::log(static_cast<long double>(statistics.grpsize1)) + statistics.grpsize2 * std::log(10.0L);
  return statistics.errstatus;
}

int call_nauty(Question& question, sparsegraph& input, Answer& answer) {
  DEFAULTOPTIONS_SPARSEGRAPH(options);
  options.defaultptn = FALSE;
  options.getcanon = question.wanted.canonical_order ? TRUE : FALSE;
  // Unlike Traces, nauty holds all of its memory in the workspace, and so can be left at any node.
  options.usernodeproc = [](graph*, int*, int*, int, int, int, int, int, int size) { poll(2 * sizeof(int) * size); };
  if (question.wanted.generators) {
    options.userautomproc = [](int, int* image, int*, int, int, int size) { note_generator(image, size); };
  }
  statsblk statistics{};
  thread_local Workspace workspace;
  const Guard guard(Guard::Memory::left_to_library);
  try {
    sparsenauty(&input, question.order.data(), question.cell_goes_on.data(), answer.orbits.data(), &options,
                &statistics, &workspace.canonical);
  } catch (const std::bad_alloc&) {
    workspace.clear();  // an array that could not be had is on record with its full size
    throw;
  }
  return read_statistics(statistics, answer);
}

int call_traces(Question& question, sparsegraph& input, Answer& answer) {
  DEFAULTOPTIONS_TRACES(options);
  options.defaultptn = FALSE;
  options.getcanon = question.wanted.canonical_order ? TRUE : FALSE;
  if (question.wanted.generators)
    options.userautomproc = [](int, int* image, int size) { note_generator(image, size); };
  TracesStats statistics{};
  sparsegraph canonical{};
  const Guard guard(Guard::Memory::owned, poll);
  Traces(&input, question.order.data(), question.cell_goes_on.data(), answer.orbits.data(), &options, &statistics,
         &canonical);
  // Made only now: after an exception the work arrays may be half built, and only the guard can free them.
  Workspace workspace;
  workspace.canonical = canonical;
  return read_statistics(statistics, answer);
}

Answer answer_here(Question& question, const Cancellation* cancellation) {
  const std::size_t size = question.degrees.size();
  const std::size_t arcs = question.neighbours.size();
  question.neighbours.push_back(0);  // so that a graph without edges has an array too
  sparsegraph input{.nde = arcs,
                    .v = question.start.data(),
                    .nv = static_cast<int>(size),
                    .d = question.degrees.data(),
                    .e = question.neighbours.data(),
                    .w = nullptr,
                    .vlen = size,
                    .dlen = size,
                    .elen = arcs,
                    .wlen = 0};
  Answer answer{.orbits = std::vector<int>(size)};
  current = {cancellation, question.wanted.meanwhile, &answer};
  const int error = (question.program == Program::nauty ? call_nauty : call_traces)(question, input, answer);
  if (error != 0) throw Error("nauty ended with error " + std::to_string(error));
  if (question.wanted.canonical_order) answer.canonical_order = std::move(question.order);
  return answer;
}

}  // namespace

Answer ask(Question question, const Cancellation* cancellation) {
  if (cancellation != nullptr) cancellation->throw_if_requested();
  if (question.program == Program::nauty) return answer_here(question, cancellation);
  // A new thread starts Traces afresh: with the same random numbers each time, and with no pointer into freed memory.
  std::future<Answer> answer;
  try {
    answer = std::async(std::launch::async, [&] { return answer_here(question, cancellation); });
  } catch (const std::system_error&) {
    throw std::bad_alloc();  // no room for its stack
  }
  return answer.get();
}

std::string_view version() { return NAUTYVERSION; }

}  // namespace graphmatch::internal::nauty
