#pragma once

#include "goals/connected/max/region.hpp"

namespace minmove::connected::bottleneck {

/// Sites around the part of one tree that lies farthest from the other, and none of the other's.
/// Empty if the trees are the same.
std::vector<Vertex> sites_between(const Region& region, const Tree& a, const Tree& b);

/// A site that the restriction does not force yet, of the tree if possible; none if all are forced.
std::vector<Vertex> unforced_site(const Region& region, const Tree& tree);

/// The two halves of a branching on sorted sites of the region.
Restriction meeting(const Region& region, std::span<const Vertex> sites);
Restriction avoiding(const Region& region, std::span<const Vertex> sites);

/// Each site's number of links from the nearest source; size() if there is no path.
std::vector<int> hops_from(const Adjacency& links, std::span<const Vertex> sources);

}  // namespace minmove::connected::bottleneck
