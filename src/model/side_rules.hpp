#pragma once

#include <optional>
#include <string>

#include "model/instance.hpp"

namespace minmove {

/// Why the side rules alone leave some pebble no place to end, whatever the goal; or nothing.
std::optional<std::string> side_rule_conflict(const Instance& instance);

}  // namespace minmove
