#pragma once

#include <optional>
#include <span>
#include <vector>

#include "model/links.hpp"

namespace minmove::independent {

/// Splits sorted sites greedily into cliques of the link relation, each of which holds one pebble
/// at most. It stores no links, so it serves where there are too many. Nothing if stopped.
std::optional<std::vector<std::vector<Vertex>>> partition_into_cliques(
    std::span<const Vertex> sites, LinkFinder& links, const StopCheck& stop);

}  // namespace minmove::independent
