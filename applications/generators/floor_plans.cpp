#include <graphmatch/applications/generators/floor_plans.hpp>
#include <graphmatch/instances/builder.hpp>
#include <graphmatch/support/errors.hpp>

#include <algorithm>
#include <array>

namespace graphmatch::internal {
namespace {

// In millimetres, along two axes.
struct Room {
  std::array<int, 2> low;
  std::array<int, 2> high;

  int length(int axis) const { return high[axis] - low[axis]; }
  double area() const { return 1.0 * length(0) * length(1); }
};

struct RoomUse {
  const char* room;
  const char* zone;
};

constexpr RoomUse corridor = {"corridor", "circulation"};
constexpr std::array<RoomUse, 4> essential_uses = {{{"living-room", "living-zone"},
                                                    {"bedroom", "sleeping-zone"},
                                                    {"kitchen", "living-zone"},
                                                    {"bathroom", "sleeping-zone"}}};
constexpr std::array<RoomUse, 9> further_uses = {{{"bedroom", "sleeping-zone"},
                                                  {"bedroom", "sleeping-zone"},
                                                  {"bathroom", "sleeping-zone"},
                                                  {"dining-room", "living-zone"},
                                                  {"study", "living-zone"},
                                                  {"balcony", "living-zone"},
                                                  {"toilet", "service-zone"},
                                                  {"storage", "service-zone"},
                                                  corridor}};

// Splits the largest room across its longer side, again and again. The largest rooms come first.
std::vector<Room> cut_into_rooms(int count, Random& random) {
  int side = 4000;
  while (1.0 * side * side < 14e6 * count) side += 500;
  std::vector<Room> rooms = {{{0, 0}, {side + random.below(side / 2), side}}};
  while (rooms.size() < count) {
    Room piece = rooms.front();
    const int axis = piece.length(0) >= piece.length(1) ? 0 : 1;
    piece.low[axis] = rooms.front().high[axis] = piece.low[axis] + piece.length(axis) * random.between(30, 70) / 100;
    rooms.push_back(piece);
    std::stable_sort(rooms.begin(), rooms.end(), [](auto& left, auto& right) { return left.area() > right.area(); });
  }
  return rooms;
}

std::vector<std::vector<int>> shared_walls(const std::vector<Room>& rooms) {
  std::vector<std::vector<int>> neighbours(rooms.size());
  for (int a = 0; a < rooms.size(); ++a) {
    for (int b = 0; b < rooms.size(); ++b) {
      const auto overlap = [&](int axis) {
        return std::min(rooms[a].high[axis], rooms[b].high[axis]) - std::max(rooms[a].low[axis], rooms[b].low[axis]);
      };
      if (std::min(overlap(0), overlap(1)) == 0 && std::max(overlap(0), overlap(1)) > 0) neighbours[a].push_back(b);
    }
  }
  return neighbours;
}

// For each room, the room from which it is entered on the shortest way from the hall.
std::vector<int> entrances(const std::vector<std::vector<int>>& neighbours, int hall) {
  std::vector<int> entered_from(neighbours.size(), -1);
  std::vector<int> queue = {hall};
  entered_from[hall] = hall;
  for (std::size_t i = 0; i < queue.size(); ++i) {
    for (const int room : neighbours[queue[i]]) {
      if (entered_from[room] >= 0) continue;
      entered_from[room] = queue[i];
      queue.push_back(room);
    }
  }
  return entered_from;
}

void add_room(GraphBuilder& builder, Vertex room, const RoomUse& use) {
  const bool known_zone = builder.find_vertex(use.zone).has_value();
  const Vertex zone = builder.add_vertex(use.zone);
  builder.add_vertex_label(zone, use.zone);
  builder.add_vertex_label(room, use.room);
  if (!known_zone) builder.add_edge_label(builder.add_edge(builder.add_vertex("apartment"), zone), "has-part");
  builder.add_edge_label(builder.add_edge(zone, room), "has-part");
}

}  // namespace

Graph floor_plan(int rooms, Random& random) {
  if (rooms < 1 || rooms > 1000) throw UsageError("a floor plan has 1 to 1000 rooms");
  const auto neighbours = shared_walls(cut_into_rooms(rooms, random));
  const auto fewer = [](const auto& left, const auto& right) { return left.size() < right.size(); };
  const auto hall =
      static_cast<int>(std::max_element(neighbours.begin(), neighbours.end(), fewer) - neighbours.begin());

  GraphBuilder builder;
  for (int room = 0; room < rooms; ++room) builder.add_vertex("room" + std::to_string(room + 1));
  builder.add_vertex_label(builder.add_vertex("apartment"), "apartment");
  for (int room = 0, essential = 0; room < rooms; ++room) {
    const RoomUse& use = room == hall                        ? corridor
                         : essential < essential_uses.size() ? essential_uses[essential++]
                                                             : further_uses[random.below(further_uses.size())];
    add_room(builder, room, use);
  }
  const std::vector<int> entered_from = entrances(neighbours, hall);
  for (int a = 0; a < rooms; ++a) {
    for (const int b : neighbours[a]) {
      if (b < a) continue;
      const bool door = entered_from[a] == b || entered_from[b] == a || random.chance(0.1);
      builder.add_edge_label(builder.add_edge(a, b), door ? "direct" : "adjacent");
    }
  }
  return builder.build();
}

}  // namespace graphmatch::internal
