#include "graph/landmark_search.hpp"

#include <algorithm>
#include <cstdlib>
#include <utility>

#include "graph/shortest_paths.hpp"

namespace minmove {

Landmarks::Landmarks(const Adjacency& graph, Vertex hub, const StopCheck& stop)
    : distances_(graph.vertex_count()) {
  PathSearch search(graph);
  Vertex landmark = hub;
  for (int i = 0; i < kCount && !(stop && stop()); ++i) {
    search.ball(landmark);
    Length farthest = -1;
    for (Vertex v = 0; v < graph.vertex_count(); ++v) {
      if (search.distance(v) == kInfinite) continue;
      auto& row = distances_[v];
      row[i] = search.distance(v);
      const Length nearest = *std::min_element(row.begin(), row.begin() + i + 1);
      if (nearest > farthest) {
        farthest = nearest;
        landmark = v;
      }
    }
  }
}

Length Landmarks::lower_bound(Vertex u, Vertex v) const {
  Length bound = 0;
  for (int i = 0; i < kCount; ++i)
    bound = std::max(bound, std::abs(distances_[u][i] - distances_[v][i]));
  return bound;
}

LandmarkSearch::LandmarkSearch(const Adjacency& graph, const Landmarks& landmarks)
    : graph_(graph), landmarks_(landmarks), labels_(graph.vertex_count()) {}

Length LandmarkSearch::next_estimate(Length least) {
  if (graph_.unit_lengths()) {
    std::rotate(buckets_.begin(), buckets_.begin() + 1, buckets_.end());
    return least + 1;
  }
  const auto [estimate, v] = heap_.pop();
  buckets_[0].push_back(v);
  return estimate;
}

std::optional<Length> LandmarkSearch::distance(Vertex from, Vertex to, std::int64_t& budget) {
  for (const Vertex v : seen_) labels_[v] = {};
  seen_.assign(1, from);
  // Vertices that tie with the least estimate go depth first: grids are full of equal paths.
  std::vector<Vertex>& ties = buckets_[0];
  for (auto& bucket : buckets_) bucket.clear();
  ties.push_back(from);
  heap_.clear();
  labels_[from].distance = 0;
  Length least = landmarks_.lower_bound(from, to);
  while (budget > 0) {
    while (ties.empty()) least = next_estimate(least);
    const Vertex u = ties.back();
    ties.pop_back();
    if (u == to) return labels_[u].distance;
    if (std::exchange(labels_[u].settled, true)) continue;
    --budget;
    graph_.for_each_arc(u, [&](Vertex v, Length length) {
      const Length there = labels_[u].distance + length;
      if (there >= labels_[v].distance) return;
      if (labels_[v].distance == kInfinite) seen_.push_back(v);
      labels_[v] = {there, u, false};
      const Length estimate = there + landmarks_.lower_bound(v, to);
      if (estimate == least || graph_.unit_lengths()) {
        buckets_[estimate - least].push_back(v);
      } else {
        heap_.push(estimate, v);
      }
    });
  }
  return std::nullopt;
}

std::vector<Vertex> LandmarkSearch::path_from(Vertex to) const {
  std::vector<Vertex> path;
  for (Vertex v = to; v != kNoVertex; v = labels_[v].parent) path.push_back(v);
  return path;
}

}  // namespace minmove
