#pragma once

#include <optional>
#include <span>
#include <string>

#include "model/instance.hpp"

namespace minmove {

/// The first rule that sending pebble i to ends[i] breaks, in plain words; nothing if it is valid.
/// Written from the definitions alone. It computes no travel distance of a pebble.
std::optional<std::string> find_violation(const Instance& instance, LinkFinder& links,
                                          std::span<const Vertex> ends);

/// The measure of a plan whose pebbles travel these distances.
Cost plan_cost(const Instance& instance, std::span<const Vertex> ends,
               std::span<const Length> distances);

}  // namespace minmove
