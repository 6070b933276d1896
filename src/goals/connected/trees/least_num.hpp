#pragma once

#include <string_view>

#include "search/search.hpp"

namespace minmove::connected::trees {

inline constexpr std::string_view kNumMethod = "connected-num-tree";

/// The fewest moved pebbles on a forest, exact with any side rules, in O(n + k^2).
///
/// A formation in which w pebbles stay and e empty vertices are filled needs w + e <= k. The paper
/// (Bilò, Gualà, Leucci and Proietti) indexes its tables by the pebbles placed; here they hold the
/// least e for each w. A chain of empty vertices then only adds a constant, so the tree shrinks to
/// the starts and the forks between them.
void solve_num(const Instance& instance, Search& search);

}  // namespace minmove::connected::trees
