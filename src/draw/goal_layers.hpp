#pragma once

#include "draw/scene.hpp"

namespace minmove::drawing {

/// What makes a goal visible.
struct GoalLayers {
  std::vector<Layer> under_routes;
  std::vector<Layer> over_routes;
  std::vector<Marks> marks;
  std::vector<Vertex> formation;  ///< The ends that matter.
};

/// `ends` are the distinct ends of a valid plan.
GoalLayers goal_layers(const Problem& problem, const Placement& placement,
                       const std::vector<Vertex>& ends);

}  // namespace minmove::drawing
