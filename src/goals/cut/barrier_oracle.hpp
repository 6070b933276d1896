#pragma once

#include "goals/cut/barrier_map.hpp"
#include "goals/cut/cut_oracle.hpp"

namespace minmove::cut {

/// The oracle for planar parts, where a lightest cut is a shortest path. Searching from both ends
/// shows the lightest cut through every vertex, so it can drop most of the map. It splits by where
/// a path first leaves a ball around the start: to the left or to the right. Paths may return into
/// the ball later, so its nodes are doubled, and a family is a directed graph of such copies.
OracleMaker barrier_oracles(const Part& part, BarrierMap map);

}  // namespace minmove::cut
