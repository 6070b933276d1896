#pragma once

#include <string_view>

#include "search/search.hpp"

namespace minmove::independent::trees {

inline constexpr std::string_view kSumMethod = "independent-sum-tree";

/// The least total distance on a forest, exact with any lengths and side rules, in O(n k).
///
/// The recurrence is that of Bilò, Gualà, Leucci and Proietti, but it runs only where the pebbles
/// are. A region begins as the starts. Each of its connected clusters is solved alone, letting
/// pebbles leave for the price of the way out, which gives a lower bound. A cluster that some
/// pebble leaves doubles in size. Once none does, the clusters' plans together are optimal.
void solve_sum(const Instance& instance, Search& search);

}  // namespace minmove::independent::trees
