#pragma once

#include "goals/connected/max/hall_prices.hpp"

namespace minmove::connected::bottleneck {

struct AscentBound {
  /// No connected set that meets all groups weighs less. Work ends once it exceeds the budget.
  std::int64_t weight = 0;
  std::int64_t steps = 0;
};

/// Wong's dual ascent (1984) for the lightest tree that meets every group, directed away from one
/// of the `roots`. Each group pays for cuts around itself, the one with the smallest cut first.
/// It tries as many roots as `most_steps` allow, at least one. Unlike a Steiner table it takes all
/// groups into account. Valid even if stopped.
AscentBound ascend(const Region& region, const SiteWeights& weights, std::vector<int> roots,
                   std::int64_t most_steps, Random& random, const StopCheck& stop);

}  // namespace minmove::connected::bottleneck
