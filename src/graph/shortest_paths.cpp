#include "graph/shortest_paths.hpp"

namespace minmove {

PathSearch::PathSearch(const Adjacency& graph)
    : graph_(&graph),
      distance_(graph.vertex_count(), kInfinite),
      parent_(graph.vertex_count(), kNoVertex) {}

void PathSearch::restart(std::span<const Vertex> sources) {
  for (const Vertex v : seen_) distance_[v] = kInfinite;
  seen_.clear();
  for (const Vertex source : sources) {
    if (distance_[source] == 0) continue;
    distance_[source] = 0;
    parent_[source] = kNoVertex;
    seen_.push_back(source);
  }
}

std::span<const Vertex> PathSearch::ball(std::span<const Vertex> sources, Length radius) {
  const bool seen_in_order = graph_->unit_lengths();
  settled_.clear();
  run(sources, radius, [&](Vertex v, Length) {
    if (!seen_in_order) settled_.push_back(v);
    return true;
  });
  return seen_in_order ? seen_ : settled_;
}

std::vector<Vertex> PathSearch::path_from(Vertex v) const {
  std::vector<Vertex> path;
  for (; v != kNoVertex; v = parent_[v]) path.push_back(v);
  return path;
}

std::vector<Length> distances_from(const Adjacency& graph, std::span<const Vertex> sources) {
  PathSearch search(graph);
  std::vector<Length> distances(graph.vertex_count(), kInfinite);
  search.run(sources, kInfinite, [&](Vertex v, Length distance) {
    distances[v] = distance;
    return true;
  });
  return distances;
}

}  // namespace minmove
