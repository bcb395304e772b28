#include <graphmatch/applications/meshes/module/checks.hpp>
#include <graphmatch/applications/meshes/module/import.hpp>
#include <graphmatch/applications/meshes/reeb_graph.hpp>
#include <graphmatch/instances/formats/common/reading.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/words.hpp>

#include <sys/resource.h>
#include <unistd.h>

#include <cstring>
#include <fstream>

namespace graphmatch::internal::meshes {
namespace {

// What the child sends: these counts, and then the points and the triangles; or with no triangles, the fault.
struct Counts {
  std::size_t points = 0;
  std::size_t triangles = 0;
};

template <class Value>
void put(std::string& bytes, const Value* values, std::size_t count) {
  bytes.append(reinterpret_cast<const char*>(values), count * sizeof(Value));
}

template <class Value>
void take(std::string_view& bytes, Value* values, std::size_t count) {
  std::memcpy(values, bytes.data(), count * sizeof(Value));
  bytes.remove_prefix(count * sizeof(Value));
}

// Assimp believes a header that claims a billion vertices.
void limit_memory_for(std::size_t file_size) {
  constexpr std::size_t bytes_for_any_file = std::size_t{256} << 20;
  constexpr std::size_t bytes_a_byte = 100;  // several times what a sound file needs
  std::size_t pages = 0;
  rlimit limit{};
  if (!(std::ifstream("/proc/self/statm") >> pages) || getrlimit(RLIMIT_AS, &limit) != 0) return;
  limit.rlim_cur =
      std::min<rlim_t>(limit.rlim_cur, pages * getpagesize() + bytes_for_any_file + bytes_a_byte * file_size);
  setrlimit(RLIMIT_AS, &limit);
}

std::string packed_import(const std::string& contents, const std::string& format) {
  limit_memory_for(contents.size());
  std::string bytes;
  try {
    const Mesh mesh = import_mesh(contents, format);
    const Counts counts{mesh.points.size(), mesh.triangles.size()};
    put(bytes, &counts, 1);
    put(bytes, mesh.points.data(), counts.points);
    put(bytes, mesh.triangles.data(), counts.triangles);
  } catch (const std::exception& fault) {
    bytes.assign(sizeof(Counts), '\0').append(fault.what());
  }
  return bytes;
}

// Assimp runs in a process of its own, since it cannot be stopped, and crashes on some damaged files.
Mesh load(Reading& reading, Isolator isolate) {
  const std::string format(reading.format());
  const bool is_text = is_one_of(format, {"obj", "off"}) || !reading.text().buffered().empty();
  std::string contents = is_text ? reading.text().read_rest() : reading.source().read_all();
  if (trimmed(contents).empty()) reading.fail_at(0, "is empty");
  if (format == "ply") prepare_ply(reading.source().name(), contents);
  if (format == "obj") prepare_obj(reading.source().name(), contents);
  const std::optional<std::string> sent =
      isolate([&] { return packed_import(contents, format); }, reading.options().cancellation);
  const std::string refusal = "cannot be read as " + format + ": ";
  if (!sent) reading.fail_at(0, refusal + "it is so damaged that the reader crashed");
  std::string_view bytes = *sent;
  Counts counts;
  take(bytes, &counts, 1);
  if (counts.triangles == 0) reading.fail_at(0, refusal + with_controls_escaped(trimmed(bytes)));
  Mesh mesh{std::vector<Point>(counts.points), std::vector<Triangle>(counts.triangles)};
  take(bytes, mesh.points.data(), counts.points);
  take(bytes, mesh.triangles.data(), counts.triangles);
  return mesh;
}

void read(Reading& reading, Isolator isolate) {
  give_reeb_graph(shape_of(load(reading, isolate), {}, reading), reading);
}

}  // namespace

extern "C" [[gnu::visibility("default")]] const MeshModule graphmatch_module = {{GRAPHMATCH_VERSION, read}, load};

}  // namespace graphmatch::internal::meshes
