#include <cmath>

#include "base/text.hpp"
#include "formats/plans/writers.hpp"
#include "graph/graph_data.hpp"

namespace minmove {

std::string plan_to_scenario(const Problem& problem, const Result& result,
                             const std::string& map_name) {
  const Grid& grid = problem.graph.data().grid.value();
  std::string out = "version 1\n";
  for (const Move& move : result.moves) {
    const Cell from = grid.cell_of_vertex[move.from];
    const Cell to = grid.cell_of_vertex[move.to];
    const double cells = std::round(move.distance / grid.cell_size * 1e8) / 1e8;
    out += concat("0\t", map_name, '\t', grid.width, '\t', grid.height, '\t', from.x, '\t', from.y,
                  '\t', to.x, '\t', to.y, '\t', cells, '\n');
  }
  return out;
}

}  // namespace minmove
