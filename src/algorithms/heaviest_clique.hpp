#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <span>
#include <vector>

#include "algorithms/bit_graph.hpp"
#include "base/parallel.hpp"
#include "graph/adjacency.hpp"

namespace minmove {

/// Maximum-weight clique by branch and bound on bit sets (San Segundo et al. 2011), with
/// CliqueColouring's bound. Exponential at worst. Weights must be positive.
struct CliqueQuery {
  std::int64_t floor = 0;  ///< Only heavier cliques are sought.
  /// Gets each clique that is heavier than all before it, from one thread at a time.
  std::function<void(std::span<const int> clique, std::int64_t weight)> found;
  std::int64_t most_nodes = std::numeric_limits<std::int64_t>::max();
  int threads = 1;  ///< An easy search starts none.
  StopCheck stop;
};

struct CliqueOutcome {
  /// No clique weighs more. If the search ran to its end, the floor or the last weight found.
  std::int64_t bound = 0;
  std::int64_t nodes = 0;
};

/// Searches the subgraph on `open`.
CliqueOutcome heaviest_clique(const BitGraph& graph, const BitSet& open,
                              std::span<const std::int64_t> weights, const CliqueQuery& query);

/// For a graph of any size. Unless it is dense, each vertex is searched with its later neighbours
/// in degeneracy order, so a sparse graph takes linear time and memory.
CliqueOutcome heaviest_clique(const Adjacency& graph, std::span<const std::int64_t> weights,
                              const CliqueQuery& query);

}  // namespace minmove
