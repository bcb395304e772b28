#include <graphmatch/applications/solids/part_file.hpp>
#include <graphmatch/instances/formats/registry.hpp>
#include <graphmatch/support/tables/json_file.hpp>
#include <graphmatch/support/text/escape.hpp>
#include <graphmatch/support/text/text.hpp>
#include <graphmatch/support/text/words.hpp>

#include <nlohmann/json.hpp>

#include <set>

namespace graphmatch::internal {
namespace {

constexpr int part_file_version = 1;
constexpr std::array<std::string_view, 5> shape_names = {"box", "cylinder", "sphere", "cone", "hull"};

// A JSON value that knows its place in the file, for messages.
class PartField {
 public:
  PartField(const nlohmann::json& value, const std::string& file, std::string place)
      : value_(value), file_(file), place_(std::move(place)) {}

  [[noreturn]] void fail(const std::string& cause) const {
    throw InputError(file_, 0, (place_.empty() ? "the part" : place_) + " " + cause);
  }

  bool has(const std::string& key) const { return value_.contains(key); }

  PartField operator[](const std::string& key) const {
    if (!value_.is_object()) fail("must be an object");
    if (!has(key)) fail("needs the key " + in_quotes(key));
    return {value_.at(key), file_, place_.empty() ? key : place_ + "." + key};
  }

  // A mistyped key would otherwise change the geometry without a word.
  void allow_only(std::initializer_list<std::string_view> keys) const {
    for (const auto& item : value_.items()) {
      if (!is_one_of(item.key(), keys))
        fail("has the unknown key " + in_quotes(item.key()) + "; it takes " + join(keys, ", "));
    }
  }

  std::vector<PartField> items() const {
    if (!value_.is_array()) fail("must be a list");
    std::vector<PartField> list;
    for (const nlohmann::json& item : value_)
      list.emplace_back(item, file_, place_ + "[" + std::to_string(list.size()) + "]");
    return list;
  }

  std::string text() const {
    if (!value_.is_string() || value_.get<std::string>().empty()) fail("must be text that is not empty");
    return value_.get<std::string>();
  }

  double number() const {
    if (!value_.is_number() || std::abs(value_.get<double>()) > 1e30) fail("must be a number from -1e30 to 1e30");
    return value_.get<double>();
  }

  double length() const {
    if (number() < 0) fail("cannot be negative");
    return number();
  }

  Point point() const {
    const std::vector<PartField> list = items();
    if (list.size() != 3) fail("must be three numbers");
    return {list[0].number(), list[1].number(), list[2].number()};
  }

