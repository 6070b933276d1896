#pragma once

#include <string_view>

#include "goals/connected/max/arena.hpp"
#include "search/search.hpp"

namespace minmove::connected::bottleneck {

inline constexpr std::string_view kRadiusSearch = "radius-search";

/// Raises the bound and lowers the plan from both sides, by probes at single radii with growing
/// budgets, until the search stops or the bound exceeds the arena's radius.
void search_radii(const Instance& instance, const Arena& arena, Search& search);

}  // namespace minmove::connected::bottleneck
