#pragma once

#include <optional>
#include <vector>

#include "base/parallel.hpp"
#include "goals/cut/maze.hpp"
#include "goals/cut/part.hpp"
#include "graph/grid.hpp"

namespace minmove::cut {

/// A planar part seen from its faces. Its minimal cuts are paths from start to end, and every
/// such path is a cut: on a floor plan, a chain of cells that touch each other or the same wall.
/// The first nodes are the part's vertices; the others stand for walls.
struct BarrierMap {
  Maze touches;
  std::vector<Cell> place;  ///< Of each node; a wall has the mean of the cells along it.
};

/// Needs a grid of four neighbours. Returns nothing unless the terminals around each stretch of
/// floor lie on one face, the sources together and the targets together; or if stopped.
std::optional<BarrierMap> barrier_map(const Part& part, const Grid& grid, const StopCheck& stop);

}  // namespace minmove::cut
