#pragma once

#include <optional>
#include <span>
#include <vector>

#include "base/parallel.hpp"
#include "graph/adjacency.hpp"

namespace minmove::connected::trees {

/// Gives nodes of a tree a pebble each from within a radius, in O(k log^2 k) for k of both.
///
/// Greedy is exact here. Of two pebbles that reach the deepest waiting node, the shallower reaches
/// every waiting node that the deeper does. So that node takes the deepest pebble in reach, which
/// is looked up on each heavy path above it.
class BallMatching {
 public:
  /// A pebble at `depth` whose way to the root enters the tree at `node`.
  struct Pebble {
    int node;
    Length depth;
  };

  /// Node 0 is the root, and parents stand before their children.
  BallMatching(std::vector<int> parent, std::vector<Length> depth, std::vector<Pebble> pebbles);

  /// For each pebble its node, or -1 if it is not needed. `nodes` lists the deepest first. Returns
  /// nothing if a node is left without a pebble, or if stopped.
  std::optional<std::vector<int>> match(std::span<const int> nodes, Length radius,
                                        const StopCheck& stop) const;

 private:
  /// A pebble's way to the root joins a heavy path. From there a node at depth d further down that
  /// path is `offset` + d away.
  struct Entry {
    Length offset;
    int path;
    int pebble;
  };

  std::vector<int> parent_;
  std::vector<Length> depth_;
  std::vector<Pebble> pebbles_;
  std::vector<int> path_top_;
  std::vector<Entry> entries_;  ///< By offset.
};

}  // namespace minmove::connected::trees
