#include <graphmatch/applications/generators/machined_parts.hpp>
#include <graphmatch/support/errors.hpp>

namespace graphmatch::internal {
namespace {

class Machinist {
 public:
  explicit Machinist(Random& random)
      : random_(random), size_{millimetres(160, 240), millimetres(100, 160), millimetres(30, 60)} {
    add("stock", {.points = {Point{}, size_}});
  }

  void add_random_feature() {
    const int draw = random_.below(100);
    if (draw < 25) return add_pocket();
    if (draw < 75) return add_hole();
    if (draw < 88) return add_slot();
    add_boss();
  }

  Part take() { return std::move(part_); }

 private:
  double millimetres(double low, double high) { return random_.between(static_cast<int>(low), static_cast<int>(high)); }

  void add(const std::string& type, Solid solid) {
    part_.features.push_back({type + std::to_string(part_.features.size()), type, std::move(solid)});
  }

  void add_pocket() {
    Point low = {0, 0, size_[2] - millimetres(5, 20)};
    Point high = size_;
    for (int axis = 0; axis < 2; ++axis) {
      const double width = millimetres(25, 55);
      low[axis] = millimetres(0, size_[axis] - width);
      high[axis] = low[axis] + width;
    }
    pockets_.push_back({low, high});
    add("pocket", {.points = {low, high}});
  }

  void add_hole() {
    std::array<Point, 2> face = {Point{0, 0, size_[2]}, size_};
    if (!pockets_.empty() && random_.chance(0.7)) face = pockets_[random_.below(static_cast<int>(pockets_.size()))];
    const double radius = millimetres(2, 4);
    const double x = millimetres(face[0][0] + radius, face[1][0] - radius);
    const double y = millimetres(face[0][1] + radius, face[1][1] - radius);
    add("hole", {.shape = Solid::Shape::cylinder, .points = {{x, y, face[0][2]}, {x, y, 0}}, .radius = radius});
  }

  // Right across the top face.
  void add_slot() {
    const int axis = random_.below(2);
    Point low = {0, 0, size_[2] - millimetres(3, 12)};
    Point high = size_;
    low[axis] = millimetres(0, size_[axis] - 10);
    high[axis] = low[axis] + millimetres(4, 10);
    add("slot", {.points = {low, high}});
  }

  // On a side face, which is all that it shares with the stock.
  void add_boss() {
    const int axis = random_.below(2);
    const bool far_side = random_.chance(0.5);
    const double radius = millimetres(5, 12);
    Point foot = {0, 0, millimetres(radius, size_[2] - radius)};
    foot[1 - axis] = millimetres(radius, size_[1 - axis] - radius);
    foot[axis] = far_side ? size_[axis] : 0;
    Point top = foot;
    top[axis] += millimetres(5, 20) * (far_side ? 1 : -1);
    add("boss", {.shape = Solid::Shape::cylinder, .points = {foot, top}, .radius = radius});
  }

  Random& random_;
  Point size_;
  std::vector<std::array<Point, 2>> pockets_;
  Part part_;
};

}  // namespace

Part machined_part(int features, Random& random) {
  if (features < 0 || features > 10000) throw UsageError("a part has 0 to 10000 features");
  Machinist machinist(random);
  for (int i = 0; i < features; ++i) machinist.add_random_feature();
  return machinist.take();
}

}  // namespace graphmatch::internal
