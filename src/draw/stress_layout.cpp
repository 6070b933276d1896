#include <algorithm>
#include <cmath>

#include "base/random.hpp"
#include "draw/box.hpp"
#include "draw/layout.hpp"

namespace minmove::drawing {
namespace {

constexpr int kRounds = 30;
constexpr Vertex kPairBudget = 1'000'000;
constexpr Vertex kFewestPivots = 8;

struct Pivot {
  Vertex vertex;
  std::vector<Vertex> hops;
};

std::vector<Vertex> hops_from(const Adjacency& graph, Vertex source) {
  std::vector<Vertex> hops(graph.vertex_count(), -1);
  std::vector<Vertex> queue{source};
  hops[source] = 0;
  for (std::size_t next = 0; next < queue.size(); ++next) {
    for (const Vertex v : graph.neighbours(queue[next])) {
      if (hops[v] >= 0) continue;
      hops[v] = hops[queue[next]] + 1;
      queue.push_back(v);
    }
  }
  return hops;
}

/// Each pivot is the vertex farthest from those before it.
std::vector<Pivot> spread_pivots(const Adjacency& graph, Vertex count) {
  std::vector<Pivot> pivots;
  std::vector<Vertex> nearest(graph.vertex_count(), graph.vertex_count());
  while (std::ssize(pivots) < std::min(count, graph.vertex_count())) {
    const auto farthest =
        Vertex(std::max_element(nearest.begin(), nearest.end()) - nearest.begin());
    pivots.push_back({farthest, hops_from(graph, farthest)});
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      nearest[v] = std::min(nearest[v], pivots.back().hops[v]);
    }
  }
  return pivots;
}

/// Moves `point` part of the way to where it would be `hops` from `anchor`.
void relax(Point& point, Point anchor, double hops, double rate) {
  const double dx = point.x - anchor.x;
  const double dy = point.y - anchor.y;
  const double apart = std::sqrt(dx * dx + dy * dy) + 1e-9;
  const double step = std::min(rate / (hops * hops), 1.0) * (hops - apart) / apart;
  point.x += dx * step;
  point.y += dy * step;
}

std::vector<Point> connected_layout(const Adjacency& graph, Vertex pivot_count, Random& random) {
  std::vector<Point> points(graph.vertex_count());
  for (Point& point : points) point = {random.real(), random.real()};
  std::vector<Pivot> pivots = spread_pivots(graph, pivot_count);
  const double depth = 1 + *std::max_element(pivots[0].hops.begin(), pivots[0].hops.end());
  for (int round = 0; round < kRounds; ++round) {
    const double rate = depth * depth * std::pow(0.1 / (depth * depth), round / (kRounds - 1.0));
    random.shuffle(pivots);
    for (const Pivot& pivot : pivots) {
      for (Vertex v = 0; v < graph.vertex_count(); ++v) {
        if (v != pivot.vertex) relax(points[v], points[pivot.vertex], pivot.hops[v], rate);
      }
    }
    for (Vertex u = 0; u < graph.vertex_count(); ++u) {
      for (const Vertex v : graph.neighbours(u))
        relax(points[u], points[v], 1, std::min(rate, 0.3));
    }
  }
  return points;
}

struct Island {
  std::span<const Vertex> vertices;
  Box box;
};

void pack_in_rows(std::vector<Island>& islands, std::vector<Point>& points) {
  std::stable_sort(islands.begin(), islands.end(), [](const Island& a, const Island& b) {
    return a.box.height() > b.box.height();
  });
  double area = 0;
  for (const Island& island : islands) area += island.box.width() * island.box.height();
  Point corner;
  double row_height = 0;
  for (const Island& island : islands) {
    if (corner.x > std::sqrt(area)) {
      corner = {0, corner.y + row_height};
      row_height = 0;
    }
    for (const Vertex v : island.vertices) {
      points[v].x += corner.x - island.box.left;
      points[v].y += corner.y - island.box.top;
    }
    corner.x += island.box.width();
    row_height = std::max(row_height, island.box.height());
  }
}

/// The component on `vertices`; local[v] is the place of v in its component.
Adjacency component_graph(const Adjacency& graph, std::span<const Vertex> vertices,
                          std::vector<Vertex>& local) {
  for (Vertex i = 0; i < std::ssize(vertices); ++i) local[vertices[i]] = i;
  std::vector<Edge> edges;
  for (const Vertex u : vertices) {
    for (const Vertex v : graph.neighbours(u)) {
      if (u < v) edges.push_back({local[u], local[v]});
    }
  }
  return {static_cast<Vertex>(vertices.size()), edges};
}

}  // namespace

std::vector<Point> stress_layout(const Adjacency& graph, const SpanningForest& forest) {
  const Vertex pivot_count = std::max(kFewestPivots, kPairBudget / (graph.vertex_count() + 1));
  std::vector<Point> points(graph.vertex_count());
  std::vector<Vertex> local(graph.vertex_count());
  std::vector<Island> islands;
  Random random(0);
  for (Vertex c = 0; c < forest.component_count(); ++c) {
    Island island{{forest.order.data() + forest.component_begin[c],
                   forest.order.data() + forest.component_begin[c + 1]},
                  {}};
    const std::vector<Point> placed =
        connected_layout(component_graph(graph, island.vertices, local), pivot_count, random);
    for (const Vertex v : island.vertices) island.box.include(points[v] = placed[local[v]]);
    island.box = island.box.padded(0.6);
    islands.push_back(island);
  }
  pack_in_rows(islands, points);
  return points;
}

}  // namespace minmove::drawing
