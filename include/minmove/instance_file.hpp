#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "minmove/problem.hpp"

// A whole problem in one versioned JSON file, which read_input also reads.
namespace minmove {

/// What a file may say about its problem. The solver uses none of it.
struct InstanceInfo {
  std::string description;
  std::optional<double> optimum;    ///< If it is known.
  std::optional<double> threshold;  ///< The cost that `claim` speaks of.
  std::string claim;                ///< What the answer means, in plain words.
};

/// A problem without pebbles is written too, so this also saves a graph.
std::string instance_to_json(const Problem& problem, const InstanceInfo& info = {});

/// Keeps the numbering of the vertices. Throws InputError.
Problem instance_from_json(std::string_view json, InstanceInfo* info = nullptr);

}  // namespace minmove
