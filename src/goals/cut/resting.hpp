#pragma once

#include <optional>

#include "base/parallel.hpp"
#include "goals/cut/part.hpp"

namespace minmove::cut {

// A resting placement obeys the side rules and ignores the goal: pebbles leave terminals and
// avoided vertices, and unstack under `distinct`. It is where those end that the cut does not need,
// and the cheapest one is a lower bound.

/// Sends each pebble that must leave to the nearest vertex with room.
Placement nearest_resting(const Part& part, Measure measure);

/// Whether pebbles compete for room, so that nearest_resting may not be the cheapest.
bool is_crowded(const Part& part, Measure measure);

/// The cheapest resting placement of a crowded part, by one augmenting search for each pebble that
/// must leave. Returns nothing if stopped.
std::optional<Placement> cheapest_resting(const Part& part, Measure measure, const StopCheck& stop);

}  // namespace minmove::cut
