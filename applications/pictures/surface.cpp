#include <graphmatch/applications/pictures/scene.hpp>
#include <graphmatch/support/text/escape.hpp>

#include <algorithm>
#include <cmath>
#include <map>
#include <numbers>
#include <set>

namespace graphmatch::internal::picture {
namespace {

constexpr int view_pixels = 400;
constexpr int samples_a_pixel = 2;
constexpr int units_a_sample = 4;  // paths have whole coordinates, which keeps the file small
constexpr double units_a_pixel = samples_a_pixel * units_a_sample;
constexpr const char* unshared_colour = "#D4D4D4";

using Place = Scene::Place;
using Side = std::pair<int, int>;

struct Look {
  std::string colour = unshared_colour;
  std::string label;
};

// By region, after the one for no region.
std::vector<Look> looks_of(const Panel& panel) {
  std::vector<Look> looks(1);
  for (Vertex v = 0; v < panel.graph.vertex_count(); ++v) {
    const int group = panel.vertex_style(v).group;
    looks.push_back(!panel.shows_match() ? Look{partner_colour(v + 1), shortened(panel.graph.vertex_name(v))}
                    : group > 0          ? Look{partner_colour(group), "#" + std::to_string(group)}
                                         : Look());
  }
  return looks;
}

std::vector<Side> borders_of(const Surface& surface) {
  std::vector<std::pair<Side, Vertex>> sides;
  for (std::size_t t = 0; t < surface.triangles.size(); ++t) {
    const auto& corners = surface.triangles[t];
    for (int i = 0; i < 3; ++i) sides.emplace_back(std::minmax(corners[i], corners[(i + 1) % 3]), surface.regions[t]);
  }
  std::ranges::sort(sides);
  std::vector<Side> borders;
  for (std::size_t i = 0; i < sides.size(); ++i) {
    const bool shared = (i > 0 && sides[i - 1] == sides[i]) || (i + 1 < sides.size() && sides[i + 1] == sides[i]);
    if (!shared && (borders.empty() || borders.back() != sides[i].first)) borders.push_back(sides[i].first);
  }
  return borders;
}

Camera opposite(Camera camera) { return {camera.azimuth + std::numbers::pi, -camera.elevation}; }

// The one from which the most labelled regions can be seen, counting those in front twice.
Camera best_corner(const Surface& surface, const std::vector<Look>& looks) {
  constexpr int rough_samples = 100;
  const auto regions_seen = [&](Camera camera) {
    const Scene scene(surface, camera, rough_samples);
    std::set<Vertex> seen;
    for (int y = 0; y < scene.height(); ++y) {
      for (int x = 0; x < scene.width(); ++x) {
        if (scene.triangle_at(x, y) != Scene::no_triangle) seen.insert(surface.regions[scene.triangle_at(x, y)]);
      }
    }
    return std::ranges::count_if(seen, [&](Vertex region) { return !looks[region + 1].label.empty(); });
  };
  Camera best{};
  std::ptrdiff_t most = -1;
  for (int quarter = 0; quarter < 4; ++quarter) {
    const Camera camera{0.6 + quarter * std::numbers::pi / 2, 0.55};  // off the diagonal, along which edges coincide
    const std::ptrdiff_t seen = 2 * regions_seen(camera) + regions_seen(opposite(camera));
    if (seen <= most) continue;
    most = seen;
    best = camera;
  }
  return best;
}

long in_units(double samples) { return std::lround(samples * units_a_sample); }

std::string path_through(std::initializer_list<Place> places) {
  std::string path = "M";
  std::array<long, 2> last{};
  for (const Place& place : places) {
    const std::array next{in_units(place[0]), in_units(place[1])};
    if (&place != places.begin()) path += 'l';
    path.append(std::to_string(next[0] - last[0])).append(" ").append(std::to_string(next[1] - last[1]));
    last = next;
  }
  return path;
}

std::string shaded(const std::string& colour, const Place& normal) {
  constexpr Place light = {-0.36, -0.48, 0.8};  // from above the left shoulder
  constexpr double ambient = 0.5;
  constexpr double shades = 32;  // triangles of one shade share a path
  const double length = std::hypot(normal[0], normal[1], normal[2]);
  const double lit = std::max(0.0, (normal[0] * light[0] + normal[1] * light[1] + normal[2] * light[2]) / length);
  const double brightness = ambient + (1 - ambient) * std::round(lit * shades) / shades;
  std::string result = "#";
  for (const int start : {1, 3, 5}) {
    const long value = std::lround(std::stoi(colour.substr(start, 2), nullptr, 16) * brightness);
    for (const long digit : {value / 16, value % 16}) result += "0123456789abcdef"[digit];
  }
  return result;
}

class View {
 public:
  View(const Surface& surface, const std::vector<Look>& looks, Camera camera)
      : surface_(surface), looks_(looks), scene_(surface, camera, view_pixels * samples_a_pixel) {}

  int width() const { return scene_.width() / samples_a_pixel + 1; }
  int height() const { return scene_.height() / samples_a_pixel + 1; }

  // The stroke closes the seams between triangles, and the gaps of those too thin to cover a sample.
  std::string triangles() const {
    std::string svg = "<g stroke-width=\"6\" stroke-linejoin=\"round\">\n";
    for (const std::vector<int>& layer : scene_.layers()) {
      std::map<std::string, std::string> paths;
      for (const int triangle : layer) {
        const auto [i, j, k] = surface_.triangles[triangle];
        const Place& a = scene_.place(i);
        Place b = scene_.place(j);
        Place c = scene_.place(k);
        if (normal_of(a, b, c)[2] < 0) std::swap(b, c);
        const std::string& colour = looks_[surface_.regions[triangle] + 1].colour;
        paths[shaded(colour, normal_of(a, b, c))].append(path_through({a, b, c})).append("z");
      }
      for (const auto& [colour, path] : paths) {
        svg.append("<path fill=\"").append(colour).append("\" stroke=\"").append(colour);
        svg.append("\" d=\"").append(path).append("\"/>\n");
      }
    }
    return svg + "</g>\n";
  }

