#include <graphmatch/applications/solids/module/kernel.hpp>
#include <graphmatch/support/text/encoding.hpp>
#include <graphmatch/support/text/printable.hpp>
#include <graphmatch/support/text/words.hpp>

#include <Interface_Check.hxx>
#include <Interface_EntityIterator.hxx>
#include <Interface_Graph.hxx>
#include <Message.hxx>
#include <Message_Messenger.hxx>
#include <Message_Printer.hxx>
#include <STEPControl_Controller.hxx>
#include <STEPControl_Reader.hxx>
#include <StepBasic_Product.hxx>
#include <StepBasic_ProductDefinition.hxx>
#include <StepBasic_ProductDefinitionFormation.hxx>
#include <StepData_StepModel.hxx>
#include <StepRepr_RepresentationItem.hxx>
#include <TCollection_HAsciiString.hxx>
#include <TopExp_Explorer.hxx>
#include <TransferBRep.hxx>
#include <Transfer_TransientProcess.hxx>
#include <XSControl_TransferReader.hxx>
#include <XSControl_WorkSession.hxx>

#include <algorithm>
#include <sstream>

namespace graphmatch::internal::cad {
namespace {

using Entity = Handle(Standard_Transient);

struct Fault {
  std::size_t line = 0;
  std::string cause;
};

// The parser reports in words such as "Undefined Parsing: Line 12: Incorrect syntax: unexpected TYPE", where
// the line is the one after the fault.
std::optional<Fault> syntax_fault(std::string_view message) {
  const std::size_t place = message.find("Line ");
  if (place == std::string_view::npos) return std::nullopt;
  const std::size_t line = std::strtoul(std::string(message.substr(place + 5)).c_str(), nullptr, 10);
  const std::string_view cause = message.substr(message.rfind(':') + 1);
  return Fault{std::max<std::size_t>(line, 1) - 1,
               "bad syntax: " + with_controls_escaped(trimmed(cause.substr(0, cause.find("****"))))};
}

// A fault that stops the parser is only printed.
class SyntaxListener : public Message_Printer {
 public:
  const std::optional<Fault>& first_fault() const { return fault_; }

 private:
  void send(const TCollection_AsciiString& message, const Message_Gravity) const override {
    if (!fault_) fault_ = syntax_fault(message.ToCString());
  }

  mutable std::optional<Fault> fault_;
};

std::string text_of(const Handle(TCollection_HAsciiString) & text) {
  const std::string name = text.IsNull() ? "" : repaired_utf8(trimmed(text->ToCString()));
  return name == "NONE" ? "" : name;
}

std::string name_of(const Entity& entity) {
  if (entity->IsKind("StepShape_Face")) return text_of(Handle(StepRepr_RepresentationItem)::DownCast(entity)->Name());
  const auto definition = Handle(StepBasic_ProductDefinition)::DownCast(entity);
  if (definition.IsNull() || definition->Formation().IsNull()) return "";
  const Handle(StepBasic_Product) product = definition->Formation()->OfProduct();
  if (product.IsNull()) return "";
  const std::string name = text_of(product->Name());
  return name.empty() ? text_of(product->Id()) : name;
}

class StepReader {
 public:
  StepReader(const CadFile& file, Warnings& warnings) : file_(file), warnings_(warnings) {}

  Model read() {
    check_frame();
    parse();
    check_entities();
    reader_.TransferRoots();
    Model model = named_shapes();
    check_completeness(model);
    return model;
  }

 private:
  [[noreturn]] void fail(const Fault& fault) const { throw InputError(file_.name, fault.line, fault.cause); }

  bool mentions(std::string_view word) const { return file_.contents.find(word) != std::string::npos; }

  void check_frame() const {
    if (!mentions("ISO-10303-21")) fail({0, "is no STEP file: it does not start with ISO-10303-21"});
    if (!mentions("END-ISO-10303-21")) fail({0, "the file ends before END-ISO-10303-21; is it cut short?"});
  }

  void parse() {
    const Handle(SyntaxListener) listener = new SyntaxListener();
    Message::DefaultMessenger()->AddPrinter(listener);
    std::istringstream stream(file_.contents);
    if (reader_.ReadStream("", stream) != IFSelect_RetDone) {
      fail(listener->first_fault().value_or(Fault{0, "its STEP syntax is damaged"}));
    }
    entities_ = reader_.StepModel();
    const Handle(Interface_Check) check = entities_->GlobalCheck();
    for (int i = 1; i <= check->NbFails() && !syntax_fault_; ++i) syntax_fault_ = syntax_fault(check->CFail(i));
  }

  std::size_t line_of(const std::string& label) const {
    const std::string& text = file_.contents;
    for (std::size_t place = text.find(label); place != std::string::npos; place = text.find(label, place + 1)) {
      const std::size_t next = text.find_first_not_of(" \t\n", place + label.size());
      if (next != std::string::npos && text[next] == '=') return 1 + std::count(text.data(), &text[place], '\n');
    }
    return 0;
  }

