#pragma once

#include <optional>
#include <vector>

#include "base/parallel.hpp"
#include "graph/distance_table.hpp"

namespace minmove {

/// Gives each row of a dense matrix a column of its own; rows <= columns. An entry of kInfinite is
/// forbidden, others may be negative. Shortest augmenting paths (Jonker and Volgenant 1987), in
/// O(rows^2 columns).
struct Assignment {
  std::vector<int> column_of_row;
  Length cost = 0;
  /// Duals of the least sum: row + column <= entry, and column <= 0 with 0 where it is unused.
  std::vector<Length> row_price;
  std::vector<Length> column_price;
};

/// These return nothing if there is no assignment, or if stopped. This one also gives up once
/// its first rows alone cost `limit`.
std::optional<Assignment> least_sum_assignment(const DistanceTable& costs,
                                               const StopCheck& stop = {},
                                               Length limit = kInfinite);
/// Minimises the greatest entry used, taken to be at least `floor`. Gives no prices.
std::optional<Assignment> bottleneck_assignment(const DistanceTable& costs, Length floor = 0,
                                                const StopCheck& stop = {});

}  // namespace minmove
