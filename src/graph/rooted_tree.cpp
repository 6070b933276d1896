#include "graph/rooted_tree.hpp"

#include <utility>

namespace minmove {

void RootedTree::reserve(std::size_t nodes) {
  vertex.reserve(nodes);
  parent.reserve(nodes);
  length.reserve(nodes);
}

void RootedTree::clear() {
  vertex.clear();
  parent.clear();
  length.clear();
}

RootedTree paths_to_roots(const Adjacency& graph, const SpanningForest& forest,
                          std::span<const Vertex> vertices, std::vector<int>& nodes) {
  RootedTree tree;
  tree.reserve(graph.vertex_count());
  std::vector<int> node_of(graph.vertex_count(), -1);
  std::vector<Vertex> climbed;
  nodes.clear();
  for (const Vertex start : vertices) {
    Vertex top = start;
    for (; top != kNoVertex && node_of[top] < 0; top = forest.parent[top]) climbed.push_back(top);
    int node = top == kNoVertex ? -1 : node_of[top];
    for (; !climbed.empty(); climbed.pop_back()) {
      const Vertex v = climbed.back();
      const Length length = graph.unit_lengths() || node < 0 ? 1 : graph.edge_length(v, top);
      node = node_of[v] = tree.add(v, node, node < 0 ? 0 : length);
      top = v;
    }
    nodes.push_back(node);
  }
  return tree;
}

void reroot(RootedTree& tree, int root, std::span<int> nodes) {
  if (root == 0) return;
  RootedTree turned;
  turned.reserve(tree.size());
  std::vector<int> renamed(tree.size(), -1);
  Length length = 0;
  for (int node = root; node >= 0; node = tree.parent[node]) {
    renamed[node] = turned.add(tree.vertex[node], turned.size() - 1, length);
    length = tree.length[node];
  }
  for (int node = 1; node < tree.size(); ++node) {
    if (renamed[node] >= 0) continue;
    renamed[node] = turned.add(tree.vertex[node], renamed[tree.parent[node]], tree.length[node]);
  }
  for (int& node : nodes) node = renamed[node];
  tree = std::move(turned);
}

}  // namespace minmove
