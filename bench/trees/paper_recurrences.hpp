#pragma once

#include "graph/adjacency.hpp"
#include "minmove/problem.hpp"

namespace minmove::bench {

/// The optimum by the recurrences of Bilò, Gualà, Leucci and Proietti as they are written: a table
/// of k + 1 entries at every vertex, and a centroid decomposition for `connected`. That takes
/// O(n k^2 log n) for `connected` and O(n k^2) for `independent`.
///
/// The graph is a tree with unit lengths, and the measure is `sum` or `num`. The entries and the
/// vector instructions are the library's. No plan is traced. kInfinite if there is none.
Length paper_optimum(const Problem& problem);

}  // namespace minmove::bench
