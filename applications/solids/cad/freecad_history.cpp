#include <graphmatch/applications/solids/cad/freecad_history.hpp>
#include <graphmatch/support/errors.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <algorithm>
#include <optional>

namespace graphmatch::internal::cad {
namespace {

using Object = FreeCadObject;

// Links can multiply a small document without end.
constexpr int most_visits = 1'000'000;

bool is_link(const Object& object) {
  return is_one_of(object.type, {"App::Link", "App::LinkElement", "App::LinkPython"}) &&
         object.linked("ElementList").empty();
}

bool is_body(const Object& object) { return object.type == "PartDesign::Body"; }

// The objects that a container places, or that an operation of the Part workbench combines.
std::vector<int> members_of(const Object& object) {
  const bool is_group = object.type == "App::Part" || object.type.starts_with("Assembly::Assembly");
  return object.linked(is_group ? "Group" : "ElementList");
}

std::vector<int> operands_of(const Object& object) {
  if (is_one_of(object.type, {"Part::MultiFuse", "Part::MultiCommon"})) return object.linked("Shapes");
  if (is_one_of(object.type, {"Part::Compound", "Part::Compound2"})) return object.linked("Links");
  if (is_one_of(object.type, {"Part::Refine", "Part::Reverse"})) return object.linked("Source");
  if (!is_one_of(object.type, {"Part::Cut", "Part::Fuse", "Part::Common"})) return {};
  std::vector<int> operands = object.linked("Base");
  for (const int tool : object.linked("Tool")) operands.push_back(tool);
  return operands;
}

std::optional<int> first_of(const std::vector<int>& list) {
  return list.empty() ? std::nullopt : std::optional(list[0]);
}

std::string label_of(const Object& object) {
  const std::string label = object.value("Label");
  return label.empty() ? object.name : label;
}

// "PartDesign::LinearPattern" is "linear-pattern".
std::string type_of(const Object& object) {
  const std::string script = object.value("Proxy");
  const std::string name = script.empty() ? object.type.substr(object.type.rfind(':') + 1) : script;
  if (is_one_of(name, {"Feature", "FeaturePython", "FeatureBase"})) return "solid";
  std::string words;
  for (const char letter : name) {
    if (letter >= 'A' && letter <= 'Z' && !words.empty() && words.back() >= 'a') words += '-';
    if (letter != '_') words += letter;
  }
  return lower_case(words);
}

std::string tool_entry(const Object& object) {
  // These keep there what a pattern of them is to copy, which may be more than their own change.
  if (!object.linked("Base").empty()) return "";
  for (const char* property : {"AddSubShape", "AddShape", "SubShape"}) {
    if (std::string entry = object.value(property); !entry.empty()) return entry;
  }
  return "";
}

// In all of this, a frame is where the container of an object puts it. The object's own placement comes on top, and
// its stored shape has that already.
class DocumentWalk {
 public:
  DocumentWalk(const std::string& file, const std::vector<Object>& objects, bool with_histories,
               std::vector<std::string>& warnings)
      : file_(file), objects_(objects), with_histories_(with_histories), warnings_(warnings), roles_(objects.size()) {
    for (const Object& object : objects) {
      for (const int member : members_of(object)) roles_[member].contained = true;
      for (const int member : is_body(object) ? object.linked("Group") : std::vector<int>()) {
        roles_[member].in_body = roles_[member].used_up = true;
      }
    }
    for (int i = 0; i < objects.size(); ++i) note_uses(i);
  }

  std::vector<FinishedShape> run() {
    for (int i = 0; i < objects_.size(); ++i) {
      if (!roles_[i].contained && !roles_[i].used_up) place(i, {}, label_of(objects_[i]), is_shown(i));
    }
    return std::move(finished_);
  }

 private:
  struct Role {
    bool contained = false;
    bool in_body = false;
    bool used_up = false;
    bool source = false;
    bool entered = false;
  };

  bool is_shown(int i) const { return objects_[i].value("Visibility") != "false"; }

  // The solid that a feature changes.
  std::optional<int> base_of(int i) const {
    const Object& object = objects_[i];
    if (is_one_of(object.type, {"Part::Fillet", "Part::Chamfer"})) return first_of(object.linked("Base"));
    if (object.type == "Part::Thickness") return first_of(object.linked("Faces"));
    if (!object.type.starts_with("PartDesign::")) return std::nullopt;
    if (const auto base = first_of(object.linked("BaseFeature")); base || roles_[i].in_body) return base;
    // Before there were bodies, a feature went on from the solid that it refers to, or that its sketch lies on.
    for (const char* property : {"Base", "Originals"}) {
      if (const auto base = first_of(object.linked(property))) return base;
    }
    for (const char* property : {"Sketch", "Profile"}) {
      if (const auto sketch = first_of(object.linked(property))) return first_of(objects_[*sketch].linked("Support"));
    }
    return std::nullopt;
  }

