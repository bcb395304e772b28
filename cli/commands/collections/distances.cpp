#include <graphmatch/cli/options/reading.hpp>
#include <graphmatch/cli/options/similarity.hpp>
#include <graphmatch/cli/process/limits.hpp>
#include <graphmatch/cli/process/output.hpp>
#include <graphmatch/retrieval/collection.hpp>
#include <graphmatch/retrieval/distances/matrix.hpp>
#include <graphmatch/retrieval/index/bytes.hpp>
#include <graphmatch/retrieval/index/record.hpp>
#include <graphmatch/support/files/output_file.hpp>
#include <graphmatch/support/files/text_reader.hpp>

#include <nlohmann/json.hpp>

#include <cmath>
#include <filesystem>
#include <iostream>
#include <mutex>

namespace graphmatch::cli {
namespace distances {
namespace {

using internal::DistanceMatrix;

// A crash loses about this much work. A large matrix is saved less often, so that saving takes a tenth of the time.
constexpr double seconds_between_saves = 10;
constexpr double work_per_save = 10;

QueryOptions options_of(const Arguments& arguments) {
  QueryOptions options;
  options.measure = arguments.choice<Measure>("measure").value_or(Measure::ged);
  const auto needs = [&](std::string_view option, Measure measure, const std::string& name) {
    if (!arguments.has(option) || options.measure == measure) return;
    throw UsageError("--" + std::string(option) + " goes only with --measure " + name);
  };
  needs("costs", Measure::ged, "ged");
  for (const char* option : {"connected", "edges"}) needs(option, Measure::mcs, "mcs");
  for (const Option& option : measure_options()) needs(option.name, Measure::sim, "sim");
  if (const auto file = arguments.text("costs")) options.costs = read_edit_costs(*file);
  options.similarity = measure_of(arguments);
  options.connected = arguments.has("connected");
  options.edges = arguments.has("edges");
  options.labels = label_rule_of(arguments);
  options.seed = seed_of(arguments);
  options.graph_time_limit = arguments.number("pair-time-limit");
  options.threads = thread_count(arguments);
  return options;
}

// Of all that the distances depend on, so that a file is never resumed under another question.
std::string digest_of(const Arguments& arguments, const std::vector<Graph>& graphs) {
  internal::ByteWriter question;
  for (const Graph& graph : graphs) question.number(internal::stable_hash(internal::encode_graph(graph)));
  for (const char* option : {"labels", "connected", "edges", "split-cost", "partner-cost", "max-partners"}) {
    question.text(arguments.has(option) ? "=" + arguments.text(option).value_or("") : "");
  }
  for (const char* option : {"costs", "weights"}) {
    const std::optional<std::string> path = arguments.text(option);
    if (path && (*path == "-" || !std::filesystem::is_regular_file(*path))) {
      throw UsageError("with --output, --" + std::string(option) + " must be a file that can be read again");
    }
    question.text(path ? internal::read_text(*path) : "");
  }
  return std::to_string(internal::stable_hash(question.bytes()));
}

// The matrix and where it goes. The watcher of the limits may ask for the report at any time.
class Job {
 public:
  explicit Job(const Arguments& arguments) : arguments_(arguments) {
    if (path_ == "-") path_.reset();
  }

  void start(std::vector<Graph> graphs, const QueryOptions& options) {
    const std::string corner = path_ ? measure_ + ":" + digest_of(arguments_, graphs) : measure_;
    DistanceMatrix matrix(std::move(graphs), options);
    if (path_ && std::filesystem::is_regular_file(*path_) && !std::filesystem::is_empty(*path_)) {
      matrix.read_csv(*path_, corner);
    }
    const std::lock_guard lock(mutex_);
    corner_ = corner;
    matrix_.emplace(std::move(matrix));
    // A file that cannot be written should show before the work is done.
    if (path_ && !std::filesystem::exists(*path_)) save();
  }

