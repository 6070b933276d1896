#pragma once

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "graph/adjacency.hpp"

namespace minmove::connected::bottleneck {

using Weight = std::int32_t;
/// No budget is greater, so sums of a few weights fit.
inline constexpr Weight kMostWeight = 1 << 28;

/// For each set of t groups and each vertex, the least weight of a connected set that holds the
/// vertex and meets those groups: Dreyfus and Wagner's recurrence (1971) with weights on vertices.
/// O(3^t n + 2^t m) time and 4 * 2^t n bytes.
class SteinerTable {
 public:
  using GroupSet = std::uint32_t;

  /// Weights are from 1 to budget + 1, and all results above the budget count as budget + 1. The
  /// graph and weights must outlive the table.
  SteinerTable(const Adjacency& links, std::span<const Weight> weights, Weight budget);

  /// Returns false if stopped, and the table is then of no use.
  bool add_group(std::span<const Vertex> members, const StopCheck& stop);
  GroupSet all() const { return static_cast<GroupSet>(rows_.size() - 1); }

  Weight weight(GroupSet groups, Vertex v) const {
    return std::min(rows_[groups][v] + weights_[v], budget_ + 1);
  }
  /// A lightest set for all groups and v, whose weight must be within the budget.
  std::vector<Vertex> tree(Vertex v, Random& random) const;

  /// About the nanoseconds that a table for so many groups takes.
  static std::int64_t steps(const Adjacency& links, int groups);

 private:
  using Row = std::vector<Weight>;

  bool fill(std::span<const GroupSet> sets, const StopCheck& stop);
  bool spread_together(std::span<const GroupSet> sets, const StopCheck& stop);
  bool spread(Row& row, const StopCheck& stop);

  const Adjacency& links_;
  std::span<const Weight> weights_;
  Weight budget_;
  /// An entry leaves out the weight of its own vertex, so two trees join by adding.
  std::vector<Row> rows_;
  int bucket_shift_ = 0;
  std::vector<std::vector<Vertex>> buckets_;
  std::vector<std::uint8_t> is_pending_;
};

}  // namespace minmove::connected::bottleneck