  Fault fault_of(int number, std::string_view cause) const {
    const std::string label = "#" + std::to_string(entities_->IdentLabel(entities_->Value(number)));
    return {line_of(label), "the entity " + label + " " + with_controls_escaped(cause)};
  }

  // Empty if the entity is sound.
  std::string flaw_in(int number) const {
    const Handle(Interface_Check) check = entities_->Check(number, true);
    for (int i = 1; i <= check->NbFails(); ++i) {
      const std::string_view cause = check->CFail(i);
      // Many programs leave out names, which no geometry needs.
      if (cause.find("quoted String") == std::string_view::npos) return "is damaged: " + std::string(trimmed(cause));
    }
    return entities_->IsUnknownEntity(number) ? "is of a type that is not known" : "";
  }

  // Open CASCADE builds what it can from damaged entities, and that would be another part. Damage to colours, notes
  // and the like does no harm.
  void check_entities() const {
    const Interface_Graph& graph = reader_.WS()->Graph();
    std::vector<int> needed;
    std::vector<bool> is_needed(entities_->NbEntities() + 1);
    const auto need = [&](int number) {
      if (number > 0 && !is_needed[number]) needed.push_back(number);
      is_needed[number] = true;
    };
    for (int number = 1; number <= entities_->NbEntities(); ++number) {
      for (const char* kind :
           {"StepShape_ManifoldSolidBrep", "StepShape_ConnectedFaceSet", "StepShape_AdvancedBrepShapeRepresentation",
            "StepRepr_ItemDefinedTransformation", "StepShape_ContextDependentShapeRepresentation"}) {
        if (entities_->Value(number)->IsKind(kind)) need(number);
      }
    }
    for (std::size_t i = 0; i < needed.size(); ++i) {  // NOLINT(modernize-loop-convert): the list grows
      if (const std::string flaw = flaw_in(needed[i]); !flaw.empty()) {
        fail(syntax_fault_ ? *syntax_fault_ : fault_of(needed[i], flaw));
      }
      Interface_EntityIterator used = graph.Shareds(entities_->Value(needed[i]));
      for (; used.More(); used.Next()) need(entities_->Number(used.Value()));
    }
  }

  Model named_shapes() {
    Model model;
    const Handle(Transfer_TransientProcess) process = reader_.WS()->TransferReader()->TransientProcess();
    for (int i = 1; !process.IsNull() && i <= process->NbMapped(); ++i) {
      const Entity& entity = process->Mapped(i);
      const TopoDS_Shape shape = TransferBRep::ShapeResult(process->MapItem(i));
      if (shape.IsNull()) {
        if (entity->IsKind("StepShape_Face") || entity->IsKind("StepShape_ManifoldSolidBrep")) {
          lost_.push_back(entities_->Number(entity));
        }
      } else if (std::string name = name_of(entity); !name.empty()) {
        model.names.emplace(shape.TShape().get(), std::move(name));
      }
    }
    for (int i = 1; i <= reader_.NbShapes(); ++i) {
      const TopoDS_Shape shape = reader_.Shape(i);
      if (!shape.IsNull()) model.roots.push_back({model.name_of(shape), shape});
    }
    return model;
  }

  bool has_entity(const char* kind) const {
    for (int number = 1; number <= entities_->NbEntities(); ++number) {
      if (entities_->Value(number)->IsKind(kind)) return true;
    }
    return false;
  }

  void check_completeness(const Model& model) {
    const auto has_face = [](const NamedShape& root) { return TopExp_Explorer(root.shape, TopAbs_FACE).More(); };
    const bool is_empty = std::ranges::none_of(model.roots, has_face);
    const auto report = [&](const Fault& fault) {
      if (is_empty) fail(fault);
      warnings_.push_back(fault.cause + (fault.line > 0 ? " (line " + std::to_string(fault.line) + ")" : ""));
    };
    if (syntax_fault_) report(*syntax_fault_);
    if (!lost_.empty()) report(fault_of(lost_[0], "cannot be built, and is left out"));
    if (has_entity("StepBasic_DocumentFile") && has_entity("StepRepr_NextAssemblyUsageOccurrence")) {
      report({0, "the assembly refers to other files, which are not opened; export it as one file"});
    }
    if (!is_empty && (mentions("TESSELLATED_SOLID") || mentions("TESSELLATED_SHELL"))) {
      report({0, "its meshes of triangles are left out, and so is any part that has no exact faces"});
    }
    if (!is_empty) return;
    if (mentions("TESSELLATED_")) fail({0, "holds only a mesh of triangles, and no exact faces"});
    if (has_entity("StepShape_Face")) fail({0, "has faces, but no product that Open CASCADE can build from them"});
  }

  const CadFile& file_;
  Warnings& warnings_;
  STEPControl_Reader reader_;
  Handle(StepData_StepModel) entities_;
  std::optional<Fault> syntax_fault_;
  std::vector<int> lost_;
};

}  // namespace

void prepare_step() { STEPControl_Controller::Init(); }

Model read_step(const CadFile& file, Warnings& warnings) { return StepReader(file, warnings).read(); }

}  // namespace graphmatch::internal::cad
