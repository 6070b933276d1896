#pragma once

#include <string_view>

#include "search/search.hpp"

namespace minmove::independent::trees {

inline constexpr std::string_view kPathMethod = "independent-max-path";

/// The least longest move on disjoint paths, exact with any lengths and side rules.
///
/// The pebbles keep their order, so a radius suffices if it does when each goes as far towards one
/// end as it can (Bilò, Gualà, Leucci and Proietti). Bisection takes O(n + k log n) on unit
/// lengths; other lengths add a binary search to each step. A pass from the other end then takes
/// back the moves that were not needed.
void solve_path_max(const Instance& instance, Search& search);

}  // namespace minmove::independent::trees
