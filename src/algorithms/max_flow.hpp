#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "base/parallel.hpp"

namespace minmove {

/// Maximum flow and minimum cut with integer capacities, by blocking flows (Dinic 1970):
/// O(n^2 m) in general and O(m sqrt n) for matchings. Arcs may be added between solves, and the
/// flow found so far is kept.
class MaxFlow {
 public:
  using Flow = std::int64_t;
  /// A capacity that never binds. The flow's value must stay below it.
  static constexpr Flow kUnlimited = Flow{1} << 61;

  explicit MaxFlow(int node_count) : node_count_(node_count) {}

  /// Returns the arc's number, counted from 0.
  int add_arc(int from, int to, Flow capacity);

  /// Augments until the flow is greatest or has reached `enough`, and returns its whole value;
  /// nothing if stopped. Every call must name the same two different nodes.
  std::optional<Flow> solve(int source, int sink, Flow enough = kUnlimited,
                            const StopCheck& stop = {});

  Flow flow(int arc) const { return residual_[2 * arc + 1]; }
  /// After a solve that ended below `enough`: the smallest source side of a minimum cut.
  bool on_source_side(int node) const { return level_[node] >= 0; }

 private:
  int tail(int half) const { return head_[half ^ 1]; }
  void index_arcs();
  bool assign_levels(int source, int sink);
  bool block(int source, int sink, Flow enough, const StopCheck& stop);
  void augment(std::vector<int>& path, Flow enough);

  int node_count_;
  Flow value_ = 0;
  // Arc a has the halves 2a, forward, and 2a + 1, backward.
  std::vector<int> head_;
  std::vector<Flow> residual_;
  std::vector<int> first_;
  std::vector<int> leaving_;
  std::vector<int> level_;
};

}  // namespace minmove
