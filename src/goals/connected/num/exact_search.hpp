#pragma once

#include "goals/connected/num/tree_search.hpp"

namespace minmove::connected {

/// Branch and reduce, in the manner of Leitner, Ljubić, Luipersbeck and Sinnl (2018) for
/// prize-collecting Steiner trees. Each round settles whether some number of moves between the
/// bound and the best plan is enough, depth first, with each node of the graph either required or
/// dropped. All threads share the open subproblems, and anneal in between while that still finds
/// plans.
///
/// On a ground that is not complete it anneals, and takes its bound from raise_coarse_bound.
void branch_and_reduce(const NumTask& task, PrizeGraph graph);

}  // namespace minmove::connected
