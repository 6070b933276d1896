#pragma once

#include "goals/independent/crowd.hpp"

namespace minmove::independent {

inline constexpr std::string_view kThresholdMethod = "independent-threshold";

/// Exact for `max`: a search over the radius, with a Decision for each. Quick decisions bisect;
/// then one task works just below the best plan, and another on raising the bound.
void minimise_max(const Crowd& crowd, LinkFinder& links, Search& search);

}  // namespace minmove::independent
