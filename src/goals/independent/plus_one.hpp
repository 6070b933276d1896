#pragma once

#include "goals/independent/crowd.hpp"

namespace minmove::independent {

inline constexpr std::string_view kPlusOneMethod = "independent-max-plus-one";

/// The paper's approximation for `max`: a bottleneck matching of the pebbles to a maximum
/// independent set. Any independent set can be matched into that one along links, so the plan costs
/// at most the optimum plus the longest link: 1 with unit lengths and adjacent links. Side rules
/// only remove sites, and keep the argument. It needs links that follow the travel graph.
void approximate_max(const Crowd& crowd, LinkFinder& links, Search& search);

}  // namespace minmove::independent
