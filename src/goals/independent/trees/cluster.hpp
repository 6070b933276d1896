#pragma once

#include <optional>
#include <vector>

#include "base/parallel.hpp"
#include "graph/rooted_tree.hpp"

namespace minmove::independent::trees {

/// A subtree with the pebbles that start in it. Any of them may leave instead of taking a place, at
/// the price of the way out. That relaxes the problem on the whole tree.
struct Cluster {
  struct Site {
    int pebbles = 0;
    bool allowed = true;
    bool fixed = false;
    Length way_out = kInfinite;  ///< The shortest edge to a vertex outside.
  };

  RootedTree tree;
  std::vector<Site> sites;  ///< By node.
};

struct ClusterSolution {
  Length cost = 0;
  std::vector<bool> taken;   ///< By node.
  std::vector<Vertex> left;  ///< The vertices from which a pebble leaves.
};

/// The least total distance, in O((size + pebbles) pebbles). Nothing if there is no solution, or if
/// stopped.
std::optional<ClusterSolution> solve_cluster(const Cluster& cluster, const StopCheck& stop);

}  // namespace minmove::independent::trees
