#pragma once

#include "goals/independent/crowd.hpp"

namespace minmove::independent {

inline constexpr std::string_view kClusterMethod = "independent-clusters";

/// Exact for `sum`. The movers are divided into clusters, and each is solved as if alone, so the
/// clusters' bounds add up to a bound. If their plans do not clash, they are optimal together;
/// clusters that clash are merged and solved again.
void minimise_sum(const Crowd& crowd, LinkFinder& links, Search& search);

}  // namespace minmove::independent
