#pragma once

#include "search/search.hpp"

namespace minmove::connected::bottleneck {

/// Solves `connected` with `max`: a first plan, on big graphs an outline that narrows the sites
/// down, and then the search over radii. It is exact if the links and the distances of the sites
/// that remain fit in memory. Otherwise it ends with a plan and a bound.
void solve_by_radii(const Instance& instance, Search& search);

}  // namespace minmove::connected::bottleneck
