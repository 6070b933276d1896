#pragma once

#include <span>
#include <vector>

#include "graph/adjacency.hpp"
#include "graph/structure.hpp"

namespace minmove {

/// A part of a forest. Its nodes are numbered from 0, parents before children.
struct RootedTree {
  std::vector<Vertex> vertex;
  std::vector<int> parent;     ///< -1 at a root.
  std::vector<Length> length;  ///< Of the edge to the parent; 0 at a root.

  int size() const { return static_cast<int>(vertex.size()); }
  void reserve(std::size_t nodes);
  void clear();
  /// Returns the new node.
  int add(Vertex v, int parent_node, Length parent_length) {
    vertex.push_back(v);
    parent.push_back(parent_node);
    length.push_back(parent_length);
    return size() - 1;
  }
};

/// The paths from `vertices` to the roots of the forest. Sets nodes[i] to the node of vertices[i].
RootedTree paths_to_roots(const Adjacency& graph, const SpanningForest& forest,
                          std::span<const Vertex> vertices, std::vector<int>& nodes);

/// Makes `root` the node 0 of a connected tree, and renumbers `nodes` to match.
void reroot(RootedTree& tree, int root, std::span<int> nodes);

}  // namespace minmove
