#pragma once

#include <optional>
#include <string>
#include <vector>

#include "graph/adjacency.hpp"
#include "graph/grid.hpp"
#include "graph/length_scale.hpp"
#include "graph/structure.hpp"
#include "graph/vertex_names.hpp"
#include "minmove/graph.hpp"

namespace minmove {

/// What a Graph points to.
struct GraphData {
  Adjacency adjacency;
  SpanningForest forest;
  LengthScale scale;

  VertexNames names;                ///< Empty on a grid, whose cells name themselves.
  std::vector<std::string> labels;  ///< Empty, or one for each vertex.
  VertexNames distinct_labels;
  std::vector<Vertex> vertex_of_label;  ///< By distinct label; kNoVertex where it is repeated.

  std::optional<Grid> grid;
  std::vector<Point> positions;  ///< Empty on a grid; use Graph::position.
  bool geographic = false;

  std::vector<std::string> notes;
};

}  // namespace minmove
