#include "draw/path_data.hpp"

#include <gtest/gtest.h>

#include <sstream>

#include "base/random.hpp"
#include "draw/placement.hpp"

namespace minmove::drawing {
namespace {

/// Calls visit(from, to) for each segment of a path of M, h, v and z.
template <class Visit>
void for_each_segment(const std::string& path, Visit visit) {
  std::istringstream in(path);
  Point start;
  Point at;
  for (char command = 0; in >> command;) {
    if (command == 'M') {
      in >> start.x >> start.y;
      at = start;
      continue;
    }
    double step = 0;
    if (command != 'z') in >> step;
    const Point next = command == 'z'   ? start
                       : command == 'h' ? Point{at.x + step, at.y}
                                        : Point{at.x, at.y + step};
    visit(at, next);
    at = next;
  }
}

Graph scattered_floor(Random& random) {
  GridMap map{7, 6, std::vector<std::uint8_t>(42, 1)};
  for (int wall = 0; wall < 20; ++wall) map.free[random.below(42)] = 0;
  return grid_graph(map);
}

TEST(PathData, OutlinesEncloseExactlyTheirCells) {
  Random random(1);
  for (int round = 0; round < 200; ++round) {
    const Graph graph = scattered_floor(random);
    const Grid& grid = *graph.data().grid;
    std::vector<int> region(graph.vertex_count());
    for (int& number : region) number = random.below(2 + round % 2);
    std::vector<int> winding(grid.vertex_of_cell.size());
    for_each_segment(outline_path(grid, region), [&](Point a, Point b) {
      for (int cell = 0; cell < std::ssize(winding); ++cell) {
        const int y = cell / grid.width;
        if (a.x > cell % grid.width) winding[cell] += int{a.y < y} - int{b.y < y};
      }
    });
    for (std::size_t cell = 0; cell < winding.size(); ++cell) {
      const Vertex v = grid.vertex_of_cell[cell];
      ASSERT_EQ(winding[cell], v != kNoVertex && region[v] != 0 ? 1 : 0);
    }
  }
}

TEST(PathData, StrokesEachEdgeOnce) {
  Random random(2);
  for (int round = 0; round < 200; ++round) {
    const Graph graph = scattered_floor(random);
    double length = 0;
    for_each_segment(edges_path(graph.data().adjacency, place(graph, {}).points),
                     [&](Point a, Point b) { length += std::abs(a.x - b.x + a.y - b.y); });
    ASSERT_EQ(length, graph.edge_count());
  }
}

TEST(PathData, ShortensNumbers) {
  EXPECT_EQ(short_number(-0.001), "0");
  EXPECT_EQ(short_number(-0.5), "-0.5");
  EXPECT_EQ(short_number(12.049), "12.05");
  EXPECT_EQ(short_number(99.999), "100");
}

}  // namespace
}  // namespace minmove::drawing
