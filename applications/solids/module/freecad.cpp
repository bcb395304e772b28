#include <graphmatch/applications/solids/cad/freecad_history.hpp>
#include <graphmatch/applications/solids/module/kernel.hpp>
#include <graphmatch/support/limits/input_limits.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <BRepBndLib.hxx>
#include <BRep_Builder.hxx>
#include <Bnd_Box.hxx>
#include <Precision.hxx>
#include <TopExp_Explorer.hxx>
#include <TopoDS_Compound.hxx>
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

TopoDS_Shape solids_in(const TopoDS_Shape& shape) {
  const BRep_Builder builder;
  TopoDS_Compound solids;
  builder.MakeCompound(solids);
  for (TopExp_Explorer solid(shape, TopAbs_SOLID); solid.More(); solid.Next()) builder.Add(solids, solid.Current());
  return solids;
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

  std::vector<FinishedShape> finished(bool with_histories, Warnings& warnings) {
    if (!has("Document.xml")) fail("is no FreeCAD file: the archive has no Document.xml");
    const std::string view = has("GuiDocument.xml") ? bytes_of("GuiDocument.xml") : "";
    return finished_shapes(name_, read_freecad_objects(name_, bytes_of("Document.xml"), view), with_histories,
                           warnings);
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

bool is_plain_solid(const FinishedShape& finished) {
  return finished.history.size() == 1 && finished.history[0].type == "solid";
}

bool fill_the_same_box(const TopoDS_Shape& one, const TopoDS_Shape& other) {
  constexpr double slack = 1e-3;  // of the size
  std::array<Bnd_Box, 2> boxes;
  BRepBndLib::AddOptimal(one, boxes[0], false);
  BRepBndLib::AddOptimal(other, boxes[1], false);
  return boxes[0].CornerMin().Distance(boxes[1].CornerMin()) + boxes[0].CornerMax().Distance(boxes[1].CornerMax()) <=
         slack * std::sqrt(boxes[0].SquareExtent());
}

// Designers often hide their work behind a plain copy, which does not say what it is a copy of. Where a lone copy
// stands makes no difference.
void restore_histories(Archive& archive, std::vector<FinishedShape>& shown, std::vector<FinishedShape>& hidden) {
  constexpr double slack = 1e-5;  // relative; refining a copy moves its edges a little
  for (FinishedShape& copy : shown) {
    if (hidden.empty() || !is_plain_solid(copy)) continue;
    const TopoDS_Shape shape = archive.shape(copy.shape);
    const double volume = volume_of(solids_in(shape));
    const auto original = std::ranges::find_if(hidden, [&](const FinishedShape& candidate) {
      if (is_plain_solid(candidate)) return false;
      const TopoDS_Shape other = archive.shape(candidate.shape);
      return (shown.size() == 1 || fill_the_same_box(shape, other)) &&
             std::abs(volume_of(solids_in(other)) - volume) <= slack * volume;
    });
    if (original == hidden.end()) continue;
    copy.history = std::move(original->history);
    hidden.erase(original);
  }
}

// Those that FreeCAD shows, or the hidden ones if it shows no solid.
std::vector<FinishedShape> chosen_shapes(Archive& archive, bool with_histories, Warnings& warnings) {
  std::vector<FinishedShape> shown;
  std::vector<FinishedShape> hidden;
  bool shows_solid = false;
  for (FinishedShape& finished : archive.finished(with_histories, warnings)) {
    if (!finished.shown && finished.is_source) continue;
    const TopoDS_Shape shape = archive.shape(finished.shape);
    if (!holds(shape, finished.shown ? TopAbs_FACE : TopAbs_SOLID)) continue;
    shows_solid |= finished.shown && holds(shape, TopAbs_SOLID);
    (finished.shown ? shown : hidden).push_back(std::move(finished));
  }
  if (shown.empty() && hidden.empty()) archive.fail("holds no solid and no face");
  restore_histories(archive, shown, hidden);
  if (hidden.empty()) return shown;
  if (!shows_solid) return hidden;
  warnings.push_back("left out " + counted(hidden.size(), "hidden object", "hidden objects") + ", such as " +
                     in_quotes(hidden.back().name));
  return shown;
}

// A tool that reaches up to a datum plane may be stored with no end.
bool is_bounded(const TopoDS_Shape& shape) {
  try {
    return !Precision::IsInfinite(volume_of(solids_in(shape)));
  } catch (const Standard_Failure&) {
    return false;
  }
}

TopoDS_Shape volume_of_step(Archive& archive, const HistoryStep& step, Warnings& warnings) {
  if (TopoDS_Shape tool = archive.shape(step.tool); holds(tool, TopAbs_SOLID) && is_bounded(tool)) return tool;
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
  for (const FinishedShape& finished : chosen_shapes(archive, false, warnings)) {
    model.roots.push_back({finished.name, archive.shape(finished.shape)});
  }
  return model;
}

std::vector<PlacedFeature> read_freecad_history(const CadFile& file, Warnings& warnings) {
  Archive archive(file);
  std::vector<PlacedFeature> features;
  for (const FinishedShape& finished : chosen_shapes(archive, true, warnings)) {
    for (const HistoryStep& step : finished.history) {
      const TopoDS_Shape volume = volume_of_step(archive, step, warnings);
      // A sketch or a datum plane is no feature, but a step that changes nothing still is.
      if (holds(volume, TopAbs_SOLID) || (!volume.IsNull() && !step.before.entry.empty())) {
        features.push_back({{step.name, step.type, finished.name}, solids_in(volume)});
      }
    }
  }
  if (features.empty()) archive.fail("holds no solid");
  return features;
}

}  // namespace graphmatch::internal::cad
