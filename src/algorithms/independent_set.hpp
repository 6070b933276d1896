#pragma once

#include <cstdint>
#include <limits>
#include <vector>

#include "base/parallel.hpp"
#include "graph/adjacency.hpp"

namespace minmove {

struct IndependentSet {
  std::vector<Vertex> vertices;
  int bound = 0;  ///< No independent set is larger, however the search ended.

  int size() const { return static_cast<int>(vertices.size()); }
  bool is_maximum() const { return size() == bound; }
};

struct IndependentSetLimits {
  /// The search may end once it has proven that no set is this large.
  int wanted = 0;
  /// Or once it has a set this large.
  int enough = std::numeric_limits<int>::max();
  /// It branches no further after about this many edge visits.
  std::int64_t work = std::numeric_limits<std::int64_t>::max();
};

/// A maximum independent set. Polynomial on bipartite graphs, by König's theorem, and on chordal
/// ones, where the reductions leave nothing. Otherwise branch and reduce: IndependentKernel, then
/// each component by itself, bounded by covers with cliques and with cycles.
IndependentSet maximum_independent_set(const Adjacency& graph,
                                       const IndependentSetLimits& limits = {},
                                       const StopCheck& stop = {});

}  // namespace minmove
