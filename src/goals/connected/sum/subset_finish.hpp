#pragma once

#include <cstdint>
#include <optional>

#include "goals/connected/sum/size_bound.hpp"

namespace minmove::connected {

inline constexpr int kMostPebblesInSubsets = 64;

/// The recurrence over sets of pebbles, in whole ticks, keeping only the partial trees that the
/// bound cannot rule out: few, once it is nearly tight. The subproblem must have no tolls.
///
/// Returns a connected plan below `cutoff` that costs no more than any of the subproblem's, though
/// it may stack pebbles and miss required sites; or no ends and the cost `cutoff` if the subproblem
/// has no such plan. Returns nothing if stopped, or after `most_work` (roughly nanoseconds).
std::optional<Plan> finish_by_subsets(const Subproblem& problem, const PriceTable& table,
                                      const SizeBound& bound, Cost cutoff, std::int64_t most_work,
                                      const StopCheck& stop);

}  // namespace minmove::connected
