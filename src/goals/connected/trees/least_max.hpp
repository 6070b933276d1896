#pragma once

#include <string_view>

#include "search/search.hpp"

namespace minmove::connected::trees {

inline constexpr std::string_view kMaxMethod = "connected-max-tree";

/// The least longest move on a forest, exact with any lengths and with fixed and avoided vertices,
/// in O(n + k log^2 k log D) for a longest distance D. Pebbles must be free to stack.
///
/// Root the tree at the pebbles' centre. For a radius z, a vertex must be occupied if some pebble
/// below it cannot reach its parent. These vertices and the root form a subtree that every pebble
/// reaches, so z suffices exactly if each of them can be given a pebble of its own.
void solve_max(const Instance& instance, Search& search);

}  // namespace minmove::connected::trees
