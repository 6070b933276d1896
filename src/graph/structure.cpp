#include "graph/structure.hpp"

#include <algorithm>

#include "graph/graph_data.hpp"

namespace minmove {
namespace {

std::vector<Vertex> maximum_cardinality_order(const Adjacency& graph) {
  const Vertex n = graph.vertex_count();
  std::vector<int> visited_neighbours(n, 0);  // -1 once the vertex itself is visited
  std::vector<std::vector<Vertex>> buckets(1);
  for (Vertex v = 0; v < n; ++v) buckets[0].push_back(v);
  std::vector<Vertex> order;
  while (!buckets.empty()) {
    const int top = static_cast<int>(buckets.size()) - 1;
    if (buckets[top].empty()) {
      buckets.pop_back();
      continue;
    }
    const Vertex u = buckets[top].back();
    buckets[top].pop_back();
    if (visited_neighbours[u] != top) continue;
    visited_neighbours[u] = -1;
    order.push_back(u);
    for (const Vertex v : graph.neighbours(u)) {
      if (visited_neighbours[v] < 0) continue;
      if (++visited_neighbours[v] == static_cast<int>(buckets.size())) buckets.emplace_back();
      buckets[visited_neighbours[v]].push_back(v);
    }
  }
  std::reverse(order.begin(), order.end());
  return order;
}

// A quick refusal: in a chordal graph with a cycle, every edge of a cycle lies in a triangle.
bool has_cycle_edge_without_triangle(const Adjacency& graph, const SpanningForest& forest) {
  int tried = 0;
  for (Vertex u = 0; u < graph.vertex_count() && tried < 16; ++u) {
    const auto around = graph.neighbours(u);
    const auto closing = std::find_if(around.begin(), around.end(), [&](Vertex v) {
      return forest.parent[u] != v && forest.parent[v] != u;
    });
    if (closing == around.end()) continue;
    ++tried;
    const auto in_triangle = [&](Vertex w) { return graph.adjacent(*closing, w); };
    if (std::none_of(around.begin(), around.end(), in_triangle)) return true;
  }
  return false;
}

}  // namespace

SpanningForest spanning_forest(const Adjacency& graph) {
  const Vertex n = graph.vertex_count();
  SpanningForest forest;
  forest.order.resize(n);
  forest.parent.assign(n, kNoVertex);
  forest.component.assign(n, kNoVertex);
  std::vector<bool> seen(n);  // Unlike the components, it fits in the cache.
  Vertex end = 0;
  for (Vertex root = 0; end < n; ++root) {
    if (forest.component[root] != kNoVertex) continue;
    const auto component = static_cast<Vertex>(forest.component_begin.size());
    forest.component_begin.push_back(end);
    forest.component[root] = component;
    forest.order[end] = root;
    seen[root] = true;
    for (Vertex next = end++; next < end && end < n; ++next) {
      if (next + 16 < end) {
        graph.prefetch_first_arc(forest.order[next + 16]);
        const auto soon = graph.neighbours(forest.order[next + 8]);
        __builtin_prefetch(soon.data());
        __builtin_prefetch(soon.data() + soon.size());
      }
      const Vertex u = forest.order[next];
      for (const Vertex v : graph.neighbours(u)) {
        if (seen[v]) continue;
        seen[v] = true;
        forest.component[v] = component;
        forest.parent[v] = u;
        forest.order[end++] = v;
      }
    }
  }
  forest.component_begin.push_back(n);
  forest.is_whole_graph =
      graph.edge_count() == static_cast<std::size_t>(n - forest.component_count());
  return forest;
}

std::optional<std::vector<std::uint8_t>> bipartition(const Adjacency& graph) {
  constexpr std::uint8_t kUnseen = 2;
  std::vector<std::uint8_t> side(graph.vertex_count(), kUnseen);
  std::vector<Vertex> queue;
  for (Vertex root = 0; root < graph.vertex_count(); ++root) {
    if (side[root] != kUnseen) continue;
    side[root] = 0;
    queue.assign(1, root);
    for (std::size_t next = 0; next < queue.size(); ++next) {
      const Vertex u = queue[next];
      for (const Vertex v : graph.neighbours(u)) {
        if (side[v] == side[u]) return std::nullopt;
        if (side[v] != kUnseen) continue;
        side[v] = side[u] ^ 1;
        queue.push_back(v);
      }
    }
  }
  return side;
}

std::optional<std::vector<Vertex>> perfect_elimination_order(const Adjacency& graph) {
  const std::vector<Vertex> order = maximum_cardinality_order(graph);
  std::vector<Vertex> rank(order.size());
  for (Vertex i = 0; i < graph.vertex_count(); ++i) rank[order[i]] = i;
  for (const Vertex u : order) {
    Vertex follower = kNoVertex;
    for (const Vertex v : graph.neighbours(u)) {
      if (rank[v] > rank[u] && (follower == kNoVertex || rank[v] < rank[follower])) follower = v;
    }
    for (const Vertex v : graph.neighbours(u)) {
      if (rank[v] > rank[u] && v != follower && !graph.adjacent(follower, v)) return std::nullopt;
    }
  }
  return order;
}

int max_degree(const Adjacency& graph) {
  int most = 0;
  for (Vertex v = 0; v < graph.vertex_count(); ++v) most = std::max(most, graph.degree(v));
  return most;
}

GraphInfo describe(const Graph& graph) {
  const GraphData& data = graph.data();
  const Adjacency& adjacency = data.adjacency;
  const SpanningForest& forest = data.forest;
  GraphInfo info;
  info.vertices = adjacency.vertex_count();
  info.edges = adjacency.edge_count();
  info.components = forest.component_count();
  for (Vertex c = 0; c < info.components; ++c) {
    info.largest_component =
        std::max(info.largest_component, forest.component_begin[c + 1] - forest.component_begin[c]);
  }
  info.unit_lengths = adjacency.unit_lengths() && data.scale.to_units(1) == 1;
  const bool acyclic = forest.is_whole_graph;
  const bool tree = acyclic && info.components == 1;
  if (tree && max_degree(adjacency) <= 2) info.classes.emplace_back("path");
  if (acyclic) info.classes.emplace_back(tree ? "tree" : "forest");
  if (data.grid) info.classes.emplace_back("grid");
  if (acyclic || bipartition(adjacency)) info.classes.emplace_back("bipartite");
  if (acyclic || (!has_cycle_edge_without_triangle(adjacency, forest) &&
                  perfect_elimination_order(adjacency))) {
    info.classes.emplace_back("chordal");
  }
  if (info.classes.empty()) info.classes.emplace_back("general");
  return info;
}

}  // namespace minmove
