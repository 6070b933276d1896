#pragma once

#include <functional>
#include <vector>

#include "goals/clique/window.hpp"

namespace minmove::clique {

/// A vertex, and a lower bound on each plan that ends on it and beats the best one.
struct Site {
  Vertex vertex = kNoVertex;
  Cost bound = 0;
};

/// For `sum` and `max`: narrows the possible `ends` to those near the pebbles' median or centre,
/// in far fewer shortest-path searches than there are pebbles. Returns the sites that may still
/// beat the best plan, the most promising first, and raises the search's bound.
///
/// For `max`, it searches from the pebble farthest from the most promising vertex, again and again.
/// For `sum`, it groups the pebbles that lie in one direction from the best vertex c so far. One
/// search gives h(v) = min over the group of d(p, v) - d(p, c), and so d(p, v) >= d(p, c) + h(v)
/// for the whole group. The groups are doubled while that pays.
///
/// After each round, `found` gets the best vertex to gather on if it is new, and the cost of doing
/// so.
std::vector<Site> central_region(const Instance& instance, const Stacks& stacks, Search& search,
                                 std::vector<Vertex> ends, std::string_view method,
                                 const std::function<void(Vertex, Cost)>& found);

}  // namespace minmove::clique
