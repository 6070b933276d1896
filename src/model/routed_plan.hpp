#pragma once

#include <optional>
#include <span>
#include <vector>

#include "graph/router.hpp"
#include "minmove/result.hpp"
#include "model/instance.hpp"

namespace minmove {

/// A valid plan with each pebble's true distance, and so its true cost.
struct RoutedPlan {
  std::vector<Vertex> ends;
  std::vector<Route> routes;
  Cost cost = kInfinite;
};

/// Routes a plan without violations, reusing the moves that it shares with `earlier`, which may be
/// empty. Nothing if stopped.
std::optional<RoutedPlan> route_plan(const Instance& instance, Router& router,
                                     std::span<const Vertex> ends, bool paths,
                                     const RoutedPlan& earlier = {}, const StopCheck& stop = {});

std::vector<Move> to_moves(const Instance& instance, RoutedPlan plan);

}  // namespace minmove
