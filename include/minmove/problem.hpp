#pragma once

#include <optional>
#include <string>
#include <vector>

#include "minmove/graph.hpp"
#include "minmove/types.hpp"

namespace minmove {

struct Problem {
  Graph graph;
  std::vector<Vertex> starts;
  std::vector<std::string> pebble_names;  ///< Empty, or one for each pebble.
  Goal goal = Goal::connected;
  Measure minimize = Measure::sum;

  std::vector<Vertex> sources;  ///< For Goal::cut.
  std::vector<Vertex> targets;

  // At most one of these three replaces "adjacent" as the meaning of "linked".
  std::optional<double> range;  ///< Travel distance.
  std::optional<double> radio;  ///< Straight-line distance; metres on a geographic graph.
  std::optional<std::vector<Edge>> links;
  bool line_of_sight = false;  ///< The walls of a grid block `radio`.

  bool distinct = false;      ///< No two pebbles end on one vertex.
  std::vector<Vertex> fixed;  ///< Pebbles that start here stay.
  std::vector<Vertex> avoid;  ///< No pebble ends here.
};

}  // namespace minmove
