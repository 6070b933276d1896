#pragma once

#include <optional>

#include "goals/connected/max/site_graph.hpp"
#include "search/search.hpp"

namespace minmove::connected::bottleneck {

/// The graph on those of the sorted vertices that pebbles may end on. Nothing if it has too many
/// links to store, or if stopped.
std::optional<SiteGraph> link_sites(const Instance& instance, std::vector<Vertex> vertices,
                                    const StopCheck& stop);

/// For a long range on a big map, where the links do not fit in memory. Plans come from samples of
/// the sites that grow denser around the best plan. Bounds come from the length of k - 1 links, and
/// from exact searches at radii small enough for the links of all balls to fit.
void search_dense_links(const Instance& instance, Search& search);

}  // namespace minmove::connected::bottleneck
