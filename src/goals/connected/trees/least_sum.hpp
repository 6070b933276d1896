#pragma once

#include <string_view>

#include "search/search.hpp"

namespace minmove::connected::trees {

inline constexpr std::string_view kSumMethod = "connected-sum-tree";

/// The least total distance on a forest, exact with any lengths and side rules, in O((n + k) k).
///
/// No edge is crossed both ways, so an edge with b pebbles below it at the start and j at the end
/// costs |b - j| times its length (Bilò, Gualà, Leucci and Proietti). The paper guesses a vertex of
/// the formation by centroid decomposition. Here the tree is rooted once, at the pebbles' median,
/// and the recurrence runs only within k edges below the vertices that can be the formation's top.
/// With unit lengths and no side rule that is the median alone.
void solve_sum(const Instance& instance, Search& search);

}  // namespace minmove::connected::trees
