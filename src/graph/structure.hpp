#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "graph/adjacency.hpp"

namespace minmove {

/// A breadth-first tree of each component. On a forest it is the graph itself, rooted.
struct SpanningForest {
  /// Component after component, each with its root first and parents before children. The children
  /// of a vertex stand together.
  std::vector<Vertex> order;
  std::vector<Vertex> parent;           ///< kNoVertex at a root.
  std::vector<Vertex> component;        ///< Of each vertex.
  std::vector<Vertex> component_begin;  ///< Component c is order[begin[c]] up to begin[c + 1].
  bool is_whole_graph = false;          ///< The graph is a forest.

  Vertex component_count() const { return static_cast<Vertex>(component_begin.size() - 1); }
};

SpanningForest spanning_forest(const Adjacency& graph);

/// A side, 0 or 1, for each vertex if the graph is bipartite.
std::optional<std::vector<std::uint8_t>> bipartition(const Adjacency& graph);

/// If the graph is chordal, an order in which each vertex's later neighbours form a clique.
/// Maximum cardinality search (Tarjan and Yannakakis 1984).
std::optional<std::vector<Vertex>> perfect_elimination_order(const Adjacency& graph);

int max_degree(const Adjacency& graph);

}  // namespace minmove
