#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/instance.hpp"

namespace minmove::independent {

/// The most links that a method stores for one part of the graph.
inline constexpr std::size_t kMostStoredLinks = 3'000'000;

/// As LinkFinder::among, but it gives up at once if a sample shows far too many links.
std::optional<Adjacency> links_among(std::span<const Vertex> sites, LinkFinder& links,
                                     const StopCheck& stop, std::size_t most = kMostStoredLinks);

/// Splits sorted sites greedily into cliques of the link relation, each of which holds one pebble
/// at most. It stores no links, so it serves where there are too many. Nothing if stopped.
std::optional<std::vector<std::vector<Vertex>>> partition_into_cliques(
    std::span<const Vertex> sites, const Instance& instance, LinkFinder& links,
    const StopCheck& stop);

}  // namespace minmove::independent
