#include "draw/layout.hpp"

#include <gtest/gtest.h>

#include "graph/geometry.hpp"

namespace minmove::drawing {
namespace {

/// Two rings of 12, and a vertex by itself.
Adjacency two_rings() {
  std::vector<Edge> edges;
  for (Vertex v = 0; v < 24; ++v) edges.push_back({v, v / 12 * 12 + (v + 1) % 12});
  return {25, edges};
}

void expect_neighbours_nearest(const Adjacency& graph, const std::vector<Point>& points) {
  for (Vertex u = 0; u < 24; ++u) {
    const double edge = straight_distance(points[u], points[graph.neighbours(u)[0]], false);
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if (v == u || graph.adjacent(u, v)) continue;
      EXPECT_GT(straight_distance(points[u], points[v], false), v / 12 == u / 12 ? edge : edge / 9);
    }
  }
}

TEST(Layout, TheBuiltInOneUntanglesAndSeparatesComponents) {
  const Adjacency graph = two_rings();
  expect_neighbours_nearest(graph, stress_layout(graph, spanning_forest(graph)));
}

TEST(Layout, GraphvizPlacesEveryVertex) {
  const auto points = graphviz_layout(two_rings(), "dot");
  ASSERT_TRUE(points) << "this test needs Graphviz";
  expect_neighbours_nearest(two_rings(), *points);
}

TEST(Layout, AMissingOrBrokenGraphvizGivesNothing) {
  for (const char* program : {"", "/no/such/program", "false", "true", "echo"}) {
    EXPECT_FALSE(graphviz_layout(two_rings(), program)) << program;
  }
}

}  // namespace
}  // namespace minmove::drawing
