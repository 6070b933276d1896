#pragma once

#include <cstddef>
#include <span>

#include "base/parallel.hpp"
#include "graph/adjacency.hpp"

// Knapsack recurrences on a forest, with the choices traced back.
//
// Each node has a table of least costs, indexed by a count. The tables of its children are joined
// row by row with a (min, +) convolution, and a rule turns the joined table into the node's own. If
// no table is wider than its subtree is large, nor than k, all joins take O(n k).
//
// The largest child goes first, so only O(log n) tables are alive at once. Tables are kept for one
// stretch of the computation at a time; the trace recomputes earlier stretches from checkpoints.
namespace minmove {

/// Rules may add to and subtract from kInfinite, as long as it stays above this.
inline constexpr Length kUnattainable = kInfinite / 2;

struct KnapsackTable {
  Length* cells = nullptr;
  int width = 0;

  Length* row(int r) const { return cells + static_cast<std::size_t>(r) * width; }
  Length at(int r, int index) const {
    return index >= 0 && index < width ? row(r)[index] : kInfinite;
  }
};

struct KnapsackCell {
  int row = 0;
  int index = -1;  ///< Negative where the solution uses no cell of the table.
};

class KnapsackRule {
 public:
  virtual ~KnapsackRule() = default;

  virtual int rows() const = 0;
  /// The node's own table and the joined table of its children are cut off after this index.
  virtual int last_index(int node) const = 0;
  /// The width of the node's table before that cut.
  virtual int width(int node, int children_width) const = 0;
  /// Writes all of `own`. A leaf's `children` is one column of zeros. Calls may be repeated.
  virtual void fill(int node, KnapsackTable children, KnapsackTable own) = 0;
  /// Records the node's choice, and returns the cell of `children` that the cell `own` came from.
  /// Called once for each node, parents first, after all have been filled. A root is given no cell.
  virtual KnapsackCell trace(int node, KnapsackTable children, KnapsackCell own) = 0;
};

/// `parent` is -1 at a root, and parents stand before their children. `stop` is asked about once a
/// millisecond; returns false if it ended the run.
bool run_tree_knapsack(std::span<const int> parent, KnapsackRule& rule, const StopCheck& stop,
                       std::size_t stretch_cells = std::size_t{1} << 19);

/// Lowers out[i + j] to a[i] + b[j] wherever `out` is long enough.
void relax_min_plus(std::span<const Length> a, std::span<const Length> b, std::span<Length> out);

}  // namespace minmove
