#pragma once

#include <optional>
#include <span>
#include <vector>

#include "goals/independent/demand.hpp"
#include "model/links.hpp"

namespace minmove::independent {

enum class Answer { yes, no, open };

/// Demands that share no site and no link with the others, so that they are decided by themselves.
/// Within a knot, demands and sites are numbered from 0.
struct Knot {
  std::vector<int> demands;
  std::vector<Vertex> sites;
  Adjacency links;
  std::vector<int> counts;
  std::vector<std::vector<Vertex>> choices;  ///< The sites of each demand.

  int pebble_count() const;
  /// Its size with every pebble's choices written out.
  std::size_t pair_count() const;
};

/// The knots among the chosen demands, whose numbers must rise. Returns nothing if they are too
/// large to store, or if stopped.
std::optional<std::vector<Knot>> find_knots(std::span<const Demand> demands,
                                            std::span<const int> chosen, Vertex vertex_count,
                                            LinkFinder& links, const StopCheck& stop);

}  // namespace minmove::independent
