#pragma once

#include "base/parallel.hpp"
#include "base/random.hpp"
#include "goals/connected/max/region.hpp"

namespace minmove::connected::bottleneck {

struct PocketFinding {
  bool is_refuted = false;  ///< The region has no plan.
  Tree way_out;             ///< Sites that can be staffed and join the pocket to the rest, if any.
  std::int64_t steps = 0;
};

/// Examines a place where a tree runs short of pebbles. Often a few pebbles sit in a pocket, and
/// each way out lacks a pebble although a mix of those ways does not, so prices cannot refute it.
/// This decides exactly whether a few of their balls can be joined to one far away, by
/// find_capacity_tree with sets of pebbles and terminals added as they are violated.
PocketFinding examine_pocket(const Region& region, const Tree& near_miss, std::int64_t most_steps,
                             Random& random, const StopCheck& stop);

}  // namespace minmove::connected::bottleneck
