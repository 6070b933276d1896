#pragma once

#include "goals/independent/crowd.hpp"

namespace minmove::independent {

inline constexpr std::string_view kKeepMethod = "independent-keep-most";

/// Exact for `num`. The pebbles that stay are an independent set of the starts, so a maximum one
/// is a bound, and a plan if the others find room. Where room is tight, local search and branch
/// and cut choose all the end vertices together.
void minimise_num(const Crowd& crowd, LinkFinder& links, Search& search);

}  // namespace minmove::independent
