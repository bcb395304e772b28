#include <graphmatch/instances/formats/common/writing.hpp>
#include <graphmatch/instances/write.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/files/output_file.hpp>

namespace graphmatch {
namespace {

using GraphProducer = std::function<void(const GraphSink&)>;

void write_produced(const GraphProducer& produce, std::ostream& stream, const internal::Format& format,
                    const WriteOptions& options) {
  internal::Writing writing(stream, format, options);
  produce([&](const Graph& graph) { writing.add(graph); });
  writing.finish();
}

}  // namespace

void write_graphs(const GraphProducer& produce, const std::string& path, const WriteOptions& options) {
  const internal::Format& format = internal::format_to_write(options.format, path);
  internal::write_file(path, [&](std::ostream& stream) { write_produced(produce, stream, format, options); });
}

void write_graphs(const GraphProducer& produce, std::ostream& stream, const WriteOptions& options) {
  write_produced(produce, stream, internal::format_to_write(options.format, "-"), options);
  if (!stream.flush()) throw OutputError("cannot write the graph to its stream");
}

void write_graph(const Graph& graph, const std::string& path, const WriteOptions& options) {
  write_graphs([&](const GraphSink& sink) { sink(graph); }, path, options);
}

void write_graph(const Graph& graph, std::ostream& stream, const WriteOptions& options) {
  write_graphs([&](const GraphSink& sink) { sink(graph); }, stream, options);
}

}  // namespace graphmatch
