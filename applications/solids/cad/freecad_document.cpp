#include <graphmatch/applications/solids/cad/freecad_document.hpp>
#include <graphmatch/instances/formats/xml/xml.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

namespace graphmatch::internal::cad {
namespace {

// Visits each child of the element just entered.
template <class Visit>
void for_children(XmlFile& xml, const Visit& visit) {
  for (const int depth = xml.depth(); xml.next_child(depth);) visit();
}

template <class Visit>
void for_children(XmlFile& xml, std::string_view tag, const Visit& visit) {
  for_children(xml, [&] {
    if (xml.tag() == tag) visit();
  });
}

// Stands in the element that holds each property's value.
template <class Visit>
void for_properties(XmlFile& xml, const Visit& visit) {
  for_children(xml, "Properties", [&] {
    for_children(xml, "Property", [&] {
      const std::string property(xml.required("name"));
      for_children(xml, [&] { visit(property); });
    });
  });
}

Placement placement_in(const XmlFile& xml) {
  const auto number = [&](std::string_view attribute) {
    const auto value = parse_number(xml.value(attribute));
    if (!value) xml.reading().fail("a placement has no number " + in_quotes(attribute));
    return *value;
  };
  const Point shift = {number("Px"), number("Py"), number("Pz")};
  const Point imaginary = {number("Q0"), number("Q1"), number("Q2")};
  const double size = std::hypot(length_of(imaginary), number("Q3"));
  return size > 0 ? Placement{shift, imaginary * (1 / size), number("Q3") / size} : Placement{shift};
}

class DocumentReader {
 public:
  void read_document(XmlFile& xml) {
    for_children(xml, [&] {
      if (xml.tag() == "Objects") {
        for_children(xml, "Object", [&] { declare_object(xml); });
      } else if (xml.tag() == "ObjectData") {
        for_children(xml, "Object", [&] { read_object(xml); });
      }
    });
  }

  // Before version 0.19 only the view knew what is hidden.
  void read_view(XmlFile& xml) {
    for_children(xml, "ViewProviderData", [&] {
      for_children(xml, "ViewProvider", [&] {
        const auto place = places_.find(xml.required("name"));
        if (place == places_.end()) return;
        for_properties(xml, [&](const std::string& property) {
          if (property == "Visibility") objects_[place->second].values.emplace(property, xml.value("value"));
        });
      });
    });
  }

  std::vector<FreeCadObject> take_objects() { return std::move(objects_); }

 private:
  void declare_object(const XmlFile& xml) {
    places_.emplace(xml.required("name"), objects_.size());
    objects_.push_back({.name = std::string(xml.required("name")), .type = std::string(xml.required("type"))});
  }

  void read_object(XmlFile& xml) {
    const auto place = places_.find(xml.required("name"));
    if (place == places_.end()) xml.reading().fail("the object " + in_quotes(xml.value("name")) + " is not declared");
    for_properties(xml, [&](const std::string& property) { read_value(xml, objects_[place->second], property); });
  }

  void read_value(XmlFile& xml, FreeCadObject& object, const std::string& property) {
    const auto link = [&](std::string_view name) {
      if (const auto place = places_.find(name); place != places_.end())
        object.links[property].push_back(place->second);
    };
    const std::string tag(xml.tag());
    if (tag == "PropertyPlacement") {
      if (property == "Placement") object.placement = placement_in(xml);
    } else if (is_one_of(tag, {"String", "Bool", "Float", "Integer"})) {
      object.values[property] = xml.value("value");
    } else if (tag == "Part" || tag == "Python") {
      object.values[property] = xml.value(tag == "Part" ? "file" : "class");
    } else if (tag == "Link" || tag == "LinkSub") {
      link(xml.value("value"));
    } else if (tag == "XLink") {
      if (xml.value("file").empty()) link(xml.value("name"));
    } else if (tag == "LinkList" || tag == "LinkSubList") {
      for_children(xml, "Link", [&] { link(xml.value(tag == "LinkList" ? "value" : "obj")); });
    }
  }

  std::vector<FreeCadObject> objects_;
  std::map<std::string, int, std::less<>> places_;
};

template <class Read>
void with_xml(const std::string& name, std::string text, const Read& read) {
  ByteSource source(name, std::move(text));
  const ReadOptions options;
  Reading reading(source, options, {});
  XmlFile xml(reading);
  if (xml.tag() != "Document") reading.fail("expected <Document>, but found " + in_quotes(xml.tag()));
  read(xml);
}

}  // namespace

std::string FreeCadObject::value(std::string_view property) const {
  const auto found = values.find(property);
  return found == values.end() ? "" : found->second;
}

std::vector<int> FreeCadObject::linked(std::string_view property) const {
  const auto found = links.find(property);
  return found == links.end() ? std::vector<int>() : found->second;
}

std::vector<FreeCadObject> read_freecad_objects(const std::string& file, std::string document, std::string view) {
  DocumentReader reader;
  with_xml(file + "/Document.xml", std::move(document), [&](XmlFile& xml) { reader.read_document(xml); });
  if (!view.empty()) with_xml(file + "/GuiDocument.xml", std::move(view), [&](XmlFile& xml) { reader.read_view(xml); });
  return reader.take_objects();
}

}  // namespace graphmatch::internal::cad