  void fill(const Limits& limits) {
    double next_save = seconds_between_saves;
    for (std::size_t row = 0; matrix_ && row < matrix_->graphs().size() && !limits.cancellation().requested(); ++row) {
      const QueryResult measured = matrix_->measure_row(row);
      const std::lock_guard lock(mutex_);
      matrix_->add(row, measured);
      const double now = limits.seconds();
      if (now < next_save || !path_ || !std::filesystem::is_regular_file(*path_)) continue;
      save();
      next_save = limits.seconds() + std::max(seconds_between_saves, work_per_save * (limits.seconds() - now));
    }
  }

  // Returns whether all is proved.
  bool report() {
    const std::lock_guard lock(mutex_);
    const std::size_t open = matrix_ ? matrix_->open_count() : 0;
    const bool complete = matrix_ && open == 0;
    if (path_) save();
    if (arguments_.has("json")) {
      print_json(as_json(complete));
    } else if (matrix_ && !path_) {
      matrix_->write_csv(std::cout, corner_);
    }
    if (!matrix_) print_warning("stopped before the collection was read");
    if (open > 0) print_warning("cells that are not proved: " + std::to_string(open));
    return complete;
  }

 private:
  void save() const {
    if (path_ && matrix_) internal::write_file(*path_, [&](std::ostream& out) { matrix_->write_csv(out, corner_); });
  }

  Json as_json(bool complete) const {
    Json json = {{"problem", "distances"}, {"status", complete ? "complete" : "partial"}, {"measure", measure_}};
    for (const char* list : {"graphs", "distances", "bounds"}) json[list] = Json::array();
    for (std::size_t row = 0; matrix_ && row < matrix_->graphs().size(); ++row) {
      json["graphs"].push_back(matrix_->graphs()[row].name());
      Json& distances = json["distances"].emplace_back(Json::array());
      Json& bounds = json["bounds"].emplace_back(Json::array());
      for (std::size_t column = 0; column < matrix_->graphs().size(); ++column) {
        const auto [bound, distance] = matrix_->at(row, column);
        distances.push_back(std::isfinite(distance) ? json_number(distance) : Json());
        bounds.push_back(json_number(bound));
      }
    }
    return json;
  }

  const Arguments& arguments_;
  std::string measure_ = arguments_.text("measure").value_or("ged");
  std::optional<std::string> path_ = arguments_.text("output");
  std::mutex mutex_;  // guards changes to the fields below
  std::string corner_;
  std::optional<DistanceMatrix> matrix_;
};

int run(const Arguments& arguments) {
  Job job(arguments);
  Limits limits(arguments, [&] { job.report(); });
  QueryOptions options = options_of(arguments);
  options.cancellation = &limits.cancellation();
  try {
    std::vector<Graph> graphs;
    const auto keep = [&](const Graph& graph) {
      graphs.push_back(graph);
      return true;
    };
    read_collection(arguments.operands()[0], keep, read_options_of(arguments, limits.cancellation()));
    limits.cancellation().throw_if_requested();
    if (options.measure == Measure::sim) warn_of_unused_labels(options.similarity, graphs);
    job.start(std::move(graphs), options);
    job.fill(limits);
  } catch (const Cancelled&) {
    // The rows so far stand.
  }
  limits.finish();
  return job.report() ? exit_answered : exit_stopped;
}

}  // namespace
}  // namespace distances

Command distances_command() {
  return {
      .name = "distances",
      .summary = "Write the matrix of distances between all graphs of a collection, as CSV.",
      .operands = {"COLLECTION"},
      .options =
          OptionTable{
              {"measure", "NAME", "The distance: ged (default), or from 0 to 1, sim or mcs.", {"ged", "sim", "mcs"}},
              {"output", "FILE", "Save the matrix there as it grows, and go on from what the file holds."},
              {"pair-time-limit", "SECONDS", "Leave a distance unproved after this long."},
              labels_option(),
              {"costs", "FILE", "The costs of edits, as in ged."},
              {"connected", "", "With --measure mcs, the common subgraph must be connected."},
              {"edges", "", "With --measure mcs, count common edges."}} +
          measure_options() + reading_options() + general_options(),
      .examples = {"graphmatch distances instances/examples/floor-plans.tve"},
      .run = distances::run};
}

}  // namespace graphmatch::cli
