#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/graph_data.hpp"

// Positions for a graph that has none. Both layouts ignore lengths.
namespace minmove::drawing {

/// Runs `program`. Nothing if it is missing, fails or takes too long, or if the graph is too big.
std::optional<std::vector<Point>> graphviz_layout(const Adjacency& graph,
                                                  const std::string& program);

/// Makes straight distances resemble hop counts by relaxing one pair at a time (Zheng, Pawar and
/// Goodman 2019). The pairs are the edges and each vertex with a few pivots, so it is linear in a
/// large graph. Components are packed in rows.
std::vector<Point> stress_layout(const Adjacency& graph, const SpanningForest& forest);

}  // namespace minmove::drawing
