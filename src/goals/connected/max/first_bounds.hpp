#pragma once

#include "search/search.hpp"

namespace minmove::connected::bottleneck {

/// Offers a plan and raises the bound after a few shortest-path searches, whatever the graph's
/// size. The plan gathers all pebbles on a vertex central to the farthest ones, so one search
/// routes it. The bound is that two of those end at most k - 1 links apart. Returns whether there
/// was such a plan: side rules or separate components forbid it.
bool offer_first_bounds(const Instance& instance, Search& search);

}  // namespace minmove::connected::bottleneck
