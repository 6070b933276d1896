#pragma once

#include <array>
#include <optional>
#include <vector>

#include "base/min_heap.hpp"
#include "base/parallel.hpp"
#include "graph/adjacency.hpp"

namespace minmove {

/// Distances from a few vertices, which bound every other distance from below by the triangle
/// inequality (Goldberg and Harrelson 2005). The first is `hub`; each next is farthest from the
/// rest.
class Landmarks {
 public:
  static constexpr int kCount = 6;

  /// If stopped early the bounds are weaker, and still hold.
  Landmarks(const Adjacency& graph, Vertex hub, const StopCheck& stop);

  /// For two vertices of one component.
  Length lower_bound(Vertex u, Vertex v) const;

 private:
  std::vector<std::array<Length, kCount>> distances_;
};

/// A* between two vertices of one component. One for each thread.
class LandmarkSearch {
 public:
  LandmarkSearch(const Adjacency& graph, const Landmarks& landmarks);

  /// Each settled vertex is taken off the budget. Nothing if that runs out.
  std::optional<Length> distance(Vertex from, Vertex to, std::int64_t& budget);
  /// From the last search's `to` back to its `from`.
  std::vector<Vertex> path_from(Vertex to) const;

 private:
  struct Label {
    Length distance = kInfinite;
    Vertex parent = kNoVertex;
    bool settled = false;
  };

  Length next_estimate(Length least);

  const Adjacency& graph_;
  const Landmarks& landmarks_;
  std::vector<Label> labels_;
  std::vector<Vertex> seen_;
  // The vertices whose estimate is the least, and on unit lengths one and two more: no step adds
  // more than two, so there the heap stays empty.
  std::array<std::vector<Vertex>, 3> buckets_;
  MinHeap<Length, Vertex> heap_;
};

}  // namespace minmove
