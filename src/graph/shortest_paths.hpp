#pragma once

#include <span>
#include <utility>
#include <vector>

#include "base/min_heap.hpp"
#include "graph/adjacency.hpp"

namespace minmove {

/// Reusable shortest-path search: breadth-first on unit lengths, Dijkstra otherwise. A run costs
/// only what it visits, so small balls on a huge graph are cheap. One for each thread.
class PathSearch {
 public:
  explicit PathSearch(const Adjacency& graph);

  /// Calls settle(vertex, distance) in order of distance from the nearest source, until it returns
  /// false or all within `radius` are settled.
  template <class Settle>
  void run(std::span<const Vertex> sources, Length radius, Settle settle) {
    restart(sources);
    if (graph_->unit_lengths()) {
      run_breadth_first(radius, settle);
    } else {
      run_dijkstra(radius, settle);
    }
  }

  /// The vertices within `radius`, nearest first. Valid until the next run.
  std::span<const Vertex> ball(std::span<const Vertex> sources, Length radius = kInfinite);
  std::span<const Vertex> ball(Vertex source, Length radius = kInfinite) {
    return ball({&source, 1}, radius);
  }

  /// Exact for a settled vertex, kInfinite for one that the last run never saw.
  Length distance(Vertex v) const { return distance_[v]; }
  /// The vertex before a settled one on its path; kNoVertex at a source.
  Vertex parent(Vertex v) const { return parent_[v]; }
  /// From the settled vertex v back to its source.
  std::vector<Vertex> path_from(Vertex v) const;

 private:
  void restart(std::span<const Vertex> sources);

  template <class Settle>
  void run_breadth_first(Length radius, Settle& settle) {
    for (std::size_t next = 0; next < seen_.size(); ++next) {
      const Vertex u = seen_[next];
      const Length here = distance_[u];
      if (!settle(u, here)) return;
      if (here >= radius) continue;
      for (const Vertex v : graph_->neighbours(u)) {
        if (distance_[v] != kInfinite) continue;
        distance_[v] = here + 1;
        parent_[v] = u;
        seen_.push_back(v);
      }
    }
  }

  template <class Settle>
  void run_dijkstra(Length radius, Settle& settle) {
    heap_.clear();
    for (const Vertex source : seen_) heap_.push(0, source);
    while (!heap_.empty()) {
      const auto nearest = heap_.pop();
      const Length here = nearest.key;
      const Vertex u = nearest.value;
      if (here > distance_[u]) continue;
      if (!settle(u, here)) return;
      graph_->for_each_arc(u, [&](Vertex v, Length length) {
        const Length there = here + length;
        if (there >= distance_[v] || there > radius) return;
        if (distance_[v] == kInfinite) seen_.push_back(v);
        distance_[v] = there;
        parent_[v] = u;
        heap_.push(there, v);
      });
    }
  }

  const Adjacency* graph_;
  std::vector<Length> distance_;
  std::vector<Vertex> parent_;
  std::vector<Vertex> seen_;
  std::vector<Vertex> settled_;
  MinHeap<Length, Vertex> heap_;
};

/// Each vertex's distance from the nearest source, or kInfinite.
std::vector<Length> distances_from(const Adjacency& graph, std::span<const Vertex> sources);

}  // namespace minmove
