#pragma once

#include <string_view>

#include "search/search.hpp"

namespace minmove::independent::trees {

inline constexpr std::string_view kNumMethod = "independent-num-tree";

/// The fewest moved pebbles on a forest, exact with any side rules, in O(n k).
///
/// A largest independent set of starts stays if the rest of the tree has room for the other
/// pebbles, which takes O(n + k) to see. Only a tree that is too full for that needs the recurrence
/// of Bilò, Gualà, Leucci and Proietti, here turned round: for each number of pebbles that stay,
/// the largest independent set that holds them.
void solve_num(const Instance& instance, Search& search);

}  // namespace minmove::independent::trees