 private:
  const nlohmann::json& value_;
  const std::string& file_;
  std::string place_;
};

void read_box(const PartField& field, Solid& solid) {
  field.allow_only({"shape", "min", "max", "rotate"});
  solid.points = {field["min"].point(), field["max"].point()};
  for (int axis = 0; axis < 3; ++axis) {
    if (solid.points[0][axis] > solid.points[1][axis]) field.fail("has a min above its max");
  }
}

void read_round_solid(const PartField& field, Solid& solid) {
  solid.shape == Solid::Shape::cone ? field.allow_only({"shape", "base", "top", "radius", "top_radius", "rotate"})
                                    : field.allow_only({"shape", "base", "top", "radius", "rotate"});
  solid.points = {field["base"].point(), field["top"].point()};
  if (solid.points[0] == solid.points[1]) field.fail("has its top at its base");
  solid.radius = field["radius"].length();
  if (field.has("top_radius")) solid.top_radius = field["top_radius"].length();
}

Solid read_solid(const PartField& field) {
  const auto* const shape = std::find(shape_names.begin(), shape_names.end(), field["shape"].text());
  if (shape == shape_names.end()) field["shape"].fail("must be one of " + join(shape_names, ", "));
  Solid solid{.shape = static_cast<Solid::Shape>(shape - shape_names.begin())};
  if (solid.shape == Solid::Shape::box) {
    read_box(field, solid);
  } else if (solid.shape == Solid::Shape::sphere) {
    field.allow_only({"shape", "center", "radius", "rotate"});
    solid.points = {field["center"].point()};
    solid.radius = field["radius"].length();
  } else if (solid.shape == Solid::Shape::hull) {
    field.allow_only({"shape", "points", "rotate"});
    for (const PartField& point : field["points"].items()) solid.points.push_back(point.point());
    if (solid.points.empty()) field.fail("needs at least one point");
  } else {
    read_round_solid(field, solid);
  }
  if (field.has("rotate")) {
    const PartField turn = field["rotate"];
    solid.turn_axis = turn["axis"].point();
    solid.turn_degrees = turn["degrees"].number();
    turn.allow_only({"axis", "degrees"});
    if (solid.turn_axis == Point{}) turn["axis"].fail("has no direction");
  }
  return solid;
}

// Reads a feature, a history or a CSG operation. The JSON parser limits how deeply they nest.
void read_design(const PartField& field, std::vector<PartFeature>& features) {
  if (field.has("features")) {
    for (const PartField& step : field["features"].items()) read_design(step, features);
  } else if (field.has("op") && !field.has("solid")) {
    if (!is_one_of(field["op"].text(), {"union", "difference", "intersection"})) {
      field["op"].fail("must be union, difference or intersection");
    }
    read_design(field["left"], features);
    read_design(field["right"], features);
  } else {
    Solid solid = read_solid(field["solid"]);
    if (field.has("rotate")) field["rotate"].fail("belongs inside the solid");
    features.push_back({field.has("name") ? field["name"].text() : "",
                        field.has("type") ? field["type"].text() : field["solid"]["shape"].text(), std::move(solid)});
  }
}

void name_features(const PartField& field, std::vector<PartFeature>& features) {
  std::set<std::string> taken;
  for (const PartFeature& feature : features) {
    if (!feature.name.empty() && !taken.insert(feature.name).second)
      field.fail("has two features named " + in_quotes(feature.name));
  }
  for (std::size_t i = 0; i < features.size(); ++i) {
    if (!features[i].name.empty()) continue;
    for (features[i].name = "f" + std::to_string(i); taken.contains(features[i].name);) features[i].name += "_";
  }
}

Part read_part(const PartField& field, const std::string& usual_name) {
  if (field.has("version") && field["version"].number() != part_file_version) {
    field["version"].fail("must be " + std::to_string(part_file_version) + ", the only one that this graphmatch reads");
  }
  if (field.has("features") == field.has("tree")) field.fail("needs either the key 'features' or the key 'tree'");
  Part part{.name = field.has("name") ? field["name"].text() : usual_name};
  if (field.has("tolerance")) part.tolerance = field["tolerance"].length();
  read_design(field.has("tree") ? field["tree"] : field, part.features);
  name_features(field, part.features);
  return part;
}

std::string point_as_json(const Point& point) {
  return "[" + format_number(point[0]) + ", " + format_number(point[1]) + ", " + format_number(point[2]) + "]";
}

std::string solid_as_json(const Solid& solid) {
  std::vector<std::string> points;
  for (const Point& point : solid.points) points.push_back(point_as_json(point));
  std::string text = "{\"shape\": " + json_quoted(shape_names[static_cast<int>(solid.shape)]);
  const auto add = [&](std::string_view key, const std::string& value) {
    text += ", " + json_quoted(key) + ": " + value;
  };
  if (solid.shape == Solid::Shape::hull) {
    add("points", "[" + join(points, ", ") + "]");
  } else if (solid.shape == Solid::Shape::box) {
    add("min", points[0]);
    add("max", points[1]);
  } else {
    add(solid.shape == Solid::Shape::sphere ? "center" : "base", points[0]);
    if (solid.shape != Solid::Shape::sphere) add("top", points[1]);
    add("radius", format_number(solid.radius));
    if (solid.shape == Solid::Shape::cone) add("top_radius", format_number(solid.top_radius));
  }
  if (solid.turn_degrees != 0) {
    add("rotate",
        "{\"axis\": " + point_as_json(solid.turn_axis) + ", \"degrees\": " + format_number(solid.turn_degrees) + "}");
  }
  return text + "}";
}

}  // namespace

std::vector<Part> read_parts(const std::string& path) {
  const nlohmann::json json = read_json(path);
  const PartField top(json, path, "");
  const std::string stem = path == "-" ? "part" : stem_of(path);
  if (!json.is_array()) return {read_part(top, stem)};
  std::vector<Part> parts;
  for (const PartField& item : top.items())
    parts.push_back(read_part(item, stem + "-" + std::to_string(parts.size() + 1)));
  return parts;
}

std::string part_as_json(const Part& part) {
  std::vector<std::string> features;
  for (const PartFeature& feature : part.features) {
    features.push_back("\n  {\"name\": " + json_quoted(feature.name) + ", \"type\": " + json_quoted(feature.type) +
                       ", \"solid\": " + solid_as_json(feature.solid) + "}");
  }
  return "{\"version\": " + std::to_string(part_file_version) +
         (part.name.empty() ? "" : ", \"name\": " + json_quoted(part.name)) +
         ", \"tolerance\": " + format_number(part.tolerance) + ", \"features\": [" + join(features, ",") + "]}";
}

}  // namespace graphmatch::internal
