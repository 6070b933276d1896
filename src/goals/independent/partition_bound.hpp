#pragma once

#include "goals/independent/region.hpp"

namespace minmove::independent {

/// A bound for `sum` where links are too many to store: the cheapest way to give each mover of the
/// region a clique of a partition to itself, or to send it out of the region. 0 if stopped, or if
/// the table of distances would not fit.
Cost partition_bound(const Region& region, const Instance& instance, LinkFinder& links,
                     const StopCheck& stop);

}  // namespace minmove::independent
