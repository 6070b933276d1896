#pragma once

#include <vector>

#include "goals/connected/sum/smooth_objective.hpp"
#include "goals/connected/sum/subproblem.hpp"

namespace minmove::connected {

/// Two subproblems that together hold all of this one's plans, and exclude its mixture if they can.
/// Roots are split first: trees with far-apart roots that trade pebbles weaken the bound most.
/// After that a site becomes required or forbidden; there must be one that is not yet required. The
/// parts need tightening.
std::vector<Subproblem> split(const Subproblem& problem, const PriceTable& table,
                              const SmoothObjective::Network& mixture);

/// At most `count` connected sites that carry much of the mixture's mass.
std::vector<int> heaviest_tree(const SmoothObjective::Network& mixture, int count);

}  // namespace minmove::connected
