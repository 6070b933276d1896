#pragma once

#include "algorithms/tree_knapsack.hpp"

namespace minmove::independent::trees {

// The two rows of a table. In the joined table of a node's children they speak of all children.
inline constexpr int kVacantRow = 0;  ///< No pebble ends on the node.
inline constexpr int kEitherRow = 1;

/// What ending a pebble on a node means to a recurrence over independent sets.
struct Seat {
  bool allowed = true;
  bool required = false;
  int shift = 0;  ///< What it adds to the table's index.
  Length price = 0;

  struct Choice {
    Length cost;
    bool taken;
    KnapsackCell below;
  };

  /// Fills both rows of the node's table.
  void fill(KnapsackTable children, KnapsackTable own) const;
  /// How `fill` arrives at one cell.
  Choice choose(KnapsackTable children, KnapsackCell cell) const;
};

}  // namespace minmove::independent::trees
