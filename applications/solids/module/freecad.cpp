#include <graphmatch/applications/solids/cad/freecad_history.hpp>
#include <graphmatch/applications/solids/module/kernel.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <TopExp_Explorer.hxx>
#include <gp_Quaternion.hxx>
#include <gp_Trsf.hxx>
#include <zip.h>

#include <algorithm>
#include <memory>

namespace graphmatch::internal::cad {
namespace {

bool holds(const TopoDS_Shape& shape, TopAbs_ShapeEnum kind) {
  return !shape.IsNull() && TopExp_Explorer(shape, kind).More();
}

class Archive {
 public:
  explicit Archive(const CadFile& file) : name_(file.name) {
    if (!file.contents.starts_with("PK")) fail("is no FreeCAD file: it is not a zip archive");
    zip_source_t* source = zip_source_buffer_create(file.contents.data(), file.contents.size(), 0, nullptr);
    if (source != nullptr) zip_.reset(zip_open_from_source(source, ZIP_RDONLY, nullptr));
    if (zip_) return;
    zip_source_free(source);
    fail("the zip archive is damaged; is it cut short?");
  }

  [[noreturn]] void fail(const std::string& cause) const { throw InputError(name_, 0, cause); }

  std::vector<FinishedShape> finished(Warnings& warnings) {
    if (!has("Document.xml")) fail("is no FreeCAD file: the archive has no Document.xml");
    const std::string view = has("GuiDocument.xml") ? bytes_of("GuiDocument.xml") : "";
    return finished_shapes(name_, read_freecad_objects(name_, bytes_of("Document.xml"), view), warnings);
  }

  // Null if none is stored.
  TopoDS_Shape shape(const StoredShape& stored) {
    if (stored.entry.empty()) return {};
    const auto [place, is_new] = shapes_.try_emplace(stored.entry);
    if (is_new) place->second = parse(stored.entry);
    if (place->second.IsNull() || stored.placement == Placement()) return place->second;
    const auto& [shift, imaginary, real] = stored.placement;
    gp_Trsf move;
    move.SetTransformation(gp_Quaternion(imaginary[0], imaginary[1], imaginary[2], real),
                           gp_Vec(shift[0], shift[1], shift[2]));
    return place->second.Moved(move);
  }

 private:
  bool has(const std::string& entry) const { return zip_name_locate(zip_.get(), entry.c_str(), 0) >= 0; }

  std::string bytes_of(const std::string& entry) const {
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(zip_fopen(zip_.get(), entry.c_str(), 0), zip_fclose);
    if (!file) fail("cannot open " + in_quotes(entry) + " in the archive: " + zip_strerror(zip_.get()));
    std::string bytes;
    std::array<char, 65536> block{};
    while (const zip_int64_t count = zip_fread(file.get(), block.data(), block.size())) {
      if (count < 0) fail(in_quotes(entry) + " in the archive is damaged: " + zip_file_strerror(file.get()));
      if (bytes.size() > most_bytes_held) fail(in_quotes(entry) + " is larger than the limit of 2 GiB");
      bytes.append(block.data(), count);
    }
    return bytes;
  }

  TopoDS_Shape parse(const std::string& entry) const {
    const std::string bytes = bytes_of(entry);
    // FreeCAD writes no shape as nothing, or as a BREP with a star for its root.
    const bool is_null = trimmed(bytes).empty() || trimmed(bytes).ends_with("\n*");
    return is_null ? TopoDS_Shape() : read_brep(name_ + "/" + entry, bytes);
  }

  const std::string& name_;
  std::unique_ptr<zip_t, decltype(&zip_discard)> zip_{nullptr, zip_discard};
  std::map<std::string, TopoDS_Shape> shapes_;
};

// Those that FreeCAD shows, or the hidden ones if it shows no solid.
std::vector<FinishedShape> chosen_shapes(Archive& archive, Warnings& warnings) {
  std::vector<FinishedShape> shown;
  std::vector<FinishedShape> hidden;
  bool shows_solid = false;
  for (FinishedShape& finished : archive.finished(warnings)) {
    if (!finished.shown && finished.is_source) continue;
    const TopoDS_Shape shape = archive.shape(finished.shape);
    if (!holds(shape, finished.shown ? TopAbs_FACE : TopAbs_SOLID)) continue;
    shows_solid |= finished.shown && holds(shape, TopAbs_SOLID);
    (finished.shown ? shown : hidden).push_back(std::move(finished));
  }
  if (shown.empty() && hidden.empty()) archive.fail("holds no solid and no face");
  if (hidden.empty()) return shown;
  if (!shows_solid) return hidden;
  warnings.push_back("left out " + counted(hidden.size(), "hidden object", "hidden objects") + ", such as " +
                     in_quotes(hidden.back().name));
  return shown;
}

TopoDS_Shape volume_of_step(Archive& archive, const HistoryStep& step, Warnings& warnings) {
  if (TopoDS_Shape tool = archive.shape(step.tool); holds(tool, TopAbs_SOLID)) return tool;
  const TopoDS_Shape before = archive.shape(step.before);
  TopoDS_Shape after = archive.shape(step.after);
  if (!holds(before, TopAbs_SOLID) || !holds(after, TopAbs_SOLID)) return after;
  if (TopoDS_Shape change = change_between(before, after); !change.IsNull()) return change;
  warnings.push_back("cannot tell what " + in_quotes(step.name) + " changes, so it stands for the whole solid");
  return after;
}

}  // namespace

Model read_freecad(const CadFile& file, Warnings& warnings) {
  Archive archive(file);
  Model model;
  for (const FinishedShape& finished : chosen_shapes(archive, warnings)) {
    model.roots.push_back({finished.name, archive.shape(finished.shape)});
  }
  return model;
}

std::vector<PlacedFeature> read_freecad_history(const CadFile& file, Warnings& warnings) {
  Archive archive(file);
  std::vector<PlacedFeature> features;
  for (const FinishedShape& finished : chosen_shapes(archive, warnings)) {
    for (const HistoryStep& step : finished.history) {
      const TopoDS_Shape volume = volume_of_step(archive, step, warnings);
      // A sketch in a compound is no feature, but a step that changes nothing still is.
      if (holds(volume, TopAbs_FACE) || (!volume.IsNull() && !step.before.entry.empty())) {
        features.push_back({{step.name, step.type, finished.name}, volume});
      }
    }
  }
  return features;
}

}  // namespace graphmatch::internal::cad
