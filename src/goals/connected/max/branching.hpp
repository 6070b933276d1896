#pragma once

#include "base/random.hpp"
#include "goals/connected/max/region.hpp"

namespace minmove::connected::bottleneck {

/// A patch of sites that about half of the mix meets and the rest keeps well clear of, placed where
/// a tree runs short of pebbles. Empty if it finds none.
std::vector<Vertex> dividing_sites(const Region& region, const std::vector<Share>& mix,
                                   Random& random);

/// A site that the restriction does not force yet, of the tree if possible; none if all are forced.
std::vector<Vertex> unforced_site(const Region& region, const Tree& tree);

/// The two halves of a branching on sorted sites of the region.
Restriction meeting(const Region& region, std::span<const Vertex> sites);
Restriction avoiding(const Region& region, std::span<const Vertex> sites);

/// Each site's number of links from the nearest source; size() if there is no path.
std::vector<int> hops_from(const Adjacency& links, std::span<const Vertex> sources);

/// The one among `groups` that is the most links away from the sites.
int farthest_group(const Region& region, std::span<const Vertex> sites, const Bits& groups);

}  // namespace minmove::connected::bottleneck