  void note_uses(int i) {
    const Object& object = objects_[i];
    for (const int operand : operands_of(object)) roles_[operand].used_up = true;
    if (const auto base = base_of(i)) roles_[*base].used_up = true;
    if (object.type == "PartDesign::Boolean") {
      for (const int body : object.linked("Group")) roles_[body].used_up = true;
    }
    if (object.value("Shape").empty() && !is_link(object)) return;
    for (const auto& [property, targets] : object.links) {
      for (const int target : targets) roles_[target].source = true;
    }
  }

  template <class Work>
  void enter(int i, const Work& work) {
    if (roles_[i].entered) throw InputError(file_, 0, in_quotes(label_of(objects_[i])) + " is made from itself");
    if (++visits_ > most_visits) throw InputError(file_, 0, "its links make more than a million objects");
    roles_[i].entered = true;
    work(objects_[i]);
    roles_[i].entered = false;
  }

  // The target of a link, and the frame that puts it where the link is.
  std::optional<std::pair<int, Placement>> follow(const Object& link, const Placement& frame) {
    const auto target = first_of(link.linked("LinkedObject"));
    const bool is_plain =
        parse_number(link.value("ElementCount")).value_or(0) == 0 && parse_number(link.value("Scale")).value_or(1) == 1;
    if (!target || !is_plain) {
      warnings_.push_back("left out the link " + in_quotes(label_of(link)) +
                          (target ? ", which is scaled or a collapsed array" : ", whose target is not in this file"));
      return std::nullopt;
    }
    const Placement here = frame.after(link.placement);
    const bool keeps_placement = link.value("LinkTransform") == "true";
    return std::pair(*target, keeps_placement ? here : here.after(objects_[*target].placement.inverse()));
  }

  void place(int i, const Placement& frame, const std::string& name, bool shown) {
    if (const Object& object = objects_[i]; !is_link(object) && !object.value("Shape").empty()) {
      traced_.clear();
      finished_.push_back({name, {object.value("Shape"), frame}, shown, roles_[i].source});
      if (with_histories_) trace(i, frame);
      return;
    }
    enter(i, [&](const Object& object) {
      if (const auto target = is_link(object) ? follow(object, frame) : std::nullopt) {
        place(target->first, target->second, name, shown);
      }
      for (const int member : members_of(object)) {
        if (roles_[member].used_up) continue;
        place(member, frame.after(object.placement), label_of(objects_[member]), shown && is_shown(member));
      }
    });
  }

  // Adds the steps that make the object to the last history.
  void trace(int i, const Placement& frame) {
    enter(i, [&](const Object& object) {
      std::vector<Placement>& frames = traced_[i];
      if (std::ranges::find(frames, frame) != frames.end()) return;
      frames.push_back(frame);
      const Placement inside = frame.after(object.placement);
      const auto base = base_of(i);
      std::vector<int> inputs = is_body(object) ? object.linked("Tip") : operands_of(object);
      for (const int member : members_of(object)) {
        if (!roles_[member].used_up) inputs.push_back(member);
      }
      if (is_link(object)) {
        if (const auto target = follow(object, frame)) trace(target->first, target->second);
      } else if (!inputs.empty()) {
        for (const int input : inputs) trace(input, inside);
      } else if (object.type == "PartDesign::FeatureBase" && base) {
        trace(*base, inside.after(objects_[*base].placement.inverse()));
      } else {
        trace_feature(object, base, frame);
      }
    });
  }

  void trace_feature(const Object& object, std::optional<int> base, const Placement& frame) {
    const Placement inside = frame.after(object.placement);
    // A feature of Part Design takes over the placement of its base; one of Part moves the result further.
    const Placement& base_frame = object.type.starts_with("PartDesign::") ? frame : inside;
    if (base) trace(*base, base_frame);
    if (object.value("Suppressed") == "true") return;
    if (object.type == "PartDesign::Boolean") {
      for (const int body : object.linked("Group")) trace(body, frame);
      return;
    }
    finished_.back().history.push_back({label_of(object),
                                        type_of(object),
                                        {tool_entry(object), inside},
                                        {base ? objects_[*base].value("Shape") : "", base_frame},
                                        {object.value("Shape"), frame}});
  }

  const std::string& file_;
  const std::vector<Object>& objects_;
  bool with_histories_;
  std::vector<std::string>& warnings_;
  std::vector<Role> roles_;
  std::map<int, std::vector<Placement>> traced_;
  std::vector<FinishedShape> finished_;
  int visits_ = 0;
};

}  // namespace

std::vector<FinishedShape> finished_shapes(const std::string& file, const std::vector<FreeCadObject>& objects,
                                           bool with_histories, std::vector<std::string>& warnings) {
  return DocumentWalk(file, objects, with_histories, warnings).run();
}

}  // namespace graphmatch::internal::cad
