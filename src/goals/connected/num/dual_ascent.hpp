#pragma once

#include <cstdint>
#include <vector>

#include "base/random.hpp"
#include "goals/connected/num/prize_graph.hpp"

namespace minmove::connected {

/// One team's Lagrangian multipliers: a tree's profit is what its stayers are worth, less what its
/// places cost.
struct Prices {
  std::int64_t stayer = 0;
  std::int64_t empty_place = 0;
  std::int64_t any_place = 0;
};

/// A dual solution of the directed cut relaxation, in whole numbers. A tree that holds the terminal
/// r has at most profit[r], less the reduced costs of its arcs when they point away from r.
struct Ascent {
  /// At the index of the arc from v to u, that of entering v from u.
  std::vector<int> reduced;
  /// -kInfinite for nodes that are no root. With a `root`, all others are.
  std::vector<std::int64_t> profit;
  /// With a `root`: how much less a tree without this terminal has.
  std::vector<std::int64_t> forgone;
  Vertex root = kNoVertex;
  std::int64_t most_profit = -kInfinite;
  std::int64_t work = 0;  ///< Arcs scanned.
};

/// Dual ascent (Wong 1984) for prize-collecting trees. Each terminal spends its worth on moats
/// around itself, the moat with the fewest arcs first, give or take some noise; required terminals
/// and teams spend without limit. `root` is a required node. Without one, a single ascent bounds
/// every root by the width of the moats around it. Stopping early only weakens the result.
Ascent ascend(const PrizeGraph& graph, std::span<const Prices> prices, Vertex root, Random& random,
              const StopCheck& stop);

/// The part of the graph that trees with at least this profit can need, with the terminals that
/// they cannot do without made required.
PrizeGraph needed_part(const PrizeGraph& graph, const Ascent& ascent, std::int64_t profit,
                       const StopCheck& stop);

}  // namespace minmove::connected
