#pragma once

#include <limits>
#include <string_view>

#include "goals/connected/max/site_graph.hpp"
#include "search/search.hpp"

namespace minmove::connected::bottleneck {

inline constexpr std::string_view kRadiusSearch = "radius-search";

struct RadiusScope {
  Cost radius = 0;
  /// Whether the sites include all that a plan within the radius can use. If not, nothing is
  /// proven.
  bool is_complete = true;
  /// About the nanoseconds that each side may work.
  std::int64_t most_steps = std::numeric_limits<std::int64_t>::max();
};

/// Raises the bound and lowers the plan from both sides, by probes at single radii with growing
/// budgets, until the search stops or the scope is used up. The sites must fit an Arena.
void search_radii(const Instance& instance, SiteGraph graph, const RadiusScope& scope,
                  Search& search);

}  // namespace minmove::connected::bottleneck
