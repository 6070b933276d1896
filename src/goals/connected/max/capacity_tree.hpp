#pragma once

#include "base/parallel.hpp"
#include "goals/connected/max/region.hpp"

namespace minmove::connected::bottleneck {

inline constexpr int kGreatestCapacity = 127;

/// Hall's condition for at most kGreatestCapacity pebbles: a plan has no more sites that only they
/// reach than there are of them.
struct Capacity {
  Bits pebbles;
  /// The sites along which the count is kept, those counted among them. Forgetting it elsewhere
  /// relaxes the condition, and keeps the conditions of distant places from multiplying.
  Bits watched;
};

struct CapacityTree {
  enum class Verdict { found, impossible, unfinished };

  Verdict verdict = Verdict::unfinished;
  /// If found: connected sites that meet the groups.
  std::vector<Vertex> sites;
  std::int64_t steps = 0;
};

/// Decides whether connected sites can meet the terminals and the anchor, all groups of the region,
/// within the capacities.
///
/// Dreyfus and Wagner's recurrence with a Pareto front of loads in place of each weight, after
/// contracting the sites that count for none. Exponential, so it gives up after `most_steps`.
CapacityTree find_capacity_tree(const Region& region, std::span<const int> terminals, int anchor,
                                const std::vector<Capacity>& capacities, std::int64_t most_steps,
                                const StopCheck& stop);

}  // namespace minmove::connected::bottleneck
