#pragma once

#include "goals/connected/num/tree_search.hpp"

namespace minmove::connected {

/// Raises the bound where range or radio links are too many to list. Empty places are gathered into
/// small discs, and two discs count as linked if their centres are within the link radius plus
/// their own. Every plan maps to a tree of discs that is no dearer, so dual ascent on them gives a
/// bound.
void raise_coarse_bound(const NumTask& task);

}  // namespace minmove::connected
