#pragma once

#include <cstddef>
#include <string_view>

#include "goals/cut/ledger.hpp"
#include "goals/cut/survey.hpp"

namespace minmove::cut {

inline constexpr std::string_view kPricedCuts = "priced-cuts";
/// Entries of the table of distances from vertices to sites. A greater one is not built.
inline constexpr std::size_t kMostTableEntries = std::size_t{1} << 26;

/// The exact method, for any graph, measure and side rule; exponential in the worst case.
///
/// With a price on each pebble, the cheapest plan is a lightest vertex cut, and that is a lower
/// bound (pricing.hpp). The best prices prove as much as the linear program, which is little: it
/// mixes cuts that lie far apart, each served by a share of its nearest pebbles. So the search
/// branches on where the cut runs, until the mixture is confined to a narrow band.
void priced_cuts(const Instance& instance, Search& search);

/// The same under any measure, into a ledger of that measure.
void search_parts(const Survey& survey, Measure measure, Ledger& ledger, Search& search,
                  std::size_t most_table_entries = kMostTableEntries);

}  // namespace minmove::cut