  std::string lines(const std::vector<Side>& sides) const {
    std::string path;
    for (const auto& [from, to] : sides) {
      const Place& a = scene_.place(from);
      const Place& b = scene_.place(to);
      const int steps = 1 + static_cast<int>(std::hypot(b[0] - a[0], b[1] - a[1]));
      const auto at = [&](double step) {
        const double share = step / steps;
        return Place{std::lerp(a[0], b[0], share), std::lerp(a[1], b[1], share), std::lerp(a[2], b[2], share)};
      };
      for (int start = 0, end = 0; end < steps; start = ++end) {
        while (end < steps && scene_.is_visible(at(end + 0.5))) ++end;
        // A hidden line peeps out for a sample or two where it meets the outline.
        if (end - start > std::min(3, steps - 1)) path += path_through({at(start), at(end)});
      }
    }
    return R"(<path fill="none" stroke="#303030" stroke-width="6" stroke-linecap="round" d=")" + path + "\"/>\n";
  }

  // Each at the sample that lies deepest in its region, and those of large regions first, as long as there is room.
  std::string labels() const {
    constexpr int least_inset = 3;
    constexpr int letter_width = 7 * samples_a_pixel;
    constexpr int line_height = 11 * samples_a_pixel;
    struct Spot {
      int inset = 0;
      int x = 0;
      int y = 0;
      std::string label;
    };
    std::vector<Spot> spots(looks_.size());
    const std::vector<int> inset = insets();
    for (int y = 0; y < scene_.height(); ++y) {
      for (int x = 0; x < scene_.width(); ++x) {
        const int look = look_at(x, y);
        const int here = inset[y * scene_.width() + x];
        if (here > spots[look].inset) spots[look] = {here, x, y, looks_[look].label};
      }
    }
    std::erase_if(spots, [](const Spot& spot) { return spot.inset < least_inset || spot.label.empty(); });
    std::ranges::stable_sort(spots, std::greater(), &Spot::inset);
    std::vector<Spot> placed;
    std::string texts;
    for (const Spot& spot : spots) {
      const auto overlaps = [&](const Spot& other) {
        return std::abs(spot.y - other.y) < line_height &&
               2 * std::abs(spot.x - other.x) < letter_width * (std::ssize(spot.label) + std::ssize(other.label));
      };
      if (std::ranges::any_of(placed, overlaps)) continue;
      placed.push_back(spot);
      texts.append("<text x=\"").append(std::to_string(in_units(spot.x))).append("\" y=\"");
      texts.append(std::to_string(in_units(spot.y + line_height / 3.0))).append("\">");
      texts.append(xml_escaped(spot.label)).append("</text>\n");
    }
    return R"(<g font-size="88" font-weight="bold" text-anchor="middle" stroke="white" stroke-width="18" )"
           R"(stroke-linejoin="round" paint-order="stroke">)" +
           texts + "</g>\n";
  }

 private:
  static Place normal_of(const Place& a, const Place& b, const Place& c) {
    const auto along = [&](int i, int j) { return (b[i] - a[i]) * (c[j] - a[j]) - (b[j] - a[j]) * (c[i] - a[i]); };
    return {along(1, 2), along(2, 0), along(0, 1)};
  }

  int look_at(int x, int y) const {
    const int triangle = scene_.triangle_at(x, y);
    return triangle == Scene::no_triangle ? 0 : surface_.regions[triangle] + 1;
  }

  // By sample, the steps to the nearest one of another region.
  std::vector<int> insets() const {
    const int columns = scene_.width();
    const int count = columns * scene_.height();
    std::vector<int> inset(count, count);
    const auto look_of = [&](int sample) { return look_at(sample % columns, sample / columns); };
    for (const int direction : {1, -1}) {
      for (int i = 0; i < count; ++i) {
        const int sample = direction > 0 ? i : count - 1 - i;
        if (look_of(sample) == 0) inset[sample] = 0;
        if (inset[sample] == 0) continue;
        for (const int before : {sample - direction, sample - direction * columns}) {
          inset[sample] = std::min(inset[sample], 1 + (look_of(before) == look_of(sample) ? inset[before] : 0));
        }
      }
    }
    return inset;
  }

  const Surface& surface_;
  const std::vector<Look>& looks_;
  Scene scene_;
};

}  // namespace

Figure draw_surface(const Surface& surface, const Panel& panel, Viewpoint viewpoint) {
  constexpr int gap = 16;
  const std::vector<Look> looks = looks_of(panel);
  const std::vector<Side> borders = borders_of(surface);
  const Camera front = viewpoint == Viewpoint::corner ? best_corner(surface, looks) : Camera{0.3, 0.25};
  Figure figure;
  for (const Camera camera : {front, opposite(front)}) {
    const View view(surface, looks, camera);
    figure.svg.append("<g class=\"view\" transform=\"translate(").append(std::to_string(gap)).append(" ");
    figure.svg.append(std::to_string(std::lround(figure.height) + gap / 2)).append(") scale(");
    figure.svg.append(std::to_string(1 / units_a_pixel)).append(")\">\n");
    figure.svg.append(view.triangles()).append(view.lines(borders)).append(view.labels()).append("</g>\n");
    figure.width = view.width() + 2 * gap;
    figure.height += view.height() + gap;
  }
  return figure;
}

}  // namespace graphmatch::internal::picture
