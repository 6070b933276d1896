#pragma once

#include <optional>

#include "goals/connected/max/site_graph.hpp"
#include "model/instance.hpp"

namespace minmove::connected::bottleneck {

/// A plan that occupies these connected vertices of the graph, and under `distinct` those next to
/// them too. It takes a few searches and not one for each pebble: every route is taken to pass one
/// of a few landmarks among the vertices, so the cost may overstate the plan's. Returns nothing if
/// it finds no plan, if there are too many pebbles for a dense assignment, or if stopped.
std::optional<Plan> rough_cover(const Instance& instance, const SiteGraph& graph,
                                std::vector<Vertex> ends, const StopCheck& stop);

}  // namespace minmove::connected::bottleneck
