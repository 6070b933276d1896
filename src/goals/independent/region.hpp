#pragma once

#include <optional>
#include <span>
#include <vector>

#include "goals/independent/crowd.hpp"

namespace minmove::independent {

/// Some movers and a part of the graph around them, with its vertices numbered from 0. For `sum`
/// it is relaxed by letting a pebble vanish once it has paid for an edge out of the region, so a
/// bound found here holds on the whole graph.
struct Region {
  /// Takes sorted vertices that include the movers' starts.
  Region(const Crowd& crowd, std::span<const int> movers, std::vector<Vertex> sorted_vertices);

  Vertex size() const { return static_cast<Vertex>(vertices.size()); }

  std::vector<Vertex> vertices;
  Adjacency travel;
  std::vector<Vertex> starts;  ///< Of each mover.
  std::vector<bool> is_site;
  std::vector<Length> exit_length;  ///< The shortest edge out of the region, or kInfinite.
};

/// The cheapest trips to the `held` sites, and to further unblocked ones where that is cheaper or
/// needed. The ends are vertices of the whole graph. Nothing if room runs out, or if stopped.
std::optional<std::vector<Trip>> trips_to(const Region& region, const Adjacency& links,
                                          std::span<const Vertex> held, const StopCheck& stop);

}  // namespace minmove::independent
