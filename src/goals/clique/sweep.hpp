#pragma once

#include <vector>

#include "goals/clique/central_region.hpp"

namespace minmove::clique {

/// Searches every clique of `sites` once, from its first site, which is called its anchor.
/// `anchor_bounds` bound the plans with each site as the anchor; kInfinite skips it. Anchors are
/// taken a Window at a time, each with a limit on its work that grows from pass to pass, so that
/// one hard anchor holds up neither the plans nor the bound.
///
/// Returns whether all were searched. An anchor whose window cannot fit in memory is left out, and
/// keeps the bound down.
bool sweep_anchors(const Instance& instance, const Stacks& stacks, Search& search,
                   LinkFinder& links, std::vector<Site> sites, std::vector<Cost> anchor_bounds);

}  // namespace minmove::clique
