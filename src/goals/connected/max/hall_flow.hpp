#pragma once

#include <map>

#include "base/parallel.hpp"
#include "goals/connected/max/bit_rows.hpp"
#include "minmove/types.hpp"

namespace minmove::connected::bottleneck {

/// Each site needs a fraction of a pebble. Returns disjoint sets of pebbles, each too small for the
/// needs of the sites that only it can get to; none if a maximum flow meets all needs.
std::vector<Bits> overworked_sets(const BitRows& reach, int pebbles,
                                  const std::map<Vertex, double>& needs, const StopCheck& stop);

}  // namespace minmove::connected::bottleneck
