#pragma once

#include <algorithm>
#include <vector>

#include "graph/adjacency.hpp"

namespace minmove::connected::bottleneck {

/// Where each item stands in the sorted list; those that it lacks are left out.
inline std::vector<Vertex> positions_in(std::span<const Vertex> sorted,
                                        std::span<const Vertex> items) {
  std::vector<Vertex> positions;
  for (const Vertex item : items) {
    const auto at = std::lower_bound(sorted.begin(), sorted.end(), item);
    if (at != sorted.end() && *at == item) {
      positions.push_back(static_cast<Vertex>(at - sorted.begin()));
    }
  }
  return positions;
}

/// Sorted vertices that pebbles may end on, called sites and numbered from 0, and their links.
struct SiteGraph {
  std::vector<Vertex> vertices;
  Adjacency links;

  Vertex size() const { return links.vertex_count(); }
  std::vector<Vertex> vertices_of(std::span<const Vertex> sites) const {
    std::vector<Vertex> result;
    result.reserve(sites.size());
    for (const Vertex site : sites) result.push_back(vertices[site]);
    return result;
  }
  /// Takes sorted sites.
  SiteGraph part(std::span<const Vertex> sites) const {
    return {vertices_of(sites), links.induced(sites)};
  }
};

}  // namespace minmove::connected::bottleneck
