#pragma once

#include "search/search.hpp"

namespace minmove::clique {

// The polynomial methods of Bilò, Gualà, Leucci and Proietti, "Exact and approximate algorithms for
// movement problems on (special classes of) graphs". None takes side rules. The first two try only
// the vertices that central_region leaves, which gives a plan as good as trying all.

inline constexpr std::string_view kCentreName = "clique-centre";
inline constexpr std::string_view kMedianName = "clique-median";
inline constexpr std::string_view kCoverName = "clique-cover";

/// For `max`: gathers all pebbles on the best single vertex. Any vertex of an optimal clique is one
/// link from the others, so the cost is at most the optimum plus the longest link.
void gather_on_centre(const Instance& instance, Search& search);

/// For `sum` on unit lengths, factor 2: gathers on the best vertex, except for the pebbles next to
/// it that keep_outside_cover would leave in place.
void gather_on_median(const Instance& instance, Search& search);

/// For `num`, factor 2: moves the pebbles of a weighted vertex cover of the unlinked pairs of
/// starts, found by local ratio (Bar-Yehuda and Even 1981), then takes back the starts that it can,
/// so at least one is kept.
void keep_outside_cover(const Instance& instance, Search& search);

}  // namespace minmove::clique
