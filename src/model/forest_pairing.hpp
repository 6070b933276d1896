#pragma once

#include <span>
#include <vector>

#include "model/instance.hpp"

namespace minmove {

/// Gives each pebble one of `places` on a forest. A vertex may be listed several times, and each
/// component must have as many places as pebbles.
///
/// As many pebbles as possible stay, and no edge is crossed in both directions. So the number moved
/// and the total distance are both least. O(n + k).
std::vector<Vertex> pair_on_forest(const Instance& instance, std::span<const Vertex> places);

}  // namespace minmove
