#include "draw/path_data.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "base/text.hpp"

namespace minmove::drawing {
namespace {

bool goes_straight(Point a, Point b, Point c) {
  const Point first{b.x - a.x, b.y - a.y};
  const Point second{c.x - b.x, c.y - b.y};
  return first.x * second.y == first.y * second.x && first.x * second.x + first.y * second.y >= 0;
}

void add_corner(std::vector<Point>& corners, Point point) {
  const std::size_t size = corners.size();
  if (size >= 2 && goes_straight(corners[size - 2], corners[size - 1], point)) corners.pop_back();
  corners.push_back(point);
}

/// Follows unused edges from `start` until there is none, straight on where it can.
std::vector<Vertex> take_trail(const Adjacency& graph, std::span<const Point> points, Vertex start,
                               std::vector<bool>& used) {
  std::vector<Vertex> trail{start};
  while (true) {
    const Vertex u = trail.back();
    const Point before = points[trail[trail.size() - std::min<std::size_t>(2, trail.size())]];
    const std::size_t end = graph.first_arc(u + 1);
    std::size_t chosen = end;
    for (std::size_t arc = graph.first_arc(u); arc < end; ++arc) {
      if (used[arc]) continue;
      chosen = arc;
      if (goes_straight(before, points[u], points[graph.head(arc)])) break;
    }
    if (chosen == end) return trail;
    const Vertex v = graph.head(chosen);
    const auto back = graph.neighbours(v);
    used[chosen] = true;
    used[graph.first_arc(v) + (std::lower_bound(back.begin(), back.end(), u) - back.begin())] =
        true;
    trail.push_back(v);
  }
}

/// Walks once round a border with the region on the right, starting along the top of `start`.
std::vector<Point> trace_border(const Grid& grid, std::span<const int> region, Cell start,
                                std::vector<bool>& top_traced) {
  constexpr std::array<Cell, 4> kSteps{{{1, 0}, {0, 1}, {-1, 0}, {0, -1}}};
  const int own = region[grid.at(start.x, start.y)];
  const auto inside = [&](int x, int y) {
    return grid.at(x, y) != kNoVertex && region[grid.at(x, y)] == own;
  };
  std::vector<Point> corners{{start.x - 0.5, start.y - 0.5}};
  Cell cell = start;
  int heading = 0;
  do {
    if (heading == 0) top_traced[grid.at(cell.x, cell.y)] = true;
    const Cell ahead = kSteps[heading];
    const Cell left = kSteps[(heading + 3) % 4];
    add_corner(corners, {cell.x + (ahead.x + left.x) / 2.0, cell.y + (ahead.y + left.y) / 2.0});
    if (!inside(cell.x + ahead.x, cell.y + ahead.y)) {
      heading = (heading + 1) % 4;
    } else if (inside(cell.x + ahead.x + left.x, cell.y + ahead.y + left.y)) {
      cell = {cell.x + ahead.x + left.x, cell.y + ahead.y + left.y};
      heading = (heading + 3) % 4;
    } else {
      cell = {cell.x + ahead.x, cell.y + ahead.y};
    }
  } while (heading != 0 || cell.x != start.x || cell.y != start.y);
  corners.pop_back();
  return corners;
}

}  // namespace

std::string short_number(double value) {
  const long long hundredths = std::llround(std::abs(value) * 100);
  std::string text = concat(value < 0 && hundredths > 0 ? "-" : "", hundredths / 100);
  if (hundredths % 100 != 0) text += concat('.', hundredths / 10 % 10);
  if (hundredths % 10 != 0) text += concat(hundredths % 10);
  return text;
}

std::vector<Point> corners_of(std::span<const Vertex> walk, std::span<const Point> points) {
  std::vector<Point> corners;
  for (const Vertex v : walk) add_corner(corners, points[v]);
  return corners;
}

std::string line_path(std::span<const Point> corners) {
  std::string path = concat('M', short_number(corners[0].x), ' ', short_number(corners[0].y));
  for (std::size_t i = 1; i < corners.size(); ++i) {
    const std::string dx = short_number(corners[i].x - corners[i - 1].x);
    const std::string dy = short_number(corners[i].y - corners[i - 1].y);
    if (dx == "0" || dy == "0") {
      path += dy == "0" ? 'h' + dx : 'v' + dy;
    } else {
      path += concat('l', dx, ' ', dy);
    }
  }
  return path;
}

std::string circle_path(Point centre, double radius) {
  const std::string half = concat('a', short_number(radius), ' ', short_number(radius), " 0 1 0 ");
  return concat('M', short_number(centre.x - radius), ' ', short_number(centre.y), half,
                short_number(2 * radius), " 0", half, short_number(-2 * radius), " 0z");
}

std::string edges_path(const Adjacency& graph, std::span<const Point> points) {
  std::string path;
  std::vector<bool> used(2 * graph.edge_count());
  for (Vertex v = 0; v < graph.vertex_count(); ++v) {
    while (true) {
      const std::vector<Vertex> trail = take_trail(graph, points, v, used);
      if (trail.size() == 1) break;
      path += line_path(corners_of(trail, points)) + '\n';
    }
  }
  return path;
}

std::string outline_path(const Grid& grid, std::span<const int> region) {
  std::string path;
  std::vector<bool> top_traced(region.size());
  for (std::size_t v = 0; v < region.size(); ++v) {
    if (region[v] == 0 || top_traced[v]) continue;
    const Cell cell = grid.cell_of_vertex[v];
    const Vertex above = grid.at(cell.x, cell.y - 1);
    if (above != kNoVertex && region[above] == region[v]) continue;
    path += line_path(trace_border(grid, region, cell, top_traced)) + "z\n";
  }
  return path;
}

}  // namespace minmove::drawing
