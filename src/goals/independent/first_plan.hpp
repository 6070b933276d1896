#pragma once

#include <functional>
#include <span>
#include <vector>

#include "goals/independent/crowd.hpp"
#include "goals/independent/demand.hpp"

namespace minmove::independent {

/// Sends each mover that has no end yet to the nearest site that no end blocks and that `wanted`
/// allows, if given. Returns whether all have an end.
bool settle_nearest(const Crowd& crowd, LinkFinder& links, std::vector<Trip>& trips,
                    const StopCheck& stop, const std::function<bool(Vertex)>& wanted = {});

/// `count` pebbles, for any sites among the vertices.
Demand demand_within(const Crowd& crowd, std::span<const Vertex> vertices, int count,
                     SiteSet& scratch);

/// Offers some plan, or proves that there is none; that is NP-hard, and rarely takes long. Returns
/// the plan's trips, or nothing if the search is over.
std::optional<std::vector<Trip>> find_first_plan(const Crowd& crowd, LinkFinder& links,
                                                 Search& search);

}  // namespace minmove::independent
